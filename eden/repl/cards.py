"""One observable, or one sentence, as lines that fit the screen."""

from collections.abc import Iterable

from eden.host.host_view import HostView
from eden.maintainer.observable import Procedure
from eden.maintainer.transients import GENERATED_NAME
from eden.maintainer.views import ObservableView
from eden.repl.screen import value_preview
from eden.saving.typed_values import TypedValues
from eden.translator.notations import EDEN
from eden.translator.provenance import typed_briefly
from eden.values.fitting import clipped, columns, printable, start_of
from eden.values.spelling import PRIVATE
from eden.view.labels import is_troubled, state_of
from eden.view.value_labels import label_of, on_one_line

Styled = tuple[str, str]
Line = list[Styled]
_LONGEST_TEXT = 1000


def heading(host: HostView, observable: ObservableView, width: int) -> Line:
    """Its name, and its value or state."""
    name = clipped(printable(observable.name), max(width - 11, 4))
    room = width - columns(name) - 3
    style, text = state(host, observable, room)
    return [("name", name), ("", " = " if style == "value" else "  "), (style, text)]


def state(host: HostView, observable: ObservableView, width: int) -> Styled:
    if statement := host.state(TypedValues).statement_for(observable):
        return "dim", clipped(printable(statement.kind), max(width, 10))
    has_value, text = state_of(observable, lambda value: value_preview(host, value, width))
    style = "value" if has_value else "trouble" if is_troubled(observable) else "hint" if text == "waiting" else "dim"
    return style, clipped(printable(text), max(width, 9))


def definition(host: HostView, observable: ObservableView) -> tuple[str, str]:
    """What was typed for it, on one line and less its own name if that is EDEN, and where."""
    typed, rule = typed_briefly(observable), observable.rule
    if typed is None or rule is None:
        statement = host.state(TypedValues).statement_for(observable)
        return printable(label_of(statement)[:_LONGEST_TEXT]) if statement else "", ""
    if typed.notation != EDEN:
        text = f"%{typed.notation} {typed.text}"
    elif isinstance(rule, Procedure):
        triggers = (source.name for source in observable.sources if not source.name.startswith(PRIVATE))
        text = f"on {', '.join(triggers)}" if observable.sources else ""
    else:
        text = f"is {GENERATED_NAME.sub('…', rule.standalone_text.strip())}"
    place = typed.place
    where = "" if place is None else str(place.source.name)
    if place and (place.source.path or place.line > 1):
        where += f":{place.line}"
    return printable(on_one_line(text[:_LONGEST_TEXT])), printable(where)


def wrapped(style: str, text: str, width: int, most: int = 6) -> list[Line]:
    """Broken at spaces or commas where it can be, and cut short after `most` lines."""
    lines: list[Line] = []
    text, width = printable(text), max(width, 8)
    while text:
        start = start_of(text, width)
        if start != text and len(lines) + 1 == most:
            return [*lines, [(style, clipped(text, width))]]
        if start != text and text[len(start)] != " ":
            gaps = (start.rfind(mark) + 1 for mark in " ,")
            start = start[: next((gap for gap in gaps if gap > width // 3), None)]
        lines.append([(style, start.rstrip())])
        text = text[len(start) :].lstrip()
    return lines


def card(host: HostView, observable: ObservableView, width: int, most: int = 2) -> list[Line]:
    """Its heading, definition and place: on one line if they fit. The definition gets up to `most` lines."""
    text, where = definition(host, observable)
    if not observable.rule and observable.changer and not observable.changer.name.startswith(PRIVATE):
        where = printable(f"set by {observable.changer.name}")
    lines = [heading(host, observable, width)]
    if text and width_of(lines[0]) + 2 + columns(text) <= width:
        lines[0] += [("", "  " + text)]
    elif text:
        lines += wrapped("", text, width - 2, most)
    if where:
        rooms = [width - width_of(line) - (2 if number else 0) for number, line in enumerate(lines)]
        roomy = next((number for number in (0, -1) if rooms[number] >= columns(where) + 2), None)
        if roomy is None:
            lines.append([("dim", where if len(where) <= width - 2 else "…" + where[3 - width :])])
        else:
            lines[roomy].append(("dim", "  " + where))
    return lines


def width_of(line: Iterable[Styled]) -> int:
    return sum(columns(text) for _, text in line)
