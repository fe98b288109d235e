"""The catalogue of `%eddi`, and changes to the tables in it."""

from typing import NamedTuple

from eden.plugin import Context, Value
from eden.values.errors import EdenError
from eden.values.operators import check_size

from .functions import table_named
from .tables import KeyIndex, Table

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
    """A table with its index, which stays good because a list that we hold cannot be changed in place."""

    table: Table
    key: list[str]
    rows: KeyIndex


def entries_in(stored: Value) -> dict[str, Entry]:
    own = Entry(CATALOGUE, VIEW, [], "CATALOGUE is the list of tables and views")
    return {entry.name: entry for entry in (own, *map(Entry._make, stored or ()))}


def refuse_catalogue(name: str) -> None:
    if name == CATALOGUE:
        raise EdenError("CATALOGUE can be queried, but not changed or dropped")


class Database:
    """A model's tables and views. Actions may run statements too, so a change propagates only once it is recorded."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._indexes: dict[str, _Indexed] = {}

    @property
    def entries(self) -> dict[str, Entry]:
        return self._context.checked(ENTRIES, self._context.peek(ENTRIES), entries_in)

    def entry(self, name: str) -> Entry:
        if entry := self.entries.get(name):
            return entry
        if type(self._context.peek(name)) is list:
            raise EdenError(f"{name} was made in EDEN, so it is not in the catalogue: `{name} = {name};` adds it")
        raise EdenError(f"there is no table called {name}")

    def table_entry(self, name: str) -> Entry:
        """The entry of a table whose rows may be changed."""
        refuse_catalogue(name)
        entry = self.entry(name)
        if entry.kind == VIEW or self._context.describe(name).kind == "formula":
            raise EdenError(f"{name} is a view, so its rows cannot be changed: change the tables that it follows")
        return entry

    def views_on(self, name: str) -> list[str]:
        """The views that depend on this name, directly or not, in catalogue order."""
        waiting, reached = [name], set[str]()
        while waiting:
            further = set(self._context.describe(waiting.pop()).dependants) - reached
            reached |= further
            waiting += further
        reached.discard(name)
        return [entry.name for entry in self.entries.values() if entry.kind == VIEW and entry.name in reached]

    def add_table(self, name: str, table: Table, key: list[str]) -> None:
        with self._context.transaction():
            self._context.call("supersede", name, table)
            self._relist(name, Entry(name, TABLE, key, ""))

    def add_view(self, name: str, statement: str) -> None:
        self._relist(name, Entry(name, VIEW, [], statement))

    def drop(self, name: str) -> None:
        refuse_catalogue(name)
        self.entry(name)
        if views := self.views_on(name):
            raise EdenError(f"{name} cannot be dropped while these views depend on it: {', '.join(views)}")
        with self._context.transaction():
            self._context.assign(name, None)
            self._relist(name)

    def insert(self, name: str, rows: list[Value]) -> None:
        """Add rows, in time proportional to their number unless something else has changed the table."""
        context, key = self._context, self.table_entry(name).key
        index = self._index(name, key)
        new = index.admit(rows)
        table = self._indexes.pop(name).table
        check_size(len(table) + len(new), "//")
        with context.transaction():
            if new and table is context.peek(name):
                del table  # or `append` would have to copy it
                for row in new:
                    context.append(name, row)
            else:
                context.assign(name, table + new if new else table)
            self._indexes[name] = _Indexed(context.peek(name), key, index)

    def _index(self, name: str, key: list[str]) -> KeyIndex:
        known = self._indexes.get(name)
        if known is None or known.table is not self._context.peek(name) or known.key != key:
            table = table_named(self._context, name)
            known = self._indexes[name] = _Indexed(table, key, KeyIndex(table, key, name))
        return known.rows

    def _relist(self, name: str, *replacement: Entry) -> None:
        kept = (entry for entry in self.entries.values() if entry.name not in (name, CATALOGUE))
        self._indexes.pop(name, None)
        self._context.assign(ENTRIES, [list(entry) for entry in (*kept, *replacement)])
