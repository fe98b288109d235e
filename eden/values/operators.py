"""What each operator means, for every kind of operand.

Compiled code handles plain ints inline and calls these for the rest.
"""

import math
import operator
from collections.abc import Callable

from eden.values.errors import EdenError
from eden.values.kinds import Char, Value, char_of
from eden.values.limits import MOST_BITS, MOST_DIGITS
from eden.values.limits import MOST_ITEMS as MOST_ITEMS
from eden.values.printing import printed_text, short_literal, type_and_value

Operator = Callable[[Value, Value], Value]

NUMBERS = frozenset({int, float, Char})
WHOLE_NUMBERS = frozenset({int, Char})
TEXTS = frozenset({str, Char})

GREATEST_INT = 1 << MOST_BITS
LEAST_INT = -GREATEST_INT


def _refusal(symbol: str, needs: str, left: Value, right: Value) -> EdenError:
    error = EdenError(f"{symbol} needs {needs}, but was given {type_and_value(left)} and {type_and_value(right)}")
    if symbol == "+" and type(left) in (str, list):
        error.note("strings and lists are joined with //")
    return error


def _arithmetic(symbol: str, compute: Operator) -> Operator:
    def apply(left: Value, right: Value) -> Value:
        if type(left) in NUMBERS and type(right) in NUMBERS:
            return compute(left, right)
        if left is None or (right is None and type(left) in NUMBERS):
            return None
        raise _refusal(symbol, "numbers", left, right)

    return apply


def _product(left: Value, right: Value) -> Value:
    product = left * right
    if type(product) is int and not LEAST_INT < product < GREATEST_INT:
        check_digits(math.inf, "*")
    return product


def _quotient(left: Value, right: Value) -> Value:
    if right == 0:
        raise EdenError("division by zero")
    if type(left) is float or type(right) is float:
        return left / right
    return left // right if (left < 0) == (right < 0) else -(-left // right)


def _remainder(left: Value, right: Value) -> Value:
    if right == 0:
        raise EdenError("division by zero")
    if type(left) is float or type(right) is float:
        return math.nan if math.isinf(left) else math.fmod(left, right) + 0.0  # which turns -0.0 into 0.0
    return -(-left % abs(right)) if left < 0 else left % abs(right)


add = _arithmetic("+", operator.add)
subtract = _arithmetic("-", operator.sub)
multiply = _arithmetic("*", _product)
divide = _arithmetic("/", _quotient)
remainder = _arithmetic("%", _remainder)


def negate(value: Value) -> Value:
    if type(value) in NUMBERS:
        return -value
    if value is None:
        return None
    raise EdenError(f"- needs a number, but was given {type_and_value(value)}")


def stepped(value: Value, amount: Value, symbol: str, name: str) -> Value:
    """The value of `name` after `+=`, `-=`, `++` or `--`."""
    if type(value) not in NUMBERS:
        raise EdenError(f"{symbol} needs a number, but {name} is {type_and_value(value)}")
    if type(amount) not in NUMBERS:
        raise EdenError(f"{symbol} needs a number, but was given {type_and_value(amount)}")
    result = value + amount if symbol[0] == "+" else value - amount
    if type(value) is not Char:
        return result
    return char_of(int(result) if abs(result) < math.inf else -1)


def _ordering(compare: Operator) -> Operator:
    def apply(left: Value, right: Value) -> Value:
        if (type(left) in NUMBERS and type(right) in NUMBERS) or (type(left) is str and type(right) is str):
            return 1 if compare(left, right) else 0
        return None

    return apply


less = _ordering(operator.lt)
at_most = _ordering(operator.le)
greater = _ordering(operator.gt)
at_least = _ordering(operator.ge)


def _bitwise(symbol: str, compute: Operator) -> Operator:
    def apply(left: Value, right: Value) -> Value:
        if left is None or right is None:
            return None
        if type(left) in WHOLE_NUMBERS and type(right) in WHOLE_NUMBERS:
            return compute(left, right)
        raise _refusal(symbol, "ints", left, right)

    return apply


bitwise_and = _bitwise("bitand", operator.and_)
bitwise_or = _bitwise("bitor", operator.or_)


def condition(value: Value) -> Value:
    """The value itself, if it can be tested for truth."""
    if value is None or type(value) in WHOLE_NUMBERS:
        return value
    raise EdenError(f"a condition must be an int, a char or @, not {type_and_value(value)}")


def both(left: Value, right: Value) -> Value:
    left, right = condition(left), condition(right)
    return None if left is None or right is None else 1 if left and right else 0


def either(left: Value, right: Value) -> Value:
    left, right = condition(left), condition(right)
    return None if left is None or right is None else 1 if left or right else 0


def opposite(value: Value) -> Value:
    return None if condition(value) is None else 0 if value else 1


def check_size(size: int, made_by: str) -> None:
    if size > MOST_ITEMS:
        raise EdenError(
            f"{made_by} would make a value of length {short_literal(size)}, past the limit of {MOST_ITEMS:,}"
        )


def check_digits(digits: float, made_by: str) -> None:
    if digits > MOST_DIGITS:
        raise EdenError(f"{made_by} would make an int past the limit of {MOST_DIGITS:,} digits")


def join(left: Value, right: Value) -> Value:
    if type(left) in TEXTS and type(right) in TEXTS:
        left, right = printed_text(left), printed_text(right)
    if type(left) is type(right) and type(left) in (str, list):
        check_size(len(left) + len(right), "//")
        return left + right
    if left is None or right is None:
        return None
    raise _refusal("//", "two strings or two lists", left, right)


def length(value: Value) -> Value:
    if type(value) is list or type(value) is str:
        return len(value)
    return 1 if type(value) is Char else None
