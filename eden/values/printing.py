"""Values as text: for `write`, for `str`, as EDEN literals, and inside error messages."""

import math
import re
from collections.abc import Callable
from decimal import Decimal

from eden.values.kinds import Char, Function, Reference, Value, type_name

_FUNCTION_WORDS = {
    "func": "user-defined function",
    "proc": "user-defined procedure",
    "procmacro": "user-defined procmacro",
    "builtin": "built-in function",
}
ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f"}
_ESCAPED = {character: "\\" + letter for letter, character in ESCAPES.items()}
_NEEDS_ESCAPE = {quote: re.compile(rf"[\\{quote}\x00-\x1f\x7f-\x9f]") for quote in "\"'"}
# The lexer reads these too. Printing needs them to tell which names must go in backticks.
KEYWORDS = frozenset(
    {
        *("and", "append", "auto", "bitand", "bitor", "break", "case", "continue", "default", "delete", "do", "else"),
        *("eval", "for", "func", "if", "insert", "is", "not", "or", "para", "proc", "procmacro", "return", "shift"),
        *("switch", "while"),
    }
)
_PLAIN_NAME = re.compile(r"[^\W\d]\w*")
BRIEF_LENGTH = 40


def digits_of(number: int) -> str:
    """Python's own `str` refuses an int of more than a few thousand digits."""
    return str(number) if number.bit_length() < 2000 else format(Decimal(number), "f")


def int_of(digits: str) -> int:
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def written(value: Value) -> str:
    """What `write` prints."""
    if type(value) is str:
        return value
    return chr(value) if type(value) is Char else _nested(value, _written_item)


def stringified(value: Value) -> str | None:
    """What `str` gives: a function has no text."""
    if type(value) is str or type(value) is Char:
        return written(value)
    return None if isinstance(value, Function) else _nested(value, _stringified_item)


def literal(value: Value) -> str:
    """EDEN text whose value is exactly this one."""
    return _nested(value, _literal_item)


def escaped(text: str, quote: str = '"') -> str:
    """The text as it must be written between these quotes."""
    return _NEEDS_ESCAPE[quote].sub(_escape, text)


def name_as_code(name: str) -> str:
    """EDEN text for the observable with this name, which may be any text."""
    return name if _PLAIN_NAME.fullmatch(name) and name not in KEYWORDS else f"`{literal(name)}`"


def brief(value: Value) -> str:
    """The start of a value's literal, for messages."""
    if type(value) in (str, list):
        value = value[:BRIEF_LENGTH]
    return shortened(literal(value), BRIEF_LENGTH)


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."


def described(value: Value) -> str:
    """A value with its type, as in `the string "ab"`, for messages."""
    if value is None:
        return "@"
    if isinstance(value, Function):
        return f"the function {value.name}"
    return f"the {type_name(value)} {brief(value)}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")


def _nested(value: Value, show_item: Callable[[Value], str]) -> str:
    if type(value) is not list:
        return show_item(value)
    parts = []
    for item in value:  # a comprehension would put a second frame on the stack for each level
        parts.append(_nested(item, show_item))
    return "[" + ",".join(parts) + "]"


def _written_item(value: Value) -> str:
    kind = type(value)
    if kind is int:
        return digits_of(value)
    if kind is float:
        return f"{value:.15g}"
    if kind is str:
        return f'"{value}"'
    if kind is Char:
        return f"'{value:c}'"
    if value is None:
        return "@"
    if isinstance(value, Reference):
        return "&" + value.name
    return f"({value.name} is {_FUNCTION_WORDS[value.kind]})"


def _stringified_item(value: Value) -> str:
    if type(value) is float:
        return f"{value:f}"
    return "@" if isinstance(value, Function) else _written_item(value)


def _literal_item(value: Value) -> str:
    kind = type(value)
    if kind is str:
        return f'"{escaped(value)}"'
    if kind is Char:
        return "'" + escaped(chr(value), "'") + "'"
    if kind is float:
        # There is no literal for these two, but overflow makes them.
        return "(1e999-1e999)" if math.isnan(value) else repr(value).replace("inf", "1e999")
    if isinstance(value, Function):
        return name_as_code(value.name)
    if isinstance(value, Reference):
        return "&" + name_as_code(value.name) + "".join(f"[{digits_of(index)}]" for index in value.path)
    return _written_item(value)


def _escape(match: re.Match[str]) -> str:
    character = match.group()
    if character in "\\\"'":
        return "\\" + character
    return _ESCAPED.get(character) or f"\\{ord(character):03o}"
