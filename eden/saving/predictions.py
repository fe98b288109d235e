"""Definitions whose state after a load can be told without trying them in the replica.

Trying a definition costs as much as loading it, and most of a large model needs no trial: a formula that only
computes will have the value that it has now, provided that its sources do. The replica gets a placeholder for it.
"""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterable
from operator import attrgetter

from eden.host.host import Host
from eden.maintainer.observable import STALE, Formula, Observable
from eden.maintainer.transients import PREFIX
from eden.saving.purity import Purity
from eden.saving.rebuilding import Effects
from eden.saving.replica import Replica, is_same
from eden.values.kinds import Value
from eden.values.spelling import PRIVATE

LONGEST_UNTRIED = 1000  # characters, which are too few for a statement to meet any limit on being read back
# Text that might not mean what the formula does: it has pointers or functions that were fixed, or agents' variables.
_NEEDS_TRYING = re.compile(rf"eval\(|[$]|(?<!&)&(?!&)|\n%|{PREFIX}")
# These built-ins report on sources, dependants or the queues, so they can tell a placeholder from the real thing.
_INSPECTORS = ("formula_list", "action_list", "symboldetail", "symboltable", "symbols", "symboldefinition")


class Placeholder(Formula):
    """In the replica, a definition with no sources that gives the original's value, and notes that it was asked."""

    __slots__ = ("_asked", "_original")

    def __init__(self, original: Observable, asked: list[Observable]) -> None:
        self.written = self.called = ()
        self.compute = self._value
        self._original = original
        self._asked = asked

    @property
    def is_direct(self) -> bool:
        return False

    @property
    def text(self) -> str:
        assert self._original.rule
        return self._original.rule.text

    @property
    def place(self) -> None:
        return None

    def _value(self) -> Value:
        self._asked.append(self._original)
        return None if self._original.value is STALE else self._original.value


class Predictions:
    def __init__(self, host: Host, replica: Replica) -> None:
        self.predicted: set[Observable] = set()
        self._host = host
        self._replica = replica
        self._purity = Purity(host.maintainer)
        # Those that rest on variables and functions alone, so that others may be tried against their values.
        # With each is the serial of the last rule that it needs.
        self._grounded: dict[Observable, int] = {}
        self._differing: set[Observable] = set()  # a fresh evaluation would not leave them as they are
        self._awaited: set[Observable] = set()  # sources of definitions that are tried
        self._read_unseen: set[Observable] = set()  # by functions
        self._asked: list[Observable] = []

    def choose(self, texts: dict[Observable, str], unsure: set[Observable], typed: list[int], feeds: bool) -> None:
        """Predict as many as possible of the definitions in `texts`, which has the statement for each.

        `unsure` are variables that do not have their values from the start of the script. `typed` are the serials
        at which statements of notations run. Unless `feeds`, none is chosen that a tried definition needs.
        """
        translator, graph = self._host.translator, self._host.maintainer.graph
        candidates = sorted((d for d, text in texts.items() if is_plain_text(text)), key=attrgetter("rank"))
        was_dry_run, translator.is_dry_run = translator.is_dry_run, True  # a built-in may warn
        try:
            candidates = [d for d in candidates if self._examine(d, unsure, typed)]
        finally:
            translator.is_dry_run = was_dry_run
        if not feeds:
            self._grounded.clear()
        predicted = self.predicted
        for definition in reversed(candidates):
            for reader in graph.dependants(definition):
                if reader not in predicted and reader.compute:
                    self._awaited.add(definition)
            if definition in self._grounded or definition not in self._awaited:
                predicted.add(definition)

    def stand_in(self, definition: Observable) -> None:
        """At its place in the script."""
        maintainer = self._replica.host.maintainer
        twin = maintainer.observables.get(definition.name) or self._replica.add(definition.name)
        placeholder = Placeholder(definition, self._asked)
        twin.rule, twin.compute, twin.code = placeholder, placeholder.compute, None
        if twin.dependants != ():
            maintainer.propagator.announce(twin)
        if definition in self._awaited and definition.value is not STALE:
            maintainer.propagator.definitions.push(twin)

    def hold(self, effects: Effects) -> bool:
        """Whether the replica, now evaluated, did as a load would."""
        replica, graph = self._replica, self._host.maintainer.graph
        if any(name in replica.observables or PRIVATE + name in replica.observables for name in _INSPECTORS):
            return False
        if any(asked not in self._grounded or asked.value is STALE for asked in self._asked):
            return False
        if effects.any and (self._asked or not self._awaited.isdisjoint(self.predicted)):
            return False  # they depend on the order of evaluation, which placeholders alter
        if not self._read_unseen.isdisjoint(self._originals(o.name for o in effects.changed)):
            return False
        # A statement may have read a value too soon, or closed a cycle that placeholders hide.
        reached = self._originals([*replica.superseded, *(replica.disturbed if self._asked else ())])
        if self._asked and not self._read_unseen.isdisjoint(reached):
            return False
        seen = set(reached)
        for source in reached:
            unseen = [reader for reader in graph.dependants(source) if reader not in seen]
            seen.update(unseen)
            reached += unseen
        return seen.isdisjoint(self.predicted)

    def doubted(self, changed: list[Observable], tried: Iterable[Observable]) -> set[Observable]:
        """The predicted definitions that a load may leave otherwise than they are, so that the script must say."""
        graph, doubted = self._host.maintainer.graph, self._differing & self.predicted
        reached = [*doubted, *self._originals(o.name for o in changed)]
        doubted.update(self.predicted.intersection(reached))
        reached += (d for d in tried if not ((twin := self._replica.twin(d)) and is_same(d.value, twin.value)))
        for source in reached:
            unseen = [
                reader for reader in graph.dependants(source) if reader in self.predicted and reader not in doubted
            ]
            doubted.update(unseen)
            reached += unseen
        return doubted

    def _examine(self, definition: Observable, unsure: set[Observable], typed: list[int]) -> bool:
        """Whether it can be predicted. Its sources have been examined."""
        formula, inputs = definition.rule, definition.sources
        if not isinstance(formula, Formula) or not formula.is_direct or definition.failure:
            return False
        if inputs != formula.written and not set(inputs) <= set(formula.written):
            return False  # `~>` gave it more
        for called in formula.called:
            unseen = self._purity.reached_by(called)
            if unseen is None:
                return False
            self._read_unseen.update(unseen)
            inputs += unseen
        if not unsure.isdisjoint(inputs):
            return False
        if definition.is_ready():
            if not _is_up_to_date(definition, formula):
                self._differing.add(definition)
                return True
        elif definition.value is not STALE:
            return False  # it was read before it was ready
        last = definition.serial
        for source in inputs:
            if source.rule:
                needs = self._grounded.get(source) if source.compute else source.serial
                if needs is None:
                    return True
                if needs > last:
                    last = needs
        if last == definition.serial or bisect(typed, last) == bisect(typed, definition.serial):
            self._grounded[definition] = last
        return True

    def _originals(self, names: Iterable[str]) -> list[Observable]:
        return list(filter(None, map(self._host.maintainer.observables.get, names)))


def is_plain_text(statement: str) -> bool:
    """Whether it is sure to be read back as it was meant."""
    return len(statement) <= LONGEST_UNTRIED and not _NEEDS_TRYING.search(statement)


def _is_up_to_date(definition: Observable, formula: Formula) -> bool:
    """Computing it stores nothing, and its sources are up to date, so the model cannot tell."""
    try:
        return definition.value is not STALE and is_same(definition.value, formula.compute())
    except Exception:  # whatever it is, a load would meet it too
        return False
