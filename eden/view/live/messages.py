"""All that a page may say. Each message is one line of form fields, which are only ever numbers, names or text."""

import math
import re
from typing import NamedTuple, TypeAlias
from urllib.parse import parse_qsl

MOST_ROWS = 200
_MOST_DIGITS = 1000
_WHOLE = re.compile(r"[-+]?[0-9]+")
_REAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_FURTHEST = 1e9
_ALL_STATES = 2047


class TableQuery(NamedTuple):
    """Which part of the table is in sight, and which observable is selected."""

    search: str = ""
    first: int = 0
    rows: int = 0
    selected: str = ""


class NumberEdit(NamedTuple):
    name: str
    value: int | float
    continues: bool  # a drag, whose first value was sent before


class Gesture(NamedTuple):
    action: str  # press, release, move, leave, down or up
    picture: str
    code: int  # of the button or the character
    state: int
    x: float
    y: float


class Typing(NamedTuple):
    picture: str
    region: str
    text: str
    serial: int


Message: TypeAlias = TableQuery | NumberEdit | Gesture | Typing


def read_messages(body: bytes) -> list[Message]:
    """Raises ValueError, with words for the person at the page."""
    try:
        return [_message(dict(parse_qsl(line, keep_blank_values=True))) for line in body.decode().splitlines()]
    except KeyError as missing:
        raise ValueError(f"the message has no {missing.args[0]}") from None


def _message(fields: dict[str, str]) -> Message:
    def whole(name: str, least: int, most: int) -> int:
        value = _number(fields[name])
        if not isinstance(value, int) or not least <= value <= most:
            raise ValueError(f"{name} must be a whole number from {least} to {most}")
        return value

    def gesture(code: int) -> Gesture:
        x, y = (float(max(-_FURTHEST, min(_number(fields[name]), _FURTHEST))) for name in "xy")
        return Gesture(fields["type"], fields["picture"], code, whole("state", 0, _ALL_STATES), x, y)

    match fields["type"]:
        case "look":
            return TableQuery(
                fields["search"], whole("first", 0, 2**31), whole("rows", 0, MOST_ROWS), fields["selected"]
            )
        case "assign":
            return NumberEdit(fields["name"], _number(fields["value"]), "continues" in fields)
        case "press" | "release":
            return gesture(whole("code", 1, 3))
        case "down" | "up":
            return gesture(whole("code", 0, 0x10FFFF))
        case "move" | "leave":
            return gesture(0)
        case "text":
            return Typing(fields["picture"], fields["window"], fields["text"], whole("serial", 0, 2**53))
    raise ValueError("there is no such type of message")


def _number(text: str) -> int | float:
    text = text.strip()
    if len(text) > _MOST_DIGITS:
        raise ValueError(f"a number here may have at most {_MOST_DIGITS:,} digits")
    if _WHOLE.fullmatch(text):
        return int(text)
    if _REAL.fullmatch(text) and math.isfinite(float(text)):
        return float(text)
    raise ValueError(f"“{text[:40]}” is not a number")
