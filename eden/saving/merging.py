"""Joining the registries of a saved model with those of the model that it is loaded into.

A saved file assigns each registry, such as eddi's catalogue, whole. So what the model had listed is noted
before the file runs, and is put back beside the file's own entries afterwards.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from eden.host.agenda import CLOCKS
from eden.notations.donald import declarations as donald_names
from eden.notations.donald.declarations import FIGURE_TYPES, FIGURES, OPENSHAPE, VIEWPORT, VIEWPORTS
from eden.notations.eddi import database
from eden.notations.scout import statements as scout
from eden.values.kinds import Value
from eden.values.printing import literal

if TYPE_CHECKING:
    from eden.host.host import Host

_FIRST_VIEWPORT = "DoNaLD"
_LISTS = (database.ENTRIES, FIGURES, VIEWPORTS, scout.NAMES, scout.DISPLAYS, CLOCKS)
_PREFIXES = (donald_names.ENTRIES, scout.RECORD)  # these have an observable for each declared name


class Registries:
    """Make this before the file runs, and call `merge` when it has."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._maintainer = host.maintainer
        names = [*_LISTS, *(name for name in host.maintainer.observables if name.startswith(_PREFIXES))]
        self._earlier = {name: value for name in names if type(value := self._stored(name)) is list}
        self._tables = {name for name in _names_in(self._earlier.get(database.ENTRIES)) if not self._is_cleared(name)}
        self._before_pause = host.agenda.before_pause
        self._viewport = self._stored(VIEWPORT)

    def use_first_viewport(self) -> None:
        """Until `merge`. A file names its viewport only if that is another one."""
        if self._viewport is not None:
            self._assign(VIEWPORT, _FIRST_VIEWPORT)

    def merge(self) -> None:
        for name, earlier, later in self._replaced():
            if name.startswith(donald_names.ENTRIES):
                self._merge_declarations(name, earlier, later)
            elif name.startswith(scout.RECORD):
                self._assign(name, _scout_record(earlier, later))
            elif name == database.ENTRIES:
                self._assign(name, _on_top(self._without(earlier, self._is_dropped), later))
            elif name != FIGURES:
                self._assign(name, _in_place(earlier, later))
        if FIGURES in self._earlier and type(later := self._stored(FIGURES)) is list:
            self._assign(FIGURES, _on_top(self._without(self._earlier[FIGURES], self._is_deleted), later))
        if self._viewport is not None and self._stored(VIEWPORT) == _FIRST_VIEWPORT:
            self._assign(VIEWPORT, self._viewport)

    def clocks_before_pause(self, later: Value) -> Value:
        """What unpausing should put back: the clocks of both models, if either was paused. Call it before `merge`."""
        if later is None and self._before_pause is None:
            return None
        earlier, now = self._earlier.get(CLOCKS, []), self._stored(CLOCKS)
        if later is None:
            later = now if type(now) is list and now is not earlier else []
        return _in_place([list(clock) for clock in self._before_pause or earlier], later)

    def _replaced(self) -> Iterator[tuple[str, list[Value], list[Value]]]:
        for name, earlier in self._earlier.items():
            later = self._stored(name)
            if type(later) is list and later is not earlier:
                yield name, earlier, later

    def _merge_declarations(self, name: str, earlier: list[Value], later: list[Value]) -> None:
        """An openshape keeps its members. A name for which the file has no entry left was deleted there."""
        if not later or not all(map(_is_declaration, earlier + later)):
            return
        self._assign(name, _in_place(earlier, later))
        members = {path: members for path, type_, members in earlier if type_ == OPENSHAPE}
        for entry in map(donald_names.Entry._make, later):
            if entry.type == OPENSHAPE and entry.path in members:
                old = [path for path in members[entry.path] if self._declarations(donald_names.eden_name(path))]
                new = [path for path in entry.members if path not in old]
                donald_names.Names(self._host).set_members(entry, new + old)

    def _is_dropped(self, table: str) -> bool:
        return table in self._tables and self._is_cleared(table)

    def _is_deleted(self, figure: str) -> bool:
        declared = self._declarations(figure)
        was_declared = bool(self._earlier.get(donald_names.ENTRIES + figure))
        return was_declared and not any(type_ in FIGURE_TYPES for _, type_, _ in declared)

    def _is_cleared(self, name: str) -> bool:
        observable = self._maintainer.observables.get(name)
        return observable is not None and observable.is_plain and observable.value is None

    def _declarations(self, name: str) -> list[Value]:
        stored = self._stored(donald_names.ENTRIES + name)
        return list(filter(_is_declaration, stored)) if type(stored) is list else []

    @staticmethod
    def _without(entries: list[Value], is_gone: Callable[[str], bool]) -> list[Value]:
        return [entry for entry in entries if not any(map(is_gone, _names_in([entry])))]

    def _stored(self, name: str) -> Value:
        """None unless it is a variable: a definition, of `edenclocks` say, replaces or is replaced like any other."""
        observable = self._maintainer.observables.get(name)
        return observable.value if observable and observable.is_plain else None

    def _assign(self, name: str, value: Value) -> None:
        if value != self._stored(name):
            self._maintainer.observable(name).assign(value)


def _scout_record(earlier: list[Value], later: list[Value]) -> list[Value]:
    if not all(list(map(type, record)) == [str, str, str] for record in (earlier, later)):
        return later
    old, new = scout.Record(*earlier), scout.Record(*later)
    if new == scout.Record(old.type):  # declaring a name again keeps its definition
        return earlier
    if old.formula and new.typed.endswith(f" & {old.formula}"):  # `&=` found the old display, but not its record
        return list(new._replace(typed=new.typed.removesuffix(old.formula) + old.typed))
    return later


def _key(entry: Value) -> str:
    """An entry is a name, or a list that starts with a name or a pointer."""
    return literal(entry[0] if type(entry) is list and entry else entry)


def _in_place(earlier: list[Value], later: list[Value]) -> list[Value]:
    """An entry that both have is the later one, in the place of the earlier."""
    replacements, known = {_key(entry): entry for entry in later}, set(map(_key, earlier))
    return [replacements.get(_key(entry), entry) for entry in earlier] + [e for e in later if _key(e) not in known]


def _on_top(earlier: list[Value], later: list[Value]) -> list[Value]:
    """An entry that both have is the later one, in its own place."""
    replaced = set(map(_key, later))
    return [entry for entry in earlier if _key(entry) not in replaced] + later


def _names_in(entries: list[Value] | None) -> list[str]:
    return [entry[0] for entry in entries or () if type(entry) is list and entry and type(entry[0]) is str]


def _is_declaration(entry: Value) -> bool:
    return (
        type(entry) is list
        and list(map(type, entry)) == [str, str, list]
        and all(type(member) is str for member in entry[2])
    )
