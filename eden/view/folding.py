"""The dependency graph with only the modeller's names in it. Edges through the others are kept."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from eden.host.host import Host
from eden.maintainer.observable import Observable
from eden.view.names import is_own, is_unset, look_up, needs, own_observables

# One step along the unfolded graph.
Direction: TypeAlias = Callable[[Observable], Sequence[Observable]]


def upstream(observable: Observable) -> Sequence[Observable]:
    return observable.sources + tuple(source for source in observable.followed if needs(observable, source))


def downstream(observable: Observable) -> Sequence[Observable]:
    return observable.maintainer.graph.dependants(observable)


def neighbours(observable: Observable, direction: Direction) -> Iterator[Observable]:
    """The nearest of the modeller's own, once each, in the order in which they are written or defined."""
    seen = set()
    stack = [iter(direction(observable))]
    while stack:
        for met in stack[-1]:
            if met not in seen:
                seen.add(met)
                if not is_own(met):
                    stack.append(iter(direction(met)))
                    break
                yield met
        else:
            stack.pop()


def reach(starts: Iterable[Observable], direction: Direction) -> list[Observable]:
    """The starts, and then all of the modeller's own that they lead to, nearest first."""
    reached = list(starts)
    count, seen = len(reached), set(reached)
    for observable in reached:
        for met in direction(observable):
            if met not in seen:
                seen.add(met)
                reached.append(met)
    return reached[:count] + list(filter(is_own, islice(reached, count, None)))


class FoldedGraph(NamedTuple):
    sources: dict[Observable, list[Observable]]  # of each node, which comes after them
    chosen: frozenset[Observable]  # those that it was drawn around
    left_out: int

    @property
    def edges(self) -> list[tuple[Observable, Observable]]:
        return [(source, node) for node, sources in self.sources.items() for source in sources]


def folded_graph(host: Host, names: Iterable[str] = (), most: int | None = None) -> FoldedGraph:
    """All that these names depend on and all that depends on them, or with no names the whole model.

    If that is over `most` nodes, the nearest are kept.
    """
    chosen = [look_up(host, name) for name in sorted(set(names))]
    if chosen:
        above, below = reach(chosen, upstream), reach(chosen, downstream)
        shorter = min(len(above), len(below))
        in_turn = chain.from_iterable(zip(above, below, strict=False))
        nodes = list(dict.fromkeys(chain(in_turn, above[shorter:], below[shorter:])))
    else:
        nodes = [node for node in own_observables(host) if not is_unset(node) or downstream(node)]
    kept = dict.fromkeys(sorted(nodes[:most], key=lambda node: node.rank))
    sources = {node: [source for source in neighbours(node, upstream) if source in kept] for node in kept}
    return FoldedGraph(sources, frozenset(chosen), len(nodes) - len(kept))
