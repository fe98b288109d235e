"""The statements of eddi.

Its templates call these, with `__` before the name.
"""

from __future__ import annotations

import re
from contextlib import AbstractContextManager, nullcontext, suppress

from eden.host.declaration import Items, builtin
from eden.host.host import Host
from eden.language.lexer import KEYWORDS, NAME_PATTERN
from eden.maintainer.observable import Observable
from eden.maintainer.transients import is_generated
from eden.saving.rebuilding import Rebuilding
from eden.translator.defaults import PRIVATE
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import written

from . import algebra, tables
from .database import VIEW, Database, entries_in, refuse_catalogue
from .functions import Operands, selected, table_named


@builtin("loads `%eddi`, as naming it would", example="installeddi()")
def installeddi(host: Host) -> None:
    host.translator.switcher.find("eddi")


# Expressions


@builtin("for `%eddi`: raises an error unless this name holds a table")
def eddi_require(host: Host, name: str) -> None:
    with _unless_loading(host):
        table_named(host, name)


@builtin("for `%eddi`: the value of the operand with this name, checked and with no row twice", pure=True)
def eddi_operand(host: Host, name: str, value: Value) -> Value:
    return None if value is None else host.state(Operands).checked(value, name)


@builtin("for `%eddi`: the rows that satisfy a predicate, which is given as data")
def eddi_select(host: Host, table: Value, predicate: Items | None) -> Value:
    return selected(host, table, predicate)


@builtin("for `%eddi`: raises the error of the step that fails, if any, in this name's definition")
def eddi_check(host: Host, name: str) -> None:
    with _unless_loading(host):
        _checked_steps(host.maintainer.observable(name))


@builtin("for `%eddi`: `eddi_check`, and then the value; the steps of the definition follow nothing any more")
def eddi_take(host: Host, name: str) -> Value:
    answer = host.maintainer.observable(name)
    steps, value = _checked_steps(answer), answer.read()
    if value is None:
        raise EdenError("only a view can have a hole in it")
    for step in steps:
        step.assign(None)
    return value


def _unless_loading(host: Host) -> AbstractContextManager[None]:
    """In a saved model a view may come before what it reads, if that was redefined, or may be failing."""
    return suppress(EdenError) if host.state(Rebuilding).is_under_way else nullcontext()


def _checked_steps(result: Observable) -> list[Observable]:
    """It and the agents' variables that it is made of, each before its own parts."""
    result.read()
    steps = [result]
    for step in steps:
        if step.failure and step.rule:
            raise EdenError(step.failure.message, step.rule.place, step.failure.notes)
        steps += (source for source in step.sources if is_generated(source.name))
    return steps


# Statements


@builtin("for `%eddi`: raises an error unless a table or view may be given this name")
def eddi_claim(name: str) -> None:
    refuse_catalogue(name)
    if name in KEYWORDS or name.startswith(PRIVATE) or not re.fullmatch(NAME_PATTERN, name):
        raise EdenError(f"{name} cannot name a table: use letters, digits and _, but no word of EDEN or leading __")


@builtin("for `%eddi`: creates a table, from `[name, type, is_key]` for each column")
def eddi_create(host: Host, name: str, columns: Items) -> None:
    database = host.state(Database)
    if name in database.entries:
        raise EdenError(f"there is already a {database.entries[name].kind} called {name}: `~~{name};` drops it")
    table = tables.empty_table(column[:2] for column in columns)
    database.add_table(name, table, [column for column, _, is_key in columns if is_key])


@builtin("for `%eddi`: makes a table with no key, in place of whatever had the name")
def eddi_assign(host: Host, name: str, table: Value) -> None:
    host.state(Database).add_table(name, host.state(Operands).checked(table), [])


@builtin("for `%eddi`: puts a view, which this statement has just defined, in the catalogue")
def eddi_view(host: Host, name: str, statement: str) -> None:
    with _unless_loading(host):
        _checked_steps(host.maintainer.observable(name))  # a cycle through a predicate shows only now
    host.state(Database).add_view(name, statement)


@builtin("for `%eddi`: adds rows to a table")
def eddi_insert(host: Host, name: str, rows: Items) -> None:
    host.state(Database).insert(name, rows)


@builtin("for `%eddi`: deletes rows from a table")
def eddi_delete(host: Host, name: str, rows: Items) -> None:
    host.state(Database).table_entry(name)
    host.maintainer.observable(name).assign(algebra.without_rows(table_named(host, name), rows, name))


@builtin("for `%eddi`: deletes every row of a table")
def eddi_truncate(host: Host, name: str) -> None:
    host.state(Database).table_entry(name)
    host.maintainer.observable(name).assign(table_named(host, name)[:1])


@builtin("for `%eddi`: drops a table or view")
def eddi_drop(host: Host, name: str) -> None:
    host.state(Database).drop(name)


@builtin("for `%eddi`: describes a table or view")
def eddi_describe(host: Host, name: str) -> None:
    database = host.state(Database)
    entry, facts = database.entry(name), dict.fromkeys(("type", "attr", "size"))
    if host.maintainer.value_of(name) is not None:
        table = table_named(host, name)
        facts = {"type": table[0][0], "attr": table[0][1:], "size": len(table) - 1}
    if entry.kind == VIEW:
        facts = {"defn": entry.statement, **facts}
    lines = "".join(f"\t{label}: {written(fact)}\n" for label, fact in facts.items())
    dependants = f"The list of views dependent on {name} is : {written(database.views_on(name))}"
    host.write(f"\n{name} is a {entry.kind}\n{lines}{dependants}\n\n")


@builtin("for `%eddi`: the catalogue as a table, from its stored entries", pure=True)
def eddi_catalogue(stored: Items | None) -> Value:
    table = tables.empty_table([("relname", "char"), ("reltype", "char")])
    return table + [[entry.name, entry.kind] for entry in entries_in(stored).values()]
