"""Choosing the part of the folded dependency graph that is to be drawn."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain
from typing import NamedTuple

from eden.host.host_view import HostView
from eden.host.neighbours import downstream, folded_nodes, reach, sources_among, upstream
from eden.maintainer.views import ObservableView
from eden.values.kinds import Value
from eden.view.names import look_up
from eden.view.value_labels import brief_label


class FoldedGraph(NamedTuple):
    sources: dict[ObservableView, list[ObservableView]]  # of each node, which comes after them
    chosen: frozenset[ObservableView]  # those that it was drawn around
    left_out: int
    show: Callable[[Value], str]  # writes a node's value

    @property
    def edges(self) -> list[tuple[ObservableView, ObservableView]]:
        return [(source, node) for node, sources in self.sources.items() for source in sources]


def folded_graph(host: HostView, names: Iterable[str] = (), most: int | None = None) -> FoldedGraph:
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
        nodes = folded_nodes(host)
    sources = sources_among(nodes[:most])
    return FoldedGraph(sources, frozenset(chosen), len(nodes) - len(sources), partial(brief_label, host))
