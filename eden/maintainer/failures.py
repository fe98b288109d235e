"""Definitions that fail: remembering why, and warning of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from eden.maintainer.observable import Observable
from eden.maintainer.transients import is_generated, without_generated_names
from eden.values.errors import EdenError
from eden.values.source import Source

if TYPE_CHECKING:
    from eden.maintainer.maintainer import Maintainer

UNNAMED = "a part of a statement"

# A warning's message, and the text and line that it points at.
_Gist: TypeAlias = tuple[str, Source, int]


class Failures:
    def __init__(self, maintainer: Maintainer, warn: Callable[[EdenError], None]) -> None:
        self._maintainer = maintainer
        self._warn = warn
        self._failing: dict[Observable, _Gist | None] = {}  # with the warning given, if agents made it
        self._said: set[_Gist | None] = set()
        self._unsaid: dict[Observable, None] = {}
        self._postponements = 0

    def note(self, definition: Observable, failure: EdenError | None, warns: bool = True) -> None:
        definition.failure = failure
        self.sync(definition)
        if failure:
            # The traceback's frames would keep lists alive, and so have them copied at their next change.
            failure.__traceback__ = failure.__context__ = None
            self._maintainer.needs_recovery |= failure.needs_recovery
            self._maintainer.plans.drop()
            if warns:
                self._unsaid[definition] = None
                self._say()

    def sync(self, observable: Observable) -> None:
        if observable.failure:
            self._failing.setdefault(observable)
        elif observable in self._failing:
            self._said.discard(self._failing.pop(observable))

    def postpone(self) -> None:
        """Keep warnings back until `resume`, and then give only those that still hold."""
        self._postponements += 1

    def resume(self) -> None:
        self._postponements = max(self._postponements - 1, 0)
        self._say()

    def abandon(self) -> None:
        self._postponements = 0

    def names(self) -> list[str]:
        """The names of all the definitions that are failing now, as the user knows them."""
        return list({self.user_name(definition): None for definition in self._failing})

    def user_name(self, definition: Observable) -> str:
        """A definition's name for users. An agent's variable goes by that of the nearest observable that it feeds."""
        reached, seen = [definition], {definition}
        for observable in reached:
            if not is_generated(observable.name):
                return observable.name
            unseen = [d for d in self._maintainer.graph.dependants(observable) if d not in seen]
            seen.update(unseen)
            reached += unseen
        return UNNAMED

    def _say(self) -> None:
        if self._postponements or not self._unsaid:
            return
        unsaid, self._unsaid = self._unsaid, {}
        for definition in unsaid:
            if failure := definition.failure:
                warning = self._warning(definition, failure)
                if self._is_news(definition, warning):
                    self._warn(warning)

    def _is_news(self, definition: Observable, warning: EdenError) -> bool:
        """Whether the warning is new. Users see all that agents made of a statement as one, so a cause is told once."""
        if warning.place is None or not warning.place.source.is_agent_code:
            return True
        typed = warning.place.as_typed()
        gist = warning.message, typed.source, typed.line
        if gist in self._said:
            return False
        self._said.discard(self._failing[definition])
        self._said.add(gist)
        self._failing[definition] = gist
        return True

    def _warning(self, definition: Observable, failure: EdenError) -> EdenError:
        cause = without_generated_names(failure.message)
        name = self.user_name(definition)
        message = f"warning: {'this' if name is UNNAMED else f'the definition of {name}'} failed: {cause}"
        defined_at = definition.rule.place if definition.rule else None
        if failure.place is None or (defined_at and defined_at.source.is_agent_code):
            return EdenError(message, defined_at)
        return EdenError(message, failure.place, failure.notes)
