"""Saying, once, that a definition did not follow a global which one of its functions reads."""

from collections.abc import Iterator

from eden.host.neighbours import downstream, neighbours
from eden.host.own_names import is_own
from eden.maintainer.journal import Entry, changed_by
from eden.maintainer.maintainer import Maintainer
from eden.maintainer.observable import STALE, Procedure
from eden.maintainer.views import ObservableView
from eden.repl.changes import changes_in
from eden.values.printing import counted
from eden.view.unseen import Bodies, UnseenRead


class Unfollowed:
    def __init__(self) -> None:
        self._said: set[tuple[ObservableView, ObservableView]] = set()  # a definition, and what it did not follow

    def hints(self, maintainer: Maintainer, entries: list[Entry]) -> Iterator[str]:
        """For the changes that one entry made."""
        users: dict[ObservableView, list[ObservableView]] = {}
        for function in maintainer.functions:
            if isinstance(function.rule, Procedure) and is_own(function):
                for mentioned in function.rule.mentions:
                    users.setdefault(mentioned, []).append(function)
        changed = dict.fromkeys(change.observable for change in changes_in([e for e in entries if e[0] in users]))
        if not changed:
            return
        bodies, touched = Bodies(), set(changed_by(entries))
        missed: dict[UnseenRead, list[ObservableView]] = {}
        for definition in _definitions_using(list(changed), users):
            if definition not in touched and definition.value is not STALE:
                for unseen in bodies.unseen_by(definition):
                    is_news = unseen.read in changed and (definition, unseen.read) not in self._said
                    # One that the function itself changes, such as a count of its calls, is not meant to be followed.
                    if is_news and unseen.read.name not in bodies.globals_of(unseen.function).changed:
                        self._said.add((definition, unseen.read))
                        missed.setdefault(unseen, []).append(definition)
        for (reader, read), (first, *others) in missed.items():
            who = first.name + (f" and {counted(len(others), 'other')}" if others else "")
            yield f"{who} did not follow {read.name}, which {reader.name} reads unseen: pass it as an argument"


def _definitions_using(
    read: list[ObservableView], users: dict[ObservableView, list[ObservableView]]
) -> list[ObservableView]:
    """Those that call a function which mentions one of these, however deep the calls."""
    reached, functions = list(read), {}
    for observable in reached:
        for function in users.get(observable, ()):
            if function not in functions:
                functions[function] = True
                reached.append(function)
    return list({d: None for function in functions for d in neighbours(function, downstream) if d.is_defined})
