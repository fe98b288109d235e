"""Formatted text."""

from __future__ import annotations

from collections.abc import Sequence

from eden.host.console import STDIN
from eden.host.declaration import Text, builtin
from eden.host.handles import FAILED, Handles
from eden.host.host import Host
from eden.host.streams import Stream
from eden.library.scanf import Directive, scanned, steps_of
from eden.values.errors import ArgumentError
from eden.values.kinds import Value
from eden.values.pointers import Pointer
from eden.values.printf import formatted
from eden.values.printing import counted


@builtin(
    "fills in the format with the values, assigns the text to `place` (`s` or `&s`), and gives its length. As in C, "
    "`%d %i %u %x %X %o` show an int, `%f %e %E %g %G` a float, `%c` a char, `%s` a string and `%%` a percent sign; "
    "flags from `-+ 0#`, a width and a precision may follow the `%`, as in `%-8.2f`",
    example='sprintf(&s, "%.2f kg", 2.5); s  ## "2.50 kg"',
)
def sprintf(place: Pointer, format_: Text, *values: Value) -> int:
    text = formatted(format_, values)
    place.store(text)
    return len(text)


@builtin(
    "writes to a file what `sprintf` would make, and gives the count of chars; -1 if the file is not open for writing",
    example='fprintf(stdout, "%d pears\\n", 3)',
)
def fprintf(host: Host, file: int, format_: Text, *values: Value) -> int:
    text = formatted(format_, values)
    return len(text) if host.state(Handles).write(file, text) else FAILED


@builtin(
    "reads values from the text and assigns them through the pointers; gives how many, or -1 if the text ended before "
    "the first. As in C, `%d %i %x %o` read an int, `%f %e %g` a float, `%s` a word, `%[a-z]` or `%[^,]` a run of "
    "those chars and `%c` one char; `%3d` reads at most 3 chars, `%*d` assigns nothing, a space passes over any "
    "blanks, and other chars must match",
    example='sscanf("3 pears", "%d %s", &n, &s); [n, s]  ## [3,"pears"]',
)
def sscanf(text: Text, format_: Text, *pointers: Pointer) -> int:
    return _stored(scanned(Stream(text), _steps_for(format_, pointers)), pointers)


@builtin("reads from a file as `sscanf` does from a string", example='fscanf(stdin, "%d %s", &n, &s)')
def fscanf(host: Host, file: int, format_: Text, *pointers: Pointer) -> int:
    return _scan_file(host, file, format_, pointers)


@builtin("reads from standard input as `sscanf` does from a string", example='scanf("%d", &n)')
def scanf(host: Host, format_: Text, *pointers: Pointer) -> int:
    return _scan_file(host, STDIN, format_, pointers)


def _scan_file(host: Host, file: int, template: str, pointers: Sequence[Pointer]) -> int:
    steps = _steps_for(template, pointers)
    return _stored(host.state(Handles).attempt(file, lambda stream: scanned(stream, steps), None), pointers)


def _steps_for(template: str, pointers: Sequence[Pointer]) -> tuple[Directive, ...]:
    steps = steps_of(template)
    needed = sum(step.stores for step in steps)
    if needed > len(pointers):
        raise ArgumentError(f"the format needs {counted(needed, 'pointer')}, but was given {len(pointers)}")
    return steps


def _stored(values: list[Value] | None, pointers: Sequence[Pointer]) -> int:
    """Store and count scanned values. This follows the reading, as it may fire an action that uses the same file."""
    if values is None:
        return FAILED
    for pointer, value in zip(pointers, values, strict=False):
        pointer.store(value)
    return len(values)
