"""Predicates on rows.

A predicate is data: `["or", p, q]`, `["and", p, q]`, `["not", p]`, or a comparison such as
`["<", side, side]`, where a side is `["name", "n"]` or `["value", 3]`.
"""

import operator
from collections.abc import Callable
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Char, Value
from eden.values.printing import type_and_value

from .tables import DECLARED_AS, Heading, Row, columns_in, position_of

Test: TypeAlias = Callable[[Row], bool]
LookUp: TypeAlias = Callable[[str], Value]

_COMPARISONS = MappingProxyType(
    {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
)


class _Side(NamedTuple):
    read: Callable[[Row], Value]
    is_text: bool | None  # None for a written `@`
    called: str
    position: int | None = None  # of a column


def is_complete(predicate: Value) -> bool:
    """Whether no part of it is still a hole."""
    parts = [predicate]
    while parts:
        if (part := parts.pop()) is None:
            return False
        if part[0] not in ("name", "value"):
            parts += part[1:]
    return True


def row_test(predicate: Value, heading: Heading, look_up: LookUp) -> Test:
    """Names and types are checked now, whatever the rows. `look_up` gives the value of a name that is no column."""
    word, *parts = predicate
    if word in _COMPARISONS:
        return _comparison(word, *(_side(side, heading, look_up) for side in parts))
    first = row_test(parts[0], heading, look_up)
    if word == "not":
        return lambda row: not first(row)
    second = row_test(parts[1], heading, look_up)
    if word == "and":
        return lambda row: first(row) and second(row)
    return lambda row: first(row) or second(row)


def _comparison(symbol: str, left: _Side, right: _Side) -> Test:
    compare, read_left, read_right = _COMPARISONS[symbol], left.read, right.read
    if left.is_text is None or right.is_text is None:
        return lambda row: symbol in ("==", "!=") and compare(read_left(row), read_right(row))
    if left.is_text != right.is_text:
        raise EdenError(f"cannot compare {left.called} with {right.called}")
    if left.position is not None and right.position is None:  # the usual shape, with two calls fewer a row
        position, constant = left.position, read_right([])
        return lambda row: (cell := row[position]) is not None and compare(cell, constant)
    return lambda row: (a := read_left(row)) is not None and (b := read_right(row)) is not None and compare(a, b)


def _side(side: Value, heading: Heading, look_up: LookUp) -> _Side:
    form, content = side
    if form == "value":
        return _constant(content, type_and_value(content))
    if content in heading:
        position = position_of(heading, content)
        kind = heading[0][position]
        called = f"the {DECLARED_AS[kind]} column {content}"
        return _Side(operator.itemgetter(position), kind == "string", called, position)
    value = look_up(content)
    if value is None:
        raise EdenError(f"{content} is neither a column of {columns_in(heading)} nor an observable with a value")
    if type(value) not in (int, float, str, Char):
        raise EdenError(f"a comparison needs a number or a string, but {content} is {type_and_value(value)}")
    return _constant(chr(value) if type(value) is Char else value, f"{content}, which is {type_and_value(value)}")


def _constant(value: Value, called: str) -> _Side:
    return _Side(lambda row: value, None if value is None else type(value) is str, called)
