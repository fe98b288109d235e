"""Making text fit to show: its width in columns, cutting it short, and its control characters."""

import re
from collections.abc import Callable

_CONTROLS = "\x00-\x1f\x7f-\x9f"
_CONTROL = re.compile(f"[{_CONTROLS}]")
_UNPRINTABLE = re.compile(f"[{_CONTROLS}\ud800-\udfff\ufffe\uffff]")  # with what XML and UTF-8 cannot hold


def columns(text: str) -> int:
    """The width of text in a terminal."""
    if text.isascii():
        return len(text)
    from wcwidth import width  # slow to import, and seldom needed

    return width(text)


def trimmed(text: str, width: int, measure: Callable[[str], int] = columns) -> str:
    """A short text, less as many of its last characters as keep it from fitting."""
    while text and measure(text) > width:
        text = text[:-1]
    return text


def start_of(text: str, width: int, measure: Callable[[str], int] = columns) -> str:
    """As much of a text of any length as fits in this width."""
    return trimmed(text[: max(width, 0)], width, measure)


def clipped(text: str, width: int, ending: str = "…", measure: Callable[[str], int] = columns) -> str:
    """The text if it fits, or else its start and then `ending`."""
    return text if start_of(text, width, measure) == text else start_of(text, width - len(ending), measure) + ending


def printable(text: str) -> str:
    """The text with an octal escape for each character that a terminal or a page could not show."""
    return _UNPRINTABLE.sub(lambda found: f"\\{ord(found[0]):03o}", text)


def controls_replaced(text: str, replacement: Callable[[str], str]) -> str:
    return _CONTROL.sub(lambda found: replacement(found[0]), text)
