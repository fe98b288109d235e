"""Values as text.

    function         used for                  [2.0, 1.0 / 3, 2.0 / 3] becomes
    printed_text     `write`                   [2,0.333333333333333,0.666666666666667]
    str_text         `str`                     [2.000000,0.333333,0.666667]
    literal          EDEN code, exactly        [2.0,0.3333333333333333,0.6666666666666666]
    short_literal    messages: 40 characters   [2.0,0.3333333333333333,0.66666666666...
    type_and_value   messages, with the type   the list [2.0,0.3333333333333333,0.66666666666...

The first two give a string or char bare, and inside a list quote it without escapes. The others always quote and
escape it.
"""

import math
import re
from collections.abc import Callable
from decimal import Decimal

from eden.values.errors import EdenError
from eden.values.fitting import clipped
from eden.values.kinds import Char, Function, Reference, Value, type_name
from eden.values.limits import MOST_BITS, MOST_DIGITS, MOST_ITEMS, MOST_PRINTED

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
    """An int's decimal digits. Python's own `str` refuses an int of more than a few thousand."""
    if number.bit_length() < 2000:
        return str(number)
    if number.bit_length() > MOST_BITS:  # adding is not checked, as it gains only a bit at a time
        raise EdenError(f"an int past the limit of {MOST_DIGITS:,} digits cannot be written out")
    return format(Decimal(number), "f")


def int_of(digits: str) -> int:
    if len(digits) < 600:
        return int(digits)
    number = Decimal(digits)
    if number.adjusted() > MOST_DIGITS:
        raise _too_many_digits()
    return within_limit(int(number))


def within_limit(number: int) -> int:
    if number.bit_length() > MOST_BITS:
        raise _too_many_digits()
    return number


def _too_many_digits() -> EdenError:
    return EdenError(f"this int is past the limit of {MOST_DIGITS:,} digits")


def printed_text(value: Value) -> str:
    """The text that `write` prints for a value."""
    if type(value) is str:
        return value
    return chr(value) if type(value) is Char else _whole(value, _written_item, MOST_PRINTED)


def str_text(value: Value) -> str | None:
    """The text that `str` gives for a value, or None for a function, which has no text."""
    if type(value) is str or type(value) is Char:
        return printed_text(value)
    return None if isinstance(value, Function) else _whole(value, _stringified_item, MOST_ITEMS)


def literal(value: Value) -> str:
    """EDEN text whose value is exactly this one."""
    return _whole(value, _literal_item, MOST_PRINTED)


def escaped(text: str, quote: str = '"') -> str:
    """The text as it must be written between these quotes."""
    return _NEEDS_ESCAPE[quote].sub(_escape, text)


def name_as_code(name: str) -> str:
    """EDEN text for the observable with this name, which may be any text."""
    return name if _PLAIN_NAME.fullmatch(name) and name not in KEYWORDS else f"`{literal(name)}`"


def short_literal(value: Value) -> str:
    """The start of a value's literal, for messages."""
    text = "".join(_pieces(value, _brief_item, BRIEF_LENGTH)[0]) if type(value) is list else _brief_item(value)
    return shortened(text, BRIEF_LENGTH)


def shortened(text: str, length: int) -> str:
    """The text, cut to this many characters for a message."""
    return clipped(text, length, "...", len)


def type_and_value(value: Value) -> str:
    """A value with its type, as in `the string "ab"`, for messages."""
    if value is None:
        return "@"
    if isinstance(value, Function):
        return f"the function {value.name}"
    return f"the {type_name(value)} {short_literal(value)}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")


def _whole(value: Value, show_item: Callable[[Value], str], most: int) -> str:
    if type(value) is not list:
        return show_item(value)
    pieces, size = _pieces(value, show_item, most)
    if size > most:
        raise EdenError(f"the text of this list would be past the limit of {most:,} characters")
    return "".join(pieces)


def _pieces(items: list[Value], show_item: Callable[[Value], str], most: int) -> tuple[list[str], int]:
    """A list's text and its length, or only the start if that is over `most`. A shared part is walked once."""
    pieces, size = ["["], 1
    shown: dict[int, slice | str] = {}
    trail = [(iter(items), id(items), 0)]
    while trail and size <= most:
        for item in trail[-1][0]:
            if type(item) is not list:
                text = show_item(item)
            elif (earlier := shown.get(id(item))) is None:
                trail.append((iter(item), id(item), len(pieces)))
                pieces.append("[")
                size += 1
                break
            elif isinstance(earlier, slice):
                text = shown[id(item)] = "".join(pieces[earlier])
            else:
                text = earlier
            pieces += (text, ",")
            size += len(text) + 1
            if size > most:
                break
        else:
            _, identity, start = trail.pop()
            if len(pieces) > start + 1:
                pieces[-1] = "]"
            else:
                pieces.append("]")
                size += 1
            if trail:
                shown[identity] = slice(start, len(pieces))
                pieces.append(",")
                size += 1
    return pieces, size


def _brief_item(value: Value) -> str:
    if type(value) is int and value.bit_length() > MOST_BITS:
        return f"of over {MOST_DIGITS:,} digits"
    return _literal_item(value[:BRIEF_LENGTH] if type(value) is str else value)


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
