"""Geometry of the plane. A point is a complex number, and a line is two of them."""

from typing import NamedTuple, TypeAlias

Line: TypeAlias = tuple[complex, complex]

SLACK = 1e-9  # how far off a point may be, and still count as on a line or circle
_LEAST_SINE = 1e-12  # lines that meet at a smaller angle differ only by rounding


class Circle(NamedTuple):
    centre: complex
    radius: float


def _cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def _dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def nearest(line: Line, point: complex) -> complex:
    """On the line extended. A line of no length has only the one point."""
    start, way = line[0], line[1] - line[0]
    square = _dot(way, way)
    return start + way * _dot(point - start, way) / square if square else start


def distance(origin: Line | complex, point: complex) -> float:
    if isinstance(origin, complex):
        return abs(point - origin)
    return abs(_offset(origin, point))


def _offset(line: Line, point: complex) -> float:
    """How far the point is to the left of the line extended."""
    way = line[1] - line[0]
    return _cross(way, point - line[0]) / abs(way) if way else abs(point - line[0])


def crossing(first: Line, second: Line) -> complex | None:
    """Of the lines extended, unless they are parallel."""
    way, other_way = first[1] - first[0], second[1] - second[0]
    turn = _cross(way, other_way)
    if abs(turn) <= _LEAST_SINE * abs(way) * abs(other_way):
        return None
    return first[0] + way * _cross(second[0] - first[0], other_way) / turn


def parallel(line: Line, point: complex, before: float, after: float) -> Line:
    way = line[1] - line[0]
    step = complex(1, way.imag / way.real) if abs(way.real) > _LEAST_SINE * abs(way) else 1j
    return point - step * before, point + step * after


def separates(line: Line, first: complex, second: complex) -> bool:
    offsets = _offset(line, first), _offset(line, second)
    return min(offsets) <= SLACK and max(offsets) >= -SLACK


def segments_meet(first: Line, second: Line) -> bool:
    return crossing(first, second) is not None and separates(first, *second) and separates(second, *first)


def includes(circle: Circle, point: complex) -> bool:
    return abs(point - circle.centre) <= abs(circle.radius) + SLACK


def is_on(path: Circle | Line, point: complex) -> bool:
    if isinstance(path, Circle):
        return abs(abs(point - path.centre) - abs(path.radius)) <= SLACK
    return distance(path, point) <= SLACK


def are_colinear(a: complex, b: complex, c: complex) -> bool:
    """The two that are furthest apart fix the line best."""
    start, end, other = max((a, b, c), (b, c, a), (c, a, b), key=lambda three: abs(three[1] - three[0]))
    return is_on((start, end), other)


def is_between(corner: complex, point: complex, opposite: complex) -> bool:
    spans = (corner.real, point.real, opposite.real), (corner.imag, point.imag, opposite.imag)
    return all(min(a, b) - SLACK <= middle <= max(a, b) + SLACK for a, middle, b in spans)
