"""A machine joined to what its names stand for at present, and so to every machine that it calls."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

from eden.values.kinds import Value

from .automata import EMPTY_MOVE, Atom, Machine, State
from .lexicons import Pair, Words

# The kinds of move. What each acts with is nothing, Words, a Routine, and a Relation.
EMPTY, WORDS, CALL, RELATION = range(4)

Relation: TypeAlias = Callable[[Value], list[Value]]  # a generator or an oracle: from a datum to its successors
Meaning: TypeAlias = Machine | Words | Relation
Arc: TypeAlias = tuple[int, Any, int]  # its kind, what it acts with, and its target


class Routine(NamedTuple):
    """One machine of a network. `end` is a state of no automaton, which stands for its having accepted."""

    name: str
    initial: list[int]
    end: int


class Network:
    """Linked automata, whose states are numbered together and index `arcs`, `accepting` and `owners`."""

    def __init__(self, root: Machine, meanings: Mapping[Atom, Meaning], construction: str) -> None:
        self.arcs: list[list[Arc]] = []
        self.accepting: list[bool] = []
        self.owners: list[Routine] = []
        self._meanings = meanings
        self._routines: dict[Machine, Routine] = {}
        for machine in (root, *meanings.values()):
            if isinstance(machine, Machine) and machine not in self._routines:
                routine = self._routines[machine] = Routine(machine.name, [], len(self.arcs))
                self._new_state(routine)
        for machine in self._routines:
            self._add(machine, construction)
        self.root = self._routines[root]

    def _new_state(self, owner: Routine) -> int:
        self.arcs.append([])
        self.accepting.append(False)
        self.owners.append(owner)
        return len(self.arcs) - 1

    def _add(self, machine: Machine, construction: str) -> None:
        routine, automaton = self._routines[machine], machine.automaton(construction)
        numbers: dict[State, int] = {}

        def number(state: State) -> int:
            if state not in numbers:
                numbers[state] = self._new_state(routine)
            return numbers[state]

        routine.initial.extend(map(number, automaton.initial))
        for state in automaton.accepting:
            self.accepting[number(state)] = True
        for source, atom, target in automaton.moves:
            self.arcs[number(source)].append(self._arc(atom, number(target)))

    def _arc(self, atom: Atom, target: int) -> Arc:
        if atom == EMPTY_MOVE:
            return EMPTY, None, target
        if atom[0] in ("word", "pair"):
            return WORDS, Pair(atom[1], atom[-1]), target
        meaning = self._meanings[atom]
        if isinstance(meaning, Machine):
            return CALL, self._routines[meaning], target
        return RELATION if callable(meaning) else WORDS, meaning, target
