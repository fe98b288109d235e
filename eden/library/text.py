"""Values and text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from eden.library.declaration import builtin
from eden.values.kinds import Char, Value, char_of, type_name
from eden.values.printing import stringified, written

if TYPE_CHECKING:
    from eden.library.host import Host


@builtin("prints the values, with nothing between them")
def write(host: Host, *values: Value) -> None:
    host.write("".join(map(written, values)))


@builtin("prints the values, and then a line end")
def writeln(host: Host, *values: Value) -> None:
    host.write("".join(map(written, values)) + "\n")


@builtin('the name of the value\'s type, such as `"int"` or `"@"`', pure=True)
def type_(value: Value) -> str:
    return type_name(value)


@builtin("the value as a string, with six decimals for a float; `@` for a function", pure=True)
def str_(value: Value) -> str | None:
    return stringified(value)


@builtin("the char with this code, or a string's first; `@` for other types", pure=True)
def char(value: Value) -> Char | None:
    if type(value) is int:
        return char_of(value)
    if type(value) is str:
        return char_of(ord(value[:1] or "\0"))
    if type(value) is float or type(value) is Char:
        return char_of(int(value) if abs(value) < 2**31 else -1)
    return None
