"""Classes, ordered from the general to the particular."""

from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from itertools import combinations

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import short_literal, shortened, type_and_value

Pairs = tuple[tuple[str, str], ...]


def is_class(value: Value) -> bool:
    return type(value) is str and value.startswith("@")


def _pairs_in(value: Value) -> Pairs:
    if type(value) is not list:
        raise EdenError(f"the lattice must be a list of pairs of classes, not {type_and_value(value)}")
    for pair in value:
        if type(pair) is not list or len(pair) != 2 or not all(map(is_class, pair)):
            raise EdenError(f'the lattice must hold pairs of classes, such as ["@a", "@b"], not {short_literal(pair)}')
    return tuple(map(tuple, value))


class Lattice:
    """The order of classes that some pairs give. All of it is checked when it is made."""

    def __init__(self, pairs: Pairs) -> None:
        self._children: dict[str, list[str]] = {}
        for above, below in pairs:
            self._children.setdefault(above, []).append(below)
            self._children.setdefault(below, [])
        self._at_or_below: dict[str, int] = {}  # a bit for each class
        for number, name in enumerate(self._from_the_bottom()):
            self._at_or_below[name] = 1 << number
            for child in self._children[name]:
                self._at_or_below[name] |= self._at_or_below[child]
        self._topped_by = {bits: name for name, bits in self._at_or_below.items()}
        self._depths: dict[str, dict[str, int]] = {}
        self._check_bounds()

    def _from_the_bottom(self) -> list[str]:
        try:
            return list(TopologicalSorter(self._children).static_order())
        except CycleError as error:
            raise EdenError(f"the lattice has a cycle: {shortened(' > '.join(error.args[1][::-1]), 200)}") from None

    def _check_bounds(self) -> None:
        # A class with one child shares with an unrelated class just what that child does.
        forks = [name for name, children in self._children.items() if len(children) > 1]
        for one, other in combinations(forks, 2):
            common = self._at_or_below[one] & self._at_or_below[other]
            if common and common not in self._topped_by:
                raise EdenError(f"in the lattice, {one} and {other} have classes below both, but no greatest one")

    def glb(self, one: str, other: str) -> str | None:
        if one == other:
            return one
        return self._topped_by.get(self._at_or_below.get(one, 0) & self._at_or_below.get(other, 0))

    def diff(self, one: str, other: str) -> int | None:
        if one == other:
            return 0
        bound = self.glb(one, other)
        return None if bound is None else self._steps_down(one)[bound] + self._steps_down(other)[bound]

    def _steps_down(self, top: str) -> dict[str, int]:
        if top not in self._depths:
            depths, reached = {top: 0}, [top]
            for name in reached:
                for child in self._children[name]:
                    if child not in depths:
                        depths[child] = depths[name] + 1
                        reached.append(child)
            self._depths[top] = depths
        return self._depths[top]


def lattice_of(value: Value) -> Lattice:
    return _lattice(_pairs_in(value))


@lru_cache(maxsize=4)
def _lattice(pairs: Pairs) -> Lattice:
    """Checking a lattice is quadratic, and a model asks about the same one again and again."""
    return Lattice(pairs)
