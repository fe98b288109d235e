"""Turning values into ints and floats. `made_by` is the function to name in an error."""

import math
import re

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.operators import NUMBERS, check_digits
from eden.values.printing import int_of, printed_text

_LEADING_INT = re.compile(r"\s*([-+]?\d+)", re.ASCII)
_LEADING_FLOAT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)", re.ASCII)


def real(number: float) -> float:
    """The nearest float, which for a huge int is an infinity."""
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def finite(number: float, made_by: str) -> float:
    """The number itself, if an int can be made from it."""
    if type(number) is float and not math.isfinite(number):
        raise EdenError(f"{made_by}: there is no int for {printed_text(number)}")
    return number


def rounded(number: float, made_by: str) -> int:
    """The nearest int, with halves going upward."""
    below = math.floor(finite(number, made_by))
    return below + 1 if number - below >= 0.5 else below  # adding the half first could itself round up


def to_int(value: Value, made_by: str) -> int | None:
    if type(value) in NUMBERS:
        return int(finite(value, made_by))
    if type(value) is not str:
        return None
    found = _LEADING_INT.match(value)
    if found is None:
        return 0
    check_digits(len(found[1].lstrip("+-0")), made_by)
    return int_of(found[1])


def to_float(value: Value) -> float | None:
    if type(value) in NUMBERS:
        return real(value)
    if type(value) is not str:
        return None
    found = _LEADING_FLOAT.match(value)
    return float(found[1]) if found else 0.0
