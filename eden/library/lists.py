"""Lists."""

from __future__ import annotations

from itertools import chain

from eden.host.declaration import Items, builtin
from eden.values.errors import ArgumentError
from eden.values.kinds import Value
from eden.values.operators import NUMBERS, check_size
from eden.values.printing import short_literal, type_and_value

ASCENDING, DESCENDING = 1, 2


def span_length(first: int, last: int, made_by: str) -> int:
    if first < 1:
        raise ArgumentError(f"positions count from 1, so it cannot start at {short_literal(first)}")
    check_size(last - first + 1, made_by)
    return max(last - first + 1, 0)


def in_order(items: Items, descending: bool = False) -> Items:
    kinds = set(map(type, items))
    if not kinds <= NUMBERS and kinds != {str}:
        wanted = {str} if type(items[0]) is str else NUMBERS
        at = next(at for at, item in enumerate(items) if type(item) not in wanted)
        raise ArgumentError(f"it needs all numbers or all strings, but item {at + 1} is {type_and_value(items[at])}")
    return sorted(items, reverse=descending)


@builtin("a list of `count` copies of the value, or of `@`", pure=True, example="array(3, 0)  ## [0,0,0]")
def array(count: int, value: Value = None) -> Items:
    if count < 0:
        raise ArgumentError(f"a list cannot have {short_literal(count)} items")
    check_size(count, "array")
    return [value] * count


@builtin(
    "items `first` to `last` inclusive, counted from 1, with `@` for any past the end",
    pure=True,
    example="sublist([5, 6, 7, 8], 2, 3)  ## [6,7]",
)
def sublist(items: Items, first: int, last: int) -> Items:
    length = span_length(first, last, "sublist")
    part = items[first - 1 : first - 1 + length]
    part += [None] * (length - len(part))
    return part


@builtin("the lists joined into one", pure=True, example="listcat([1, 2], [3])  ## [1,2,3]")
def listcat(*lists: Items) -> Items:
    check_size(sum(map(len, lists)), "listcat")
    return list(chain.from_iterable(lists))


@builtin(
    "a list of numbers, or of strings, in ascending order, or descending if `direction` is 2; "
    "equal items keep their order",
    pure=True,
    example="sort([3, 1, 2])  ## [1,2,3]",
)
def sort(items: Items, direction: int = ASCENDING) -> Items:
    if direction not in (ASCENDING, DESCENDING):
        raise ArgumentError(f"the direction must be 1 (ascending) or 2 (descending), not {short_literal(direction)}")
    return in_order(items, direction == DESCENDING)
