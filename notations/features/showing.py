"""Trees as text: XML, and the outlines that `?` prints."""

import re
from collections.abc import Iterator
from html import escape

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.limits import MOST_ITEMS
from eden.values.nesting import items_at_all_depths
from eden.values.patterns import NAME_PATTERN
from eden.values.printing import literal, printed_text, type_and_value

_NAME = re.compile(rf"&?{NAME_PATTERN}(?:[-.:]\w+)*")
_MOST_INDENTS = 100  # or the outline of a long right-recursive list would be mostly blanks


def xml(root: Value) -> str:
    pieces: list[str] = []
    closers: list[str] = []
    for depth, (name, content, *confidence) in _walk(root):
        while len(closers) > depth:
            pieces.append(closers.pop())
        tag = name.removeprefix("&")
        attribute = (
            ' ref="true"' if tag != name else f' confidence="{printed_text(confidence[0])}"' if confidence else ""
        )
        if type(content) is not list:
            pieces.append(f"<{tag}>{escape(printed_text(content), quote=False)}</{tag}>")
        elif content:
            pieces.append(f"<{tag}{attribute}>")
            closers.append(f"</{tag}>")
        else:
            pieces.append(f"<{tag}{attribute}/>")
    return "".join(pieces + closers[::-1])


def outline(value: Value) -> str | None:
    """The outline of a tree, a list of trees or a forest. None for any other value."""
    if type(value) is not list or not value:
        return None
    try:
        if type(value[0]) is str:
            return _tree(value, 0)
        return _forest(value) or "".join(f"tree {n}\n{_tree(tree, 1)}" for n, tree in enumerate(value, 1))
    except EdenError:
        return None


def _tree(root: Value, indents: int) -> str:
    lines = []
    for depth, (name, content, *confidence) in _walk(root):
        detail = (
            f" ({printed_text(confidence[0])})"
            if confidence
            else ""
            if type(content) is list
            else " " + _shown(content)
        )
        lines.append(_line(depth + indents, name + detail))
    return "".join(lines)


def _forest(entries: list[Value]) -> str | None:
    children: list[list[int]] = [[] for _ in range(len(entries) + 1)]
    for index, entry in enumerate(entries, 1):
        match entry:
            case [int(parent), int(), str(), _, list()] if 0 <= parent < index:
                children[parent].append(index)
            case _:
                return None
    lines, pending = [], [(-1, 0)]
    while pending:
        depth, index = pending.pop()
        if index:
            _, _, name, value, numbers = entries[index - 1]
            lines.append(
                _line(depth, f"{name}{'' if value is None else ' ' + _shown(value)}  in {printed_text(numbers)}")
            )
        in_order = sorted(children[index], key=lambda child: entries[child - 1][1])
        pending += [(depth + 1, child) for child in reversed(in_order)]
    return "".join(lines)


def _shown(value: Value) -> str:
    return literal(value) if type(value) is str else printed_text(value)


def _line(depth: int, text: str) -> str:
    return "  " * min(depth, _MOST_INDENTS) + text + "\n"


def _walk(root: Value) -> Iterator[tuple[int, Value]]:
    """Each node and its depth, in document order."""
    if type(root) is list and items_at_all_depths(root, MOST_ITEMS) > MOST_ITEMS:
        raise EdenError(f"this tree is past the limit of {MOST_ITEMS:,} items")
    pending = [(0, root)]
    while pending:
        depth, node = pending.pop()
        if not _is_node(node):
            shapes = "[name, value], [name, children] or [name, children, confidence]"
            raise EdenError(f"a node must be {shapes}, not {type_and_value(node)}")
        yield depth, node
        if type(node[1]) is list:
            pending += [(depth + 1, child) for child in reversed(node[1])]


def _is_node(node: Value) -> bool:
    if type(node) is not list or len(node) not in (2, 3) or type(node[0]) is not str or not _NAME.fullmatch(node[0]):
        return False
    if node[0].startswith("&"):
        return len(node) == 2 and type(node[1]) is list
    return len(node) == 2 or (type(node[1]) is list and type(node[2]) in (int, float))
