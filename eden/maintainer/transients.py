"""Agents' variables, which last only while something reaches them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING

from eden.maintainer.observable import Observable

if TYPE_CHECKING:
    from eden.maintainer.maintainer import Maintainer

PREFIX = "__v"
GENERATED_NAME = re.compile(rf"\b{PREFIX}[0-9]+\b")


def is_generated(name: str) -> bool:
    return name.startswith(PREFIX) and GENERATED_NAME.fullmatch(name) is not None


def without_generated_names(message: str) -> str:
    return GENERATED_NAME.sub("the value", message)


class Transients:
    def __init__(self, maintainer: Maintainer) -> None:
        self.candidates: dict[Observable, None] = {}  # members that have lost a use since the last collection
        self._maintainer = maintainer
        self._members: set[Observable] = set()
        self._holds: Counter[Observable] = Counter()
        self._names_made = 0

    def new_name(self) -> str:
        while True:
            self._names_made += 1
            name = f"{PREFIX}{self._names_made}"
            if name not in self._maintainer.observables:
                return name

    def avoid_names_of(self, other: Transients) -> None:
        self._names_made = max(self._names_made, other._names_made)

    def is_member(self, observable: Observable) -> bool:
        return observable in self._members

    def holds_on(self, observable: Observable) -> int:
        return self._holds[observable]

    def admit(self, names: Iterable[str]) -> None:
        """Make these variables transient: from now on, each is dropped once nothing reaches it."""
        observables = self._maintainer.observables
        admitted = [observables[name] for name in names if name in observables]
        admitted = [observable for observable in admitted if observable not in self._members]
        self._set_members(admitted, True)
        self.mark_for_collection(admitted)

    def keep(self, name: str) -> None:
        """Keep this transient variable for good."""
        observable = self._maintainer.observables.get(name)
        if observable in self._members:
            self.hold([observable])

    def hold(self, observables: Iterable[Observable], change: int = 1) -> None:
        """Count uses that the graph does not show: by a function's body, or by a hole."""
        for observable in observables:
            if is_generated(observable.name):
                self._set_holds(observable, self._holds[observable] + change)

    def release(self, observables: Iterable[Observable]) -> None:
        self.hold(observables, -1)

    def mark_for_collection(self, observables: Iterable[Observable]) -> None:
        for observable in observables:
            if observable in self._members:
                self.candidates[observable] = None

    def collect(self) -> None:
        """Drop the transient variables that nothing reaches. No statement of a notation may be running."""
        maintainer = self._maintainer
        dropped: list[Observable] = []
        maintainer.journal.record(lambda: self._set_members(dropped, True))
        while self.candidates:
            observable, _ = self.candidates.popitem()
            if observable in self._members and not self._is_reached(observable):
                dropped.append(observable)
                self._members.remove(observable)
                maintainer.remove(observable)

    def _set_members(self, observables: list[Observable], are_members: bool) -> None:
        self._maintainer.journal.record(lambda: self._set_members(observables, not are_members))
        (self._members.update if are_members else self._members.difference_update)(observables)

    def _set_holds(self, observable: Observable, count: int) -> None:
        before = self._holds[observable]
        self._maintainer.journal.record(lambda: self._set_holds(observable, before))
        self._holds[observable] = count
        if not count:
            del self._holds[observable]
        self.mark_for_collection([observable])

    def _is_reached(self, observable: Observable) -> bool:
        return observable in self._holds or observable.is_action or self._maintainer.graph.has_dependants(observable)
