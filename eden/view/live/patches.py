"""What turns one drawing into the next. `static/patch.js` applies it.

A patch is a path of child numbers and then attributes to set (None removes one), a new text, or
`start, count, nodes` for a run of children to replace. The patches apply in order.
"""

from collections.abc import Sequence
from typing import TypeAlias
from xml.etree import ElementTree

from eden.plugin.markup import Node

Patch: TypeAlias = tuple[object, ...]


def patches(old: Node | None, new: Node | None) -> list[Patch]:
    """For the element that holds the drawing."""
    found: list[Patch] = []
    _compare_children([old] if old else [], [new] if new else [], (), found)
    return found


def _compare_children(old: Sequence[Node], new: Sequence[Node], path: tuple[int, ...], found: list[Patch]) -> None:
    """If some came or went, those before and after them are matched from each end."""
    shorter, start = min(len(old), len(new)), 0
    if len(old) == len(new):
        start = shorter
    while start < shorter and _identity(old[start]) == _identity(new[start]):
        start += 1
    end = 0
    while start + end < shorter and _identity(old[-1 - end]) == _identity(new[-1 - end]):
        end += 1
    if len(old) != len(new):
        found.append((path, start, len(old) - start - end, new[start : len(new) - end]))
    for number in (*range(start), *range(len(new) - end, len(new))):
        before, after = old[number if number < start else number - len(new)], new[number]
        if before is not after:
            _compare(before, after, (*path, number), found)


def _compare(old: Node, new: Node, path: tuple[int, ...], found: list[Patch]) -> None:
    if old.tag != new.tag or (old.text != new.text and (old.children or new.children)):
        found.append((path[:-1], path[-1], 1, [new]))
        return
    if old.attributes != new.attributes:
        before = dict(old.attributes)
        changed = {name: value for name, value in new.attributes if before.pop(name, None) != value}
        found.append((path, {**changed, **dict.fromkeys(before)}))
    if old.text != new.text:
        found.append((path, new.text))
    if old.children is not new.children:
        _compare_children(old.children, new.children, path, found)


def _identity(node: Node) -> tuple[str, str | None]:
    return node.tag, dict(node.attributes).get("data-name")


def as_node(svg: str) -> Node:
    def converted(element: ElementTree.Element) -> Node:
        children = tuple(map(converted, element))
        text = "" if children else element.text or ""
        return Node(element.tag.rpartition("}")[2], tuple(element.attrib.items()), children, text)

    return converted(ElementTree.fromstring(svg))
