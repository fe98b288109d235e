"""The dependency graph with only the modeller's names in it. Edges through the others are kept."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeAlias

from eden.host.host_view import HostView
from eden.host.own_names import is_own, is_unset, needs, own_observables
from eden.maintainer.views import ObservableView

# One step along the unfolded graph.
Direction: TypeAlias = Callable[[ObservableView], Sequence[ObservableView]]


def upstream(observable: ObservableView) -> Sequence[ObservableView]:
    return observable.sources + tuple(source for source in observable.followed if needs(observable, source))


def downstream(observable: ObservableView) -> Sequence[ObservableView]:
    return observable.maintainer.graph.dependants(observable)


def neighbours(observable: ObservableView, direction: Direction) -> Iterator[ObservableView]:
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


def reach(starts: Iterable[ObservableView], direction: Direction) -> list[ObservableView]:
    """The starts, and then all of the modeller's own that they lead to, nearest first."""
    reached = list(starts)
    count, seen = len(reached), set(reached)
    for observable in reached:
        for met in direction(observable):
            if met not in seen:
                seen.add(met)
                reached.append(met)
    return reached[:count] + list(filter(is_own, islice(reached, count, None)))


def folded_nodes(host: HostView) -> list[ObservableView]:
    """The modeller's observables, less the names that were only mentioned."""
    return [node for node in own_observables(host) if not is_unset(node) or downstream(node)]


def sources_among(nodes: Iterable[ObservableView]) -> dict[ObservableView, list[ObservableView]]:
    """Each of these nodes, after its sources, with those of its nearest sources that are among them."""
    kept = dict.fromkeys(sorted(nodes, key=lambda node: node.rank))
    return {node: [source for source in neighbours(node, upstream) if source in kept] for node in kept}
