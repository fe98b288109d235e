"""Putting things straight after an exception in the middle of the maintainer's own work.

Ctrl-C, or Python running out of stack or memory, can strike at any call. An observable's own fields are always
stored with no call between them, so they can be trusted, and all else is made again from them. Nothing is evaluated.
"""

import networkx as nx

from eden.maintainer.maintainer import Maintainer
from eden.maintainer.observable import STALE, NamedFunction, Procedure


def recover(maintainer: Maintainer, depth: int) -> None:
    """Rebuild the graph and queues, dropping queued actions. `depth` savepoints were open when the work began."""
    maintainer.needs_recovery = False
    maintainer.propagator.abandon()
    maintainer.failures.abandon()
    maintainer.end_quiet_stores()
    maintainer.plans.drop()
    if maintainer.journal.depth > depth:
        maintainer.journal.roll_back(depth)
    _make_graph(maintainer)
    _queue_what_is_stale(maintainer)


def _make_graph(maintainer: Maintainer) -> None:
    digraph, observables = maintainer.graph.digraph, maintainer.observables
    digraph.clear()
    for observable in maintainer.all_known():
        observable.dependants = observable.code = observable.quiet_writer = observable.plan = None
        maintainer.sync_tables(observable)
        maintainer.failures.sync(observable)
    for observable in list(observables.values()):
        for source in observable.sources + observable.followed:
            if not source.exists:
                maintainer.register(source)
            digraph.add_edge(source.name, observable.name)
    for rank, names in enumerate(nx.topological_generations(digraph)):
        for name in names:
            observables[name].rank = rank
    for observable in observables.values():
        observable.dependants = None


def _queue_what_is_stale(maintainer: Maintainer) -> None:
    propagator, last = maintainer.propagator, maintainer.last_stored
    propagator.definitions.refill(())
    propagator.actions.refill(())
    if last and isinstance(last.rule, Procedure):
        last.value = NamedFunction(last, last.rule.kind)
    elif last and last.is_defined:
        propagator.mark_stale(last)
    stale = [each for each in maintainer.observables.values() if each.is_defined and each.value is STALE]
    for observable in [last, *stale] if last else stale:
        if observable.is_defined:
            propagator.definitions.push(observable)
        propagator.announce(observable)
    propagator.actions.refill(action for action in propagator.actions.waiting() if not action.exists)
