"""The globals that functions read and set. A definition does not follow those that its functions read."""

from collections.abc import Iterator
from typing import NamedTuple

from eden.host.neighbours import neighbours, upstream
from eden.host.own_names import falls_back, is_own
from eden.language import syntax as s
from eden.maintainer.observable import Procedure
from eden.maintainer.views import ObservableView


class Globals(NamedTuple):
    read: list[ObservableView]  # before the function has itself assigned them
    changed: set[str]  # assigned, defined or pointed to
    not_only_called: set[str]

    @property
    def needed(self) -> list[ObservableView]:
        """Those that it reads, less the calls that the library answers."""
        return [read for read in self.read if read.name in self.not_only_called or not falls_back(read)]


class UnseenRead(NamedTuple):
    function: ObservableView
    read: ObservableView


class Bodies:
    """Walks each function's body once. Make a new one whenever the model may have changed."""

    def __init__(self) -> None:
        self._known: dict[ObservableView, Globals] = {}

    def globals_of(self, function: ObservableView) -> Globals:
        if function not in self._known:
            self._known[function] = _globals_of(function)
        return self._known[function]

    def unseen_by(self, definition: ObservableView) -> list[UnseenRead]:
        """What its functions read, however deep the calls, that is not among its sources."""
        if not definition.is_defined:
            return []
        sources = list(neighbours(definition, upstream))
        functions = [source for source in sources if isinstance(source.rule, Procedure)]
        met, found = {definition, *sources}, []
        for function in functions:
            for read in self.globals_of(function).needed:
                if read not in met and is_own(read):
                    met.add(read)
                    if isinstance(read.rule, Procedure):
                        functions.append(read)
                    else:
                        found.append(UnseenRead(function, read))
        return found


def _globals_of(function: ObservableView) -> Globals:
    found = Globals([], set(), set())
    rule = function.rule
    if rule is None or not isinstance(rule.statement, s.DefineFunction):
        return found
    unread = {observable.name: observable for observable in rule.mentions}
    for name, use in _uses(rule.statement.body):
        if use != "call":
            found.not_only_called.add(name)
        if use not in ("read", "call"):
            found.changed.add(name)
        if use != "point" and (observable := unread.pop(name, None)) and use != "set":
            found.read.append(observable)
    return found


def _uses(body: s.Block) -> Iterator[tuple[str, str]]:
    """Each global in the order of evaluation, with one of read, call, set, change and point."""
    stack: list[tuple[object, str]] = [(body, "read")]
    while stack:
        node, use = stack.pop()
        match node:
            case s.Global():
                yield node.name, use
            case s.DefineFunction():
                yield node.name, "set"
            case s.Literal() | s.Link():
                pass
            case s.Call(callee=s.Global()):
                stack += [(node.arguments, "read"), (node.callee, "call")]
            case s.Define():
                stack.append((node.target, "set"))
            case s.Assign():
                stack += [(node.place, "set"), (node.value, "read")]
            case s.Address():
                stack.append((node.place, "point"))
            case s.Index():
                stack += [(node.position, "read"), (node.whole, "change" if use == "set" else use)]
            case s.Step() | s.Extend() | s.EditList():
                stack += [(part, "change" if part is node.place else "read") for part in reversed(node)]
            case tuple() | list():
                stack += [(part, "read") for part in reversed(node)]
