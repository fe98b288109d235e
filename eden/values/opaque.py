"""Opaque values: what a notation's statement makes, such as a machine or a rule, as `["%kind", text, parts...]`."""

from collections.abc import Sequence

from eden.values.kinds import Value
from eden.values.printing import printed_text


def is_opaque(value: Value, kind: str) -> bool:
    return type(value) is list and len(value) >= 2 and value[0] == f"%{kind}" and type(value[1]) is str


def own_name(value: Value) -> str:
    """The name that an opaque value was entered under, which is its first part, or "" if it has none."""
    return value[2] if len(value) > 2 and type(value[2]) is str else ""


def answer_text(value: Value, kinds: Sequence[str]) -> str:
    """What `?` prints: an opaque value of these kinds as it was written, and a list with one item a line."""

    def line(item: Value) -> str:
        return item[1] if any(is_opaque(item, kind) for kind in kinds) else printed_text(item)

    is_listed = type(value) is list and value and not any(is_opaque(value, kind) for kind in kinds)
    return "".join(line(item) + "\n" for item in (value if is_listed else [value]))
