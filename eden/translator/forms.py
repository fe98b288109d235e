"""Checking the parts of the lists that describe a notation."""

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.operators import TEXTS
from eden.values.printing import printed_text, short_literal, type_and_value


def text_in(value: Value, what: str) -> str:
    if type(value) not in TEXTS:
        raise EdenError(f"{what} must be a string, not {type_and_value(value)}")
    return printed_text(value)


def token_in(value: Value, what: str) -> str:
    if token := text_in(value, what):
        return token
    raise EdenError(f"{what} cannot be empty")


def list_in(value: Value, what: str) -> list[Value]:
    if type(value) is not list:
        raise EdenError(f"{what} must be a list, not {type_and_value(value)}")
    return value


def names_in(value: Value, what: str) -> tuple[str, ...]:
    """The names in a value that is one name, or a list of them."""
    return tuple(token_in(name, what) for name in (value if type(value) is list else [value]))


def labelled(value: Value, what: str, known: tuple[str, ...]) -> tuple[str, list[Value]]:
    """Take apart `["label", rest...]`."""
    if type(value) is not list or not value or type(value[0]) is not str:
        raise EdenError(f"each {what} must be a list that starts with its name, but one is {short_literal(value)}")
    if value[0] not in known:
        raise EdenError(f"there is no {what} called {short_literal(value[0])} (there are {', '.join(known)})")
    return value[0], value[1:]


def sole(label: str, rest: list[Value]) -> Value:
    if len(rest) != 1:
        raise EdenError(f"{label} takes one value, but has {len(rest)}")
    return rest[0]
