"""DoNaLD's figures as SVG elements. Coordinates become pixels here, so that line widths and text do not scale."""

import math
from collections.abc import Callable
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from eden.plugin import Node
from eden.values.fitting import printable
from eden.values.kinds import Char, Value

from .attributes import Attributes, area, pixels
from .images import Image
from .lettering import Font, lines_of, text_of, written
from .styles import Style, style_of

Point: TypeAlias = tuple[float, float]

MOST_PARTS = 100_000  # of one shape: lists that share their parts can stand for any number
_CARTESIAN, _POLAR, _SHAPE = map(ord, "CPS")
_NUMBERS = (float, int, Char)
_THINNEST = 0.01  # SVG leaves out a rectangle or ellipse that has no breadth


class Projection(NamedTuple):
    """How a viewport is shown. Its point (x, y) lies at `((x - left) * across, (y - top) * down)`."""

    left: float
    top: float
    across: float
    down: float
    foreground: str
    font: Font
    image_of: Callable[[Value], Image | None]

    def place(self, point: Value) -> Point:
        x, y = _point(point)
        return (x - self.left) * self.across, (y - self.top) * self.down


def figure_element(name: str, figure: Value, attributes: Value, projection: Projection) -> Node | None:
    """The figure as one element that carries its name, or None if there is nothing to draw."""
    style = style_of(attributes if type(attributes) is str else "", projection.foreground)
    if style is None:
        return None
    node = _shape(figure, style, projection) if _is_shape(figure) else _part(figure, style, projection)
    if node is None:
        return None
    return Node(node.tag, (("data-name", printable(name)), *node.attributes), node.children, node.text)


def number_of(value: Value) -> float | None:
    """The value as a float, or None unless it is a number that pixels can be counted in."""
    return float(value) if type(value) in _NUMBERS and -1e15 < value < 1e15 else None


def _is_shape(figure: Value) -> bool:
    return type(figure) is list and bool(figure) and figure[0] == _SHAPE


def _shape(shape: Value, style: Style, projection: Projection) -> Node | None:
    """A shape lists the latest member first, and that lies on top."""
    waiting, parts = [shape], []
    for _ in range(MOST_PARTS):
        if not waiting:
            break
        member = waiting.pop()
        if _is_shape(member):
            waiting += member[1:]
        elif node := _part(member, style, projection):
            parts.append(node)
    return Node("g", (), tuple(parts)) if parts else None


def _part(figure: Value, style: Style, projection: Projection) -> Node | None:
    if type(figure) is not list or not figure or type(figure[0]) is not Char or figure[0] not in _DRAWERS:
        return None
    try:
        return _DRAWERS[figure[0]](figure, style, projection)
    except (ValueError, ArithmeticError):  # a part is missing, of the wrong kind, or out of range
        return None


def _number(value: Value) -> float:
    if type(value) not in _NUMBERS:
        raise ValueError("not a number")
    return float(value)


def _point(value: Value) -> Point:
    if type(value) is list:
        kind, first, second = value
        if type(first) in _NUMBERS and type(second) in _NUMBERS:
            if kind == _CARTESIAN:
                return first, second
            if kind == _POLAR:
                return first * math.cos(second), first * math.sin(second)
    raise ValueError("not a point")


def _pair(point: Point) -> str:
    return f"{pixels(point[0])} {pixels(point[1])}"


def _dot(figure: Value, style: Style, projection: Projection) -> Node:
    return _oval(projection.place(figure), style.width / 2, style.width / 2, (("fill", style.colour),))


def _line(figure: Value, style: Style, projection: Projection) -> Node:
    _, first, last = figure
    start, end = projection.place(first), projection.place(last)
    if not any(style.arrows) or start == end:
        return _segment(start, end, style.line)
    ends, heads = [start, end], []
    for index, (tip, tail) in enumerate([(start, end), (end, start)]):
        if style.arrows[index]:
            ends[index], head = _arrowhead(tip, tail, style)
            heads.append(head)
    return Node("g", (), (_segment(ends[0], ends[1], style.line), *heads))


def _segment(start: Point, end: Point, look: Attributes) -> Node:
    (x1, y1), (x2, y2) = start, end
    return Node("line", (("x1", pixels(x1)), ("y1", pixels(y1)), ("x2", pixels(x2)), ("y2", pixels(y2)), *look))


def _arrowhead(tip: Point, tail: Point, style: Style) -> tuple[Point, Node]:
    """Where the line must stop, so as not to blunt the tip, and the arrowhead."""
    length, distance = 7 + 2.5 * style.width, math.dist(tip, tail)
    dx, dy = (tail[0] - tip[0]) * length / distance, (tail[1] - tip[1]) * length / distance
    barbs = [(tip[0] + dx + side * dy, tip[1] + dy - side * dx) for side in (0.4, -0.4)]
    head = Node("polygon", (("points", " ".join(map(_pair, [tip, *barbs]))), ("fill", style.colour)))
    back = min(0.9, distance / length / 2)
    return (tip[0] + dx * back, tip[1] + dy * back), head


def _arc(figure: Value, style: Style, projection: Projection) -> Node:
    _, first, last, given = figure
    start, end, degrees = projection.place(first), projection.place(last), math.fmod(_number(given), 360)
    if abs(degrees) < 1:
        return _segment(start, end, style.outline)
    (x1, y1), (x2, y2), half = _point(first), _point(last), math.radians(degrees) / 2
    radius = math.hypot(x2 - x1, y2 - y1) / 2 / math.sin(half)
    radii = abs(radius * projection.across), abs(radius * projection.down)
    is_clockwise = (degrees > 0) == (projection.across * projection.down < 0)
    path = f"M{_pair(start)}A{_pair(radii)} 0 {abs(degrees) > 180:d} {is_clockwise:d} {_pair(end)}"
    if style.is_solid:
        offset = 0.5 / math.tan(half)
        centre = [_CARTESIAN, (x1 + x2) / 2 + (y2 - y1) * offset, (y1 + y2) / 2 - (x2 - x1) * offset]
        path += f"L{_pair(projection.place(centre))}Z"
    return Node("path", (("d", path), *style.outline))


def _circle(figure: Value, style: Style, projection: Projection) -> Node:
    _, centre, given = figure
    radius = _number(given)
    return _oval(
        projection.place(centre), abs(radius * projection.across), abs(radius * projection.down), style.outline
    )


def _oval(centre: Point, across: float, down: float, look: Attributes) -> Node:
    place = ("cx", pixels(centre[0])), ("cy", pixels(centre[1]))
    if across == down:
        return Node("circle", (*place, ("r", pixels(across)), *look))
    return Node("ellipse", (*place, ("rx", _breadth(across)), ("ry", _breadth(down)), *look))


def _breadth(length: float) -> str:
    return pixels(max(length, _THINNEST))


def _ellipse(figure: Value, style: Style, projection: Projection) -> Node:
    """Once stretched, the given half-axes need not be square to each other, so the true ones are worked out."""
    _, centre, first, second = figure
    (x, y), (x1, y1), (x2, y2) = projection.place(centre), projection.place(first), projection.place(second)
    a, b, c, d = x1 - x, x2 - x, y1 - y, y2 - y
    turning, mirroring = math.hypot(a + d, c - b) / 2, math.hypot(a - d, c + b) / 2
    degrees = math.degrees(math.atan2(2 * (a * c + b * d), a * a + b * b - c * c - d * d)) / 2
    look = style.outline if style.is_solid else style.line
    if degrees:
        look = (("transform", f"rotate({pixels(degrees)} {_pair((x, y))})"), *look)
    return _oval((x, y), turning + mirroring, abs(turning - mirroring), look)


def _rectangle(figure: Value, style: Style, projection: Projection) -> Node:
    _, first, second = figure
    (x1, y1), (x2, y2) = projection.place(first), projection.place(second)
    place = area(min(x1, x2), min(y1, y2), max(abs(x2 - x1), _THINNEST), max(abs(y2 - y1), _THINNEST))
    return Node("rect", (*place, *style.outline))


def _label(figure: Value, style: Style, projection: Projection) -> Node | None:
    _, shown, point = figure
    (x, y), text, font = projection.place(point), text_of(shown), style.font or projection.font
    if text is None:
        return None
    lines = lines_of(text) if text else []
    rows = written(lines or [" "], font, x, y - len(lines) * font.line_height / 2)
    look = (("fill", style.colour), ("text-anchor", "middle"), *font.attributes)
    if len(rows) == 1:
        return Node("text", (*rows[0].attributes, *look), (), rows[0].text)
    return Node("g", look, tuple(rows))


def _image(figure: Value, _style: Style, projection: Projection) -> Node | None:
    _, shown, point = figure
    x, y = projection.place(point)
    image = projection.image_of(shown)
    return image.centred_on(x, y) if image else None


_DRAWERS: MappingProxyType[int, Callable[[Value, Style, Projection], Node | None]] = MappingProxyType(
    dict(zip(b"CPLUEQGTI", (_dot, _dot, _line, _arc, _circle, _ellipse, _rectangle, _label, _image), strict=True))
)
