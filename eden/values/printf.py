"""C's formats for making text."""

import math
import re
from collections.abc import Iterator, Sequence

from eden.values.errors import ArgumentError
from eden.values.kinds import Value, char_of
from eden.values.operators import NUMBERS, TEXTS, check_size
from eden.values.printing import digits_of, int_of, printed_text, short_literal, type_and_value

_CONVERSION = re.compile(r"%([-+ 0#]*)(\*|[0-9]*)(?:\.(\*|[0-9]*))?[lhL]*(.?)", re.DOTALL)
_WHOLE_LETTERS = frozenset("diuxXo")
_FLOAT_LETTERS = frozenset("fFeEgG")
_TEXT_LETTERS = frozenset("cs")
_WORD_BITS = 32


def formatted(template: str, values: Sequence[Value]) -> str:
    remaining = iter(values)
    size = 0

    def convert(found: re.Match[str]) -> str:
        nonlocal size
        text = "%" if found[4] == "%" else _Conversion(found, remaining).text()
        size += len(text)
        check_size(size, "the format")
        return text

    return _CONVERSION.sub(convert, template)


class _Conversion:
    def __init__(self, found: re.Match[str], values: Iterator[Value]) -> None:
        self._spelling = found[0]
        self._values = values
        self._flags, width, precision, self._letter = found.groups()
        if self._letter not in _WHOLE_LETTERS | _FLOAT_LETTERS | _TEXT_LETTERS:
            raise ArgumentError(f"{short_literal(found[0])} is not a conversion; write %% for a percent sign")
        self._width = self._amount(width)
        if self._width < 0:
            self._flags, self._width = self._flags + "-", -self._width
        check_size(self._width, "the format")
        self._precision = -1 if precision is None else self._amount(precision)  # negative for none

    def text(self) -> str:
        if self._letter in _TEXT_LETTERS:
            return self._padded("", self._characters(), may_use_zeros=False)
        check_size(self._precision, "the format")
        return self._whole() if self._letter in _WHOLE_LETTERS else self._float()

    def _characters(self) -> str:
        if self._letter == "c":
            return chr(char_of(self._next_int()))
        text = printed_text(self._next(TEXTS | NUMBERS, "a string"))
        return text[: self._precision] if self._precision >= 0 else text

    def _whole(self) -> str:
        number, letter = self._next_int(), self._letter
        prefix = self._sign(number < 0) if letter in "di" else ""
        number = abs(number) if letter in "di" else _unsigned(number)
        digits = digits_of(number) if letter in "diu" else format(number, letter)
        digits = "" if number == 0 == self._precision else digits.rjust(max(self._precision, 0), "0")
        if "#" in self._flags and letter in "xX" and number:
            prefix = "0" + letter
        elif "#" in self._flags and letter == "o" and not digits.startswith("0"):
            prefix = "0"
        return self._padded(prefix, digits, may_use_zeros=self._precision < 0)

    def _float(self) -> str:
        try:
            number = float(self._next(NUMBERS, "a number"))
        except OverflowError:
            raise ArgumentError(f"the int is too large for {self._spelling}") from None
        alternate = "#" if "#" in self._flags else ""
        digits = format(abs(number), f"{alternate}.{6 if self._precision < 0 else self._precision}{self._letter}")
        is_negative = not math.isnan(number) and math.copysign(1, number) < 0
        return self._padded(self._sign(is_negative), digits, may_use_zeros=math.isfinite(number))

    def _sign(self, is_negative: bool) -> str:
        return "-" if is_negative else "+" if "+" in self._flags else " " if " " in self._flags else ""

    def _padded(self, prefix: str, body: str, may_use_zeros: bool) -> str:
        if "-" in self._flags:
            return (prefix + body).ljust(self._width)
        if "0" in self._flags and may_use_zeros:
            return prefix + body.rjust(self._width - len(prefix), "0")
        return (prefix + body).rjust(self._width)

    def _amount(self, spelt: str) -> int:
        return self._next_int() if spelt == "*" else int_of(spelt or "0")

    def _next_int(self) -> int:
        number = self._next(NUMBERS, "a number")
        if type(number) is float and not math.isfinite(number):
            raise ArgumentError(f"{self._spelling} needs a finite number, not {printed_text(number)}")
        return int(number)

    def _next(self, kinds: frozenset[type], wanted: str) -> Value:
        for value in self._values:
            if type(value) not in kinds:
                raise ArgumentError(f"{self._spelling} needs {wanted}, not {type_and_value(value)}")
            return value
        raise ArgumentError(f"there is no value left for {self._spelling}")


def _unsigned(number: int) -> int:
    """The number as unsigned: a negative one in two's complement, in as few 32-bit words as hold it."""
    if number >= 0:
        return number
    words = (~number).bit_length() // _WORD_BITS + 1
    return number + (1 << words * _WORD_BITS)
