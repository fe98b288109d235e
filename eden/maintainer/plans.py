"""Stored orders of evaluation, which make a repeated change cheap.

If every definition that a variable affects only computes, the order in which the queues evaluate them
depends on the graph alone. So the order seen once can be replayed, with no marking and no queueing,
until the graph changes.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from typing import TypeAlias

from eden.maintainer.graph import Graph
from eden.maintainer.observable import STALE, Formula, Observable
from eden.values.kinds import Builtin, Value

MOST_STEPS_KEPT = 2_000_000

# A definition and what computes its value, or None and what computes and stores several.
Step: TypeAlias = tuple[Observable | None, Callable[[], Value]]


class Plan:
    __slots__ = ("definitions", "first_action", "later_actions", "outside", "saved_at", "steps")

    def __init__(self, definitions: list[Observable], actions: list[Observable]) -> None:
        self.definitions = definitions
        self.steps = list(_steps(definitions))
        # The first action need not be queued, since nothing could happen before it left the queue again.
        self.first_action = actions[0] if actions and actions[0].is_action and actions[0].is_ready() else None
        self.later_actions = actions[1:] if self.first_action else actions
        readers, inside = [*definitions, *actions[: bool(self.first_action)]], set(definitions)
        # Definitions outside the plan that it reads: if one is stale, the plan does not hold.
        self.outside = list({s: None for r in readers for s in r.sources if s.compute is not None and s not in inside})
        self.saved_at = 0


def _steps(definitions: list[Observable]) -> Iterator[Step]:
    """The steps that evaluate the definitions. Neighbours of one shape become one step, which saves a call for each."""
    ints: dict[int, int] = {}

    def shared(operand: object) -> object:
        """Intern an int operand, since one object for each int leaves less for the processor's cache to hold."""
        return ints.setdefault(operand, operand) if type(operand) is int else operand

    bulks = [(d, d.rule.in_bulk() if isinstance(d.rule, Formula) else None) for d in definitions]
    for code, group in groupby(bulks, key=lambda pair: pair[1] and pair[1][0]):
        members = list(group)
        if code and len(members) > 1:
            yield None, partial(code, [(definition, *map(shared, bulk[1])) for definition, bulk in members if bulk])
        else:
            yield from ((definition, definition.compute) for definition, _ in members if definition.compute)


class Plans:
    def __init__(self, graph: Graph, is_pure: Callable[[Observable], bool]) -> None:
        self.changes: dict[Observable, int] = {}  # how often each variable has changed since the graph last did
        self._graph = graph
        self._is_pure = is_pure
        self._steps_kept = 0

    def drop(self) -> None:
        for variable in self.changes:
            variable.plan = None
        self.changes.clear()
        self._steps_kept = 0

    def observe(
        self, variable: Observable, evaluated: list[Observable], actions: Callable[[], list[Observable]]
    ) -> None:
        """Note what a change did, starting from empty queues. The second one in a row is worth a plan."""
        changes = self.changes[variable] = self.changes.get(variable, 0) + 1
        if changes != 2 or not self._is_replayable(variable, evaluated):
            return
        if self._steps_kept > MOST_STEPS_KEPT:
            self.drop()
            self.changes[variable] = changes
        variable.plan = Plan(evaluated, actions())
        self._steps_kept += len(evaluated)

    def _is_replayable(self, variable: Observable, evaluated: list[Observable]) -> bool:
        inside = set(evaluated)
        affected = (d for source in (variable, *evaluated) for d in self._graph.dependants(source) if d.compute)
        return all(map(self._only_computes, evaluated)) and all(d in inside for d in affected)

    def _only_computes(self, definition: Observable) -> bool:
        formula = definition.rule
        return (
            isinstance(formula, Formula)
            and formula.is_direct
            and definition.failure is None
            and all(map(self._is_pure, formula.called))
            and all(source.value is not STALE for source in definition.sources)
        )


def is_pure_builtin(value: Value) -> bool:
    return isinstance(value, Builtin) and value.pure
