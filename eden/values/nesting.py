"""Lists inside lists, without recursion, and without going through a shared part again and again.

A hundred rounds of `l = [l, l];` make a list that is small in memory and endless to walk.
"""

from operator import ne
from typing import Any

from eden.values.kinds import Value


class Compared:
    """Wraps a list on one side of `==` or `!=`, as Python's own comparison recurses and walks shared parts again.

    Python also takes an item to be equal to itself, which `nan` is not.
    """

    __slots__ = ("_items",)

    def __init__(self, items: list[Value], _cleared: None = None) -> None:
        """Wrap the list. The second argument only lets compiled code empty the temporary that held it."""
        self._items = items

    def __eq__(self, other: object) -> bool:
        return type(other) is list and equal_lists(self._items, other)


def equal_lists(left: list[Value], right: list[Value]) -> bool:
    pending = [(left, right)]
    met: set[tuple[int, int]] = set()
    while pending:
        left, right = pending.pop()
        if len(left) != len(right):
            return False
        if not left:
            continue
        if type(left[0]) is not list and left[0] != right[0]:
            return False
        kinds = set(map(type, left))
        if list not in kinds:
            if any(map(ne, left, right)) if float in kinds else left != right:
                return False
            continue
        for one, other in zip(left, right, strict=True):
            if type(one) is not list or type(other) is not list:
                if one != other:
                    return False
            elif (pair := (id(one), id(other))) not in met:
                met.add(pair)
                pending.append((one, other))
    return True


def items_at_all_depths(items: Any, most: int) -> int:
    """Count the items at every depth, stopping once past `most`. A shared list or tuple counts each time it occurs."""
    sizes = {id(items): 0}
    total = len(items)
    trail = [(iter(items), id(items), 0)]
    while trail and total <= most:
        rest, identity, before = trail[-1]
        for item in rest:
            if not isinstance(item, list | tuple):
                continue
            if id(item) in sizes:
                total += sizes[id(item)]
                continue
            sizes[id(item)] = 0
            trail.append((iter(item), id(item), total))
            total += len(item)
            break
        else:
            sizes[identity] = total - before
            trail.pop()
    return total


def nested(outline: str, leaves: list[Value]) -> Value:
    """The list that an outline such as `[.[..]]` describes, with the next leaf for each dot."""
    trail: list[list[Value]] = [[]]
    rest = iter(leaves)
    for mark in outline:
        if mark == "[":
            trail.append([])
        else:
            item = trail.pop() if mark == "]" else next(rest)
            trail[-1].append(item)
    return trail[0][0]
