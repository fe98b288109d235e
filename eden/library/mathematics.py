"""Mathematics.

The real functions give a float, and outside their domain give `nan` or an infinity, not an error.
Where a number is wanted, `@` gives `@` unless the entry says otherwise.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from eden.host.declaration import Declaration, Number, builtin
from eden.values.conversions import finite, real, rounded, to_int
from eden.values.errors import ArgumentError
from eden.values.kinds import Char, Value
from eden.values.limits import MOST_DIGITS
from eden.values.operators import NUMBERS, check_digits, remainder
from eden.values.printing import short_literal, type_and_value

if TYPE_CHECKING:
    from fractions import Fraction


def _real_function(
    compute: Callable[[float], float],
    help: str,
    otherwise: Callable[[float], float] = lambda _: math.nan,
    *,
    example: str,
) -> Declaration:
    """Declare a built-in for a function of one real. `otherwise` gives C's answer where Python refuses to give one."""

    def function(x: Number | None) -> float | None:
        if x is None:
            return None
        try:
            try:
                return compute(x)
            except OverflowError:  # perhaps only because x is a huge int
                return compute(real(x))
        except (ValueError, OverflowError):
            return otherwise(real(x))

    return builtin(help, names=(compute.__name__,), pure=True, example=example)(function)


def _no_logarithm(x: float) -> float:
    return -math.inf if x == 0 else math.nan


sin = _real_function(math.sin, "the sine of an angle in radians", example="sin(PI / 2)  ## 1.0")
cos = _real_function(math.cos, "the cosine of an angle in radians", example="cos(PI)  ## -1.0")
tan = _real_function(math.tan, "the tangent of an angle in radians", example="tan(0)  ## 0.0")
asin = _real_function(
    math.asin, "the angle from `-PI / 2` to `PI / 2` whose sine is `x`", example="degrees(asin(1))  ## 90.0"
)
acos = _real_function(math.acos, "the angle from 0 to `PI` whose cosine is `x`", example="degrees(acos(0))  ## 90.0")
atan = _real_function(
    math.atan, "the angle from `-PI / 2` to `PI / 2` whose tangent is `x`", example="degrees(atan(1))  ## 45.0"
)
sinh = _real_function(math.sinh, "the hyperbolic sine", lambda x: math.copysign(math.inf, x), example="sinh(0)  ## 0.0")
cosh = _real_function(math.cosh, "the hyperbolic cosine", lambda _: math.inf, example="cosh(0)  ## 1.0")
tanh = _real_function(math.tanh, "the hyperbolic tangent", example="tanh(0)  ## 0.0")
sqrt = _real_function(math.sqrt, "the square root; `nan` if `x` is negative", example="sqrt(9)  ## 3.0")
exp = _real_function(math.exp, "e to the power `x`", lambda _: math.inf, example="exp(0)  ## 1.0")
log = _real_function(
    math.log, "the natural logarithm; `-inf` for 0, and `nan` below it", _no_logarithm, example="log(exp(2))  ## 2.0"
)
log10 = _real_function(
    math.log10,
    "the logarithm to base 10; `-inf` for 0, and `nan` below it",
    _no_logarithm,
    example="log10(1000)  ## 3.0",
)


@builtin(
    "the angle from the x axis to the point (`x`, `y`), from `-PI` to `PI`",
    pure=True,
    example="degrees(atan2(1, -1))  ## 135.0",
)
def atan2(y: Number | None, x: Number | None) -> float | None:
    return None if y is None or x is None else math.atan2(real(y), real(x))


@builtin("`x` to the power `y`, always as a float", pure=True, example="pow(2, 10)  ## 1024.0")
def pow_(x: Number | None, y: Number | None) -> float | None:
    return None if x is None or y is None else _power(real(x), real(y))


@builtin(
    "`x` to the power `1.0 / n`, so the cube root of a negative number is `nan`",
    pure=True,
    example="nthroot(16, 4)  ## 2.0",
)
def nthroot(x: Number | None, n: Number | None) -> float | None:
    return None if x is None or n is None else _power(real(x), 1 / n if n else math.inf)


def _power(x: float, y: float) -> float:
    try:
        return math.pow(x, y)
    except (ValueError, OverflowError):
        if x < 0 and not y.is_integer():
            return math.nan
        return math.copysign(math.inf, x) if y % 2 == 1 else math.inf


@builtin(
    "the angle in degrees, as a float, with whole turns taken off and its sign kept",
    pure=True,
    example="degrees(PI)  ## 180.0",
)
def degrees(radians: Number | None) -> float | None:
    return None if radians is None else _within_a_turn(math.degrees(real(radians)))


@builtin(
    "the angle in radians, as a float, with whole turns taken off and its sign kept",
    pure=True,
    example="sin(radians(90))  ## 1.0",
)
def radians(degrees: Number | None) -> float | None:
    return None if degrees is None else math.radians(_within_a_turn(real(degrees)))


def _within_a_turn(degrees: float) -> float:
    return float(remainder(degrees, 360))


@builtin("the number without its sign, and of the same type", pure=True, example="abs(-3)  ## 3")
def abs_(x: Value) -> Value:
    if x is None or type(x) is Char:
        return x
    if type(x) not in NUMBERS:
        raise ArgumentError(f"argument 1 must be a number, not {type_and_value(x)}")
    return abs(x)


@builtin(
    "-1 for a negative number, 1 for a positive one, and 0 for zero or `@`", pure=True, example="sign(-2.5)  ## -1"
)
def sign(x: Number | None) -> int:
    return 0 if x is None else (x > 0) - (x < 0)


@builtin(
    "the int that is left when the fraction is cut off: the same as `int(x)`", pure=True, example="trunc(-2.7)  ## -2"
)
def trunc(x: Value) -> int | None:
    return to_int(x, "trunc")


@builtin("the nearest int; a half goes up, so -2.5 gives -2", pure=True, example="round(2.5)  ## 3")
def round_(x: Number | None) -> int | None:
    return None if x is None else rounded(x, "round")


@builtin("`int(x)` if that is even, or else the next int away from zero", pure=True, example="even(3)  ## 4")
def even(x: Number | None) -> int | None:
    return _with_parity(to_int(x, "even"), 0)


@builtin("`int(x)` if that is odd, or else the next int away from zero; 1 for 0", pure=True, example="odd(4)  ## 5")
def odd(x: Number | None) -> int | None:
    return _with_parity(to_int(x, "odd"), 1)


def _with_parity(whole: int | None, parity: int) -> int | None:
    if whole is None or whole % 2 == parity:
        return whole
    return whole - 1 if whole < 0 else whole + 1


@builtin(
    "the greatest multiple of `step` (or of 1) that is not above `x`; an int unless `step` is a float",
    pure=True,
    example="floor(17, 5)  ## 15",
)
def floor(x: Number | None, step: Number | None = 1) -> Number | None:
    return _multiple(x, step, math.floor, "floor")


@builtin(
    "the least multiple of `step` (or of 1) that is not below `x`; an int unless `step` is a float",
    pure=True,
    example="ceiling(17, 5)  ## 20",
)
def ceiling(x: Number | None, step: Number | None = 1) -> Number | None:
    return _multiple(x, step, math.ceil, "ceiling")


@builtin(
    "the multiple of `step` nearest to `x`, a half going away from zero; an int if `step` is",
    pure=True,
    example="mround(18, 5)  ## 20",
)
def mround(x: Number | None, step: Number | None) -> Number | None:
    return _multiple(x, step, lambda q: rounded(q, "mround") if q >= 0 else -rounded(-q, "mround"), "mround")


def _multiple(x: Number | None, step: Number | None, choose: Callable[[Value], int], made_by: str) -> Number | None:
    if x is None or step is None:
        return None
    if not 0 < abs(step) < math.inf:
        raise ArgumentError(f"the step must be a finite number other than 0, not {step}")
    if type(step) is float and not abs(x) < math.inf:
        return x
    finite(x, made_by)
    if type(step) is int and step == 1:
        return choose(x)
    size = _as_written(abs(step))
    multiple: Value = choose(_as_written(x) / size) * size
    return real(multiple) if type(step) is float else int(multiple)


def _as_written(number: Number) -> Fraction:
    """The decimal that a float stands for, so that 0.3 is a multiple of 0.1."""
    from fractions import Fraction

    return Fraction(repr(number)) if type(number) is float else Fraction(number)


@builtin(
    "`x` to this many significant digits, a half going away from zero; an int stays an int",
    pure=True,
    example="rounddigits(1250, 2)  ## 1300",
)
def rounddigits(x: Number | None, digits: int) -> Number | None:
    from decimal import MAX_EMAX, MAX_PREC, ROUND_HALF_UP, Context

    if digits < 1:
        raise ArgumentError(f"it needs at least 1 digit, not {short_literal(digits)}")
    if x is None:
        return None
    context = Context(prec=min(digits, MAX_PREC), rounding=ROUND_HALF_UP, Emax=MAX_EMAX)
    return float(context.create_decimal(repr(x))) if type(x) is float else int(context.create_decimal(x))


@builtin(
    "the product of the ints from 1 to `n`; `@` if `n` is negative or not an int",
    pure=True,
    example="factorial(5)  ## 120",
)
def factorial(n: Value) -> int | None:
    if type(n) is not int or n < 0:
        return None
    check_digits(n if n > MOST_DIGITS else math.lgamma(n + 1) / math.log(10), "factorial")
    return math.factorial(n)


@builtin(
    "how many ways there are to choose `k` things from `n`; `@` unless they are ints and `0 <= k <= n`",
    pure=True,
    example="combin(5, 2)  ## 10",
)
def combin(n: Value, k: Value) -> int | None:
    if type(n) is not int or type(k) is not int or not 0 <= k <= n:
        return None
    k = min(k, n - k)
    if k:
        # The result is below (e * n / k) ** k, and not far below.
        check_digits(real(k) * (math.log10(n) - math.log10(k) + math.log10(math.e)), "combin")
    return math.comb(n, k)
