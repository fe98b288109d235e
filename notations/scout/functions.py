"""Scout's values.

Its definitions call those named `scout_`, with `__` before the name.
"""

from eden.plugin import ArgumentError, Number, Text, builtin
from eden.values import operators
from eden.values.kinds import Value
from eden.values.printing import printed_text, type_and_value

from . import window_values

_IMAGE = "image"


@builtin(
    "an image, held in a GIF, PNG or JPEG file that is read when it is drawn",
    names=("ImageFile",),
    pure=True,
    example='I_logo = ImageFile("gif", "logo.gif")',
)
def image_file(kind: Text | None, path: Text | None) -> Value:
    return None if kind is None or path is None else [_IMAGE, kind, path, 1.0, 1.0]


@builtin(
    "the image, stretched by these factors",
    names=("ImageScale",),
    pure=True,
    example='I_large = ImageScale(ImageFile("gif", "logo.gif"), 2, 2)',
)
def image_scale(image: Value, across: Number | None, down: Number | None) -> Value:
    if image is None or across is None or down is None:
        return None
    if type(image) is not list or len(image) != 5 or image[0] != _IMAGE:
        raise ArgumentError(f"argument 1 must be an image, not {type_and_value(image)}")
    return [*image[:3], operators.multiply(image[3], across), operators.multiply(image[4], down)]


@builtin("for `%scout`: 1 for any number but 0, as an operand of `&&` and the like", pure=True)
def scout_truth(value: Value) -> int | None:
    return None if window_values.number(value, "a condition") is None else int(value != 0)


@builtin("for `%scout`: whether the condition of an `if` truncates to an integer other than 0", pure=True)
def scout_holds(value: Value) -> int:
    return int(window_values.number(value, "if") is not None and abs(value) >= 1)


@builtin("for `%scout`: the quotient, never truncated", pure=True)
def scout_divide(left: Value, right: Value) -> Value:
    return window_values.quotient(left, right)


@builtin("for `%scout`: the number as `writeln` prints it", pure=True)
def scout_itos(number: Value) -> str:
    return printed_text(number)


@builtin("for `%scout`: the sum of two points", pure=True)
def scout_add(left: Value, right: Value) -> Value:
    return window_values.combined(operators.add, "+", left, right)


@builtin("for `%scout`: the difference of two points", pure=True)
def scout_subtract(left: Value, right: Value) -> Value:
    return window_values.combined(operators.subtract, "-", left, right)


@builtin("for `%scout`: the box with these corners", pure=True)
def scout_box(top_left: Value, bottom_right: Value) -> Value:
    return window_values.box(top_left, bottom_right)


@builtin("for `%scout`: a box that holds so many rows and columns of text", pure=True)
def scout_text_box(top_left: Value, rows: Value, columns: Value, font_width: Value, font_height: Value) -> Value:
    return window_values.text_box(top_left, rows, columns, font_width, font_height)


@builtin('for `%scout`: a corner of a box, such as `"nw"`, or the middle of a side', pure=True)
def scout_compass(box: Value, direction: str) -> Value:
    return window_values.compass(box, direction)


@builtin("for `%scout`: the box, moved", pure=True)
def scout_shift(box: Value, dx: Value, dy: Value) -> Value:
    return window_values.shifted(box, dx, dy)


@builtin("for `%scout`: the overlap of two boxes, or `@`", pure=True)
def scout_intersect(first: Value, second: Value) -> Value:
    return window_values.overlap(first, second)


@builtin("for `%scout`: the least box around both", pure=True)
def scout_enclose(first: Value, second: Value) -> Value:
    return window_values.enclosure(first, second)


@builtin("for `%scout`: a coordinate of a point, a box of a frame or a window of a display", pure=True)
def scout_entry(whole: Value, position: Value) -> Value:
    return window_values.entry(whole, position)


@builtin("for `%scout`: the window's field with this label", pure=True)
def scout_field(window: Value, label: str) -> Value:
    return window_values.field(window, label)


@builtin("for `%scout`: frames or displays, joined", pure=True)
def scout_join(*parts: Value) -> Value:
    return window_values.joined(*parts)


@builtin("for `%scout`: the frame or display with one more entry", pure=True)
def scout_append(whole: Value, after: Value, item: Value) -> Value:
    return window_values.with_entry(whole, after, item)


@builtin("for `%scout`: the frame or display without that entry", pure=True)
def scout_delete(whole: Value, position: Value) -> Value:
    return window_values.without_entry(whole, position)
