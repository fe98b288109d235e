"""Scout's windows: reading one from its 18 fields, and drawing its background, border and text."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from eden.plugin import Node
from eden.values.fitting import printable
from eden.values.kinds import Value

from .attributes import area, pixels
from .colours import colour_of, mixed
from .figures import number_of
from .lettering import Font, font_of, text_of, wrapped, written

TEXT, DONALD, IMAGE, TEXTBOX = 0, 1, 3, 4
FIELDS = 18
# What is drawn with while these observables hold nothing of use.
_FIRST_VALUES = MappingProxyType(
    {
        **dict.fromkeys(("DFxmin", "DFymin", "DFborder", "DFalign", "DFsensitive"), 0),
        **dict.fromkeys(("DFxmax", "DFymax"), 1000),
        **dict.fromkeys(("DFwidth", "DFheight"), 500),
        **dict.fromkeys(("DFfgcolor", "DFbdcolor"), "black"),
        "DFbgcolor": "#859397",
        "DFfont": "{courier 10}",
        "DFrelief": "flat",
        "fontWidth": 8,
        "fontHeight": 17,
    }
)
_ANCHORS = MappingProxyType({2: ("end", 1.0), 3: ("middle", 0.5)})  # by alignment, with the share of the width
# Whether each ring of a border is lit from the top left, outermost first.
_RELIEFS = MappingProxyType({"raised": (True,), "sunken": (False,), "ridge": (True, False), "groove": (False, True)})

_Field = TypeVar("_Field")


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)


class Window(NamedTuple):
    name: str
    kind: int
    boxes: tuple[Box, ...]
    sensitive: int
    xmin: float
    ymin: float
    xmax: float
    ymax: float
    text: str
    pict: str
    background: str
    foreground: str
    border: float
    border_colour: str
    relief: str
    alignment: int
    font: Font
    cell: tuple[float, float]  # the width of a column and the height of a row


class Fields:
    """Reads a window's field as it is given, or if that is of no use, as if it were left out."""

    def __init__(self, read: Callable[[str], Value]) -> None:
        self.read = read

    def number(self, given: Value, default: str) -> float:
        return self._first(number_of, given, default)

    def colour(self, given: Value, default: str) -> str:
        return self._first(lambda value: colour_of(value) if type(value) is str else None, given, default)

    def font(self, given: Value) -> Font:
        return self._first(lambda value: font_of(value) if type(value) is str else None, given, "DFfont")

    def relief(self, given: Value) -> str:
        return self._first(text_of, given, "DFrelief")

    def _first(self, convert: Callable[[Value], _Field | None], given: Value, default: str) -> _Field:
        field = convert(given)
        if field is None:
            field = convert(self.read(default))
        if field is None:
            field = convert(_FIRST_VALUES[default])
        assert field is not None
        return field


def window_of(value: Value, fields: Fields) -> Window | None:
    """The window that the value describes, or None if it is not one or has no position."""
    if type(value) is not list or len(value) != FIELDS:
        return None
    given_kind, frame, string, box, pict, xmin, ymin, xmax, ymax, *rest = value
    background, foreground, border, alignment, sensitive, border_colour, font, relief, given_name = rest
    kind, name = int(number_of(given_kind) or TEXT), text_of(given_name) or ""
    cell = fields.number(None, "fontWidth"), fields.number(None, "fontHeight")
    boxes = _boxes(frame if kind in (TEXT, TEXTBOX) else [box], cell if kind == TEXTBOX else None)
    if not boxes or kind not in (TEXT, DONALD, IMAGE, TEXTBOX):
        return None
    typed = text_of(fields.read(f"{name}_TEXT_1")) if kind == TEXTBOX else None
    return Window(
        name=name,
        kind=kind,
        boxes=boxes,
        sensitive=int(fields.number(sensitive, "DFsensitive")),
        xmin=fields.number(xmin, "DFxmin"),
        ymin=fields.number(ymin, "DFymin"),
        xmax=fields.number(xmax, "DFxmax"),
        ymax=fields.number(ymax, "DFymax"),
        text=(text_of(string) or "") if typed is None else typed,
        pict=pict if type(pict) is str else "pict1",
        background=fields.colour(background, "DFbgcolor"),
        foreground=fields.colour(foreground, "DFfgcolor"),
        border=max(fields.number(border, "DFborder"), 0),
        border_colour=fields.colour(border_colour, "DFbdcolor"),
        relief=fields.relief(relief),
        alignment=int(fields.number(alignment, "DFalign")),
        font=fields.font(font),
        cell=cell,
    )


def bare_window(viewport: str) -> Window:
    """How a viewport is drawn when no window shows it."""
    given = [DONALD, None, "", [0, 0, 500, 500], viewport, None, None, None, None, "white"]
    window = window_of(given + [None] * (FIELDS - len(given)), Fields(lambda _: None))
    assert window is not None
    return window


def _boxes(frame: Value, cell: tuple[float, float] | None) -> tuple[Box, ...]:
    """With a `cell`, the last two numbers of each box count columns and rows."""
    boxes = []
    for given in frame if type(frame) is list else ():
        numbers = [n for n in map(number_of, given) if n is not None] if type(given) is list else []
        if len(numbers) != len(Box._fields) or len(given) != len(numbers):
            return ()
        x1, y1, x2, y2 = numbers
        if cell:
            x2, y2 = x1 + int(x2) * cell[0] + 1, y1 + int(y2) * cell[1] - 1
            if number_of(x2) is None or number_of(y2) is None:
                return ()
        boxes.append(Box(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)))
    return tuple(boxes)


def svg_element(width: float, height: float, background: str, children: Iterable[Node]) -> Node:
    """A whole picture."""
    across, down = pixels(width), pixels(height)
    size = ("width", across), ("height", down), ("viewBox", f"0 0 {across} {down}")
    backdrop = _filled(Box(0, 0, width, height), background)
    return Node("svg", (("xmlns", "http://www.w3.org/2000/svg"), *size), (backdrop, *children))


def window_element(window: Window, contents: Iterable[tuple[Node, ...]]) -> Node:
    """The contents of each box are measured from its top left. An inner `svg` clips them, and needs no id."""
    parts = [part for box in window.boxes for part in _border(window, box)] if window.border else []
    for box, inside in zip(window.boxes, contents, strict=True):
        parts += [_filled(box, window.background), Node("svg", area(box.left, box.top, box.width, box.height), inside)]
    return Node("g", (("data-name", printable(window.name)),), tuple(parts))


def text_elements(window: Window) -> Iterator[tuple[Node, ...]]:
    """The text of each box."""
    font, rest = window.font, window.text
    anchor, share = _ANCHORS.get(window.alignment, ("start", 0.0))
    look = (("fill", window.foreground), ("text-anchor", anchor), *font.attributes)
    for box in window.boxes:
        text, keeps_words = rest, True
        if len(window.boxes) > 1:
            columns, rows = int(box.width / max(window.cell[0], 1)), int((box.height + 1) / max(window.cell[1], 1))
            text, rest = rest[: columns * rows], rest[columns * rows :]
            keeps_words = len(list(wrapped(text, font, box.width))) <= rows  # or some of its share would be hidden
        in_sight = min(int(box.height / font.line_height), len(text)) + 1
        lines = list(islice(wrapped(text, font, box.width, keeps_words), in_sight))
        yield (Node("g", look, tuple(written(lines, font, box.width * share, 0))),)


def _filled(box: Box, colour: str) -> Node:
    return Node("rect", (*area(box.left, box.top, box.width, box.height), ("fill", colour)))


def _border(window: Window, box: Box) -> Iterator[Node]:
    rings = _RELIEFS.get(window.relief)
    if rings is None:
        yield _band(box, box.grown(window.border), window.border_colour)
        return
    light, dark = mixed(window.border_colour, 255, 0.5), mixed(window.border_colour, 0, 0.4)
    step = window.border / len(rings)
    for number, is_lit in enumerate(rings):
        outer = box.grown(window.border - number * step)
        inner = outer.grown(-step)
        yield _band(inner, outer, dark if is_lit else light)
        yield _outlined([_corners(outer)[:3] + _corners(inner)[2::-1]], light if is_lit else dark)


def _band(inner: Box, outer: Box, colour: str) -> Node:
    return _outlined([_corners(outer), _corners(inner)[::-1]], colour)


def _corners(box: Box) -> list[tuple[float, float]]:
    return [(box.left, box.bottom), (box.left, box.top), (box.right, box.top), (box.right, box.bottom)]


def _outlined(loops: list[list[tuple[float, float]]], colour: str) -> Node:
    path = "".join("M" + "L".join(f"{pixels(x)} {pixels(y)}" for x, y in loop) + "Z" for loop in loops)
    return Node("path", (("d", path), ("fill", colour)))
