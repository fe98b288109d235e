"""The one tree that a parse is building, which grows and shrinks at its end, and the binding of paths in it."""

from bisect import bisect_left
from collections.abc import Sequence
from sys import maxsize
from typing import Any

from eden.plugin import Steps
from eden.values.kinds import Value

from .symbol_forms import ATOM, REFERENCE, Path, PathStep

# A node is its name, depth, kind and content. That is an atom's value, a detector's confidence and arguments, or a
# reference's tokens and the tree referred to (None for a self-reference). A tree is its nodes in document order.
Node = tuple[str, int, str, Any]
_OPEN = maxsize


class Tree:
    def __init__(self, sought: set[str]) -> None:
        self.nodes: list[Node] = []
        self.closed: list[int] = []
        self._sought = sought  # only names that some path has are indexed
        self._ends: dict[int, int] = {}  # for each that is closed, where its descendants stop
        self._places: dict[str | tuple[str, int], list[int]] = {}  # by name, and by name and depth

    def add(self, node: Node) -> None:
        if node[0] in self._sought:
            self._places.setdefault(node[0], []).append(len(self.nodes))
            self._places.setdefault(node[:2], []).append(len(self.nodes))
        self.nodes.append(node)

    def close(self, place: int) -> None:
        self._ends[place] = len(self.nodes)
        self.closed.append(place)

    def go_back(self, size: int, closed: int) -> None:
        """Restore the tree to when `nodes` and `closed` had these lengths."""
        while len(self.closed) > closed:
            del self._ends[self.closed.pop()]
        while len(self.nodes) > size:
            node = self.nodes.pop()
            if node[0] in self._sought:
                self._places[node[0]].pop()
                self._places[node[:2]].pop()

    def copy(self) -> "Tree":
        other = Tree(self._sought)
        for node in self.nodes:
            other.add(node)
        other._ends = dict(self._ends)
        return other

    def arguments(self, paths: Sequence[Path], steps: Steps) -> list[Value] | None:
        """The value of each path, or None if one that must have a match has none."""
        arguments = []
        for path in paths:
            values = self._values(path, steps)
            if not (values or path.gives_list):
                return None
            arguments.append(values if path.gives_list else values[0])
        return arguments

    def _values(self, path: Path, steps: Steps) -> list[Value]:
        first = path.steps[0]
        places = self._places.get(first.name, [])
        matches: list[tuple[Tree | None, int]] = [(self, at) for at in (places if first.keeps_all else places[-1:])]
        for step in path.steps[1:]:
            earlier, matches = matches, []
            for tree, at in earlier:
                if tree and tree.nodes[at][2] == REFERENCE:
                    tree, at = tree.nodes[at][3][1], 0
                matches += [(tree, found) for found in tree._below(at, step)] if tree else [(None, 0)]
                if len(matches) > steps.limit:  # starred steps multiply
                    steps.take(len(matches))
        return [tree.nodes[at][3] if tree else None for tree, at in matches if not tree or tree.nodes[at][2] == ATOM]

    def _below(self, at: int, step: PathStep) -> list[int]:
        _, depth, kind, _ = self.nodes[at]
        places = self._places.get((step.name, depth + 1) if step.is_child else step.name)
        if kind == ATOM or not places:
            return []
        low, high = bisect_left(places, at + 1), bisect_left(places, self._ends.get(at, _OPEN))
        return places[low if step.keeps_all else max(low, high - 1) : high]
