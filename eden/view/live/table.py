"""The rows of the page's table. Only those in sight are made, so a large model costs no more than a small one."""

import fnmatch
import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from eden.host.host_view import HostView
from eden.host.neighbours import downstream
from eden.host.own_names import is_unset, own_observables
from eden.maintainer.observable import Rule
from eden.maintainer.views import ObservableView
from eden.saving.typed_values import TypedValues
from eden.values.fitting import printable
from eden.values.printing import literal
from eden.view.causes import cause_of
from eden.view.labels import is_troubled, kind_of, state_of
from eden.view.live.messages import TableQuery
from eden.view.value_labels import brief_label

# Gives what was typed for an observable, and where.
Describe: TypeAlias = Callable[[HostView, ObservableView], tuple[str, str]]
_LARGEST_EDITED = 10**40


class Row(NamedTuple):
    name: str
    kind: str
    value: str
    style: str  # number, value, state or trouble
    definition: str
    note: str


def holds_a_number(observable: ObservableView) -> bool:
    return type(observable.value) in (int, float) and abs(observable.value) < _LARGEST_EDITED


class Table:
    def __init__(self, describe: Describe) -> None:
        self._describe = describe
        self._size: int | None = None  # of the model, when it was last scanned
        self._listed: list[ObservableView] = []
        self._only_mentioned: list[ObservableView] = []
        self._found: tuple[str, list[ObservableView]] | None = None
        self._described: dict[Rule, tuple[str, str]] = {}

    def forget(self) -> None:
        """After an entry, which may have changed anything."""
        self._size = None

    def rows(self, host: HostView, query: TableQuery) -> tuple[int, int, list[Row]]:
        """How many there are, how many match the search, and those in sight."""
        if self._size != len(host.maintainer.observables) or not all(map(is_unset, self._only_mentioned)):
            self._scan(host)
        if self._found is None or self._found[0] != query.search:
            self._found = query.search, _matching(self._listed, query.search)
        found = self._found[1]
        in_sight = found[query.first : query.first + query.rows]
        known = self._described
        self._described = {o.rule: known.get(o.rule) or self._describe(host, o) for o in in_sight if o.rule}
        return len(self._listed), len(found), [self._row(host, observable) for observable in in_sight]

    def _scan(self, host: HostView) -> None:
        self._listed, self._only_mentioned, self._found = [], [], None
        for observable in own_observables(host):
            is_idle = is_unset(observable) and not downstream(observable)
            (self._only_mentioned if is_idle else self._listed).append(observable)
        self._size = len(host.maintainer.observables)

    def _row(self, host: HostView, observable: ObservableView) -> Row:
        is_number = holds_a_number(observable)
        has_value, value = state_of(observable, literal if is_number else partial(brief_label, host))
        style = "trouble" if is_troubled(observable) else "number" if is_number else "value" if has_value else "state"
        definition, where = self._described[observable.rule] if observable.rule else ("", "")
        if statement := host.state(TypedValues).statement_for(observable):
            value, style, definition = statement.kind, "state", self._describe(host, observable)[0]
        note = cause_of(observable.failure) if observable.failure else where
        return Row(observable.name, kind_of(observable), printable(value), style, definition, note)


def _matching(listed: list[ObservableView], search: str) -> list[ObservableView]:
    """In any letter case. A name that is given in full comes first."""
    search = search.strip()
    if not search:
        return listed
    if re.search(r"[*?]", search):
        fits = re.compile(fnmatch.translate(search), re.IGNORECASE).match
        return [observable for observable in listed if fits(observable.name)]
    lowered = search.lower()
    return sorted((o for o in listed if lowered in o.name.lower()), key=lambda o: o.name != search)
