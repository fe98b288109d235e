"""Tables from SQLite files, and to them. Names reach SQLite only quoted, and values only bound."""

import math
import os
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from types import MappingProxyType, NoneType

from eden.values.atomic_write import replacing
from eden.values.decoding import why_not
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import short_literal, type_and_value

from .columns import Columns, Notice, PlaceOfRow, Target, as_reals, matched_columns, named_columns
from .sqlite_rows import RowWriter
from .sqlite_schema import Column, Schema, columns_of, quoted
from .tables import DECLARED_AS, Table

_SQL_TYPES = MappingProxyType({"string": "TEXT", "int": "INTEGER", "float": "REAL"})
_INTEGERS = range(-(2**63), 2**63)
_SIDE_FILES = ("journal", "wal")
_FORMAT_VERSIONS = slice(18, 20)  # in the header
_WRITE_AHEAD = 2


def needs_side_files(database: Path) -> bool:
    """Whether SQLite would write beside the database even to read it, as it does for one with a write-ahead log."""
    if any(os.path.lexists(f"{database}-{side}") for side in _SIDE_FILES):
        return True
    with suppress(OSError), database.open("rb") as file:
        header = file.read(_FORMAT_VERSIONS.stop)
        return header.startswith(b"SQLite") and _WRITE_AHEAD in header[_FORMAT_VERSIONS]
    return False


def read(path: Path, file: str, table: str, target: Target, notice: Notice, may_recover: bool) -> Columns:
    """The columns of a stored table. `may_recover` allows writing to the file, to undo a write that was cut short."""
    try:
        path.open("rb").close()  # SQLite would not say why it cannot
        try:
            declared, rows = _contents(path, "ro", file, table)
        except sqlite3.OperationalError as error:
            if not (may_recover and _has_hot_journal(error)):
                raise
            declared, rows = _contents(path, "rw", file, table)
            notice(f"{file}: a write that was cut short has been undone")
    except sqlite3.Error as error:
        if _has_hot_journal(error):
            raise EdenError(f"cannot read {file}: a write was cut short, and undoing it needs write access") from None
        raise EdenError(f"cannot read {file} as an SQLite file: {error}") from None
    except (OSError, ValueError) as error:
        raise EdenError(f"cannot read {file}: {why_not(path, error)}") from None

    def place(row: int) -> str:
        return f"{file}, row {row + 1} of {table}"

    positions = named_columns([column.name for column in declared], target, file, notice)
    types, cells = [], []
    for number, (name, at) in enumerate(positions.items()):
        values = [row[at] for row in rows]
        kind = _kind_of(values, name, place)
        wanted = target.heading[0][number] if target.heading else kind or _kind_declared(declared[at].declared_type)
        if kind not in (None, wanted) and (kind, wanted) != ("int", "float"):
            misfits = float if (kind, wanted) == ("float", "int") else object
            row = next(row for row, value in enumerate(values) if value is not None and isinstance(value, misfits))
            column = f"the {DECLARED_AS[wanted]} column {name}"
            raise EdenError(f"{place(row)}: {column} cannot hold {type_and_value(values[row])}")
        types.append(wanted)
        cells.append(as_reals(values, place) if wanted == "float" else values)
    key = target.key if target.heading else [name for name, at in positions.items() if declared[at].is_in_key]
    return Columns([types, *positions], cells, key, place)


def _contents(path: Path, mode: str, file: str, table: str) -> tuple[list[Column], list[tuple[Value, ...]]]:
    with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode={mode}", uri=True)) as connection:
        declared = columns_of(connection, table)
        if not declared:
            listed = connection.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
            others = ", ".join(name for (name,) in listed) or "none"
            raise EdenError(f"{file} has no table called {table}: it has {others}")
        # An index that holds every column would otherwise decide the order.
        return declared, connection.execute(f"SELECT * FROM {quoted(table)} NOT INDEXED").fetchall()


def _has_hot_journal(error: sqlite3.Error) -> bool:
    return getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_READONLY_ROLLBACK


def write(path: Path, file: str, name: str, table: Table, notice: Notice) -> None:
    for row in table[1:]:
        for cell in row:
            if (type(cell) is int and cell not in _INTEGERS) or (type(cell) is float and math.isnan(cell)):
                raise EdenError(
                    f"cannot write {file}: SQLite cannot hold {short_literal(cell)}, in the row {short_literal(row)}"
                )
    if path.is_file():
        _commit(path, file, name, table, notice)
        return
    with replacing(path, file) as draft:
        _commit(draft, file, name, table, notice)
        for side in _SIDE_FILES:  # SQLite would play what a deleted file left behind into the new one
            Path(f"{os.path.realpath(path)}-{side}").unlink(missing_ok=True)


def _commit(path: Path, file: str, name: str, table: Table, notice: Notice) -> None:
    """Store the table in one transaction, which closing without a commit undoes."""
    notices: list[str] = []
    try:
        with closing(sqlite3.connect(path.absolute(), isolation_level=None)) as connection:
            connection.executescript("PRAGMA foreign_keys = OFF; PRAGMA temp_store = MEMORY; BEGIN IMMEDIATE")
            _store(connection, name, table, notices.append)
            connection.execute("COMMIT")
    except EdenError as error:
        raise EdenError(f"cannot write {file}: {error.message}", notes=error.notes) from None
    except (sqlite3.Error, OSError, ValueError) as error:
        raise EdenError(f"cannot write {file} as an SQLite file: {error}") from None
    for text in notices:
        notice(f"{file}: {text}")


def _store(connection: sqlite3.Connection, name: str, table: Table, notice: Notice) -> None:
    """Replace the rows. A stored table is made anew only if it cannot hold them, and has nothing attached to it."""
    (types, *names), *rows = table
    schema = Schema(connection, name)
    if schema.is_view:
        raise EdenError(f"{name} is a view there, and only a table can be saved to")
    if schema.columns:
        stored_names, attachments = [column.name for column in schema.columns], schema.attachments()
        positions = matched_columns(stored_names, names)
        misfit: str | None = f"{name} has the columns ({', '.join(stored_names)}), not ({', '.join(names)})"
        if len(positions) == len(names) and (attachments or len(names) == len(stored_names)):
            matched = [schema.columns[at] for at in positions.values()]
            writer = RowWriter(connection, schema, matched, rows)
            misfit = writer.first_altered_value() or (None if attachments else _first_other_type(name, matched, types))
            if not misfit:
                writer.write(notice)
                return
        if attachments:
            raise EdenError(
                f"{misfit}, and to make the table anew would lose or break {', '.join(attachments)}",
                notes=["save under another name, or alter the table in SQLite first"],
            )
        connection.execute(f"DROP TABLE {schema.sql_name}")
        lost = ", ".join(stored for at, stored in enumerate(stored_names) if at not in positions.values())
        notice(f"{misfit}, so the table was replaced" + (f", and the data in {lost} is gone" if lost else ""))
    columns = ", ".join(f"{quoted(column)} {_SQL_TYPES[kind]}" for column, kind in zip(names, types, strict=True))
    connection.execute(f"CREATE TABLE {schema.sql_name} ({columns})")
    connection.executemany(f"INSERT INTO {schema.sql_name} VALUES ({', '.join('?' * len(names))})", rows)


def _first_other_type(table: str, columns: list[Column], types: list[str]) -> str | None:
    """In words, a column that `save` may have made for another type, and that `load` would give back as that type."""
    for column, kind in zip(columns, types, strict=True):
        if column.declared_type in _SQL_TYPES.values() and column.declared_type != _SQL_TYPES[kind]:
            return f"the column {column.name} of {table} is {column.declared_type}, not {_SQL_TYPES[kind]}"
    return None


def _kind_of(values: list[Value], name: str, place: PlaceOfRow) -> str | None:
    found = set(map(type, values)) - {NoneType}
    if not found:
        return None
    if found <= {int, float}:
        return "float" if float in found else "int"
    if found == {str}:
        return "string"
    types = list(map(type, values))
    if bytes in found:
        raise EdenError(f"{place(types.index(bytes))}: the column {name} holds a blob, which a table cannot")
    row = max(types.index(str), min(types.index(number) for number in found - {str}))
    raise EdenError(
        f"{place(row)}: the column {name} mixes text and numbers, and here has {type_and_value(values[row])}"
    )


def _kind_declared(declared: str) -> str:
    declared = declared.upper()
    if "INT" in declared:
        return "int"
    return "float" if any(part in declared for part in ("REAL", "FLOA", "DOUB", "NUM", "DEC")) else "string"
