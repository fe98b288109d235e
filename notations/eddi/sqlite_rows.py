"""Replacing the rows of an SQLite table, and nothing else. After an error, the caller must roll back."""

import sqlite3
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import counted, short_literal, type_and_value

from .columns import Notice
from .sqlite_schema import Column, Schema, quoted
from .tables import Row


class _StoredRow(NamedTuple):
    address: tuple[Value, ...]
    cells: tuple[Value, ...]
    has_other_data: bool


class RowWriter:
    """`columns` has the table's column for each cell of the `rows`.

    Foreign keys must be off, so that no deletion cascades into other tables. They are checked here instead.
    """

    def __init__(self, connection: sqlite3.Connection, schema: Schema, columns: list[Column], rows: list[Row]) -> None:
        self._connection, self._schema, self._columns, self._given = connection, schema, columns, rows
        written = [at for at, column in enumerate(columns) if not column.is_generated]
        self._names = [columns[at].name for at in written]
        self._rows = [tuple(row[at] for at in written) for row in rows]
        self._others = [column.name for column in schema.columns if column not in columns and not column.is_generated]
        self._changes = 0  # those made directly, and not by triggers
        if not written:
            raise EdenError(f"only generated columns of {schema.name} were given")

    def first_altered_value(self) -> str | None:
        """In words, the first value that its column's type affinity would change, as INTEGER does "007"."""
        run = self._connection.execute
        run(f"CREATE TEMP TABLE trial AS SELECT {_listed(self._names)} FROM {self._schema.sql_name} WHERE 0")
        self._connection.executemany(f"INSERT INTO temp.trial VALUES ({_marks(self._names)})", self._rows)
        stored = run("SELECT * FROM temp.trial").fetchall()
        run("DROP TABLE temp.trial")
        altered = (
            f"the column {name} of {self._schema.name} would turn {type_and_value(given)} into {type_and_value(kept)}"
            for row, stored_row in zip(self._rows, stored, strict=True)
            if row != stored_row
            for name, given, kept in zip(self._names, row, stored_row, strict=True)
            if given != kept
        )
        return next(altered, None)

    def write(self, notice: Notice) -> None:
        schema, broken, changes = self._schema, self._broken_references(), self._connection.total_changes
        if schema.has_triggers or self._others:
            self._write_differences(broken, notice)
        else:  # no one can tell a row that was written again, and this way keeps the order
            self._connection.execute(f"DELETE FROM {schema.sql_name}")
            self._insert(self._rows)
        self._refuse_more_broken_than(broken)
        self._check_result(notice)
        if schema.has_triggers and self._connection.total_changes - changes > self._changes:
            notice(f"the triggers of {schema.name} made changes of their own")

    def _write_differences(self, broken: Counter[tuple[Value, ...]], notice: Notice) -> None:
        """Store the rows. One that stays is not touched, so it fires no trigger and keeps its other columns."""
        table, address = self._schema.name, self._schema.row_address()
        if not address:
            raise EdenError(f"the columns of {table} hide its rowid, so its rows cannot be told apart")
        _, gone, new = _paired(self._stored_rows(address), self._rows, range(len(self._names)))
        key = self._key_of(gone)
        changed, gone, new = _paired(gone, new, key) if key else ([], gone, new)
        if losing := sum(row.has_other_data for row in gone):
            others = ", ".join(self._others)
            if new and not key:
                raise EdenError(
                    f"{table} also has data in {others}, which would be lost from {counted(losing, 'row')}:"
                    " with no key among the saved columns, a changed row cannot be told from a new one"
                )
            notice(f"deleted {counted(losing, 'row')} of {table}, along with the data in {others}")
        where = " AND ".join(f"{quoted(name)} = ?" for name in address)
        for row in gone:
            self._run(f"DELETE FROM {self._schema.sql_name} WHERE {where}", row.address, row.cells)
        if gone and new and self._others:  # SQLite may give a new row the id of a deleted one, and so its dependants
            self._refuse_more_broken_than(broken)
        self._update(changed, where)
        self._insert(new)

    def _key_of(self, rows: list[_StoredRow]) -> list[int]:
        """The positions of the first saved key that tells these rows apart, which a NULL in it does not."""
        saved = (key for key in self._schema.unique_keys() if set(key) <= set(self._names))
        keys = ([self._names.index(name) for name in key] for key in saved)
        return next((key for key in keys if all(row.cells[at] is not None for row in rows for at in key)), [])

    def _stored_rows(self, address: list[str]) -> list[_StoredRow]:
        has_other_data = " OR ".join(f"{quoted(name)} IS NOT NULL" for name in self._others) or "0"
        query = f"SELECT {_listed([*address, *self._names])}, {has_other_data} FROM {self._schema.sql_name} NOT INDEXED"
        split = len(address)
        return [_StoredRow(row[:split], row[split:-1], bool(row[-1])) for row in self._connection.execute(query)]

    def _update(self, changed: list[tuple[_StoredRow, tuple[Value, ...]]], where: str) -> None:
        """Update rows, retrying any that clashes, as it may want a UNIQUE value that a later one gives up."""
        while changed:
            clashing, clash = [], None
            for old, row in changed:
                cells = {name: new for name, was, new in zip(self._names, old.cells, row, strict=True) if was != new}
                settings = ", ".join(f"{quoted(name)} = ?" for name in cells)
                statement = f"UPDATE {self._schema.sql_name} SET {settings} WHERE {where}"
                try:
                    self._run(statement, (*cells.values(), *old.address), row)
                except _ClashError as error:
                    clashing.append((old, row))
                    clash = error
            if clash and len(clashing) == len(changed):
                raise clash
            changed = clashing[::-1]

    def _insert(self, rows: Iterable[tuple[Value, ...]]) -> None:
        statement = f"INSERT INTO {self._schema.sql_name} ({_listed(self._names)}) VALUES ({_marks(self._names)})"
        for row in rows:
            self._run(statement, row, row)

    def _run(self, statement: str, values: Sequence[Value], row: tuple[Value, ...]) -> None:
        try:
            self._changes += self._connection.execute(statement, values).rowcount
        except sqlite3.IntegrityError as error:
            # ON CONFLICT ROLLBACK ends the transaction, after which nothing more may be tried.
            is_clash = error.sqlite_errorcode == sqlite3.SQLITE_CONSTRAINT_UNIQUE and self._connection.in_transaction
            verb = statement.split()[0].lower()
            message = f"{self._schema.name} refuses to {verb} the row {_shown(row)}: {error}"
            raise (_ClashError if is_clash else EdenError)(message) from None

    def _check_result(self, notice: Notice) -> None:
        """Check that no row was lost, as an ON CONFLICT clause or a trigger can drop one with no error."""
        table, stored = self._schema.name, self._read(self._names)
        if stored != (wanted := Counter(self._rows)):
            is_triggers_work = self._schema.has_triggers and stored.total() == wanted.total()
            if not is_triggers_work:
                missing = wanted - stored
                verb, row = ("keep", next(iter(missing))) if missing else ("be without", next(iter(stored - wanted)))
                raise EdenError(f"the constraints or triggers of {table} do not let it {verb} the row {_shown(row)}")
            notice(f"{table} holds {counted((wanted - stored).total(), 'row')} differently from what was saved")
            return
        generated = [column.name for column in self._columns if column.is_generated]
        if generated and self._read([column.name for column in self._columns]) != Counter(map(tuple, self._given)):
            notice(f"{table} generates {', '.join(generated)} itself, with values other than those saved")

    def _read(self, names: list[str]) -> Counter[tuple[Value, ...]]:
        return Counter(self._connection.execute(f"SELECT {_listed(names)} FROM {self._schema.sql_name}"))

    def _broken_references(self) -> Counter[tuple[Value, ...]]:
        """For each table and parent table, the rows that refer to no row."""
        schema, broken = self._schema, Counter[tuple[Value, ...]]()
        tables = schema.all_tables() if schema.has_triggers else [schema.name, *schema.referring_tables()]
        for table in tables:
            with suppress(sqlite3.OperationalError):  # a foreign key that names no key cannot be checked by anyone
                found = self._connection.execute(f"PRAGMA main.foreign_key_check({quoted(table)})")
                broken.update((child, parent) for child, _, parent, _ in found)
        return broken

    def _refuse_more_broken_than(self, before: Counter[tuple[Value, ...]]) -> None:
        for (child, parent), count in (self._broken_references() - before).items():
            raise EdenError(
                f"a foreign key would break: {counted(count, 'row')} of {child} would match none of {parent}"
            )


class _ClashError(EdenError):
    """A UNIQUE constraint refused a row, and the transaction goes on."""


def _paired(
    old: list[_StoredRow], new: list[tuple[Value, ...]], positions: Sequence[int]
) -> tuple[list[tuple[_StoredRow, tuple[Value, ...]]], list[_StoredRow], list[tuple[Value, ...]]]:
    """The pairs that agree at these positions, and then what is left of the old rows and of the new."""
    waiting: defaultdict[tuple[Value, ...], deque[_StoredRow]] = defaultdict(deque)
    for stored in old:
        waiting[tuple(stored.cells[at] for at in positions)].append(stored)
    pairs, unpaired = [], []
    for row in new:
        if alike := waiting.get(tuple(row[at] for at in positions)):
            pairs.append((alike.popleft(), row))
        else:
            unpaired.append(row)
    return pairs, [stored for alike in waiting.values() for stored in alike], unpaired


def _shown(row: tuple[Value, ...]) -> str:
    return short_literal(["a blob" if type(cell) is bytes else cell for cell in row])


def _listed(names: Iterable[str]) -> str:
    return ", ".join(map(quoted, names))


def _marks(names: list[str]) -> str:
    return ", ".join("?" * len(names))
