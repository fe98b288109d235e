"""The statements of eddi.

Its templates call these, with `__` before the name.
"""

import re
from contextlib import AbstractContextManager, nullcontext, suppress

from eden.plugin import Context, Items, PureContext, Value, builtin
from eden.plugin.provisional import is_restoring
from eden.values.errors import EdenError
from eden.values.patterns import NAME_PATTERN
from eden.values.printing import KEYWORDS, printed_text

from . import algebra, tables
from .database import VIEW, Database, entries_in, refuse_catalogue
from .functions import CheckedTables, selected, table_named


@builtin("loads `%eddi`, as naming it would", example="installeddi()")
def installeddi(context: Context) -> None:
    context.run("", "eddi")


# Expressions


@builtin("for `%eddi`: raises an error unless this name holds a table")
def eddi_require(context: Context, name: str) -> None:
    with _ignoring_errors_if_restoring(context):
        table_named(context, name)


@builtin("for `%eddi`: the value of the operand with this name, checked and with no row twice", pure=True)
def eddi_operand(context: PureContext, name: str, value: Value) -> Value:
    return None if value is None else context.cache(CheckedTables).checked(value, name)


@builtin("for `%eddi`: the rows that satisfy a predicate, which is given as data")
def eddi_select(context: Context, table: Value, predicate: Items | None) -> Value:
    return selected(context, table, predicate)


@builtin("for `%eddi`: raises the error of the step that fails, if any, in this name's definition")
def eddi_check(context: Context, name: str) -> None:
    with _ignoring_errors_if_restoring(context):
        _checked_steps(context, name)


@builtin("for `%eddi`: `eddi_check`, and then the value; the steps of the definition follow nothing any more")
def eddi_take(context: Context, name: str) -> Value:
    steps, value = _checked_steps(context, name), context.peek(name)
    if value is None:
        raise EdenError("only a view can have a hole in it")
    for step in steps:
        context.assign(step, None)
    return value


def _ignoring_errors_if_restoring(context: Context) -> AbstractContextManager[None]:
    """In a saved model a view may come before what it reads, if that was redefined, or may be failing."""
    return suppress(EdenError) if is_restoring(context) else nullcontext()


def _checked_steps(context: Context, name: str) -> list[str]:
    """The name and the agents' variables that define it, each before its own parts. A failure among them is raised."""
    context.peek(name)
    steps = [(name, context.describe(name))]
    for _, step in steps:
        sources = ((source, context.describe(source)) for source in step.sources)
        steps += ((source, summary) for source, summary in sources if summary.is_generated)
    if failures := [(step.failure, step.place) for _, step in steps if step.failure]:
        # All the steps on a cycle fail alike, and the innermost is the one that closes it.
        failure, place = next(each for each in reversed(failures) if each[0].message == failures[0][0].message)
        raise EdenError(failure.message, place, failure.notes)
    return [step for step, _ in steps]


# Statements


@builtin("for `%eddi`: raises an error unless a table or view may be given this name")
def eddi_claim(name: str) -> None:
    refuse_catalogue(name)
    if name in KEYWORDS or name.startswith("__") or not re.fullmatch(NAME_PATTERN, name):
        raise EdenError(f"{name} cannot name a table: use letters, digits and _, but no word of EDEN or leading __")


@builtin("for `%eddi`: creates a table, from `[name, type, is_key]` for each column")
def eddi_create(context: Context, name: str, columns: Items) -> None:
    database = context.cache(Database)
    if name in database.entries:
        raise EdenError(f"there is already a {database.entries[name].kind} called {name}: `~~{name};` drops it")
    table = tables.empty_table(column[:2] for column in columns)
    database.add_table(name, table, [column for column, _, is_key in columns if is_key])


@builtin("for `%eddi`: makes a table with no key, in place of whatever had the name")
def eddi_assign(context: Context, name: str, table: Value) -> None:
    context.cache(Database).add_table(name, context.pure.cache(CheckedTables).checked(table), [])


@builtin("for `%eddi`: puts a view, which this statement has just defined, in the catalogue")
def eddi_view(context: Context, name: str, statement: str) -> None:
    with _ignoring_errors_if_restoring(context):
        _checked_steps(context, name)  # a cycle through a predicate shows only now
    context.cache(Database).add_view(name, statement)


@builtin("for `%eddi`: adds rows to a table")
def eddi_insert(context: Context, name: str, rows: Items) -> None:
    context.cache(Database).insert(name, rows)


@builtin("for `%eddi`: deletes rows from a table")
def eddi_delete(context: Context, name: str, rows: Items) -> None:
    context.cache(Database).table_entry(name)
    context.assign(name, algebra.without_rows(table_named(context, name), rows, name))


@builtin("for `%eddi`: deletes every row of a table")
def eddi_truncate(context: Context, name: str) -> None:
    context.cache(Database).table_entry(name)
    context.assign(name, table_named(context, name)[:1])


@builtin("for `%eddi`: drops a table or view")
def eddi_drop(context: Context, name: str) -> None:
    context.cache(Database).drop(name)


@builtin("for `%eddi`: describes a table or view")
def eddi_describe(context: Context, name: str) -> None:
    database = context.cache(Database)
    entry, facts = database.entry(name), dict.fromkeys(("type", "attr", "size"))
    if context.peek(name) is not None:
        table = table_named(context, name)
        facts = {"type": table[0][0], "attr": table[0][1:], "size": len(table) - 1}
    if entry.kind == VIEW:
        facts = {"defn": entry.statement, **facts}
    lines = "".join(f"\t{label}: {printed_text(fact)}\n" for label, fact in facts.items())
    dependants = f"The list of views dependent on {name} is : {printed_text(database.views_on(name))}"
    context.write(f"\n{name} is a {entry.kind}\n{lines}{dependants}\n\n")


@builtin("for `%eddi`: the catalogue as a table, from its stored entries", pure=True)
def eddi_catalogue(stored: Items | None) -> Value:
    table = tables.empty_table([("relname", "char"), ("reltype", "char")])
    return table + [[entry.name, entry.kind] for entry in entries_in(stored).values()]
