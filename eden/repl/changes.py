"""What an entry changed, as a few lines."""

import re
from collections.abc import Callable
from typing import NamedTuple

from eden.host.host_view import HostView
from eden.maintainer.journal import Earlier, Entry, earlier_states
from eden.maintainer.observable import STALE, Observable, Procedure
from eden.repl.screen import Part, value_preview
from eden.values.kinds import Value
from eden.values.patterns import NAME_PATTERN
from eden.values.printing import counted
from eden.values.spelling import PRIVATE

_LEAST_VALUE_WIDTH = 12


class Change(NamedTuple):
    observable: Observable
    before: Earlier


def changes_in(entries: list[Entry], is_wanted: Callable[[Change], bool] = lambda _: True) -> list[Change]:
    """To the modeller's own observables, in the order in which they were first touched."""
    changes = (Change(*item) for item in earlier_states(entries).items() if not item[0].name.startswith(PRIVATE))
    return [change for change in changes if _shows(*change) and is_wanted(change)]


def consequences_of(text: str) -> Callable[[Change], bool]:
    """A test that leaves out what the text said outright, and the names that it made."""
    mentioned = set(re.findall(NAME_PATTERN, text))

    def is_consequence(change: Change) -> bool:
        observable, before = change
        if observable.is_defined and observable.rule is before.rule:
            return True
        return before.value is not STALE and (observable.changer is not None or observable.name not in mentioned)

    return is_consequence


def _shows(observable: Observable, before: Earlier) -> bool:
    if before.size is not None:
        return len(observable.value) != before.size
    if isinstance(observable.rule, Procedure):
        return observable.rule is not before.rule
    old, new = (None if value is STALE else value for value in (before.value, observable.value))
    return type(old) is not type(new) or (old is not new and old != new)


def change_lines(host: HostView, changes: list[Change], most: int, width: int) -> list[list[Part]]:
    listed = changes if len(changes) <= most else changes[: most - 1]
    margin = max((len(change.observable.name) for change in listed), default=0)
    room = max((width - margin - 8) // 2, _LEAST_VALUE_WIDTH)
    lines = [f"  {change.observable.name:<{margin}}  {_transition(host, *change, room)}" for change in listed]
    if len(changes) > len(listed):
        lines.append(f"  and {len(changes) - len(listed):,} more")
    return [[("dim", line)] for line in lines]


def _transition(host: HostView, observable: Observable, before: Earlier, room: int) -> str:
    if isinstance(observable.rule, Procedure):
        return f"a new {observable.rule.kind}"
    new = observable.value
    old = new[: before.size] if before.size is not None else before.value
    sides = [
        _shown(host, old, room),
        "out of date" if new is STALE and observable.is_defined else _shown(host, new, room),
    ]
    if type(old) is type(new) is list and len(old) != len(new) and any("... (" in side for side in sides):
        sides = [counted(len(old), "item"), counted(len(new), "item")]
    return " → ".join(sides)


def _shown(host: HostView, value: Value, room: int) -> str:
    return value_preview(host, None if value is STALE else value, room)
