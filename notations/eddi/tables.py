"""Tables: their shape, the types of their cells, and keys.

A table is an EDEN list, `[[types, name...], row...]`. Tables share rows, so none is changed in place.
"""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from types import MappingProxyType, NoneType
from typing import TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Char, Value
from eden.values.printing import counted, short_literal, type_and_value

Row: TypeAlias = list[Value]
Heading: TypeAlias = list[Value]
Table: TypeAlias = list[Row]

# From the name that a heading gives a type, to the one that it is declared with.
DECLARED_AS = MappingProxyType({"string": "char", "int": "int", "float": "real"})
_CELL_TYPES = MappingProxyType({"string": str, "int": int, "float": float})
_CONVERSIONS = MappingProxyType({("float", int): float, ("string", Char): chr})


def empty_table(columns: Iterable[Sequence[Value]]) -> Table:
    """A table with no rows, from the name and declared type of each column."""
    kinds = {spelt: kind for kind, declared in DECLARED_AS.items() for spelt in (declared, declared.upper())}
    types, names = [], []
    for name, declared in columns:
        if declared not in kinds:
            raise EdenError(f"the type of {name} must be char, int or real, not {short_literal(declared)}")
        types.append(kinds[declared])
        names.append(name)
    return [heading_of(types, names)]


def heading_of(types: list[str], names: list[str]) -> Heading:
    if not names:
        raise EdenError("a table needs at least one column")
    if len(set(names)) < len(names):
        repeated = next(name for name in names if names.count(name) > 1)
        raise EdenError(f"a table cannot have two columns called {repeated}")
    return [types, *names]


def columns_in(heading: Heading) -> str:
    """The columns as in `(item char, n int)`, for messages."""
    columns = zip(heading[1:], heading[0], strict=True)
    return "(" + ", ".join(f"{name} {DECLARED_AS[kind]}" for name, kind in columns) + ")"


def position_of(heading: Heading, name: str) -> int:
    if name not in heading:
        raise EdenError(f"there is no column called {name} in {columns_in(heading)}")
    return heading.index(name) - 1


def distinct(rows: Iterable[Row]) -> list[Row]:
    """The rows without repeats, in order."""
    rows = list(rows)
    return list(dict(zip(map(tuple, rows), rows, strict=True)).values())


def checked_table(value: Value, called: str) -> Table:
    """Any EDEN value as a table with well-typed, distinct rows. It is the same list, if that is one already."""
    if type(value) is not list or not value or not _is_heading(value[0]):
        error = EdenError(f"{called} is {type_and_value(value)}, which is not a table")
        error.note('a table is a heading and then rows, as in [[["string", "int"], "item", "n"], ["fig", 3]]')
        raise error
    heading, rows = heading_of(value[0][0], value[0][1:]), value[1:]
    if not _fit_exactly(heading, rows):
        return [heading, *distinct(checked_row(heading, row, called) for row in rows)]
    return value if len(set(map(tuple, rows))) == len(rows) else [heading, *distinct(rows)]


def checked_row(heading: Heading, row: Value, called: str) -> Row:
    """The row with each value as its column's type."""
    if type(row) is not list:
        raise EdenError(f"a row of {called} must be a list, not {type_and_value(row)}")
    if len(row) != len(heading[0]):
        has, needs = counted(len(row), "value"), counted(len(heading[0]), "column")
        raise EdenError(f"the row {short_literal(row)} has {has}, but {called} has {needs}: {columns_in(heading)}")
    cells = []
    for cell, kind, name in zip(row, heading[0], heading[1:], strict=True):
        if cell is not None and type(cell) is not _CELL_TYPES[kind]:
            convert = _CONVERSIONS.get((kind, type(cell)))
            if convert is None:
                raise EdenError(
                    f"the {DECLARED_AS[kind]} column {name} of {called} cannot hold {type_and_value(cell)},"
                    f" in the row {short_literal(row)}"
                )
            cell = convert(cell)
        cells.append(cell)
    return cells


def _is_heading(value: Value) -> bool:
    return (
        type(value) is list
        and len(value) > 1
        and type(value[0]) is list
        and len(value[0]) == len(value) - 1
        and all(type(kind) is str and kind in DECLARED_AS for kind in value[0])
        and all(type(name) is str for name in value[1:])
    )


def _fit_exactly(heading: Heading, rows: list[Value]) -> bool:
    """Whether `checked_row` would leave them all alone. This goes a column at a time, which is far quicker."""
    return (
        set(map(type, rows)) <= {list}
        and set(map(len, rows)) <= {len(heading[0])}
        and all(
            set(map(type, map(itemgetter(position), rows))) <= {_CELL_TYPES[kind], NoneType}
            for position, kind in enumerate(heading[0])
        )
    )


class KeyIndex:
    """A table's rows by their key, so that a new row is checked without reading the rest."""

    def __init__(self, table: Table, key: Sequence[str], called: str) -> None:
        """With no key, or one whose columns have gone, the whole row serves."""
        self._heading = table[0]
        self._called = called
        self._key = key if all(name in self._heading for name in key) else ()
        self._positions = [position_of(self._heading, name) for name in self._key]
        self._rows: dict[tuple[Value, ...], Row] = {}
        self._add(table[1:])

    def admit(self, rows: Iterable[Value]) -> list[Row]:
        """Take in these rows, and give those that are new. If one is bad, none is taken."""
        return self._add(checked_row(self._heading, row, self._called) for row in rows)

    def _add(self, rows: Iterable[Row]) -> list[Row]:
        new: dict[tuple[Value, ...], Row] = {}
        for row in rows:
            key = self._key_of(row) if self._key else tuple(row)
            holder = self._rows.get(key) or new.setdefault(key, row)
            if holder != row:
                shared = ", ".join(f"{name} {short_literal(cell)}" for name, cell in zip(self._key, key, strict=True))
                both = f"{short_literal(holder)} and {short_literal(row)}"
                raise EdenError(f"{both} cannot both have the key {shared} in {self._called}")
        self._rows.update(new)
        return list(new.values())

    def _key_of(self, row: Row) -> tuple[Value, ...]:
        key = tuple(map(row.__getitem__, self._positions))
        if None in key:
            column = self._key[key.index(None)]
            raise EdenError(
                f"{column} is in the key of {self._called}, so it cannot be @, as it is in {short_literal(row)}"
            )
        return key
