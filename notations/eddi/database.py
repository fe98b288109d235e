"""The catalogue of `%eddi`, and changes to the tables in it."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import networkx as nx

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.places import extend

from .functions import table_named
from .tables import Index

if TYPE_CHECKING:
    from eden.host.host import Host

    from .tables import Index, Table

CATALOGUE = "CATALOGUE"
TABLE, VIEW = "table", "view"
# The entries live in an observable, so that they are undone and saved with the rest of the model.
ENTRIES = "__eddi_entries"


class Entry(NamedTuple):
    name: str
    kind: str
    key: list[str]
    statement: str  # that defined a view


class _Indexed(NamedTuple):
    """While we hold the table nobody else can change it in place, so the index is good for that very list."""

    table: Table
    key: list[str]
    rows: Index


def entries_in(stored: Value) -> dict[str, Entry]:
    own = Entry(CATALOGUE, VIEW, [], "CATALOGUE is the list of tables and views")
    return {entry.name: entry for entry in (own, *map(Entry._make, stored or ()))}


def refuse_catalogue(name: str) -> None:
    if name == CATALOGUE:
        raise EdenError("CATALOGUE can be queried, but not changed or dropped")


class Database:
    """Actions may run statements of their own, so each change here settles only once our records are straight."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._maintainer = host.maintainer
        self._stored: Value = None
        self._entries = entries_in(None)
        self._indexes: dict[str, _Indexed] = {}

    @property
    def entries(self) -> dict[str, Entry]:
        stored = self._maintainer.value_of(ENTRIES)
        if stored is not self._stored:
            self._stored, self._entries = stored, entries_in(stored)
        return self._entries

    def entry(self, name: str) -> Entry:
        if entry := self.entries.get(name):
            return entry
        if type(self._maintainer.value_of(name)) is list:
            raise EdenError(f"{name} was made in EDEN, so it is not in the catalogue: `{name} = {name};` adds it")
        raise EdenError(f"there is no table called {name}")

    def table_entry(self, name: str) -> Entry:
        """Of a table whose rows may be changed."""
        refuse_catalogue(name)
        entry = self.entry(name)
        if entry.kind == VIEW or self._maintainer.observable(name).is_defined:
            raise EdenError(f"{name} is a view, so its rows cannot be changed: change the tables that it follows")
        return entry

    def views_on(self, name: str) -> list[str]:
        """Those that depend on it, directly or not, in catalogue order."""
        digraph = self._maintainer.graph.digraph
        reached = nx.descendants(digraph, name) if name in digraph else set()
        return [entry.name for entry in self.entries.values() if entry.kind == VIEW and entry.name in reached]

    def add_table(self, name: str, table: Table, key: list[str]) -> None:
        with self._maintainer.propagator.one_change():
            self._maintainer.replace(self._maintainer.observable(name), table)
            self._relist(name, Entry(name, TABLE, key, ""))

    def add_view(self, name: str, statement: str) -> None:
        self._relist(name, Entry(name, VIEW, [], statement))

    def drop(self, name: str) -> None:
        refuse_catalogue(name)
        self.entry(name)
        if views := self.views_on(name):
            raise EdenError(f"{name} cannot be dropped while these views depend on it: {', '.join(views)}")
        with self._maintainer.propagator.one_change():
            self._maintainer.observable(name).assign(None)
            self._relist(name)

    def insert(self, name: str, rows: list[Value]) -> None:
        """This takes time in proportion to the new rows, unless something else has changed the table."""
        key, observable = self.table_entry(name).key, self._maintainer.observable(name)
        index = self._index(name, key)
        new = index.admit(rows)
        with self._maintainer.propagator.one_change():
            # Our own hold on the table goes first, or `extend` would have to copy it.
            table = extend(observable, [self._indexes.pop(name).table], new)
            self._indexes[name] = _Indexed(table, key, index)

    def _index(self, name: str, key: list[str]) -> Index:
        known = self._indexes.get(name)
        if known is None or known.table is not self._maintainer.value_of(name) or known.key != key:
            table = table_named(self._host, name)
            known = self._indexes[name] = _Indexed(table, key, Index(table, key, name))
        return known.rows

    def _relist(self, name: str, *replacement: Entry) -> None:
        kept = (entry for entry in self.entries.values() if entry.name not in (name, CATALOGUE))
        self._indexes.pop(name, None)
        self._maintainer.observable(ENTRIES).assign([list(entry) for entry in (*kept, *replacement)])
