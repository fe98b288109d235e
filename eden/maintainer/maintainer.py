"""The table of observables, and every way to change one."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, Protocol
from weakref import WeakValueDictionary

from eden.maintainer.failures import Failures
from eden.maintainer.graph import Graph
from eden.maintainer.journal import Entry, Journal, changed_by
from eden.maintainer.links import Links
from eden.maintainer.observable import STALE, Formula, NamedFunction, Observable, Procedure, Rule, Watcher
from eden.maintainer.plans import Plans, is_pure_builtin
from eden.maintainer.propagator import Propagator
from eden.maintainer.queue import Snapshot
from eden.maintainer.transients import Transients
from eden.values.errors import EdenError
from eden.values.kinds import Builtin, Value
from eden.values.near_names import AMONG_MANY, did_you_mean, nearest


class Library(Protocol):
    def initial_value(self, name: str) -> Value:
        """What this observable holds before the model sets it, or STALE."""

    def fallback(self, name: str) -> Builtin | None:
        """The function that a call of this name finds while the model has not set it."""

    def possible_fallbacks(self) -> set[str]:
        """Every name that has a fallback, and a few that have none."""

    def refusal(self, name: str) -> str | None:
        """Why there is no function of this name, if it was left out on purpose."""

    def is_optional_setting(self, name: str) -> bool:
        """Whether built-ins follow this name, though a model need not set it."""

    def names(self) -> Iterable[str]:
        """All the names that have an initial value."""


class Savepoint(NamedTuple):
    depth: int
    stamp: int
    definitions: Snapshot
    actions: Snapshot


class Maintainer:
    def __init__(self, library: Library, warn: Callable[[EdenError], None]) -> None:
        self.library = library
        # Tests turn this off to compare results. It covers stored plans, inline guards and stores, and shared code.
        self.fast_paths = True
        self.observables: dict[str, Observable] = {}
        # Compiled code may still hold one that was removed, and its name must then find the same object.
        self._removed: WeakValueDictionary[str, Observable] = WeakValueDictionary()
        self.forgotten_from_library: set[Observable] = set()  # kept alive, or the library would give them afresh
        self.functions: dict[Observable, None] = {}  # all that have ever been one of the model's functions
        self._has_removed = False
        self._quietly_stored: set[Observable] = set()
        self._serial = 0
        self.last_stored: Observable | None = None  # the last to be stored into, which may not have been announced
        self.needs_recovery = False  # an exception has cut our own work short, so `recover` is needed
        self.journal = Journal()
        self.graph = Graph(self.observables)
        self.links = Links(self)
        self.plans = Plans(self.graph, self.is_pure)
        self.failures = Failures(self, warn)
        self.transients = Transients(self)
        self.propagator = Propagator(self, self.observable("autocalc"))

    # Names

    def observable(self, name: str) -> Observable:
        """The observable with this name, which exists from now on."""
        observable = self.observables.get(name)
        if observable is None:
            observable = self._removed.pop(name, None) if self._has_removed else None
            if observable is None:
                observable = Observable(name, self)
                observable.value = self.library.initial_value(name)
                if observable.value is not STALE:  # it has existed all along, so there is nothing to undo
                    observable.from_library = observable.exists = True
                    self.observables[name] = observable
                    return observable
            self.register(observable)
        return observable

    def find(self, name: str) -> Observable | None:
        """The observable with this name, if one exists."""
        if name in self.observables or (name not in self._removed and self.library.initial_value(name) is not STALE):
            return self.observable(name)
        return None

    def value_of(self, name: str) -> Value:
        """Read a name without making it exist."""
        observable = self.observables.get(name) or self.find(name)
        if observable is None:
            return None
        return observable.value if observable.value is not STALE else observable.read()

    def all_known(self) -> list[Observable]:
        """Every observable, including those that were removed if anything still holds them."""
        return [*self.observables.values(), *self._removed.values()]

    def register(self, observable: Observable) -> None:
        if self.journal.stamp:
            self.journal.save(observable)
        observable.exists = True
        self.observables[observable.name] = observable
        self.graph.digraph.add_node(observable.name)

    def fallback(self, observable: Observable) -> Builtin | None:
        """The built-in that a call of this name finds: if the name is unset, or reading it would be a cycle."""
        if observable.compute is None:
            return self.library.fallback(observable.name) if observable.value is STALE else None
        evaluating = self.propagator.evaluating
        if observable in evaluating or any(observable in self.links.blocked.get(d, ()) for d in evaluating):
            return self.library.fallback(observable.name)
        return None

    def add_fallbacks(self, names: Iterable[str]) -> None:
        """Tell the callers of these names that the library now has such functions, so they wait no longer."""
        for name in names:
            called = self.observables.get(name)
            if called and called.value is STALE and called.rule is None:
                self.journal.save(called)
                called.code = None
                for caller in self.graph.dependants(called):
                    if isinstance(caller.rule, Formula) and called in caller.rule.called and called in caller.sources:
                        sources = tuple(source for source in caller.sources if source is not called)
                        self.links.set(caller, sources, (*caller.followed, called))
                self.propagator.announce(called)
        self.propagator.settle_if_free()

    def no_such_function(self, name: str) -> EdenError:
        if reason := self.library.refusal(name):
            return EdenError(reason)
        known = {other.name for other in self.observables.values() if isinstance(other.rule, Procedure)}
        known.update(self.library.names())
        candidates = known | self.library.possible_fallbacks()
        near = nearest(name, candidates, AMONG_MANY, lambda other: other in known or self.library.fallback(other))
        return EdenError(f"there is no function called {name}{did_you_mean(near) if near != name else ''}")

    # Changes

    def assign(self, observable: Observable, value: Value) -> None:
        if not observable.is_plain and isinstance(observable.rule, Procedure):
            raise EdenError(f"{observable.name} is a {observable.rule.kind}, so it cannot be assigned to")
        if observable.saved_at < self.journal.stamp:
            self.journal.save(observable)
        self.last_stored = observable
        observable.value = value
        try:
            if observable.plan is None or not self.propagator.replay(observable, observable.plan):
                self.changed(observable)
        except RecursionError:
            self.propagator.unannounced[observable] = None
            raise

    def replace(self, observable: Observable, value: Value) -> None:
        """Assign, even over one of the model's functions."""
        self.journal.save(observable)
        self.last_stored = observable
        observable.value = value
        self.changed(observable)

    def changed(self, observable: Observable) -> None:
        """Propagate a change to an observable whose value has just been stored, dropping any rule that it had."""
        propagator = self.propagator
        if not observable.is_plain:
            self._set_rule(observable, None, observable.value)
            observable.is_plain = True
        actor = propagator.actor
        observable.changer = actor if type(actor) is Observable else None
        if observable.dependants or self.graph.dependants(observable):
            propagator.spread(observable)
            return
        if observable.saved_at >= self.journal.stamp and observable is not propagator.autocalc:
            observable.quiet_writer = actor
            self._quietly_stored.add(observable)
        propagator.settle_if_free()

    def end_quiet_stores(self) -> None:
        """Make compiled code report its next store into each variable."""
        for observable in self._quietly_stored:
            observable.quiet_writer = None
        self._quietly_stored.clear()

    def define(self, target: Observable, formula: Formula) -> None:
        """Give the target a definition, as `target is ...;` does."""
        if target.rule is not None and self._is_in_force(target, formula):
            return
        sources, optional = formula.written, []
        if formula.called:
            optional = [name for name in formula.called if self._may_fall_back(name)]
            sources = tuple(source for source in sources if source not in optional)
        self.links.reorder_or_refuse_cycle(target, sources)
        self._set_rule(target, formula, STALE, sources, optional, formula.compute)
        self.propagator.introduce(target)

    def define_function(self, target: Observable, procedure: Procedure, triggers: Iterable[Observable]) -> None:
        if self._is_in_force(target, procedure):
            return
        self.functions[target] = None
        sources = tuple(dict.fromkeys(triggers))
        self.links.reorder_or_refuse_cycle(target, sources)
        self._set_rule(target, procedure, NamedFunction(target, procedure.kind), sources)
        if sources:
            self.propagator.actions.push(target)
        self.propagator.announce(target)
        self.propagator.settle_if_free()

    def add_source(self, source: Observable, listed: Iterable[Observable]) -> None:
        """Make the listed definitions and actions depend on the source, as `source ~> [listed];` does."""
        targets = [target for target in listed if target.rule is not None]
        for target in targets:
            if not self.graph.rank_below(source, target):
                self.graph.refuse_cycle(source, target)
        for target in targets:
            if source not in target.sources:
                self.links.reorder_or_refuse_cycle(target, [source])
                self.links.set(target, (*target.sources, source), tuple(f for f in target.followed if f is not source))
            if target.compute is None:
                self.propagator.actions.push(target)
            else:
                self.propagator.announce(target)
        self.propagator.settle_if_free()

    def touch(self, observables: Iterable[Observable]) -> None:
        for observable in observables:
            self.propagator.announce(observable)
        if not self.propagator.is_busy:
            self.propagator.settle()

    def remove(self, observable: Observable) -> None:
        """Make a name that has no dependants never-set again."""
        self._set_rule(observable, None, STALE)
        observable.exists = False
        if self.library.initial_value(observable.name) is not STALE:
            self.forgotten_from_library.add(observable)
        self.sync_tables(observable)
        self.propagator.announce(observable)

    def watch(self, subject: Observable, tell: Callable[[], None]) -> Callable[[], None]:
        """Call `tell` whenever the subject may have changed. Gives a function that stops this."""
        watcher = Watcher(f"the watch on {subject.name}", self)
        watcher.code = tell

        def set_watchers(watchers: list[Watcher]) -> None:
            self.graph.watchers[subject] = watchers
            if not watchers:
                del self.graph.watchers[subject]
            subject.dependants = subject.quiet_writer = None
            self.plans.drop()

        def stop() -> None:
            watcher.code = None
            set_watchers([other for other in self.graph.watchers.get(subject, ()) if other is not watcher])

        set_watchers([*self.graph.watchers.get(subject, ()), watcher])
        return stop

    # All or nothing

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """A transaction, which an exception undoes. Only definitions that still fail at the end are warned of."""
        savepoint = self.begin()
        self.failures.postpone()
        try:
            yield
        except BaseException:
            self.roll_back(savepoint)
            raise
        else:
            self.commit(savepoint)
        finally:
            self.failures.resume()

    def savepoint(self) -> Savepoint:
        propagator = self.propagator
        return Savepoint(
            self.journal.depth,
            self.journal.next_stamp,
            propagator.definitions.snapshot(),
            propagator.actions.snapshot(),
        )

    def begin(self) -> Savepoint:
        """Open a savepoint. It must end with `commit` or `roll_back`, either of which closes later ones too."""
        if self._quietly_stored:
            self.end_quiet_stores()
        savepoint = self.savepoint()
        self.journal.begin()
        return savepoint

    def commit(self, savepoint: Savepoint) -> None:
        if self.journal.is_open(savepoint.depth, savepoint.stamp):
            self.journal.keep(savepoint.depth)

    def roll_back(self, savepoint: Savepoint) -> None:
        if self.journal.is_open(savepoint.depth, savepoint.stamp):  # else `recover` has been here first
            with self._putting_back(self.journal.since(savepoint.depth), savepoint):
                self.journal.roll_back(savepoint.depth)

    def take_back(self, entries: list[Entry], queues: Savepoint) -> list[Entry]:
        """Undo these entries and restore the queues. Gives the entries that would reverse this in turn."""
        with self._putting_back(entries, queues):
            return self.journal.take_back(entries)

    @contextmanager
    def _putting_back(self, entries: list[Entry], queues: Savepoint) -> Iterator[None]:
        """Restore the graph, queues and caches around a block in which the journal restores the observables' fields."""
        changed = changed_by(entries)
        # All the edges go before any comes back, or old and new ones together could form a cycle.
        for observable in changed:
            self.graph.disconnect(observable)
        yield
        for observable in changed:
            observable.code = None
            self.sync_tables(observable)
            self.failures.sync(observable)
        for observable in changed:
            self.graph.connect(observable)
        self.end_quiet_stores()
        self.plans.drop()
        self.propagator.definitions.restore(queues.definitions)
        self.propagator.actions.restore(queues.actions)
        for observable in changed:
            for watcher in self.graph.watchers.get(observable, ()):
                self.propagator.actions.push(watcher)

    def sync_tables(self, observable: Observable) -> None:
        """Make the table and the graph's nodes agree with the observable."""
        name, digraph = observable.name, self.graph.digraph
        if observable.exists:
            self.observables[name] = observable
        elif self.observables.pop(name, None):
            self._removed[name] = observable
            self._has_removed = True
        if observable.exists and not observable.from_library:
            digraph.add_node(name)
        elif name in digraph and not self.graph.has_dependants(observable):
            digraph.remove_node(name)

    def _set_rule(
        self,
        target: Observable,
        rule: Rule | None,
        value: Value,
        sources: tuple[Observable, ...] = (),
        followed: Collection[Observable] = (),
        compute: Callable[[], Value] | None = None,
    ) -> None:
        if target.saved_at < self.journal.stamp:
            self.journal.save(target)
        if target.from_library or not target.exists:
            self.register(target)
        if target.rule is not None:
            self.transients.release(target.rule.mentions)
        if rule is not None and rule.mentions:
            self.transients.hold(rule.mentions)
        if target.failure:
            self.failures.note(target, None)
        links, actor = self.links, self.propagator.actor
        allowed = (
            links.allowed(target, followed, followed) if followed or links.blocked or self.graph.back_edges else ()
        )
        changer, before = actor if type(actor) is Observable else None, target.sources + target.followed
        # There is no call among these stores, so Ctrl-C cannot leave them half done.
        self._serial += 1
        self.last_stored = target
        target.serial, target.rule, target.changer = self._serial, rule, changer
        target.value, target.compute = value, compute
        target.sources, target.followed = sources, allowed
        target.code = target.quiet_writer = None
        target.is_plain = target.from_library = False
        links.relink(target, before)
        if links.blocked:
            links.retry_blocked()

    @staticmethod
    def _is_in_force(target: Observable, rule: Rule) -> bool:
        return target.rule is not None and rule.statement is not None and target.rule.statement is rule.statement

    def _may_fall_back(self, called: Observable) -> bool:
        if called.from_library or isinstance(called.rule, Procedure) or called.is_plain:
            return False
        return self.library.fallback(called.name) is not None

    def is_pure(self, called: Observable) -> bool:
        if called.from_library:
            return is_pure_builtin(called.value)
        return called.compute is None and is_pure_builtin(self.fallback(called))
