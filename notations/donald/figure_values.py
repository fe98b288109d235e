"""Figures as EDEN holds them: lists that start with a char, such as `['C', x, y]`."""

from collections.abc import Callable
from math import cos, isinf, nan, sin
from types import MappingProxyType

from eden.values.errors import EdenError
from eden.values.kinds import CHARS, Char, Value
from eden.values.operators import NUMBERS
from eden.values.pointers import Pointer
from eden.values.printing import short_literal, type_and_value

from .geometry import Circle, Line

# For each tag, the type that it belongs to and its parts: a point, a number, a radius, or any value.
FORMS = MappingProxyType(
    {
        "C": ("point", "nn"),
        "P": ("point", "nn"),
        "L": ("line", "pp"),
        "U": ("arc", "ppn"),
        "E": ("circle", "pr"),
        "Q": ("ellipse", "ppp"),
        "G": ("rectangle", "pp"),
        "T": ("label", "vp"),
        "I": ("label", "vp"),
        "S": ("shape", None),
        "O": ("openshape", None),
    }
)
_TAGS = MappingProxyType({ord(tag): (tag, parts and len(parts) + 1) for tag, (_, parts) in FORMS.items()})
POINTS = ("C", "P")


class WrongKindError(EdenError):
    def __init__(self, wanted: str, given: Value) -> None:
        super().__init__(f"expected {wanted}, but was given {named(given)}")


def tag_of(value: Value) -> str | None:
    """None unless it is a figure or an openshape."""
    if type(value) is list and value and type(value[0]) is Char and value[0] in _TAGS:
        tag, length = _TAGS[value[0]]
        if length is None or length == len(value):
            return tag
    return None


def named(value: Value) -> str:
    tag = tag_of(value)
    return f"the {FORMS[tag][0]} {short_literal(value)}" if tag else type_and_value(value)


def has_gap(value: Value) -> bool:
    """Whether `@` is anywhere in it."""
    waiting = [value]
    for part in waiting:
        if part is None:
            return True
        if type(part) is list:
            waiting += part
    return False


def number(value: Value) -> float:
    if type(value) not in NUMBERS:
        raise WrongKindError("a number", value)
    return float(value)


def turn(radians: float) -> complex:
    return complex(nan, nan) if isinf(radians) else complex(cos(radians), sin(radians))


def coordinates(value: Value, wanted: str = "a point") -> tuple[Value, Value]:
    """Cartesian. Ints stay ints."""
    tag = tag_of(value)
    if tag not in POINTS or type(value[1]) not in NUMBERS or type(value[2]) not in NUMBERS:
        raise WrongKindError(wanted, value)
    if tag == "C":
        return value[1], value[2]
    way = turn(value[2])
    return value[1] * way.real + 0.0, value[1] * way.imag + 0.0


def point(value: Value, wanted: str = "a point") -> complex:
    return complex(*coordinates(value, wanted))


def line(value: Value, wanted: str = "a line") -> Line:
    if tag_of(value) != "L":
        raise WrongKindError(wanted, value)
    return point(value[1]), point(value[2])


def circle(value: Value) -> Circle:
    if tag_of(value) != "E":
        raise WrongKindError("a circle", value)
    return Circle(point(value[1]), number(value[2]))


def point_or_line(value: Value) -> complex | Line:
    return line(value) if tag_of(value) == "L" else point(value, "a point or a line")


def circle_or_line(value: Value) -> Circle | Line:
    return circle(value) if tag_of(value) == "E" else line(value, "a circle or a line")


def as_value(result: complex | Line | float | None) -> Value:
    if type(result) is complex:
        return [CHARS["C"], result.real + 0.0, result.imag + 0.0]  # adding turns -0.0 into 0.0
    if isinstance(result, tuple):
        return [CHARS["L"], *map(as_value, result)]
    return int(result) if isinstance(result, bool) else result


def shape_of(value: Value, read: Callable[[Pointer], Value]) -> Value:
    """The shape that an openshape makes. Any other value stays as it is."""
    if tag_of(value) != "O":
        return value
    members = (read(member) if type(member) is Pointer else member for member in value[1:])
    return [CHARS["S"], *(shape_of(member, read) for member in members if tag_of(member))]


def mapped(figure: Value, move: Callable[[complex], complex], growth: float | None = None) -> Value:
    """With each point moved, and any radius multiplied by `growth`."""
    tag = tag_of(figure)
    if tag == "S":
        return [figure[0], *(mapped(member, move, growth) for member in figure[1:])]
    if has_gap(figure):
        return None
    if tag in POINTS:
        return as_value(move(point(figure)))
    parts = FORMS[tag][1] if tag else None
    if parts is None:
        raise WrongKindError("a figure", figure)
    result = [figure[0]]
    for kind, part in zip(parts, figure[1:], strict=True):
        if kind == "p":
            result.append(as_value(move(point(part))))
        else:
            result.append(number(part) * growth if kind == "r" and growth is not None else part)
    return result
