"""A value as the prompt and the page show it: as a literal, but with a machine, say, as its statement."""

import re
from collections.abc import Callable, Iterator

from eden.host.host_view import HostView
from eden.saving.typed_values import TypedValues, ValueStatement
from eden.values.kinds import Value
from eden.values.printing import BRIEF_LENGTH, short_literal, shortened

_LINE_BREAK = re.compile(r"\s*[\n\t]\s*")


def on_one_line(statement: str) -> str:
    return _LINE_BREAK.sub(" ", statement).removesuffix(";")


def label_of(statement: ValueStatement) -> str:
    return f"%{statement.notation} {on_one_line(statement.text)}"


def statement_label(host: HostView, value: Value) -> str | None:
    """The statement that made the value, after the name of its notation."""
    statement = host.state(TypedValues).statement_of(value)
    return label_of(statement) if statement else None


def pieces(host: HostView, value: Value, spell: Callable[[Value], str]) -> Iterator[str]:
    """Its text as an item of a list, bit by bit so that a reader can stop early. `spell` writes what is no list."""
    if type(value) is not list:
        yield spell(value)
    elif statement := statement_label(host, value):
        yield f"<{statement}>"
    else:
        yield "["
        for number, item in enumerate(value):
            yield "," if number else ""
            yield from pieces(host, item, spell)
        yield "]"


def brief_label(host: HostView, value: Value) -> str:
    """As long as `brief` would be."""
    if statement := statement_label(host, value):
        return shortened(statement, BRIEF_LENGTH)
    text = ""
    for piece in pieces(host, value, short_literal):
        text += piece
        if len(text) > BRIEF_LENGTH:
            break
    return shortened(text, BRIEF_LENGTH)
