"""Which functions only compute: they change nothing, and reach observables only by their written names."""

from __future__ import annotations

from eden.language import syntax as s
from eden.maintainer.maintainer import Maintainer
from eden.maintainer.observable import Observable

_IMPURE = (s.Backticks, s.Dereference, s.Address, s.Query, s.Frozen, s.Define, s.Link, s.DefineFunction)
_STORES = (s.Assign, s.Extend, s.Step, s.EditList)


class Purity:
    """Walks each function's body once. Make a new one whenever the model may have changed."""

    def __init__(self, maintainer: Maintainer) -> None:
        self._maintainer = maintainer
        self._known: dict[Observable, tuple[Observable, ...] | None] = {}

    def reached_by(self, called: Observable) -> tuple[Observable, ...] | None:
        """The variables and functions that a call may use, however deep. None unless it only computes from those."""
        if called not in self._known:
            self._known[called] = self._reached_by(called)
        return self._known[called]

    def _reached_by(self, called: Observable) -> tuple[Observable, ...] | None:
        functions = [called]
        reached: dict[Observable, None] = {}
        for function in functions:
            if self._maintainer.is_pure(function):
                continue
            statement = function.rule.statement if function.rule else None
            if not isinstance(statement, s.DefineFunction) or statement.kind == "procmacro":
                return None
            names = _names_in(statement.body)
            if names is None:
                return None
            for name, is_called in names:
                used = self._maintainer.observables.get(name)
                if used is None or used.is_defined:
                    return None
                reached[used] = None
                if is_called and used not in functions:
                    functions.append(used)
        return tuple(reached)


def _names_in(body: s.Block) -> list[tuple[str, bool]] | None:
    """Its globals, each with whether it is called there. None if it does more than read and call them."""
    names: list[tuple[str, bool]] = []
    nodes: list[object] = [body]
    for node in nodes:
        if isinstance(node, _IMPURE) or (
            isinstance(node, _STORES) and not isinstance(s.root_of(node.place), s.Private)
        ):
            return None
        if isinstance(node, s.Call):
            if not isinstance(node.callee, s.Global):
                return None
            names.append((node.callee.name, True))
            nodes += node.arguments
        elif isinstance(node, s.Global):
            names.append((node.name, False))
        elif isinstance(node, tuple | list) and not isinstance(node, s.Literal):
            nodes += node
    return names
