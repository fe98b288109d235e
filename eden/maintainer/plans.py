"""Stored orders of evaluation, which make a repeated change cheap.

If every definition that a variable affects only computes, the order in which the queues evaluate them
depends on the graph alone. So the order seen once can be replayed, with no marking and no queueing,
until the graph changes.
"""

from collections.abc import Callable

from eden.maintainer.graph import Graph
from eden.maintainer.observable import STALE, Formula, Observable
from eden.values.kinds import Builtin, Value

MOST_STEPS_KEPT = 2_000_000


class Plan:
    __slots__ = ("actions", "outside", "saved_at", "steps")

    def __init__(self, evaluated: list[Observable], outside: list[Observable], actions: list[Observable]) -> None:
        self.steps: list[tuple[Observable, Callable[[], Value]]] = [(d, d.compute) for d in evaluated if d.compute]
        self.outside = outside  # definitions that the steps read: if one is waiting, the plan does not hold
        self.actions = actions
        self.saved_at = 0


class Plans:
    def __init__(self, graph: Graph, is_pure: Callable[[Observable], bool]) -> None:
        self.ready: dict[Observable, Plan] = {}
        self._graph = graph
        self._is_pure = is_pure
        self._changes: dict[Observable, int] = {}
        self._steps_kept = 0

    def drop(self) -> None:
        if self._changes:
            self.ready.clear()
            self._changes.clear()
            self._steps_kept = 0

    def observe(
        self, variable: Observable, evaluated: list[Observable], actions: Callable[[], list[Observable]]
    ) -> None:
        """Note what a change did, starting from empty queues. The second one in a row is worth a plan."""
        changes = self._changes[variable] = self._changes.get(variable, 0) + 1
        if changes != 2 or not self._is_replayable(variable, evaluated):
            return
        if self._steps_kept > MOST_STEPS_KEPT:
            self.drop()
            self._changes[variable] = changes
        inside = set(evaluated)
        outside = {s: None for d in evaluated for s in d.sources if s.compute is not None and s not in inside}
        self.ready[variable] = Plan(evaluated, list(outside), actions())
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
