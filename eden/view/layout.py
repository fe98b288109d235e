"""Placing a graph's nodes in columns, with sources to the left."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import networkx as nx

from eden.values.errors import EdenError

# Beyond these, laying out takes seconds, and the picture is a tangle either way.
_MOST_BENDS = 1500
_MOST_EDGES_UNTANGLED = 150


class Spot(NamedTuple):
    column: int
    row: float  # nodes in one column are at least 1 apart


class Layout(NamedTuple):
    nodes: dict[int, Spot]
    routes: dict[tuple[int, int], list[Spot]]  # for each edge, the bends between its ends


def check_installed() -> None:
    try:
        import fast_sugiyama  # noqa: F401
    except ImportError:
        raise EdenError(
            "SVG needs the graph extra, though .dot and text do not",
            notes=["in your clone of eden, run: python -m pip install '.[graph]'"],
        ) from None


def lay_out(count: int, edges: Sequence[tuple[int, int]]) -> Layout:
    """The nodes are numbered from 0. Separate parts go one below another, and lone nodes last."""
    check_installed()
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(count))
    graph.add_edges_from(edges)
    whole, top = Layout({}, {}), 0.0
    for members in nx.weakly_connected_components(graph):
        if len(members) > 1:
            _add_part(whole, nx.DiGraph(edge for edge in edges if edge[0] in members), top)
            top = max(spot.row for spots in (whole.nodes.values(), *whole.routes.values()) for spot in spots) + 1.25
    across = max([4, *(spot.column + 1 for spot in whole.nodes.values())])
    for number, lone in enumerate(nx.isolates(graph)):
        whole.nodes[lone] = Spot(number % across, top + number // across)
    return whole


def _add_part(whole: Layout, part: "nx.DiGraph[int]", top: float) -> None:
    from fast_sugiyama import from_edges

    # The library numbers its bends after the nodes, so those must have no gaps.
    members = sorted(part)
    numbers = {member: number for number, member in enumerate(members)}
    depths = {node: depth for depth, layer in enumerate(nx.topological_generations(part)) for node in layer}
    bends = sum(depths[target] - depths[source] - 1 for source, target in part.edges)
    # In a tangle, the edges that others imply take no part in the layout.
    guiding = part if bends <= _MOST_BENDS else nx.transitive_reduction(part)
    edges = sorted((numbers[source], numbers[target]) for source, target in guiding.edges)
    ((positions, _, _, steps),) = from_edges(
        edges,
        vertex_spacing=100,
        dummy_vertices=bends <= _MOST_BENDS,
        ranking_type="minimize" if len(edges) <= _MOST_EDGES_UNTANGLED else "up",
        transpose=len(edges) + bends <= _MOST_EDGES_UNTANGLED,
    )
    levels = {y: column for column, y in enumerate(sorted({y for _, (_, y) in positions}, reverse=True))}
    least = min(x for _, (x, _) in positions)
    spots = {int(number): Spot(levels[y], top + (x - least) / 100) for number, (x, y) in positions}
    in_order = sorted(range(len(members)), key=spots.__getitem__)
    for above, below in pairwise(in_order):
        if spots[above].column == spots[below].column:
            spots[below] = spots[below]._replace(row=max(spots[below].row, spots[above].row + 1))
    whole.nodes.update((member, spots[number]) for member, number in numbers.items())
    whole.routes.update((edge, []) for edge in part.edges)
    onward = {int(start): int(end) for start, end in steps or ()}
    for start, end in ((int(start), int(end)) for start, end in steps or ()):
        route = []
        while start < len(members) <= end:
            route.append(spots[end])
            end = onward[end]
        if route:
            whole.routes[members[start], members[end]] = route
