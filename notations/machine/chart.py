"""Recognising a word, and counting its paths without following them.

An entry says that a call begun at one position has reached some state at another. The chart is filled first,
and counted afterwards from the accepting entry backwards, so only a cycle on an accepting path is an error.
"""

from collections.abc import Mapping

from eden.plugin import Steps
from eden.values.errors import EdenError

from .automata import THOMPSON, Atom, Machine
from .lexicons import LEFT, RIGHT, Words
from .network import EMPTY, WORDS, Meaning, Network, Routine

_ONE = 0  # the number of an entry that stands for no state, and is reached in one way
_UNSEEN, _OPEN = 0, -1  # in place of a count, which is always positive


class Chart:
    """The entries that a machine reaches on one word, or on a word and its output.

    With two words, a position is that in the first, plus `len(first) + 1` for each letter read from the second.
    """

    def __init__(
        self, machine: Machine, meanings: Mapping[Atom, Meaning], word: str, second: str | None, steps: Steps
    ) -> None:
        self._network = Network(machine, meanings, THOMPSON)
        self._word, self._second, self._steps = word, second, steps
        self._goal = self._network.root.end, 0, len(word) + (len(word) + 1) * len(second or "")
        self._numbers: dict[tuple[int, int, int], int] = {}
        # For each entry, a flat list of pairs of entries: its count is the sum of the products of theirs.
        # Most have one pair, kept as a tuple, which the garbage collector need not look at again.
        self._ways: list[tuple[int, int] | list[int]] = [[]]
        self._pending: list[tuple[int, int, int]] = []
        # For each machine and the position where it was called: who waits for it, and where it has ended.
        self._calls: dict[tuple[int, int], tuple[list[tuple[int, int, int]], list[tuple[int, int]]]] = {}
        steps.doing = lambda: f"in {machine.name}"

    def accepts(self) -> bool:
        self._fill(stops_at_goal=True)
        return self._goal in self._numbers

    def multiplicity(self) -> int:
        self._fill(stops_at_goal=False)
        return self._count(self._numbers[self._goal]) if self._goal in self._numbers else 0

    def _reach(self, entry: tuple[int, int, int], way: int, times: int = _ONE) -> None:
        number = self._numbers.get(entry)
        if number is None:
            self._steps.take()
            self._numbers[entry] = len(self._ways)
            self._ways.append((way, times))
            self._pending.append(entry)
        elif type(ways := self._ways[number]) is list:
            ways += way, times
        else:
            self._ways[number] = [*ways, way, times]

    def _start(self, routine: Routine, position: int) -> None:
        self._calls[routine.end, position] = [], []
        for state in routine.initial:
            self._reach((state, position, position), _ONE)

    def _fill(self, stops_at_goal: bool) -> None:
        network, reach, calls = self._network, self._reach, self._calls
        self._start(network.root, 0)
        while self._pending:
            state, origin, position = entry = self._pending.pop()
            number, end = self._numbers[entry], network.owners[state].end
            if state == end:
                if stops_at_goal and entry == self._goal:
                    return
                callers, endings = calls[end, origin]
                endings.append((position, number))
                for target, callers_origin, caller in callers:
                    reach((target, callers_origin, position), caller, number)
            elif network.accepting[state]:
                reach((end, origin, position), number)
            for kind, action, target in network.arcs[state]:
                if kind == EMPTY:
                    reach((target, origin, position), number)
                elif kind == WORDS:
                    for after in self._positions_after(action, position):
                        reach((target, origin, after), number)
                else:
                    if (action.end, position) not in calls:
                        self._start(action, position)
                    callers, endings = calls[action.end, position]
                    callers.append((target, origin, number))
                    for after, ending in endings:
                        reach((target, origin, after), number, ending)

    def _positions_after(self, words: Words, position: int) -> list[int]:
        if self._second is None:
            return [position + len(left) for left, _ in words.found_at(self._word, position, LEFT)]
        row = len(self._word) + 1
        in_second, in_first = divmod(position, row)
        return [
            position + len(entry[LEFT]) + row * len(entry[RIGHT])
            for entry in words.found_at(self._word, in_first, LEFT)
            if self._second.startswith(entry[RIGHT], in_second)
        ]

    def _count(self, goal: int) -> int:
        counts = [_UNSEEN] * len(self._ways)
        counts[_ONE] = 1
        pending = [goal]  # an entry to open, or the complement of one whose ways have all been counted
        while pending:
            number = pending.pop()
            if number < 0:
                ways, total = iter(self._ways[~number]), 0
                for way, times in zip(ways, ways, strict=True):
                    # Counts can be thousands of digits long, so one that is only passed on is not copied.
                    product = counts[way] if times == _ONE else counts[way] * counts[times]
                    total = total + product if total else product
                counts[~number] = total
            elif counts[number] == _UNSEEN:
                counts[number] = _OPEN
                pending.append(~number)
                pending += self._ways[number]
            elif counts[number] == _OPEN:
                raise self._endless(number)
        return counts[goal]

    def _endless(self, number: int) -> EdenError:
        state = next(entry[0] for entry, found in self._numbers.items() if found == number)
        root, owner = self._network.root, self._network.owners[state]
        where = "" if owner is root else f" in {owner.name}"
        return EdenError(
            f"the multiplicity of this word in {root.name} is infinite:"
            f" an accepting path can go round a cycle{where} that reads nothing"
        )
