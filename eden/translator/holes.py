"""Parts of statements that were left as `...`, to be filled in later."""

from typing import NamedTuple

from eden.maintainer.journal import ABSENT
from eden.maintainer.maintainer import Maintainer
from eden.values.errors import EdenError

MARK = "..."


class Hole(NamedTuple):
    agent: str
    parameters: tuple[str, ...]
    statement: str


class Holes:
    def __init__(self, maintainer: Maintainer) -> None:
        self.open: dict[int, Hole] = {}
        self._maintainer = maintainer
        self._made = 0

    def make(self, hole: Hole) -> None:
        self._maintainer.journal.set(self, "_made", self._made + 1)
        self._maintainer.journal.put(self.open, self._made, hole)
        self._maintainer.transients.hold(map(self._maintainer.observable, hole.parameters))

    @property
    def made(self) -> int:
        return self._made

    def renumber(self, after: int, numbers: list[int], made: int) -> None:
        """Give these numbers to the holes made since number `after`. They and `made` count from there."""
        journal = self._maintainer.journal
        newer = {number: hole for number, hole in sorted(self.open.items()) if number > after}
        if len(newer) == len(numbers):
            for number in newer:
                journal.put(self.open, number, ABSENT)
            for number, hole in zip(numbers, newer.values(), strict=True):
                journal.put(self.open, after + number, hole)
            journal.set(self, "_made", after + made)

    def find(self, number: int) -> Hole:
        if number not in self.open:
            others = ", ".join(map(str, sorted(self.open)))
            raise EdenError(f"there is no hole {number}" + (f" (the open ones are {others})" if others else ""))
        return self.open[number]

    def close(self, number: int) -> None:
        hole = self.open[number]
        self._maintainer.journal.put(self.open, number, ABSENT)
        self._maintainer.transients.release(map(self._maintainer.observable, hole.parameters))
