"""Keeping what has been worked out from a value."""

import operator
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from eden.values.kinds import Value

_Form = TypeVar("_Form")


class CheckedForms(Generic[_Form]):
    """For each key, the latest value and the form that checking it gave.

    A list that is held here is copied before any change, so the same list means the same value. `is_same` says
    whether another list will do as well.
    """

    def __init__(self, is_same: Callable[[Value, Value], bool] = operator.is_) -> None:
        self.known: dict[Hashable, tuple[Value, _Form]] = {}
        self._is_same = is_same

    def form(self, key: Hashable, value: Value, check: Callable[[Value], _Form]) -> _Form:
        known = self.known.get(key)
        if known is None or known[0] is not value:
            form = known[1] if known and self._is_same(known[0], value) else check(value)
            known = self.known[key] = value, form
        return known[1]


def exact_key(value: Value) -> Hashable:
    """A dict key for a value. Two values have the same one only if code cannot tell them apart, as it can 1 and 1.0."""
    parts: list[object] = []  # flat, since hashing deeply nested tuples would overflow C's stack
    items = [value]
    for item in items:
        kind = type(item)
        if kind is str or kind is int:
            parts.append(item)
        elif kind is list:
            parts.append(len(item).to_bytes(4))
            items += item
        else:
            parts.append((kind, item.hex() if kind is float else item))
    return tuple(parts)
