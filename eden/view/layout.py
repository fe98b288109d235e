"""Placing an acyclic graph's nodes in columns, with sources to the left.

The steps are those of Sugiyama, Tagawa and Toda (1981): choose columns, give a long edge a bend in each column that it
crosses, order the columns so that few edges cross, and then choose rows so that edges run level.
"""

from bisect import bisect_right, insort
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple, TypeAlias

import networkx as nx

_MOST_BENDS = 1500  # beyond these the picture is a tangle either way, so the longest edges get none
_SWEEPS = 8
_BEND_HEIGHT = 0.3  # a node's is 1

_Edge: TypeAlias = tuple[int, int]
_Neighbours: TypeAlias = Mapping[int, Sequence[int]]


class Spot(NamedTuple):
    column: int
    row: float  # nodes in one column are at least 1 apart


class Layout(NamedTuple):
    nodes: dict[int, Spot]
    routes: dict[_Edge, list[Spot]]  # for each edge, the bends between its ends


def lay_out(count: int, edges: Sequence[_Edge]) -> Layout:
    """The nodes are numbered from 0. Separate parts go one below another, and lone nodes last."""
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
    column_of = _columns_of(part)
    bends = _add_bends(list(part.edges), column_of)
    steps: nx.DiGraph[int] = nx.DiGraph()
    for source, target in part.edges:
        nx.add_path(steps, [source, *bends[source, target], target])
    before = {node: list(steps.predecessors(node)) for node in steps}
    after = {node: list(steps.successors(node)) for node in steps}
    columns: list[list[int]] = [[] for _ in range(max(column_of.values()) + 1)]
    # Starting in depth-first order, a tree has no crossings at all.
    for node in nx.dfs_preorder_nodes(steps.to_undirected(as_view=True), min(part)):
        columns[column_of[node]].append(node)
    rows = _rows_of(_untangled(columns, before, after), before, after)
    least = min(rows.values())
    spots = {node: Spot(column_of[node], top + row - least) for node, row in rows.items()}
    whole.nodes.update((node, spots[node]) for node in part)
    whole.routes.update((edge, [spots[bend] for bend in bends[edge]]) for edge in part.edges)


def _columns_of(part: "nx.DiGraph[int]") -> dict[int, int]:
    """Each node comes after its sources, and then moves up to its dependants unless more edges would stretch."""
    column_of = {node: column for column, nodes in enumerate(nx.topological_generations(part)) for node in nodes}
    for node in reversed(column_of):
        if part.out_degree(node) >= part.in_degree(node):
            column_of[node] = min(column_of[target] for target in part.successors(node)) - 1
    return column_of


def _add_bends(edges: list[_Edge], column_of: dict[int, int]) -> dict[_Edge, range]:
    """Bends are numbered down from -1, and join the nodes in `column_of`."""
    bends, made = dict.fromkeys(edges, range(0)), 0
    for source, target in sorted(edges, key=lambda edge: column_of[edge[1]] - column_of[edge[0]]):
        crossed = range(column_of[source] + 1, column_of[target])
        if made + len(crossed) > _MOST_BENDS:
            break
        bends[source, target] = numbers = range(-1 - made, -1 - made - len(crossed), -1)
        column_of.update(zip(numbers, crossed, strict=True))
        made += len(crossed)
    return bends


def _untangled(columns: list[list[int]], before: _Neighbours, after: _Neighbours) -> list[list[int]]:
    """Sweep to and fro, sorting each column by its neighbours' mean place. Gives the order with fewest crossings."""
    place = {node: at for column in columns for at, node in enumerate(column)}
    best, fewest = [list(column) for column in columns], _crossings(columns, after, place)
    for sweep in range(_SWEEPS):
        if not fewest:
            break
        neighbours = after if sweep % 2 else before
        for column in reversed(columns) if sweep % 2 else columns:
            pull = {node: fmean([place[other] for other in neighbours[node]]) for node in column if neighbours[node]}
            pulled = iter(sorted(pull, key=pull.__getitem__))
            column[:] = [next(pulled) if node in pull else node for node in column]
            place.update((node, at) for at, node in enumerate(column))
        if (crossings := _crossings(columns, after, place)) < fewest:
            best, fewest = [list(column) for column in columns], crossings
    return best


def _crossings(columns: list[list[int]], after: _Neighbours, place: Mapping[int, int]) -> int:
    count = 0
    for column in columns:
        ends: list[int] = []
        for node in column:
            for end in sorted(place[target] for target in after[node]):
                count += len(ends) - bisect_right(ends, end)
                insort(ends, end)
    return count


def _rows_of(columns: list[list[int]], before: _Neighbours, after: _Neighbours) -> dict[int, float]:
    """Sweep to and fro, moving each node towards its neighbours. The last sweep heeds those on both sides."""
    rows: dict[int, float] = {}
    for column in columns:
        rows.update(_spread(column, [0.0] * len(column)))
    both = {node: [*before[node], *after[node]] for node in rows}
    for neighbours in (before, after, before, after, before, both):
        for column in reversed(columns) if neighbours is after else columns:
            wanted = [median(rows[other] for other in neighbours[node] or both[node]) for node in column]
            rows.update(_spread(column, wanted))
    return rows


def _spread(column: list[int], wanted: list[float]) -> dict[int, float]:
    """The rows nearest to those wanted that keep the nodes in order and apart, by pooling adjacent violators."""
    offsets = [0.0]
    for pair in pairwise(column):
        offsets.append(offsets[-1] + sum(_BEND_HEIGHT if node < 0 else 1 for node in pair) / 2)
    pools: list[tuple[float, int]] = []  # the sum of the shifts that a run of nodes wants, and its length
    for row, offset in zip(wanted, offsets, strict=True):
        total, size = row - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / size:
            earlier_total, earlier_size = pools.pop()
            total, size = total + earlier_total, size + earlier_size
        pools.append((total, size))
    shifts = (total / size for total, size in pools for _ in range(size))
    return {node: shift + offset for node, shift, offset in zip(column, shifts, offsets, strict=True)}
