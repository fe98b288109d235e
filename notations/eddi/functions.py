"""Tables.

Each function gives a new table, or `@` if it was given `@`.
"""

from collections import deque
from collections.abc import Callable

from eden.plugin import ArgumentError, Context, Items, PureContext, Text, Value, builtin
from eden.plugin.provisional import parsed
from eden.values.errors import EdenError
from eden.values.kinds import Char
from eden.values.printing import short_literal
from eden.values.python_settings import collector_paused

from . import algebra, predicates, table_display, tables
from .tables import Table

_CROSSING = "donald_crossing"  # `intersect` serves lines too
_TABLES_REMEMBERED = 8


class CheckedTables:
    """The tables met lately, so that each step of an expression need not check the last one's result.

    A list that we hold cannot be changed in place, so the same list is still a good table.
    """

    def __init__(self) -> None:
        self._good: deque[Table] = deque(maxlen=_TABLES_REMEMBERED)

    def checked(self, value: Value, called: str = "the first argument") -> Table:
        if any(value is table for table in self._good):
            table: Table = value
            return table
        return self.result(tables.checked_table(value, called))

    def result(self, table: Table) -> Table:
        self._good.append(table)
        return table


@builtin(
    'an empty table, from the name and type (`"char"`, `"int"` or `"real"`) of each column',
    pure=True,
    example='fruit = create("name", "char", "n", "int"); showrel(fruit)',
)
def create(*names_and_types: Text | None) -> Value:
    if None in names_and_types:
        return None
    if len(names_and_types) % 2:
        raise ArgumentError(f"the column {names_and_types[-1]} has no type")
    return tables.empty_table(zip(names_and_types[::2], names_and_types[1::2], strict=True))


@builtin("the table with these rows added", pure=True, example='showrel(addvals(create("n", "int"), [1], [2]))')
def addvals(context: PureContext, table: Value, *rows: Value) -> Value:
    if None in rows:
        return None
    return _derived(context, table, lambda checked: algebra.with_rows(checked, rows, "the table"))


@builtin(
    "the table without these rows",
    pure=True,
    example='t = addvals(create("n", "int"), [1], [2]); showrel(delvals(t, [1]))',
)
def delvals(context: PureContext, table: Value, *rows: Value) -> Value:
    if None in rows:
        return None
    return _derived(context, table, lambda checked: algebra.without_rows(checked, rows, "the table"))


@builtin(
    "the rows of either table",
    pure=True,
    example='t = create("n", "int"); showrel(union(addvals(t, [1]), addvals(t, [2])))',
)
def union(context: PureContext, left: Value, right: Value) -> Value:
    return _combined(context, algebra.union, left, right)


@builtin(
    "the rows of the first table that are not in the second",
    names=("difference", "diff"),
    pure=True,
    example='t = addvals(create("n", "int"), [1]); showrel(difference(addvals(t, [2]), t))',
)
def difference(context: PureContext, left: Value, right: Value) -> Value:
    return _combined(context, algebra.difference, left, right)


@builtin(
    "the rows that are in both tables; or where two lines cross when extended, which is `@` if they are parallel",
    names=("intersect", "inter"),
    pure=True,
    example='t = addvals(create("n", "int"), [1]); showrel(intersect(addvals(t, [2]), t))',
)
def intersect(context: PureContext, left: Value, right: Value) -> Value:
    if _is_figure(left) or _is_figure(right):
        try:
            return context.call(_CROSSING, left, right)
        except EdenError as error:
            raise ArgumentError(error.message.removeprefix(f"{_CROSSING}: ")) from None
    return _combined(context, algebra.intersection, left, right)


@builtin(
    "the natural join of two tables, on the columns of the same name",
    pure=True,
    example='showrel(njoin(addvals(create("a", "int"), [1]), addvals(create("b", "int"), [2])))',
)
def njoin(context: PureContext, left: Value, right: Value) -> Value:
    return _combined(context, algebra.join, left, right)


@builtin(
    'these columns of the table; `["old", "new"]` in place of a name renames one',
    pure=True,
    example='t = addvals(create("a", "int", "b", "int"), [1, 2]); showrel(project(t, ["b"]))',
)
def project(context: PureContext, table: Value, columns: Items | None) -> Value:
    if columns is None:
        return None
    pairs = [column if type(column) is list else [column, column] for column in columns]
    if any(None in pair for pair in pairs):
        return None
    for column, pair in zip(columns, pairs, strict=True):
        if list(map(type, pair)) != [str, str]:
            raise ArgumentError(f'a column is "name" or ["old", "new"], not {short_literal(column)}')
    return _derived(context, table, lambda checked: algebra.projection(checked, pairs))


@builtin(
    'the rows of the table that satisfy a predicate of `%eddi`, such as `"n > 1"`',
    example='t = addvals(create("n", "int"), [1], [2]); showrel(restrict(t, "n > 1"))',
)
def restrict(context: Context, table: Value, predicate: Text | None) -> Value:
    if predicate is None:
        return None
    return selected(context, table, parsed(context, predicate, "__eddi_predicate", "eddi", "restrict"))


@builtin(
    "displays a table, or the one that has this name", example='t = addvals(create("n", "int"), [1], [2]); showrel("t")'
)
def showrel(context: Context, table_or_name: Value) -> None:
    if type(table_or_name) is str:
        context.read(table_or_name)
        table_or_name = table_named(context, table_or_name)
    if table_or_name is not None:
        table = context.pure.cache(CheckedTables).checked(table_or_name)
        context.write(table_display.displayed(table, context.is_interactive))


def table_named(context: Context, name: str) -> Table:
    value = context.peek(name)
    if value is None:
        if context.describe(name).kind == "formula":
            raise EdenError(f"{name} is @ at present, as its definition gives no table")
        raise EdenError(f"there is no table called {name}")
    return context.pure.cache(CheckedTables).checked(value, name)


def selected(context: Context, table: Value, predicate: Value) -> Value:
    """The rows that satisfy the predicate. The definition that is being evaluated follows the observables in it."""

    def select(checked: Table) -> Table:
        test = predicates.row_test(predicate, checked[0], context.read)
        return algebra.selection(checked, test)

    return _derived(context.pure, table, select) if predicates.is_complete(predicate) else None


def _is_figure(value: Value) -> bool:
    """Whether it starts with a char, as a figure does. A table starts with a list."""
    return type(value) is list and bool(value) and type(value[0]) is Char


def _derived(context: PureContext, table: Value, derive: Callable[[Table], Table]) -> Value:
    operands = context.cache(CheckedTables)
    if table is None:
        return None
    with collector_paused():
        return operands.result(derive(operands.checked(table)))


def _combined(context: PureContext, combine: Callable[[Table, Table], Table], left: Value, right: Value) -> Value:
    if right is None:
        return None
    operands = context.cache(CheckedTables)
    return _derived(context, left, lambda checked: combine(checked, operands.checked(right, "the second argument")))
