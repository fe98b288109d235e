"""SVG as a tree. Text becomes markup only in `as_text`, which escapes all of it."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from eden.values.fitting import printable


class Node(NamedTuple):
    """An SVG element. Its text and the values of its attributes may be the user's, and are given unescaped."""

    tag: str
    attributes: tuple[tuple[str, str], ...] = ()
    children: tuple[Node, ...] = ()
    text: str = ""


def escaped(text: str) -> str:
    """The text, made fit to stand between tags or between quotes."""
    return escape(printable(text))


def as_text(node: Node) -> str:
    start = node.tag + "".join(f' {name}="{escaped(value)}"' for name, value in node.attributes)
    if not (node.text or node.children):
        return f"<{start}/>"
    children = "".join(f"\n{as_text(child)}" for child in node.children)
    return f"<{start}>{escaped(node.text)}{children}" + ("\n" if children else "") + f"</{node.tag}>"
