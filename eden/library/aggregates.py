"""Sums, extremes and statistics.

All but `median` work on their arguments, or on the items of the first argument if that is a list.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Sequence
from functools import reduce

from eden.host.declaration import Items, Number, builtin
from eden.library.lists import in_order
from eden.values.conversions import real
from eden.values.errors import ArgumentError
from eden.values.kinds import Value
from eden.values.operators import WHOLE_NUMBERS, Operator, check_digits, greater, less
from eden.values.printing import type_and_value


@builtin(
    "the greatest number or string; a value that `>` cannot compare with the best so far is passed over",
    pure=True,
    example="max(3, 9, 4)  ## 9",
)
def max_(*values: Value) -> Value:
    return _extreme(values, greater)


@builtin(
    "the least number or string; a value that `<` cannot compare with the best so far is passed over",
    pure=True,
    example="min([3, 9, 4])  ## 3",
)
def min_(*values: Value) -> Value:
    return _extreme(values, less)


@builtin(
    "the total, which is 0 for none; `@` if any is not an int or a float", pure=True, example="sum([1, 2, 3])  ## 6"
)
def sum_(*values: Value) -> Number | None:
    numbers = _numbers(_items(values))
    return None if numbers is None else _total(numbers)


@builtin(
    "the total of the squares, which is 0 for none; `@` if any is not an int or a float",
    pure=True,
    example="sumsq(3, 4)  ## 25",
)
def sumsq(*values: Value) -> Number | None:
    numbers = _numbers(_items(values))
    return None if numbers is None else _total(number * number for number in numbers)


@builtin(
    "all of them multiplied together, which is 1 for none; `@` if any is not an int or a float",
    pure=True,
    example="product(2, 3, 4)  ## 24",
)
def product(*values: Value) -> Number | None:
    numbers = _numbers(_items(values))
    if numbers is None:
        return None
    if numbers and type(numbers[0]) is int:
        if 0 in numbers:
            return 0
        check_digits(sum(math.log10(abs(number)) for number in numbers), "product")
    return math.prod(numbers)


@builtin("the mean, as a float; `@` if any is not an int or a float", pure=True, example="average(1, 2, 6)  ## 3.0")
def average(*values: Value) -> float | None:
    numbers = _numbers(_some(_items(values)))
    return None if numbers is None else _mean(numbers)


@builtin(
    "the mean squared distance from the mean (the population variance); `@` as for `average`",
    pure=True,
    example="variance(1, 5)  ## 4.0",
)
def variance(*values: Value) -> float | None:
    return _variance(values)


@builtin(
    "the square root of `variance` (the population standard deviation); `@` as for `average`",
    pure=True,
    example="stdev(1, 5)  ## 2.0",
)
def stdev(*values: Value) -> float | None:
    squared = _variance(values)
    return None if squared is None else math.sqrt(squared)


@builtin(
    "the middle item once the list is sorted; with an even count, the float halfway between two",
    pure=True,
    example="median([9, 1, 4])  ## 4",
)
def median(items: Items) -> Value:
    ordered = _some(in_order(items))
    middle, is_odd = divmod(len(ordered), 2)
    if is_odd:
        return ordered[middle]
    if type(ordered[middle]) is str:
        raise ArgumentError("an even number of strings has no middle one")
    return _mean([real(number) for number in ordered[middle - 1 : middle + 1]])


@builtin("the greatest int that divides all these ints; never negative", pure=True, example="gcd(12, 18)  ## 6")
def gcd(*ints: Value) -> int:
    return math.gcd(*_whole_numbers(ints))


@builtin("the least positive int that all these ints divide; 0 if any is 0", pure=True, example="lcm(4, 6)  ## 12")
def lcm(*ints: Value) -> int:
    multiple = 1
    for number in _whole_numbers(ints):
        multiple = math.lcm(multiple, number)
        check_digits(multiple.bit_length() * math.log10(2), "lcm")
    return multiple


def _items(arguments: Sequence[Value]) -> Sequence[Value]:
    return arguments[0] if arguments and type(arguments[0]) is list else arguments


def _some(items: Sequence[Value]) -> Sequence[Value]:
    if not items:
        raise ArgumentError("it needs at least one value")
    return items


def _numbers(items: Sequence[Value]) -> Sequence[Number] | None:
    """The items as all ints or all floats, or None if anything else is among them."""
    kinds = set(map(type, items))
    if not kinds <= {int, float}:
        return None
    return [real(item) for item in items] if len(kinds) > 1 else items


def _whole_numbers(arguments: Sequence[Value]) -> Sequence[int]:
    items = _items(arguments)
    for item in items:
        if type(item) not in WHOLE_NUMBERS:
            raise ArgumentError(f"it needs ints, not {type_and_value(item)}")
    return [int(item) for item in items]


def _extreme(arguments: Sequence[Value], beats: Operator) -> Value:
    items = _some(_items(arguments))
    best = items[0]
    for item in items:
        if beats(item, best):
            best = item
    return best


def _total(numbers: Iterable[Number]) -> Number:
    """The sum, as `+` would add it up. How Python's `sum` rounds floats depends on its version."""
    total: Number = reduce(operator.add, numbers, 0)
    return total


def _mean(numbers: Sequence[Number]) -> float:
    return real(_total(numbers)) / len(numbers)


def _variance(arguments: Sequence[Value]) -> float | None:
    numbers = _numbers(_some(_items(arguments)))
    if numbers is None:
        return None
    mean = _mean(numbers)
    distances = (real(number) - mean for number in numbers)
    return _mean([distance * distance for distance in distances])
