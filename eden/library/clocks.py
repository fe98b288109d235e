"""Doing things later."""

from __future__ import annotations

from eden.host.declaration import Number, Text, builtin
from eden.host.host import Host
from eden.values.errors import ArgumentError
from eden.values.pointers import Pointer


@builtin(
    "runs the text in the next round, which is after the present file or entry",
    example='todo("writeln(2);"); writeln(1)',
)
def todo(host: Host, text: Text) -> None:
    host.agenda.add_entry(host.source_for(text, "todo"))


@builtin(
    "runs the text in the first round that is at least this long from now; gives a token for `deletetimer`",
    example='createtimer("writeln(42);", 500)',
)
def createtimer(host: Host, text: Text, milliseconds: float) -> int:
    if not milliseconds >= 1:
        raise ArgumentError("the time must be 1 millisecond or more")
    return host.agenda.add_timer(host.source_for(text, "createtimer"), milliseconds)


@builtin("cancels a timer that has not run", example='t = createtimer("x = 1;", 500); deletetimer(t)')
def deletetimer(host: Host, token: int) -> None:
    host.agenda.cancel_timer(token)


@builtin("cancels every timer that has not run", example='createtimer("x = 1;", 500); deletealltimers()')
def deletealltimers(host: Host) -> None:
    for token in list(host.agenda.timers):
        host.agenda.cancel_timer(token)


@builtin(
    "adds 1 to the observable now, and then at this interval; 0 means once a round, and `@` paused",
    example="tick = 0; setedenclock(&tick, 1000)",
)
def setedenclock(host: Host, pointer: Pointer, milliseconds: Number | None) -> None:
    if milliseconds is not None and not milliseconds >= 0:
        raise ArgumentError("the interval cannot be negative")
    host.agenda.set_clocks(list({**dict(host.agenda.clocks()), pointer: milliseconds}.items()))


@builtin("removes that clock", example="tick = 0; setedenclock(&tick, 1000); removeedenclock(&tick)")
def removeedenclock(host: Host, pointer: Pointer) -> None:
    clocks = dict(host.agenda.clocks())
    if pointer not in clocks:
        raise ArgumentError(f"{pointer.name} is not a clock")
    host.agenda.set_clocks([clock for clock in clocks.items() if clock[0] != pointer])


@builtin("pauses every clock", example="tick = 0; setedenclock(&tick, 1000); pauseedenclocks()")
def pauseedenclocks(host: Host) -> None:
    host.agenda.pause_clocks()


@builtin(
    "puts the clocks back as they were before the pause",
    example="tick = 0; setedenclock(&tick, 1000); pauseedenclocks(); unpauseedenclocks()",
)
def unpauseedenclocks(host: Host) -> None:
    host.agenda.unpause_clocks()
