"""Keeping definitions up to date, and firing actions.

The order is part of the language. A change marks everything downstream stale and queues its direct
dependants. Evaluating a definition queues its own. One that is taken before all its sources are up to
date is just dropped, since the last of them will queue it again. Actions wait in a queue of their own
until no definition does, so they never see a half-updated model.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import dropwhile, pairwise
from typing import TYPE_CHECKING

from eden.maintainer.graph import cycle_error
from eden.maintainer.observable import STALE, Observable, UndefinedCalleeError, Watcher
from eden.maintainer.plans import Plan
from eden.maintainer.queue import WorkQueue
from eden.values.errors import EdenError
from eden.values.kinds import Code, Value
from eden.values.spelling import PRIVATE

if TYPE_CHECKING:
    from eden.maintainer.maintainer import Maintainer

ACTION_LIMIT = 1_000_000
# Reads of stale definitions nest this deep before their sources are evaluated ahead, without recursion.
DEEPEST_NESTED_READ = 40
# What a definition followed last time is only a guess at what it will read, so that is evaluated ahead later still.
DEEPEST_FOLLOWED_READ = 200
INPUT = object()


class Propagator:
    def __init__(self, maintainer: Maintainer, autocalc: Observable) -> None:
        self.definitions = WorkQueue()
        self.actions = WorkQueue()
        self.actor: object = INPUT  # or the action that is running
        self.holds = 0  # nothing settles by itself while this is above 0
        self.actions_muted = 0  # queued actions are dropped while this is above 0
        # The definitions being evaluated, outermost first, with what each has followed so far.
        self.evaluating: dict[Observable, list[Observable] | None] = {}
        # Open recordings, each with a depth: it takes what is followed while that many definitions are evaluating.
        self._recordings: list[tuple[int, dict[Observable, None]]] = []
        self.autocalc = autocalc
        # Variables that were changed when there was no stack left to spread the change with.
        self.unannounced: dict[Observable, None] = {}
        # The definitions being evaluated that are on a cycle, each with its error and whether it gives the warning.
        self._on_cycle: dict[Observable, tuple[EdenError, bool]] = {}
        self._changer: Observable | None = None  # the last definition whose evaluation changed something
        self._endless: dict[Observable, EdenError] = {}  # past the limit: they fail unevaluated until the queue empties
        self._tracer: Callable[[Observable], None] | None = None
        self._maintainer = maintainer
        self._graph = maintainer.graph
        self._journal = maintainer.journal
        self._plans = maintainer.plans

    @property
    def is_busy(self) -> bool:
        return bool(self.holds or self.evaluating)

    def abandon(self) -> None:
        """Reset the state of work in progress after Ctrl-C, which may have interrupted our own clearing up."""
        self.holds = self.actions_muted = 0
        self.actor = INPUT
        self.evaluating.clear()
        self._endless.clear()
        self._on_cycle.clear()
        self._recordings = []

    def trace(self, tracer: Callable[[Observable], None] | None) -> None:
        """Set the tracer, which hears of each definition after it is evaluated, and each action before it fires."""
        self._tracer = tracer
        self._plans.drop()

    @contextmanager
    def one_change(self) -> Iterator[None]:
        """Batch the changes made inside, so that they settle once, at the end."""
        self.holds += 1
        try:
            yield
        finally:
            self.holds = max(self.holds - 1, 0)  # `abandon` may have come between
        self.settle_if_free()

    @contextmanager
    def without_actions(self) -> Iterator[None]:
        self.actions_muted += 1
        try:
            yield
        finally:
            self.actions_muted = max(self.actions_muted - 1, 0)  # `abandon` may have come between

    def announce(self, changed: Observable, by_evaluation: bool = False) -> None:
        if self.evaluating and not by_evaluation:
            self._changer = next(reversed(self.evaluating))
        dependants = changed.dependants
        for dependant in self._graph.dependants(changed) if dependants is None else dependants:
            if dependant.compute is None:
                self.actions.push(dependant)
            else:
                if dependant.value is not STALE:
                    self.mark_stale(dependant)
                self.definitions.push(dependant)

    def mark_stale(self, definition: Observable) -> None:
        journal, back_edges = self._journal, self._graph.back_edges
        reached = [definition]
        while reached:
            met = reached.pop()
            if met.compute is None:
                if type(met) is Watcher:
                    self.actions.push(met)
            elif met.value is not STALE:
                if met.saved_at < journal.stamp:
                    journal.save(met)
                met.value = STALE
                if back_edges and met in back_edges:  # the source that would queue it may be waiting for it
                    self.definitions.push(met)
                reached += self._graph.dependants(met) if met.dependants is None else met.dependants

    def finish_announcing(self) -> None:
        """Announce the changes in `unannounced`, going on past what is stale, as marking may have stopped anywhere."""
        reached, seen = list(self.unannounced), set(self.unannounced)
        while reached:
            source = reached.pop()
            self.announce(source)
            further = [d for d in self._graph.dependants(source) if d.compute is not None and d not in seen]
            seen.update(further)
            reached += further
        self.unannounced.clear()

    def spread(self, variable: Observable) -> None:
        """Announce a change to a variable, then settle if we may."""
        if self.holds or self.evaluating:
            self.announce(variable)
        elif self.autocalc.value == 0 or self.definitions.latest or self.actions.latest:
            self.announce(variable)
            self.settle_if_free()  # asks again, since autocalc may have a definition that this has made stale
        elif variable.plan is None or not self.replay(variable, variable.plan):
            self.announce(variable)
            evaluated = self._update_definitions()
            if self._maintainer.fast_paths and not self._tracer:
                self._plans.observe(variable, evaluated, self.actions.waiting)
            if self.actions.latest:
                self.settle()

    def introduce(self, definition: Observable) -> None:
        """Queue and announce a new definition, then settle if we may."""
        is_idle = not (self.holds or self.evaluating or self.definitions.latest or self.actions.latest)
        if is_idle and self.autocalc.value == 1 and not definition.is_ready() and self._has_only_waiters(definition):
            return  # each would be taken from the queue only to be dropped
        self.definitions.push(definition)
        if definition.dependants != () or self.evaluating:
            self.announce(definition)
        self.settle_if_free()

    def _has_only_waiters(self, source: Observable) -> bool:
        for dependant in self._graph.dependants(source):
            if dependant.value is not STALE or dependant.compute is None or dependant.followed:
                return False
        return self._maintainer.fast_paths

    def replay(self, variable: Observable, plan: Plan) -> bool:
        """Spread a change by its plan. Gives False, having done nothing that shows, if the queues must do it."""
        if self.holds or self.evaluating or self.definitions.latest or self.actions.latest or self.actions_muted:
            return False
        if self.autocalc.value != 1 or (plan.outside and any(source.value is STALE for source in plan.outside)):
            return False
        if plan.saved_at < self._journal.stamp:
            for saved in plan.definitions:
                self._journal.save(saved)
            plan.saved_at = self._journal.stamp
        try:
            for definition, compute in plan.steps:
                if definition is None:
                    compute()
                else:
                    definition.value = compute()
        except Exception:  # the queues will meet the same error, and handle it
            return False
        except BaseException:
            self.announce(variable)
            raise
        variable.changer = None
        if plan.later_actions:
            for action in plan.later_actions:
                self.actions.push(action)
        elif plan.first_action is None:
            return True
        self.settle(plan.first_action)
        return True

    def settle_if_free(self) -> None:
        if (
            (self.definitions.latest or self.actions.latest)
            and not (self.holds or self.evaluating)
            and self.autocalc.value != 0
        ):
            self.settle()

    def settle(self, action: Observable | None = None) -> None:
        """Update definitions and fire actions until none is queued. `action`, if given, is ready and fires first."""
        actor, first = self.actor, action
        firings: dict[Observable, int] | None = None
        self.holds += 1
        try:
            if action is None:
                self._update_definitions()
            while True:
                if action is not None:
                    self.actor = action
                    (action.code or action.callee())()
                    action = None
                if not (self.actions.latest or self.definitions.latest):
                    return
                if firings is None:
                    firings = {first: 1} if first else {}
                action = self._next_action(firings)
        except BaseException as error:
            if action is not None and isinstance(error, EdenError):
                self.actions.discard(action)
                if action.exists and not action.name.startswith(PRIVATE):  # a notation's names mean nothing to its user
                    error.note(f"in the action {action.name}")
            # Work is left in the queues, so even a change that nothing depends on must settle.
            self._maintainer.end_quiet_stores()
            raise
        finally:
            self.holds -= 1
            self.actor = actor

    def refresh(self, observable: Observable) -> Value:
        """Read an observable that is stale."""
        if observable.compute is None:
            return None
        if observable in self.evaluating:
            raise self._cycle_to(observable)
        if len(self.evaluating) >= DEEPEST_NESTED_READ:
            self._evaluate_sources(observable)
        value = self._evaluate(observable)
        self.settle_if_free()
        return value if observable.value is STALE else observable.value

    @property
    def is_following(self) -> bool:
        """Whether `follow` would do anything."""
        return bool(self.evaluating or self._recordings)

    def recording(self, function: Code, *arguments: Value) -> tuple[Value, dict[Observable, None]]:
        """A call's result and what it followed, in a definition or not, but not what other definitions followed."""
        followed: dict[Observable, None] = {}
        outer = self._recordings
        self._recordings = [*outer, (len(self.evaluating), followed)]
        try:
            return function(*arguments), followed
        finally:
            self._recordings = outer

    def _cycle_to(self, first: Observable) -> EdenError:
        """The error for reading a definition inside its own evaluation.

        If each on the cycle depends on the next, rather than reading it in a function, they all fail with this.
        """
        members = list(dropwhile(lambda definition: definition is not first, self.evaluating))
        names = [definition.name for definition in (*members, first)]
        if all(read in (*d.sources, *(self.evaluating[d] or ())) for d, read in pairwise([*members, first])):
            self._on_cycle.update({member: (cycle_error(names), member is first) for member in members})
        return cycle_error(names)

    def follow(self, observable: Observable) -> None:
        """Make the definition that is being evaluated, if any, follow this until it is next evaluated."""
        for depth, recorded in self._recordings:
            if depth == len(self.evaluating):
                recorded[observable] = None
        if self.evaluating:
            definition = next(reversed(self.evaluating))
            followed = self.evaluating[definition]
            if followed is None:
                self.evaluating[definition] = [observable]
            else:
                followed.append(observable)

    def _update_definitions(self) -> list[Observable]:
        queue, evaluated = self.definitions, []
        changes: dict[Observable, int] = {}
        while queue.latest:
            definition = queue.pop()
            if definition.is_ready() and self._can_evaluate(definition):
                self._changer = None
                self._evaluate(definition)
                if self._changer is not None:
                    self._count_change(self._changer, changes)
                evaluated.append(definition)
        if self._endless:
            for definition, error in [(d, self._endless.pop(d)) for d in changes if d in self._endless]:
                if definition.failure is error and definition.rule:
                    raise EdenError(error.message, definition.rule.place)
        return evaluated

    def _count_change(self, changer: Observable, changes: dict[Observable, int]) -> None:
        count = changes[changer] = changes.get(changer, 0) + 1
        if count >= self._action_limit():
            name = self._maintainer.failures.user_name(changer)
            self._endless[changer] = EdenError(
                f"{name} was evaluated {count} times for one change, which is eden_action_limit: "
                "a function that it calls keeps changing what it depends on"
            )

    def _evaluate(self, definition: Observable) -> Value:
        compute = definition.compute
        assert compute is not None
        failure = value = None
        warns = True
        self.evaluating[definition] = None
        try:
            if self._endless and definition in self._endless:
                warns = False  # it is raised as an error instead
                raise self._endless[definition]
            value = compute()
        except UndefinedCalleeError:
            pass
        except EdenError as error:
            failure = error
        except BaseException:
            self.definitions.push(definition)
            raise
        finally:
            followed = self.evaluating.pop(definition)
            if self._on_cycle:
                failure, warns = self._on_cycle.pop(definition, (failure, warns))
        if definition.compute is not compute:  # a function that it called has replaced it
            return value
        if definition.saved_at < self._journal.stamp:
            self._journal.save(definition)
        if followed or definition.followed or definition in self._graph.back_edges:
            self._maintainer.links.refollow(definition, followed or [])
        if failure or definition.failure:
            self._maintainer.failures.note(definition, failure, warns)
            value = None if failure else value
        definition.value = value
        if self._graph.back_edges:
            self._announce_without_looping(definition)
        elif definition.dependants != ():
            self.announce(definition, True)
        if self._tracer:
            self._tracer(definition)
        return value

    def _announce_without_looping(self, evaluated: Observable) -> None:
        """Announce an evaluation when the graph has back edges, without going round a cycle for ever.

        A dependant that is up to date did not read this one, or failed in trying, so must not set it off again.
        """
        for dependant in self._graph.dependants(evaluated):
            if dependant.compute is None:
                self.actions.push(dependant)
            elif dependant.value is STALE or (dependant.failure and not self._graph.leads_to(dependant, evaluated)):
                self.mark_stale(dependant)
                self.definitions.push(dependant)

    def _evaluate_sources(self, definition: Observable) -> None:
        """Evaluate all that is stale upstream, sources first."""
        guesses = len(self.evaluating) >= DEEPEST_FOLLOWED_READ

        def upstream(reader: Observable) -> Iterator[Observable]:
            return iter(reader.sources + reader.followed if guesses else reader.sources)

        seen = {definition}
        trail = [(definition, upstream(definition))]
        while trail:
            reader, sources = trail[-1]
            for source in sources:
                if source not in seen and self._can_evaluate(source):
                    seen.add(source)
                    trail.append((source, upstream(source)))
                    break
            else:
                trail.pop()
                if trail and self._can_evaluate(reader):
                    self._evaluate(reader)

    def _can_evaluate(self, observable: Observable) -> bool:
        return observable.value is STALE and observable.compute is not None and observable not in self.evaluating

    def _next_action(self, firings: dict[Observable, int]) -> Observable | None:
        """Take one step through the queues, and give the action that must fire now, if any."""
        if not self.actions.latest:
            self._update_definitions()
            return None
        action = self.actions.pop()
        if not (action.is_action and action.is_ready()) or self.actions_muted:
            return None
        count = firings[action] = firings.get(action, 0) + 1
        if count > 1 and count > self._action_limit():
            self.actions.refill(())
            raise EdenError(f"{action.name} fired {count - 1} times for one change, which is eden_action_limit")
        if self._tracer:
            self._tracer(action)
        return action

    def _action_limit(self) -> float:
        setting = self._maintainer.find("eden_action_limit")
        limit = setting.read() if setting else None
        return limit if isinstance(limit, int | float) else ACTION_LIMIT
