"""C's formats for reading text. As in C, reading looks one character ahead and never goes back."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from eden.host.streams import ANYTHING, Stream
from eden.values.errors import ArgumentError
from eden.values.kinds import Value, char_of
from eden.values.operators import MOST_ITEMS
from eden.values.printing import int_of, short_literal

_DIRECTIVE = re.compile(r"(\s+)|([^%])|%(\*?)([0-9]*)[lhL]*(\[\^?+\]?+[^\]]*\]|.?)", re.DOTALL | re.ASCII)
_RANGE_OR_MEMBER = re.compile(r"(.)-(.)|.", re.DOTALL)
_BLANKS = re.compile(r"\s*", re.ASCII)
_WORD = re.compile(r"\S*", re.ASCII)
_DIGITS = {8: re.compile("[0-7]*"), 10: re.compile("[0-9]*"), 16: re.compile("[0-9a-fA-F]*")}


class _Field:
    """As much of a stream as one conversion may read."""

    def __init__(self, stream: Stream, width: int) -> None:
        self._stream = stream
        self._left = width or MOST_ITEMS + 1
        self.width = width

    def take(self, run: re.Pattern[str]) -> str:
        text = self._stream.take(run, self._left)
        self._left -= len(text)
        return text

    def one_of(self, characters: str) -> str:
        if not self._left or self._stream.peek() not in set(characters):
            return ""
        self._left -= 1
        return self._stream.take(ANYTHING, 1)

    def spells(self, word: str) -> bool:
        return all(self.one_of(letter + letter.upper()) for letter in word)


def _whole(base: int, field: _Field) -> int | None:
    """Read an int, or give None. With base 0, the number's own prefix tells the base."""
    sign, zero = field.one_of("+-"), field.one_of("0")
    if zero and base in (0, 16) and field.one_of("xX"):
        base = 16
    base = base or (8 if zero else 10)
    digits = zero + field.take(_DIGITS[base])
    if not digits:
        return None
    number = int_of(digits) if base == 10 else int(digits, base)
    return -number if sign == "-" else number


def _float(field: _Field) -> float | None:
    sign = field.one_of("+-")
    if field.spells("n"):
        return float("nan") if field.spells("an") else None
    if field.spells("i"):
        is_whole = field.spells("nf") and (not field.spells("i") or field.spells("nity"))
        return float(sign + "inf") if is_whole else None
    digits = field.take(_DIGITS[10]) + field.one_of(".") + field.take(_DIGITS[10])
    if digits in ("", "."):
        return None
    exponent = field.one_of("+-") + (field.take(_DIGITS[10]) or "0") if field.one_of("eE") else "0"
    return float(f"{sign}{digits}e{exponent}")


def _characters(field: _Field) -> Value:
    text = field.take(ANYTHING)
    return char_of(ord(text)) if field.width == 1 else text


def _run(run: re.Pattern[str], field: _Field) -> str | None:
    return field.take(run) or None


def _literal(character: str, field: _Field) -> str | None:
    return field.one_of(character) or None


_Reader = Callable[[_Field], Value]  # it gives None if the text does not suit
_READERS: dict[str, _Reader] = {
    **{letter: partial(_whole, base) for letter, base in zip("duioxX", (10, 10, 0, 8, 16, 16), strict=True)},
    **dict.fromkeys("fFeEgG", _float),
    "s": partial(_run, _WORD),
    "c": _characters,
    "%": partial(_literal, "%"),
}


class Directive(NamedTuple):
    skips_blanks: bool
    read: _Reader | None = None
    width: int = 0
    stores: bool = False


@lru_cache(maxsize=256)
def steps_of(template: str) -> tuple[Directive, ...]:
    return tuple(map(_step, _DIRECTIVE.finditer(template)))


def scanned(stream: Stream, steps: tuple[Directive, ...]) -> list[Value] | None:
    """The values to store, or None if the stream ended before there was one."""
    values: list[Value] = []
    for step in steps:
        if step.skips_blanks:
            stream.take(_BLANKS)
        if step.read is None:
            continue
        if not stream.peek():
            return values or None
        value = step.read(_Field(stream, step.width))
        if value is None:
            break
        if step.stores:
            values.append(value)
    return values


def _step(found: re.Match[str]) -> Directive:
    blanks, plain, star, digits, letter = found.groups()
    if blanks:
        return Directive(skips_blanks=True)
    if plain:
        return Directive(skips_blanks=False, read=partial(_literal, plain))
    width = int_of(digits or "0") or int(letter == "c")
    if len(letter) > 1:
        return Directive(False, partial(_run, _set_of(letter[1:-1])), width, stores=not star)
    if letter not in _READERS:
        fault = "has no closing ]" if letter == "[" else "is not a conversion; write %% for a percent sign"
        raise ArgumentError(f"{short_literal(found[0])} {fault}")
    return Directive(letter != "c", _READERS[letter], width, stores=not star and letter != "%")


def _set_of(members: str) -> re.Pattern[str]:
    def spelt(found: re.Match[str]) -> str:
        is_range = found[1] is not None and found[1] <= found[2]
        return f"{re.escape(found[1])}-{re.escape(found[2])}" if is_range else re.escape(found[0])

    negation = "^" if members.startswith("^") else ""
    return re.compile(f"[{negation}{_RANGE_OR_MEMBER.sub(spelt, members.removeprefix('^'))}]*")
