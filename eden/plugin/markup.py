"""SVG as a tree. Text becomes markup only in `as_text`, which escapes all of it."""

from __future__ import annotations

import re
from html import escape
from typing import NamedTuple

# Controls, and what XML and UTF-8 cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Node(NamedTuple):
    """An SVG element. Its text and the values of its attributes may be the user's, and are given unescaped."""

    tag: str
    attributes: tuple[tuple[str, str], ...] = ()
    children: tuple[Node, ...] = ()
    text: str = ""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda found: f"\\{ord(found[0]):03o}", text)


def escaped(text: str) -> str:
    """The text, made fit to stand between tags or between quotes."""
    return escape(printable(text))


def as_text(node: Node) -> str:
    start = node.tag + "".join(f' {name}="{escaped(value)}"' for name, value in node.attributes)
    if not (node.text or node.children):
        return f"<{start}/>"
    children = "".join(f"\n{as_text(child)}" for child in node.children)
    return f"<{start}>{escaped(node.text)}{children}" + ("\n" if children else "") + f"</{node.tag}>"
