"""Propagation, errors, and running other text."""

from __future__ import annotations

from eden.host.console import Exit
from eden.host.declaration import Items, Text, builtin
from eden.host.host import Host
from eden.host.plugins import declared_by
from eden.maintainer.observable import Observable
from eden.values.errors import ArgumentError, EdenError
from eden.values.kinds import Code, Function, Value
from eden.values.pointers import Pointer
from eden.values.printing import printed_text, type_and_value
from eden.values.stack import LIGHT_CALL_BYTES


def observable_in(host: Host, name_or_pointer: Value) -> Observable | None:
    """The observable that an argument names, or points to or into, if it exists."""
    if type(name_or_pointer) is str:
        return host.maintainer.find(name_or_pointer)
    if type(name_or_pointer) is not Pointer:
        raise ArgumentError(f"it needs a name or a pointer, not {type_and_value(name_or_pointer)}")
    if not isinstance(name_or_pointer.variable, Observable):
        raise ArgumentError(f"{name_or_pointer.name} is a local, not an observable")
    return host.maintainer.find(name_or_pointer.name)


@builtin(
    "brings every definition up to date and runs the queued actions, even inside an action or with `autocalc` 0",
    example="autocalc = 0; proc p : x { y = x; } x = 2; eager(); y  ## 2",
    stack_bytes=LIGHT_CALL_BYTES,
)
def eager(host: Host) -> None:
    host.maintainer.propagator.settle()


@builtin(
    "tells the dependants of each observable that it has changed, though it has not",
    example='proc p : x { writeln("touched"); } touch(&x)',
)
def touch(host: Host, *pointers: Pointer) -> None:
    host.maintainer.touch([found for pointer in pointers if (found := observable_in(host, pointer))])


@builtin("pointers to the queued definitions, in order", example="autocalc = 0; y is x; x = 1; formula_list()  ## [&y]")
def formula_list(host: Host) -> Items:
    return [Pointer(queued) for queued in host.maintainer.propagator.definitions.waiting() if queued.is_defined]


@builtin(
    "pointers to the queued actions, in order", example="autocalc = 0; proc p : x { } x = 1; action_list()  ## [&p]"
)
def action_list(host: Host) -> Items:
    return [
        Pointer(queued) for queued in host.maintainer.propagator.actions.waiting() if queued.rule and queued.is_action
    ]


@builtin(
    "removes an observable and gives 0; gives 1 if there is none, and 2 if it has dependants",
    example='x = 1; forget("x")  ## 0',
)
def forget(host: Host, name_or_pointer: Value) -> int:
    observable = observable_in(host, name_or_pointer)
    if observable is None:
        return 1
    if host.maintainer.graph.has_dependants(observable):
        return 2
    host.maintainer.remove(observable)
    return 0


@builtin(
    "calls the function with the list's items as its arguments", tail_calls=True, example="apply(max, [3, 9, 4])  ## 9"
)
def apply(function: Function, arguments: Items) -> tuple[Code, Items]:
    return function.code(), arguments


@builtin(
    "runs the text as statements and gives 0; after an error in it, reports that and gives 1",
    example='execute("x = 6 * 7;"); x  ## 42',
)
def execute(host: Host, text: Text) -> int:
    try:
        host.translator.switcher.run(host.source_for(text, "execute"))
    except EdenError as error:
        host.report(error)
        host.caught_an_error = host.caught_an_error or not host.translator.is_dry_run
        return 1
    return 0


@builtin(
    "runs each file, and gives 0",
    example='f = fopen("m.e", "w"); fprintf(f, "x = 7;"); fclose(f); include("m.e"); x  ## 7',
)
def include(host: Host, path: str, *more_paths: str) -> int:
    for name in (path, *more_paths):
        if host.translator.notations.exists(host.cwd / name) or not _is_replaced(host, name):
            host.translator.switcher.run_file(name)
    return 0


def _is_replaced(host: Host, file: str) -> bool:
    """Whether the file is a classic one whose functions some notation has built in."""
    return any(file in declared_by(package).replaces for package in host.catalogue.packages())


@builtin("raises an error with this message", example='error("the lamp is off the table")')
def error(message: Value) -> None:
    raise EdenError(printed_text(message))


@builtin("writes the message to standard error, and goes on", example='warning("the lamp is near the edge")')
def warning(host: Host, message: Value) -> None:
    host.write_error(f"{EdenError('warning: ' + printed_text(message), host.interpreter.caller()())}\n")


@builtin("ends the run at once, with this status", example="exit(0)")
def exit_(status: int = 0) -> None:
    raise Exit(status)
