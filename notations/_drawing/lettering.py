"""Fonts, and breaking text into lines."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from types import MappingProxyType
from typing import NamedTuple

from eden.plugin import Node
from eden.values.fitting import printable
from eden.values.kinds import Char, Value
from eden.values.printing import str_text

from .attributes import Attributes, pixels

_MONOSPACE = "Courier New, Liberation Mono, monospace"
_SERIF = "Times New Roman, Liberation Serif, serif"
_SANS = "Helvetica, Arial, Liberation Sans, sans-serif"
_FAMILIES = MappingProxyType(
    {
        **dict.fromkeys(("courier", "courier new", "fixed", "monospace"), _MONOSPACE),
        **dict.fromkeys(("times", "times new roman", "serif"), _SERIF),
        **dict.fromkeys(("helvetica", "arial", "sans", "sans-serif"), _SANS),
    }
)
_STYLES = MappingProxyType(
    {
        "bold": ("font-weight", "bold"),
        "italic": ("font-style", "italic"),
        "underline": ("text-decoration", "underline"),
    }
)
_FONT = re.compile(r"(\w[\w-]*(?: +[^\W\d][\w-]*)*?)(?: +(-?\d{1,4}(?:\.\d*)?)((?: +\w+)*))?")
_PIXELS_PER_POINT = 4 / 3
_LINE_SPACING = 1.275  # which makes a line of the default font 17 pixels high
_BASELINE = 0.3  # below the middle of a line, in font sizes
_SLACK = 1e-6


class Font(NamedTuple):
    attributes: Attributes
    size: float  # in pixels
    is_monospace: bool

    @property
    def line_height(self) -> float:
        return self.size * _LINE_SPACING

    def width_of(self, letter: str) -> float:
        """Exact for monospace, and otherwise a guess, since only the viewer knows which fonts it has."""
        if not letter.isascii():
            if unicodedata.combining(letter):
                return 0
            if unicodedata.east_asian_width(letter) in "WF":
                return self.size
        if self.is_monospace:
            return self.size * 0.6
        if letter in " .,:;!'|()[]-fijlrtI":
            return self.size * 0.3
        return self.size * (0.88 if letter in "mwMW@%" else 0.7 if letter.isupper() else 0.56)


@lru_cache(maxsize=256)
def font_of(text: str) -> Font | None:
    """From `{family points style}`, where a negative size is in pixels. None if the text is no such thing."""
    found = _FONT.fullmatch(text.replace("{", " ").replace("}", " ").strip())
    if found is None:
        return None
    name, points, styles = found[1].lower(), float(found[2] or 0) or 10, (found[3] or "").lower().split()
    size = points * _PIXELS_PER_POINT if points > 0 else -points
    is_monospace = "courier" in name or "mono" in name or name == "fixed"
    family = _FAMILIES.get(name) or f"'{found[1]}', {_MONOSPACE if is_monospace else _SANS}"
    looks = (look for style, look in _STYLES.items() if style in styles)
    return Font((("font-family", family), ("font-size", pixels(size)), *looks), size, is_monospace)


def text_of(value: Value) -> str | None:
    """What a label or window shows for a string, a char or a number."""
    if type(value) is str:
        return value
    return str_text(value) if type(value) in (int, float, Char) else None


def lines_of(text: str) -> list[str]:
    return [printable(line.expandtabs()) for line in text.replace("\r\n", "\n").split("\n")]


def wrapped(text: str, font: Font, width: float, keeps_words: bool = True) -> Iterator[str]:
    for line in lines_of(text):
        start, after_space, used = 0, 0, 0.0
        for position, letter in enumerate(line):
            used += font.width_of(letter)
            if letter == " " and keeps_words:
                after_space = position + 1
            elif used > width + _SLACK and position > start:
                end = after_space if after_space > start else position
                yield line[start:end].rstrip(" ")
                start, used = end, sum(map(font.width_of, line[end : position + 1]))
        yield line[start:]


def written(lines: list[str], font: Font, x: float, top: float) -> list[Node]:
    """An element for each line that is not empty."""
    baseline = top + font.line_height / 2 + font.size * _BASELINE
    return [
        Node("text", (("x", pixels(x)), ("y", pixels(baseline + row * font.line_height)), *_spacing(line)), (), line)
        for row, line in enumerate(lines)
        if line
    ]


def _spacing(line: str) -> Attributes:
    return (("xml:space", "preserve"),) if "  " in f" {line} " else ()
