"""DoNaLD's operators and selectors, which dispatch on the kinds of their operands."""

from math import atan2, hypot, isfinite

from eden.values import operators
from eden.values.errors import EdenError
from eden.values.kinds import CHARS, Value
from eden.values.operators import NUMBERS, Operator

from .figure_values import POINTS, WrongKindError, coordinates, has_gap, named, number, tag_of

_CARTESIAN = CHARS["C"]


def truncated(value: Value) -> int:
    if not isfinite(number(value)):
        raise WrongKindError("a finite number", value)
    return int(value)


def _operator(symbol: str, on_numbers: Operator, on_point: Operator, takes_two_points: bool = False) -> Operator:
    def apply(left: Value, right: Value) -> Value:
        if type(left) in NUMBERS and type(right) in NUMBERS:
            return on_numbers(left, right)
        if has_gap([left, right]):
            return None
        if tag_of(left) in POINTS and (tag_of(right) in POINTS if takes_two_points else type(right) in NUMBERS):
            return on_point(left, right)
        needs = "two points" if takes_two_points else "a point and then a number"
        raise EdenError(f"{symbol} needs two numbers or {needs}, but was given {named(left)} and {named(right)}")

    return apply


def _pairwise(symbol: str, compute: Operator) -> Operator:
    return _operator(symbol, compute, lambda p, q: [_CARTESIAN, *map(compute, coordinates(p), coordinates(q))], True)


def _scaling(symbol: str, compute: Operator) -> Operator:
    def scaled(point: Value, factor: Value) -> Value:
        second = point[2] if tag_of(point) == "P" else compute(number(point[2]), factor) + 0.0
        return [point[0], compute(number(point[1]), factor) + 0.0, second]

    return _operator(symbol, compute, scaled)


def _remainders(point: Value, divisor: Value) -> Value:
    return [_CARTESIAN, *(operators.remainder(truncated(each), divisor) for each in coordinates(point))]


add = _pairwise("+", operators.add)
subtract = _pairwise("-", operators.subtract)
multiply = _scaling("*", operators.multiply)
divide = _scaling("div", operators.divide)
remainder = _operator("mod", operators.remainder, _remainders)

_STORED = {"C": {"1": 1, "x": 1, "2": 2, "y": 2}, "P": {"1": 1, "rad": 1, "2": 2, "arg": 2}}


def select(value: Value, selector: str) -> Value:
    if value is None:
        return None
    tag, is_numbered = tag_of(value), selector in ("1", "2")
    if is_numbered and tag in ("L", "U"):
        return value[int(selector)]
    if tag is None or tag not in POINTS:
        raise WrongKindError(f"a point{', a line or an arc' if is_numbered else ''} before .{selector}", value)
    if selector in _STORED[tag]:
        part = value[_STORED[tag][selector]]
    elif has_gap(value):
        return None
    else:
        x, y = coordinates(value)
        part = hypot(x, y) if selector == "rad" else atan2(y, x) if selector == "arg" else x if selector == "x" else y
    return [_CARTESIAN, part, 0] if selector == "x" else [_CARTESIAN, 0, part] if selector == "y" else part
