"""Tracing a definition or function back to the statement that the user typed for it."""

from typing import NamedTuple

from eden.language.rules import statement_for
from eden.maintainer.views import ObservableView
from eden.translator.cutting import AgentCode, Statement, stripped
from eden.translator.notations import EDEN
from eden.values.source import Place, Source
from eden.values.spelling import BLANKS


class Typed(NamedTuple):
    notation: str
    text: str
    place: Place | None
    statement: Statement | None  # the notation's statement, which all the observables that it made share


def typed_as(observable: ObservableView) -> Typed | None:
    """None for a variable. What `dfparse` or `fill` made has no notation, and so is given as EDEN."""
    if observable.rule is None:
        return None
    statement = statement_behind(observable.rule.source)
    if statement is None or statement.notation is None:
        place = observable.rule.place
        return Typed(EDEN, statement_for(observable), place and place.as_typed(), None)
    place = statement.place(*stripped(statement.text, 0, len(statement.text))).as_typed()
    return Typed(statement.notation, statement.text.strip(BLANKS), place, statement)


def typed_briefly(observable: ObservableView) -> Typed | None:
    """The same for showing: where a block of many lines made it, only the lines that its own agent read."""
    typed, source = typed_as(observable), observable.rule.source if observable.rule else None
    if typed and isinstance(source, AgentCode) and source.excerpt.statement is typed.statement:
        statement, start, end = source.excerpt
        before, after = statement.text[:start].rpartition("\n")[2], statement.text[end:].partition("\n")[0]
        if not (before + after).strip(BLANKS):
            return typed._replace(text=statement.text[start:end], place=source.excerpt.place().as_typed())
    return typed


def statement_behind(source: Source | None) -> Statement | None:
    """The outermost statement of a notation whose agents ran this text, if any did."""
    found = None
    while source is not None and source.origin:
        if isinstance(source, AgentCode):
            found = source.excerpt.statement
        origin = source.origin()
        source = origin.source if origin else None
    return found
