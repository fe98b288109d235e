"""The dependency graph: which observables depend on which."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, pairwise
from operator import attrgetter

import networkx as nx

from eden.maintainer.observable import STALE, Observable, Watcher
from eden.maintainer.transients import is_generated
from eden.values.errors import EdenError

_BY_SERIAL = attrgetter("serial")
LONGEST_PATH_SHOWN = 12


def cycle_error(names: list[str]) -> EdenError:
    """The error for a cycle. `names` go round it, each needing the next, and end where they began."""
    own = [name for name in names[:-1] if not is_generated(name)] or names[:1]
    names = [*own, own[0]]
    if len(names) > LONGEST_PATH_SHOWN:
        half = LONGEST_PATH_SHOWN // 2
        names = [*names[:half], f"({len(names) - 2 * half} more)", *names[-half:]]
    return EdenError(f"{names[0]} would depend on itself, in the cycle {' -> '.join(names)}")


class Graph:
    """The dependency graph, kept in networkx: its nodes are names, and its edges run from source to dependant.

    It never holds a cycle. Every observable ranks above its sources, so an edge that agrees with the
    ranks needs no search, and one that does not moves the smaller of the two parts that it joins.

    What backticks name may close a cycle. Such an edge is kept apart, in `back_edges`, but still carries changes.
    """

    def __init__(self, observables: dict[str, Observable]) -> None:
        self.digraph: nx.DiGraph[str] = nx.DiGraph()
        self.watchers: dict[Observable, list[Watcher]] = {}
        self.back_edges: dict[Observable, tuple[Observable, ...]] = {}  # by follower
        self._observables = observables

    def dependants(self, source: Observable) -> tuple[Observable, ...]:
        """The source's direct dependants, least recently defined first, and then any watchers."""
        if source.dependants is None:
            found = sorted(self._followers(source), key=_BY_SERIAL)
            source.dependants = (*found, *self.watchers.get(source, ()))
        return source.dependants

    def has_dependants(self, source: Observable) -> bool:
        if source.dependants is not None:
            return bool(source.dependants) and source.dependants[0].exists  # watchers come last, and never `exist`
        return next(self._followers(source), None) is not None

    def has_edge(self, source: str, dependant: str) -> bool:
        return self.digraph.has_edge(source, dependant)

    def leads_to(self, start: Observable, end: Observable) -> bool:
        """Whether `end` is downstream of `start`, through observables that are up to date."""
        return end in _explore({start}, lambda met: () if met.value is STALE else self.dependants(met))

    def connect(self, target: Observable) -> None:
        """Add the edges for the target's `sources` and `followed`, none of which may close a cycle."""
        for source in target.sources + target.followed:
            if source.rank >= target.rank:
                self.rank_below(source, target)
            self.digraph.add_edge(source.name, target.name)
            source.dependants = (target,) if source.dependants == () else None

    def disconnect(self, target: Observable) -> None:
        digraph = self.digraph
        for source in list(self._upstream(target)):
            digraph.remove_edge(source.name, target.name)
            source.dependants = None
            if source.from_library and not self.has_dependants(source):
                digraph.remove_node(source.name)

    def rank_below(self, source: Observable, target: Observable) -> bool:
        """Re-rank so that `source` is below `target`, or give False if an edge between them would close a cycle."""
        gap = source.rank + 1 - target.rank
        if gap <= 0:
            return True
        if source is target:
            return False
        if not source.sources and not source.followed:
            source.rank -= gap
            return True
        if target.dependants == ():
            target.rank += gap
            return True
        below, above = {target}, {source}
        searches = (
            (_explore(below, self._downstream), below, source, gap),
            (_explore(above, self._upstream), above, target, -gap),
        )
        while True:
            for search, part, other_end, shift in searches:
                met = next(search, None)
                if met is other_end:
                    return False
                if met is None:
                    for observable in part:
                        observable.rank += shift
                    return True

    def refuse_cycle(self, source: Observable, target: Observable) -> None:
        """Raise if `source` needs `target` through written sources alone."""
        written = nx.subgraph_view(self.digraph, filter_edge=lambda a, b: not self._is_followed(a, b))
        if source is target or nx.has_path(written, target.name, source.name):
            path = [source.name] if source is target else nx.shortest_path(written, target.name, source.name)
            raise cycle_error([target.name, *reversed(path)])

    def followed_edge_between(self, start: Observable, end: Observable) -> tuple[Observable, Observable]:
        path = nx.shortest_path(self.digraph, start.name, end.name)
        source, follower = next(edge for edge in pairwise(path) if self._is_followed(*edge))
        return self._observables[source], self._observables[follower]

    def _is_followed(self, source: str, target: str) -> bool:
        return self._observables[source] in self._observables[target].followed

    def _followers(self, source: Observable) -> Iterator[Observable]:
        if not self.back_edges:
            return self._downstream(source)
        return chain(self._downstream(source), (f for f, sources in self.back_edges.items() if source in sources))

    def _downstream(self, source: Observable) -> Iterator[Observable]:
        names = self.digraph.successors(source.name) if source.name in self.digraph else ()
        return map(self._observables.__getitem__, names)

    def _upstream(self, target: Observable) -> Iterator[Observable]:
        names = self.digraph.predecessors(target.name) if target.name in self.digraph else ()
        return map(self._observables.__getitem__, names)


def _explore(part: set[Observable], neighbours: Callable[[Observable], Iterable[Observable]]) -> Iterator[Observable]:
    """Grow `part` to all that it reaches, pausing at each edge."""
    reached = list(part)
    for met in chain.from_iterable(map(neighbours, reached)):
        yield met
        if met not in part:
            part.add(met)
            reached.append(met)
