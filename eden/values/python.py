"""Values as they cross to and from Python programs. Both ways they are copies."""

import numbers
from collections.abc import Callable
from typing import Any, Final

from eden.values.errors import EdenError, as_eden_error
from eden.values.kinds import Char, Function, Reference, Value
from eden.values.limits import MOST_ITEMS
from eden.values.nesting import items_at_all_depths
from eden.values.printing import literal
from eden.values.python_settings import callback_limits
from eden.values.stack import CALL_BYTES, STACK

# Only a value with this many lists in it is worth measuring first.
_MANY_LISTS = 10_000


class Undefined:
    """The type of `UNDEFINED`, which is EDEN's `@`."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "UNDEFINED"

    def __bool__(self) -> bool:
        return False

    def __reduce__(self) -> str:
        return "UNDEFINED"  # so that a copy is the same object


UNDEFINED: Final = Undefined()


class Handle:
    """An EDEN pointer or function, as Python sees it. It can only be handed back to the model that it came from."""

    __slots__ = ("owner", "value")

    def __init__(self, value: Value, owner: object) -> None:
        self.value = value
        self.owner = owner

    def __repr__(self) -> str:
        return f"<EDEN {self.value.kind} {literal(self.value)}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Handle) and other.owner is self.owner and other.value == self.value

    def __hash__(self) -> int:
        return hash(self.value)


def to_python(value: Value, owner: object) -> Any:
    def convert(item: Value) -> Any:
        if item is None:
            return UNDEFINED
        if type(item) is Char:
            return chr(item)
        return Handle(item, owner) if isinstance(item, Function | Reference) else item

    return _copied(value, convert)


def from_python(value: object, owner: object) -> Value:
    def convert(item: object) -> Value:
        if not isinstance(item, Handle):
            return _plain_value(item)
        if item.owner is not owner:
            raise EdenError(f"{item} belongs to another model")
        return item.value

    return _copied(value, convert)


def checked_copy(value: object) -> Value:
    """A copy of a value that a plug-in gives or is given, in which chars, pointers and functions stand as they are."""

    def convert(item: object) -> Value:
        return item if isinstance(item, Char | Function | Reference) else _plain_value(item)

    return _copied(value, convert)


def _plain_value(item: object) -> Value:
    if item is None or item is UNDEFINED:
        return None
    if isinstance(item, str):
        return str.__str__(item)  # the text itself, whatever a subclass would print
    if isinstance(item, numbers.Integral):
        return int(item)
    if isinstance(item, numbers.Real):
        return float(item)
    raise EdenError(f"a Python {type(item).__name__} cannot be an EDEN value: use numbers, strings and lists")


def _copied(value: Any, convert: Callable[[Any], Any]) -> Any:
    """Copy nested lists without recursion."""
    result: list[Any] = []
    trail = [(iter([value]), result, 0)]
    inside: set[int] = set()
    lists = 0
    while trail:
        items, copy, identity = trail[-1]
        for item in items:
            if not isinstance(item, list | tuple):
                copy.append(convert(item))
                continue
            if id(item) in inside:
                raise EdenError("a list that holds itself cannot be an EDEN value")
            lists += 1
            if lists == _MANY_LISTS and items_at_all_depths(value, MOST_ITEMS) > MOST_ITEMS:
                raise EdenError(f"a copy of this list would be past the limit of {MOST_ITEMS:,} items")
            inside.add(id(item))
            copy.append([])
            trail.append((iter(item), copy[-1], id(item)))
            break
        else:
            inside.discard(identity)
            trail.pop()
    return result[0]


def call_python(
    function: Callable[..., object], name: str, *arguments: object, passing: type[Exception] = EdenError
) -> object:
    """Call Python that is not ours. What it raises, apart from `passing`, becomes an error that names it."""
    with callback_limits():
        try:
            return STACK.call(CALL_BYTES, "calls of Python functions", function, *arguments)
        except (EdenError, passing):
            raise
        except RecursionError as error:
            raise as_eden_error(error, name) from error
        except Exception as error:
            raise EdenError(f"{name} raised {type(error).__name__}: {error}") from error
