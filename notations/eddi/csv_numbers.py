"""Reading a column of cells as numbers, however they are spelt."""

import json
import math
import re
from types import MappingProxyType

from eden.values.kinds import Value
from eden.values.printing import int_of

MISSING = frozenset(("", "na", "n/a", "#n/a", "null", "-"))
_PLAIN = re.compile(r"[-0-9.,eE]*")
_GAPS = " \u00a0\u202f\u2009'\u2019"
_MINUS = "\u2212"
_FROM_FULL_WIDTH = MappingProxyType({ord(plain) + 0xFEE0: plain for plain in "0123456789+-.,"})


def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?P<mark>[{thousands}{_GAPS}])[0-9]{{3}}(?:(?P=mark)[0-9]{{3}})*"
    in_lakhs = r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if thousands == "," else ""
    digits = rf"(?:0|[1-9][0-9]*|{grouped}{in_lakhs})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return re.compile(rf"[-+{_MINUS}]?(?:{digits})(?:[eE][-+]?[0-9]+)?")


_NUMBER = MappingProxyType({".": _number_pattern(".", ","), ",": _number_pattern(",", ".")})
_TO_PLAIN = MappingProxyType(
    {
        decimal: str.maketrans(f"{decimal}{_MINUS}E", ".-e", f"{thousands}{_GAPS}")
        for decimal, thousands in ((".", ","), (",", "."))
    }
)


def is_missing(cell: str) -> bool:
    return cell.strip().lower() in MISSING


def is_number(cell: str, decimal: str | None) -> bool:
    return any(_number(cell.strip(), mark) is not None for mark in decimal or ".,")


def numbers_in(cells: list[str], decimal: str) -> list[Value] | None:
    """Each cell as an integer, a real or `@`, unless one is none of those with this decimal mark."""
    if decimal == "." and (plain := _plain_numbers(cells)) is not None:
        return plain
    known: dict[str, Value] = {}
    for cell in cells:
        if cell not in known:
            known[cell] = _number(cell.strip(), decimal)
            if known[cell] is None and not is_missing(cell):
                return None
    return list(map(known.__getitem__, cells))


def first_in_doubt(cells: list[str], mark: str) -> int | None:
    """The first cell with this mark, if the column does not show whether it is for decimals or thousands."""
    marked = next((at for at, cell in enumerate(cells) if mark in cell), None)
    if marked is None or numbers_in(cells, ",") is None or numbers_in(cells, ".") is None:
        return None
    return marked


def _number(text: str, decimal: str) -> int | float | None:
    text = text if text.isascii() else text.translate(_FROM_FULL_WIDTH)
    if not _NUMBER[decimal].fullmatch(text):
        return None
    plain = text.translate(_TO_PLAIN[decimal])
    if "." not in plain and "e" not in plain:
        return int_of(plain.removeprefix("+"))
    return number if math.isfinite(number := float(plain)) else None


def _plain_numbers(cells: list[str]) -> list[Value] | None:
    """Most columns spell numbers as JSON does, and its reader checks and converts a whole column in one call."""
    joined = ",".join(cells)
    if not _PLAIN.fullmatch(joined):
        return None
    try:
        values: list[Value] = json.loads(f"[{','.join(cell or 'null' for cell in cells) if '' in cells else joined}]")
    except ValueError:
        return None
    return values if len(values) == len(cells) and math.inf not in values and -math.inf not in values else None
