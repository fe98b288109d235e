"""Values and text."""

from __future__ import annotations

import re
from collections.abc import Callable

from eden.host.declaration import Items, Number, Text, builtin
from eden.host.host import Host
from eden.library.lists import span_length
from eden.values.conversions import rounded, to_float, to_int
from eden.values.errors import ArgumentError
from eden.values.kinds import Char, Value, char_of, type_name
from eden.values.operators import check_size
from eden.values.patterns import compile_pattern
from eden.values.printing import counted, printed_text, short_literal, str_text

_MACRO_GAP = re.compile(r"\?(.)", re.DOTALL)
_GROUP_REFERENCE = re.compile(r"\\\$|\$([0-9]{1,2})")


@builtin("prints the values, with nothing between them", example='write("x is ", 3, "\\n")')
def write(host: Host, *values: Value) -> None:
    host.write("".join(map(printed_text, values)))


@builtin("prints the values, and then a line end", example='writeln("x is ", 3)')
def writeln(host: Host, *values: Value) -> None:
    host.write("".join(map(printed_text, values)) + "\n")


@builtin('the name of the value\'s type, such as `"int"` or `"@"`', pure=True, example='type(2.5)  ## "float"')
def type_(value: Value) -> str:
    return type_name(value)


@builtin(
    "the value as a string, with six decimals for a float; `@` for a function",
    pure=True,
    example='str(12) // "th"  ## "12th"',
)
def str_(value: Value) -> str | None:
    return str_text(value)


@builtin("the char with this code, or a string's first; `@` for other types", pure=True, example="char(65)  ## 'A'")
def char(value: Value) -> Char | None:
    if type(value) is int:
        return char_of(value)
    if type(value) is str:
        return char_of(ord(value[:1] or "\0"))
    if type(value) is float or type(value) is Char:
        return char_of(int(value) if abs(value) < 2**31 else -1)
    return None


@builtin(
    "a float cut toward zero, a char's code, or the decimal integer that starts a string (0 if none does); "
    "`@` for other types",
    pure=True,
    example='int("42 pears")  ## 42',
)
def int_(value: Value) -> int | None:
    return to_int(value, "int")


@builtin(
    "a number as a float, or the number that starts a string (0.0 if none does); `@` for other types",
    pure=True,
    example='float("2.5 kg")  ## 2.5',
)
def float_(value: Value) -> float | None:
    return to_float(value)


@builtin(
    "characters `first` to `last` inclusive, counted from 1, with spaces for any past the end",
    pure=True,
    example='substr("pears", 2, 4)  ## "ear"',
)
def substr(text: Text, first: int, last: int) -> str:
    length = span_length(first, last, "substr")
    return text[first - 1 : first - 1 + length].ljust(length)


@builtin("the strings and chars joined into one string", pure=True, example='strcat("pear", \'s\')  ## "pears"')
def strcat(*texts: Text) -> str:
    check_size(sum(map(len, texts)), "strcat")
    return "".join(texts)


@builtin(
    "where `part` first occurs in the text, counted from 0 (unlike an index); -1 if it does not",
    pure=True,
    example='indexof("pears", "ear")  ## 1',
)
def indexof(text: Text, part: Text) -> int:
    return text.find(part)


@builtin(
    "the text with no spaces, tabs, form feeds or vertical tabs at its ends; line ends are kept",
    pure=True,
    example='trimstr("  pear ")  ## "pear"',
)
def trimstr(text: Text) -> str:
    return text.strip(" \t\f\v")


@builtin(
    "the template with the strings in place of `?1` to `?9`, and nothing for one that is `@`; "
    "before any other character a `?` is dropped, so write `??` to keep one",
    pure=True,
    example='macro("?1 is ?2;", "y", "x")  ## "y is x;"',
)
def macro(template: str, *strings: Text | None) -> str:
    fillings = {digit: string or "" for digit, string in zip("123456789", strings, strict=False)}
    return _replaced(_MACRO_GAP, lambda gap: fillings.get(gap[1], gap[1]), template, "macro")


@builtin(
    "a list of the first match of a Perl-style regular expression and then its groups, or `[]` if there is none; "
    "an unused group is `@`, or is left off the end",
    pure=True,
    example='regmatch("([0-9]+) kg", "a 12 kg box")  ## ["12 kg","12"]',
)
def regmatch(pattern: str, text: str) -> Items:
    match = compile_pattern(pattern).search(text)
    found = [match[0], *match.groups()] if match else []
    while found and found[-1] is None:
        found.pop()
    return found


@builtin(
    "the text with `new` in place of each match of a regular expression, or of only the first `limit` matches; "
    "in `new`, `$0` is the match, `$1` to `$99` are its groups and `\\$` is a dollar sign",
    pure=True,
    example='regreplace("[0-9]+", "<$0>", "a1b22")  ## "a<1>b<22>"',
)
def regreplace(pattern: str, new: str, text: str, limit: int = -1) -> str:
    compiled = compile_pattern(pattern)
    for group in _GROUP_REFERENCE.findall(new):
        if group and int(group) > compiled.groups:
            raise ArgumentError(f"the pattern has {counted(compiled.groups, 'group')}, so there is no ${group}")

    def filled(match: re.Match[str]) -> str:
        return _replaced(_GROUP_REFERENCE, lambda at: (match[int(at[1])] or "") if at[1] else "$", new, "regreplace")

    if limit == 0:
        return text
    count = limit if 0 < limit <= len(text) * 2 else 0  # at most an empty match and another start at each character
    return _replaced(compiled, filled if "$" in new else lambda _: new, text, "regreplace", count)


@builtin(
    'a colour such as `"#ff0010"`, from three levels that round to between 0 and 255',
    names=("rgb2color", "rgb2colour"),
    pure=True,
    example='rgb2color(255, 0, 16)  ## "#ff0010"',
)
def rgb2color(red: Number, green: Number, blue: Number) -> str:
    for level in (red, green, blue):
        if not -0.5 <= level < 255.5:
            raise ArgumentError(f"a level must be from 0 to 255, not {short_literal(level)}")
    return "#" + "".join(f"{rounded(level, 'rgb2color'):02x}" for level in (red, green, blue))


def _replaced(
    pattern: re.Pattern[str], new_for: Callable[[re.Match[str]], str], text: str, made_by: str, count: int = 0
) -> str:
    """`pattern.sub`, which gives up as soon as the result is too long."""
    growth = 0

    def measured(match: re.Match[str]) -> str:
        nonlocal growth
        new = new_for(match)
        growth += len(new) - len(match[0])
        check_size(match.end() + growth, made_by)
        return new

    result = pattern.sub(measured, text, count)
    check_size(len(result), made_by)
    return result
