"""Tables.

Each function gives a new table, or `@` if it was given `@`.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from eden.host.declaration import ArgumentError, Items, Text, builtin
from eden.host.host import Host
from eden.plugin.following import followed, followed_if_wanted
from eden.translator.statements import Statement
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import brief
from eden.values.room import collector_paused

from ..donald.functions import crossing, is_figure
from . import algebra, predicates, table_display, tables

if TYPE_CHECKING:
    from .tables import Table

_PREDICATE_TEMPLATE = "__eddi_predicate"
_PREDICATE_READ = "__eddi_predicate_read"
_TABLES_REMEMBERED = 8


class Operands:
    """The tables met lately, so that each step of an expression need not check the last one's result.

    A list that we hold cannot be changed in place, so the same list is still a good table.
    """

    def __init__(self, host: Host) -> None:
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
def addvals(host: Host, table: Value, *rows: Value) -> Value:
    if None in rows:
        return None
    return _derived(host, table, lambda checked: algebra.with_rows(checked, rows, "the table"))


@builtin(
    "the table without these rows",
    pure=True,
    example='t = addvals(create("n", "int"), [1], [2]); showrel(delvals(t, [1]))',
)
def delvals(host: Host, table: Value, *rows: Value) -> Value:
    if None in rows:
        return None
    return _derived(host, table, lambda checked: algebra.without_rows(checked, rows, "the table"))


@builtin(
    "the rows of either table",
    pure=True,
    example='t = create("n", "int"); showrel(union(addvals(t, [1]), addvals(t, [2])))',
)
def union(host: Host, left: Value, right: Value) -> Value:
    return _combined(host, algebra.union, left, right)


@builtin(
    "the rows of the first table that are not in the second",
    names=("difference", "diff"),
    pure=True,
    example='t = addvals(create("n", "int"), [1]); showrel(difference(addvals(t, [2]), t))',
)
def difference(host: Host, left: Value, right: Value) -> Value:
    return _combined(host, algebra.difference, left, right)


@builtin(
    "the rows that are in both tables; or where two lines cross when extended, which is `@` if they are parallel",
    names=("intersect", "inter"),
    pure=True,
    example='t = addvals(create("n", "int"), [1]); showrel(intersect(addvals(t, [2]), t))',
)
def intersect(host: Host, left: Value, right: Value) -> Value:
    if is_figure(left) or is_figure(right):
        return crossing(left, right)
    return _combined(host, algebra.intersection, left, right)


@builtin(
    "the natural join of two tables, on the columns of the same name",
    pure=True,
    example='showrel(njoin(addvals(create("a", "int"), [1]), addvals(create("b", "int"), [2])))',
)
def njoin(host: Host, left: Value, right: Value) -> Value:
    return _combined(host, algebra.join, left, right)


@builtin(
    'these columns of the table; `["old", "new"]` in place of a name renames one',
    pure=True,
    example='t = addvals(create("a", "int", "b", "int"), [1, 2]); showrel(project(t, ["b"]))',
)
def project(host: Host, table: Value, columns: Items | None) -> Value:
    if columns is None:
        return None
    pairs = [column if type(column) is list else [column, column] for column in columns]
    if any(None in pair for pair in pairs):
        return None
    for column, pair in zip(columns, pairs, strict=True):
        if list(map(type, pair)) != [str, str]:
            raise ArgumentError(f'a column is "name" or ["old", "new"], not {brief(column)}')
    return _derived(host, table, lambda checked: algebra.projection(checked, pairs))


@builtin(
    'the rows of the table that satisfy a predicate of `%eddi`, such as `"n > 1"`',
    example='t = addvals(create("n", "int"), [1], [2]); showrel(restrict(t, "n > 1"))',
)
def restrict(host: Host, table: Value, predicate: Text | None) -> Value:
    return None if predicate is None else selected(host, table, _read_predicate(host, predicate))


@builtin(
    "displays a table, or the one that has this name", example='t = addvals(create("n", "int"), [1], [2]); showrel("t")'
)
def showrel(host: Host, table_or_name: Value) -> None:
    if type(table_or_name) is str:
        followed_if_wanted(host, table_or_name)
        table_or_name = table_named(host, table_or_name)
    if table_or_name is not None:
        table = host.state(Operands).checked(table_or_name)
        host.write(table_display.displayed(table, host.console.is_interactive))


def table_named(host: Host, name: str) -> Table:
    value = host.maintainer.value_of(name)
    if value is None:
        found = host.maintainer.find(name)
        if found and found.is_defined:
            raise EdenError(f"{name} is @ at present, as its definition gives no table")
        raise EdenError(f"there is no table called {name}")
    return host.state(Operands).checked(value, name)


def selected(host: Host, table: Value, predicate: Value) -> Value:
    """The definition that is being evaluated follows the observables that the predicate names."""

    def select(checked: Table) -> Table:
        test = predicates.row_test(predicate, checked[0], partial(followed, host))
        return algebra.selection(checked, test)

    return _derived(host, table, select) if predicates.is_complete(predicate) else None


def _derived(host: Host, table: Value, derive: Callable[[Table], Table]) -> Value:
    operands = host.state(Operands)
    if table is None:
        return None
    with collector_paused():
        return operands.result(derive(operands.checked(table)))


def _combined(host: Host, combine: Callable[[Table, Table], Table], left: Value, right: Value) -> Value:
    if right is None:
        return None
    operands = host.state(Operands)
    return _derived(host, left, lambda checked: combine(checked, operands.checked(right, "the second argument")))


def _read_predicate(host: Host, text: str) -> Value:
    """Run the notation's templates on the text, and keep nothing of that but the answer."""
    maintainer, translator = host.maintainer, host.translator
    statement = Statement(host.source_for(text, "restrict"), text)
    maintainer.propagator.holds += 1
    try:
        with translator.outside_transcript():
            _load_templates(host)
            savepoint = maintainer.begin()
            try:
                translator.run_statement(statement, _PREDICATE_TEMPLATE, "restrict", (_PREDICATE_READ,))
                return maintainer.value_of(_PREDICATE_READ)
            finally:
                maintainer.roll_back(savepoint)
    finally:
        maintainer.propagator.holds -= 1


def _load_templates(host: Host) -> None:
    """The shipped ones, without deciding what `%eddi` means: the model may have a notation of its own by that name."""
    if host.maintainer.value_of(_PREDICATE_TEMPLATE) is None:
        registered = host.translator.notations.registered
        host.translator.switcher.run_file(str(Path(__file__).with_name("eddi.eden")))
        host.translator.notations.registered = registered
