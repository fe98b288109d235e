"""Relational algebra, by hashing. Operands are checked tables, and so is each result."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from operator import itemgetter

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.operators import check_size

from .tables import Row, Table, checked_row, columns_in, distinct, heading_of, position_of


def union(left: Table, right: Table) -> Table:
    _require_same_columns("a union", left, right)
    return [left[0], *distinct(left[1:] + right[1:])]


def difference(left: Table, right: Table) -> Table:
    _require_same_columns("a difference", left, right)
    unwanted = set(map(tuple, right[1:]))
    return [left[0], *(row for row in left[1:] if tuple(row) not in unwanted)]


def intersection(left: Table, right: Table) -> Table:
    _require_same_columns("an intersection", left, right)
    wanted = set(map(tuple, right[1:]))
    return [left[0], *(row for row in left[1:] if tuple(row) in wanted)]


def with_rows(table: Table, rows: Iterable[Value], called: str) -> Table:
    return union(table, [table[0], *(checked_row(table[0], row, called) for row in rows)])


def without_rows(table: Table, rows: Iterable[Value], called: str) -> Table:
    return difference(table, [table[0], *(checked_row(table[0], row, called) for row in rows)])


def projection(table: Table, columns: Sequence[Sequence[str]]) -> Table:
    """The chosen columns, each given as its name in the table and its name in the result."""
    positions = [position_of(table[0], old) for old, _ in columns]
    heading = heading_of([table[0][0][position] for position in positions], [new for _, new in columns])
    return [heading, *map(list, dict.fromkeys(_cells(table[1:], positions)))]


def selection(table: Table, test: Callable[[Row], bool]) -> Table:
    return [table[0], *filter(test, table[1:])]


def join(left: Table, right: Table) -> Table:
    (left_types, *left_names), (right_types, *right_names) = left[0], right[0]
    shared = [name for name in left_names if name in right_names]
    in_left, in_right = ([names.index(name) for name in shared] for names in (left_names, right_names))
    for name, here, there in zip(shared, in_left, in_right, strict=True):
        if (left_types[here] == "string") != (right_types[there] == "string"):
            sides = f"{columns_in(left[0])} with {columns_in(right[0])}"
            raise EdenError(f"cannot join {sides}: {name} holds text on one side and numbers on the other")
    others = [position for position in range(len(right_names)) if position not in in_right]
    heading = [left_types + [right_types[at] for at in others], *left_names, *(right_names[at] for at in others)]

    left_rows = left[1:]
    right_rows = right[1:]
    for position in in_right:
        right_rows = [row for row in right_rows if row[position] is not None]
    partners: dict[Hashable, list[Row]] = {}
    for key, rest in zip(_keys(right_rows, in_right), map(list, _cells(right_rows, others)), strict=True):
        partners.setdefault(key, []).append(rest)
    found = list(map(partners.get, _keys(left_rows, in_left)))
    check_size(sum(map(len, filter(None, found))), "a join")
    matches = zip(left_rows, found, strict=True)
    return [heading, *[row + rest for row, rests in matches if rests for rest in rests]]


def _keys(rows: list[Row], positions: list[int]) -> Iterator[Hashable]:
    """Each row's key. For one column that is the bare cell, which is quicker to hash than a tuple."""
    return map(itemgetter(*positions), rows) if positions else _cells(rows, positions)


def _cells(rows: list[Row], positions: list[int]) -> Iterator[tuple[Value, ...]]:
    if not positions:
        return (() for _ in rows)
    return zip(*(map(itemgetter(position), rows) for position in positions), strict=True)


def _require_same_columns(result: str, left: Table, right: Table) -> None:
    if left[0] != right[0]:
        sides = f"{columns_in(left[0])} and {columns_in(right[0])}"
        raise EdenError(f"{result} needs the same columns on both sides, but has {sides}")
