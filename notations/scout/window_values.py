"""Scout's points, boxes, frames, windows and displays, which are all lists.

An operation on an undefined one gives `@`.
"""

import math
from types import MappingProxyType
from typing import NamedTuple

from eden.values import operators
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.operators import NUMBERS, Operator, add, multiply, subtract
from eden.values.printing import short_literal, type_and_value


class Field(NamedTuple):
    label: str
    type: str
    default: str  # as EDEN text


# A window holds these, and then its name.
FIELDS = (
    Field("type", "integer", "0"),
    Field("frame", "frame", "[[0, 0, 100, 100]]"),
    Field("string", "string", '""'),
    Field("box", "box", "[0, 0, 100, 100]"),
    Field("pict", "string", '"pict1"'),
    Field("xmin", "integer", "DFxmin"),
    Field("ymin", "integer", "DFymin"),
    Field("xmax", "integer", "DFxmax"),
    Field("ymax", "integer", "DFymax"),
    Field("bgcolor", "string", "DFbgcolor"),
    Field("fgcolor", "string", "DFfgcolor"),
    Field("border", "integer", "DFborder"),
    Field("alignment", "integer", "DFalign"),
    Field("sensitive", "integer", "DFsensitive"),
    Field("bdcolor", "string", "DFbdcolor"),
    Field("font", "string", "DFfont"),
    Field("relief", "string", "DFrelief"),
)
_POSITIONS = {field.label: position for position, field in enumerate(FIELDS)}
_POSITIONS["bordercolor"] = _POSITIONS["bdcolor"]
POSITIONS = MappingProxyType(_POSITIONS | {label.replace("color", "colour"): n for label, n in _POSITIONS.items()})

_COMPASS = ("nw", "ne", "sw", "se", "n", "e", "s", "w")


def position_of(label: str) -> int:
    if label not in POSITIONS:
        raise EdenError(f"a window has no field called {short_literal(label)}")
    return POSITIONS[label]


def field(window: Value, label: str) -> Value:
    if window is None:
        return None
    if type(window) is not list or len(window) != len(FIELDS) + 1:
        raise _refusal(f".{label}", "a window", window)
    return window[position_of(label)]


# Numbers


def number(value: Value, user: str) -> Value:
    if value is not None and type(value) not in NUMBERS:
        raise _refusal(user, "a number", value)
    return value


def quotient(left: Value, right: Value) -> Value:
    return operators.divide(float(left) if type(left) in NUMBERS else left, right)


# Points and boxes


def combined(operator: Operator, symbol: str, first: Value, second: Value) -> Value:
    """The sum or difference of two points."""
    if not _are_points(symbol, first, second):
        return None
    return [operator(first[0], second[0]), operator(first[1], second[1])]


def box(top_left: Value, bottom_right: Value) -> Value:
    return [*top_left, *bottom_right] if _are_points("a box", top_left, bottom_right) else None


def text_box(top_left: Value, rows: Value, columns: Value, font_width: Value, font_height: Value) -> Value:
    if not _are_points("a box", top_left):
        return None
    x, y = top_left
    return [x, y, add(add(x, multiply(columns, font_width)), 1), subtract(add(y, multiply(rows, font_height)), 1)]


def compass(box: Value, direction: str) -> Value:
    """A corner, or the middle of a side."""
    if direction not in _COMPASS:
        raise EdenError(f"a box has no point called {short_literal(direction)}")
    if not _are_boxes(f".{direction}", box):
        return None
    left, top, right, bottom = box
    x = left if "w" in direction else right if "e" in direction else operators.divide(add(left, right), 2)
    y = top if "n" in direction else bottom if "s" in direction else operators.divide(add(top, bottom), 2)
    return [x, y]


def shifted(box: Value, dx: Value, dy: Value) -> Value:
    return list(map(add, box, (dx, dy, dx, dy))) if _are_boxes("shift", box) else None


def overlap(first: Value, second: Value) -> Value:
    if not _are_boxes("intersect", first, second) or None in (*first, *second):
        return None
    left, top = map(max, first[:2], second[:2])
    right, bottom = map(min, first[2:], second[2:])
    return [left, top, right, bottom] if left <= right and top <= bottom else None


def enclosure(first: Value, second: Value) -> Value:
    if not _are_boxes("enclose", first, second) or None in (*first, *second):
        return None
    xs, ys = first[::2] + second[::2], first[1::2] + second[1::2]
    return [min(xs), min(ys), max(xs), max(ys)]


# Frames and displays


def entry(items: Value, position: Value) -> Value:
    if items is None or position is None:
        return None
    if type(items) is not list:
        raise _refusal("selecting by position", "a point, a frame or a display", items)
    return items[_counted(position, 1, len(items), "a selector") - 1]


def joined(*parts: Value) -> Value:
    if not _are_sequences("&", *parts):
        return None
    operators.check_size(sum(map(len, parts)), "&")
    return [item for part in parts for item in part]


def with_entry(items: Value, after: Value, item: Value) -> Value:
    if not _are_sequences("append", items) or after is None or item is None:
        return None
    if type(item) is not list:
        raise _refusal("append", "a box or a window", item)
    cut = _counted(after, 0, len(items), "append")
    return [*items[:cut], item, *items[cut:]]


def without_entry(items: Value, position: Value) -> Value:
    if not _are_sequences("delete", items) or position is None:
        return None
    cut = _counted(position, 1, len(items), "delete")
    return items[: cut - 1] + items[cut:]


# Checks. Each gives whether all are defined, and raises an error for one of the wrong kind.


def _are_points(user: str, *values: Value) -> bool:
    return _are_coordinates(user, "a point", 2, values)


def _are_boxes(user: str, *values: Value) -> bool:
    return _are_coordinates(user, "a box", 4, values)


def _are_coordinates(user: str, wanted: str, count: int, values: tuple[Value, ...]) -> bool:
    for value in values:
        fits = type(value) is list and len(value) == count and all(n is None or type(n) in NUMBERS for n in value)
        if not fits and value is not None:
            raise _refusal(user, wanted, value)
    return None not in values


def _are_sequences(user: str, *values: Value) -> bool:
    for value in values:
        fits = type(value) is list and all(item is None or type(item) is list for item in value)
        if not fits and value is not None:
            raise _refusal(user, "a frame or a display", value)
    return None not in values


def _counted(position: Value, least: int, most: int, user: str) -> int:
    if not math.isfinite(number(position, user)) or not least <= int(position) <= most:
        raise EdenError(f"position {short_literal(position)} is out of range: {user} needs one from {least} to {most}")
    return int(position)


def _refusal(user: str, wanted: str, given: Value) -> EdenError:
    return EdenError(f"{user} needs {wanted}, but was given {type_and_value(given)}")
