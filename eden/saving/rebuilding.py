"""The quiet stretch in which a saved model is put together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable
from contextlib import ExitStack, suppress
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from eden.host.agenda import CLOCKS
from eden.maintainer.journal import Entry, earlier_states
from eden.maintainer.observable import STALE, Observable
from eden.maintainer.transients import GENERATED_NAME
from eden.saving.merging import Registries
from eden.translator.holes import Hole
from eden.values.errors import ArgumentError, EdenError
from eden.values.kinds import Value
from eden.values.pointers import Variable
from eden.values.printing import short_literal

if TYPE_CHECKING:
    from eden.host.host import Host

# What `restore` may be told, and the type of each detail. A list stands for a list of that type.
FACTS = MappingProxyType(
    {
        "read": (str,),
        "stale": (str,),
        "value": (str, object),
        "failure": (str, str),
        "follows": (str, [str]),
        "queued": (str,),
        "kept": (str,),
        "hole": (str, [str], str),
        "hole numbers": ([int], int),
        "before pause": (list,),
    }
)


class Effects(NamedTuple):
    """What definitions did as they were evaluated, besides giving their values."""

    changed: list[Observable]
    any: bool  # drawing a random number counts, for example


class Rebuilding:
    def __init__(self, host: Host) -> None:
        self.locals: dict[int, Variable] = {}
        self._host = host
        self._maintainer = host.maintainer
        self._facts: defaultdict[str, list[tuple[Value, ...]]] = defaultdict(list)
        self._generated: list[str] = []
        self._holes_before = 0
        self._quiet = ExitStack()
        # Of the model that the file is loaded into.
        self._registries: Registries | None = None
        self._last_serial = 0
        self._queued_before: list[Observable] = []

    def begin(self, notations: Iterable[str], text: str) -> None:
        translator, propagator = self._host.translator, self._maintainer.propagator
        self._last_serial = max(observable.serial for observable in self._maintainer.observables.values())
        registries = Registries(self._host)
        for name in notations:
            translator.switcher.load_package(name)
        self._generated = list(dict.fromkeys(GENERATED_NAME.findall(text)))
        self._holes_before = translator.holes.made
        self._maintainer.failures.postpone()
        self._quiet.callback(self._maintainer.failures.resume)
        self._quiet.callback(setattr, translator, "is_dry_run", translator.is_dry_run)
        self._quiet.callback(setattr, propagator, "holds", propagator.holds)
        self._quiet.enter_context(propagator.without_actions())
        propagator.holds += 1
        self._host.is_restoring = translator.is_dry_run = True
        self._queued_before = [*propagator.definitions.waiting(), *propagator.actions.waiting()]
        propagator.definitions.refill(())
        self._registries = registries
        registries.begin()

    def note(self, what: str, details: tuple[Value, ...]) -> None:
        if what not in FACTS:
            raise ArgumentError(f"{short_literal(what)} is not one of {', '.join(FACTS)}")
        if len(details) != len(FACTS[what]) or not all(map(_fits, details, FACTS[what])):
            raise ArgumentError(f"{short_literal(list(details))} are not the details of {short_literal(what)}")
        self._facts[what].append(details)

    def evaluate(self) -> Effects:
        """Give definitions their values. Whatever else their functions do is undone: it happened before the save."""
        maintainer, propagator = self._maintainer, self._maintainer.propagator
        stale = {o: o.rule for o in maintainer.observables.values() if o.is_defined and o.value is STALE}
        savepoint = maintainer.begin()
        try:
            self._settle()
            for definition, _ in self._about_definitions("read"):
                definition.read()
            self._settle()
            effects = _effects_in(maintainer.journal.since(savepoint.depth), stale)
            results = []
            if effects.any:
                results = [(o, o.value, o.failure, followed_by(o)) for o, rule in stale.items() if o.rule is rule]
            else:
                maintainer.commit(savepoint)
        finally:
            maintainer.roll_back(savepoint)
        for definition, value, failure, followed in results:
            if followed:
                maintainer.links.refollow(definition, followed)
            self._set(definition, value, failure)
        propagator.definitions.refill(())
        propagator.actions.refill(())
        return effects

    def _settle(self) -> None:
        with suppress(EdenError):  # a definition has met eden_action_limit, and is left failing as it was when saved
            self._maintainer.propagator.settle()

    def finish(self) -> None:
        maintainer, propagator = self._maintainer, self._maintainer.propagator
        self._merge()
        changed = self.evaluate().changed
        self._update_earlier_definitions([*changed, *self._correct_definitions()])
        self._restore_holes()
        waiting = [maintainer.observable(name) for (name,) in self._facts["queued"]]
        self._end()
        propagator.settle_if_free()  # for the watches
        self._queue(waiting)  # as in the saved model, these wait for the next change
        maintainer.end_quiet_stores()

    def abandon(self) -> None:
        """Actions that were queued on the way must not fire later either."""
        try:
            self._merge()
            self._update_earlier_definitions(self.evaluate().changed)
        finally:
            self._end()

    def _merge(self) -> None:
        registries, self._registries = self._registries, None
        if registries:
            before_pause = registries.clocks_before_pause(next((c for (c,) in self._facts["before pause"]), None))
            self._facts["before pause"] = [(before_pause,)]
            registries.merge()

    def _update_earlier_definitions(self, corrected: list[Observable]) -> None:
        """The file's facts cover its own definitions, but not those that the model had, which read the same sources."""
        graph, propagator = self._maintainer.graph, self._maintainer.propagator
        readers = (reader for source in corrected for reader in graph.dependants(source) if reader.is_defined)
        exempt = set(corrected)
        if earlier := [reader for reader in readers if reader.serial <= self._last_serial and reader not in exempt]:
            for reader in earlier:
                propagator.mark_stale(reader)
            self._queue(earlier)
            self.evaluate()

    def _queue(self, waiting: list[Observable]) -> None:
        propagator = self._maintainer.propagator
        for queued in waiting:
            (propagator.definitions if queued.is_defined else propagator.actions).push(queued)

    def _end(self) -> None:
        maintainer = self._maintainer
        try:
            kept = {name for (name,) in self._facts["kept"]}
            maintainer.transients.admit(name for name in self._generated if name not in kept)
            with suppress(EdenError):  # a faulty list of clocks is reported when it is next used
                self._host.agenda.adopt_clocks(next((clocks for (clocks,) in self._facts["before pause"]), None))
            self._queue(self._queued_before)
            for subject, watchers in maintainer.graph.watchers.items():
                for watcher in watchers if subject.name != CLOCKS else ():
                    maintainer.propagator.actions.push(watcher)
            maintainer.end_quiet_stores()
        finally:
            self._host.is_restoring = False
            self._facts.clear()
            self.locals.clear()
            self._quiet.close()

    def _correct_definitions(self) -> list[Observable]:
        """Gives those whose values it set."""
        for definition, (names,) in self._about_definitions("follows"):
            self._maintainer.links.refollow(definition, [self._maintainer.observable(name) for name in names])
        for definition, _ in self._about_definitions("stale"):
            self._set(definition, STALE, None)
        for definition, (value,) in self._about_definitions("value"):
            self._set(definition, value, None)
        for definition, (message,) in self._about_definitions("failure"):
            self._set(definition, None, EdenError(message))
        return [definition for what in ("stale", "value", "failure") for definition, _ in self._about_definitions(what)]

    def _restore_holes(self) -> None:
        holes = self._host.translator.holes
        for agent, parameters, statement in self._facts["hole"]:
            holes.make(Hole(agent, tuple(parameters), statement))
        for numbers, made in self._facts["hole numbers"]:
            holes.renumber(self._holes_before, numbers, made)

    def _about_definitions(self, what: str) -> list[tuple[Observable, list[Value]]]:
        about = ((self._maintainer.observable(name), details) for name, *details in self._facts[what])
        return [(observable, details) for observable, details in about if observable.is_defined]

    def _set(self, definition: Observable, value: Value, failure: EdenError | None) -> None:
        self._maintainer.journal.save(definition)
        definition.value = value
        if failure or definition.failure:
            self._maintainer.failures.note(definition, failure)


def followed_by(definition: Observable) -> list[Observable]:
    """With those that it would follow, but for a cycle."""
    return definition.maintainer.links.all_followed(definition)


def _effects_in(entries: list[Entry], stale: Container[Observable]) -> Effects:
    changed, has_others = [], any(undo for _, _, undo in entries)
    for observable, earlier in earlier_states(entries).items():
        if observable.rule is not earlier.rule or (not earlier.rule and observable.value is not earlier.value):
            changed.append(observable)
        elif observable.rule:
            has_others |= observable not in stale or observable.sources != earlier.sources
        else:  # a name that was only mentioned is no effect, but a store of the same value is
            has_others |= observable.is_plain
    return Effects(changed, has_others or bool(changed))


def _fits(detail: Value, wanted: Value) -> bool:
    if type(wanted) is list:
        return type(detail) is list and all(_fits(item, wanted[0]) for item in detail)
    return isinstance(detail, wanted)
