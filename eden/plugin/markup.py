"""SVG as a tree. Text becomes markup only in `as_text`, which escapes all of it."""

from __future__ import annotations

import re
from html import escape
from typing import NamedTuple, TypeAlias

Attributes: TypeAlias = tuple[tuple[str, str], ...]

# Controls, and what XML and UTF-8 cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LARGEST = 1e30  # browsers hold coordinates in 32 bits


class Node(NamedTuple):
    """The tag and the names of attributes are always ours. Values and text may be the user's, and are not escaped."""

    tag: str
    attributes: Attributes = ()
    children: tuple[Node, ...] = ()
    text: str = ""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda found: f"\\{ord(found[0]):03o}", text)


def escaped(text: str) -> str:
    """Fit to stand between tags or between quotes."""
    return escape(printable(text))


def pixels(number: float) -> str:
    """It raises `ValueError` for what cannot be drawn, such as nan."""
    if not -_LARGEST < number < _LARGEST:
        raise ValueError("out of range")
    return f"{number:z.2f}".rstrip("0").rstrip(".")


def area(left: float, top: float, width: float, height: float) -> Attributes:
    return ("x", pixels(left)), ("y", pixels(top)), ("width", pixels(width)), ("height", pixels(height))


def as_text(node: Node) -> str:
    start = node.tag + "".join(f' {name}="{escaped(value)}"' for name, value in node.attributes)
    if not (node.text or node.children):
        return f"<{start}/>"
    children = "".join(f"\n{as_text(child)}" for child in node.children)
    return f"<{start}>{escaped(node.text)}{children}" + ("\n" if children else "") + f"</{node.tag}>"
