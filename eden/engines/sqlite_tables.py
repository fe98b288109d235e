"""Tables from SQLite files, and to them. Names reach SQLite only quoted, and values only bound."""

import math
import sqlite3
from contextlib import closing
from pathlib import Path
from types import MappingProxyType, NoneType

from eden.engines.loading import Columns, Notice, PlaceOfRow, Target, as_reals, named_columns
from eden.engines.tables import DECLARED_AS, Table
from eden.values.decoding import why_not
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import brief, described
from eden.values.saving import replacing

_SQL_TYPES = MappingProxyType({"string": "TEXT", "int": "INTEGER", "float": "REAL"})
_INTEGERS = range(-(2**63), 2**63)


def read(path: Path, file: str, table: str, target: Target, notice: Notice) -> Columns:
    try:
        path.open("rb").close()  # SQLite would not say why it cannot
        with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as connection:
            query = "SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden != 1"
            declared = connection.execute(query, (table,)).fetchall()
            if not declared:
                listed = connection.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
                others = ", ".join(name for (name,) in listed) or "none"
                raise EdenError(f"{file} has no table called {table}: it has {others}")
            # An index that holds every column would otherwise decide the order.
            rows = connection.execute(f"SELECT * FROM {_quoted(table)} NOT INDEXED").fetchall()
    except sqlite3.Error as error:
        raise EdenError(f"cannot read {file} as an SQLite file: {error}") from None
    except (OSError, ValueError) as error:
        raise EdenError(f"cannot read {file}: {why_not(path, error)}") from None

    def place(row: int) -> str:
        return f"{file}, row {row + 1} of {table}"

    positions = named_columns([name for name, _, _ in declared], target, file, notice)
    types, cells = [], []
    for number, (name, at) in enumerate(positions.items()):
        values = [row[at] for row in rows]
        kind = _kind_of(values, name, place)
        wanted = target.heading[0][number] if target.heading else kind or _kind_declared(declared[at][1])
        if kind not in (None, wanted) and (kind, wanted) != ("int", "float"):
            misfits = float if (kind, wanted) == ("float", "int") else object
            row = next(row for row, value in enumerate(values) if value is not None and isinstance(value, misfits))
            column = f"the {DECLARED_AS[wanted]} column {name}"
            raise EdenError(f"{place(row)}: {column} cannot hold {described(values[row])}")
        types.append(wanted)
        cells.append(as_reals(values, place) if wanted == "float" else values)
    key = target.key if target.heading else [name for name, at in positions.items() if declared[at][2]]
    return Columns([types, *positions], cells, key, place)


def write(path: Path, file: str, name: str, table: Table) -> None:
    for row in table[1:]:
        for cell in row:
            if (type(cell) is int and cell not in _INTEGERS) or (type(cell) is float and math.isnan(cell)):
                raise EdenError(f"cannot write {file}: SQLite cannot hold {brief(cell)}, in the row {brief(row)}")
    try:
        if path.is_file():
            _replace_table(path, name, table)
        else:
            with replacing(path, file) as draft:
                _replace_table(draft, name, table)
    except (sqlite3.Error, OSError, ValueError) as error:
        raise EdenError(f"cannot write {file} as an SQLite file: {error}") from None


def _replace_table(path: Path, name: str, table: Table) -> None:
    """In one transaction, which closing without a commit undoes."""
    types, *names = table[0]
    columns = ", ".join(f"{_quoted(column)} {_SQL_TYPES[kind]}" for column, kind in zip(names, types, strict=True))
    with closing(sqlite3.connect(path.absolute(), isolation_level=None)) as connection:
        connection.execute("BEGIN IMMEDIATE")
        connection.execute(f"DROP TABLE IF EXISTS {_quoted(name)}")
        connection.execute(f"CREATE TABLE {_quoted(name)} ({columns})")
        connection.executemany(f"INSERT INTO {_quoted(name)} VALUES ({', '.join('?' * len(names))})", table[1:])
        connection.execute("COMMIT")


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
    raise EdenError(f"{place(row)}: the column {name} mixes text and numbers, and here has {described(values[row])}")


def _kind_declared(declared: str) -> str:
    declared = declared.upper()
    if "INT" in declared:
        return "int"
    return "float" if any(part in declared for part in ("REAL", "FLOA", "DOUB", "NUM", "DEC")) else "string"


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
