"""What each instruction does to the state of one call of a rule.

A term is the number of a value, or is negative for an unbound variable: slots that hold the same negative term have
been unified. States forget what nothing later can look at, so that more of them are equal.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from eden.values.kinds import Value

from .instructions import BehaviourRule, Constant, Instruction, Items, Opcode, Part, Slot
from .lattice import Lattice
from .terms import Terms

_FORGOTTEN = 0


class Constraint(NamedTuple):
    slots: tuple[int, ...]
    holds: Callable[..., bool]  # takes their values


class RuleSet(NamedTuple):
    """A rule, and all that it reaches."""

    top: BehaviourRule
    named: Mapping[str, BehaviourRule]
    constraints: Mapping[BehaviourRule, Sequence[Constraint]]


class ParseState(NamedTuple):
    rule: BehaviourRule
    at: Instruction
    terms: tuple[int, ...]  # one for each slot, and then the caller's variables that it wants to hear of
    due: tuple[int, ...]  # constraints that have been passed, and wait for a variable


class RuleCall(NamedTuple):
    rule: BehaviourRule
    arguments: tuple[int, ...]
    wanted: tuple[int, ...]  # the unbound ones whose fate matters to the caller


class Parse(NamedTuple):
    """A finished parse. Those of one stream compare in the standard order."""

    closeness: int
    junk: int
    length: int
    decisions: tuple[int, ...]  # alternatives and events count from 0, and hypothesising is the stream's length


class Moves:
    def __init__(self, grammar: RuleSet, lattice: Lattice, events: list[Value], arguments: list[Value]) -> None:
        self.grammar = grammar
        self.size = len(events)
        self._terms = Terms(lattice)
        self._events = [self._terms.number(event) for event in events]
        given = (~place if value is None else self._terms.number(value) for place, value in enumerate(arguments))
        self.first_call = RuleCall(grammar.top, tuple(given), ())
        self._needed: dict[Instruction, frozenset[int]] = {}
        for rule in grammar.constraints:
            self._find_needed(rule)
        self._index: dict[Hashable, list[int]] = {}
        for position, event in enumerate(self._events):
            for key in self._keys(event):
                self._index.setdefault(key, []).append(position)

    def _find_needed(self, rule: BehaviourRule) -> None:
        for at in reversed(rule.instructions):
            slots = {part.number for part in at.parts if type(part) is Slot}
            if at.kind is Opcode.TEST:
                slots.update(self.grammar.constraints[rule][at.constraint].slots)
            self._needed[at] = frozenset(slots.union(*(self._needed[later] for later in at.following)))

    def _keys(self, event: int) -> list[Hashable]:
        terms, items = self._terms, self._terms.items[event]
        if items is None:
            return [terms.values[event]] if terms.is_exact(event) else []
        return [(len(items), place, terms.values[item]) for place, item in enumerate(items) if terms.is_exact(item)]

    def _term(self, part: Part, terms: Sequence[int]) -> int:
        if type(part) is Slot:
            return terms[part.number]
        assert type(part) is Constant
        return self._terms.number(part.value)

    def candidates(self, state: ParseState) -> Sequence[int]:
        """Rising positions, among which are all that this token fits."""
        first, *rest = state.at.parts
        if type(first) is not Items:
            term = self._term(first, state.terms)
            return self._index.get(self._terms.values[term], ()) if self._terms.is_exact(term) else range(self.size)
        fewest: Sequence[int] = range(self.size)
        for place, part in enumerate(rest):
            if type(part) is Items:
                break
            if self._terms.is_exact(term := self._term(part, state.terms)):
                fewest = min(fewest, self._index.get((first.length, place, self._terms.values[term]), ()), key=len)
        return fewest

    def wanted(self, state: ParseState) -> tuple[int, ...]:
        """The variables that this token or call could bind, and that will be looked at afterwards."""
        kept = self._kept(state.rule, state.at.following[0], state.due)
        later = {term for slot, term in enumerate(state.terms) if slot in kept or slot >= state.rule.slots}
        own = (state.terms[part.number] for part in state.at.parts if type(part) is Slot)
        return tuple({term: None for term in own if term < 0 and term in later})

    def match(self, state: ParseState, position: int) -> tuple[ParseState, int] | None:
        """The state after its token has taken that event, and the noise."""
        terms, noise, pending = list(state.terms), 0, [self._events[position]]
        for part in state.at.parts:
            found = pending.pop()
            if type(part) is Items:
                items = self._terms.items[found]
                if items is None or len(items) != part.length:
                    return None
                pending += reversed(items)
            elif (added := self._unify(self._term(part, terms), found, terms)) is None:
                return None
            else:
                noise += added
        after = self._settled(state.rule, state.at.following[0], terms, state.due)
        return after and (after, noise)

    def go_on(self, state: ParseState, way: int = 0) -> ParseState | None:
        """Take an alternative, pass a constraint, or hypothesise a token."""
        rule, at, terms, due = state
        return self._settled(rule, at.following[way], terms, (*due, at.constraint) if at.kind is Opcode.TEST else due)

    def call(self, state: ParseState) -> RuleCall:
        arguments = [self._term(part, state.terms) for part in state.at.parts]
        terms = _renumbered([*arguments, *self.wanted(state)])
        return RuleCall(self.grammar.named[state.at.callee], terms[: len(arguments)], terms[len(arguments) :])

    def enter(self, call: RuleCall) -> tuple[ParseState, int] | None:
        """The state at the start of the body, and the noise of unifying the head."""
        rule, count = call.rule, len(call.arguments)
        terms = [*(~(count + slot) for slot in range(rule.slots)), *call.wanted, *call.arguments]
        first, noise = len(terms) - count, 0
        for place, part in enumerate(rule.head):
            added = self._unify(self._term(part, terms), terms[first + place], terms)
            if added is None:
                return None
            noise += added
        start = self._settled(rule, rule.instructions[0], terms[:first], ())
        return start and (start, noise)

    @staticmethod
    def answer(ended: ParseState) -> tuple[int, ...]:
        """What became of the variables that the caller wanted. Constraints still due are assumed."""
        return _renumbered(ended.terms[ended.rule.slots :])

    def resume(self, caller: ParseState, wanted: tuple[int, ...], answer: tuple[int, ...]) -> ParseState | None:
        unbound: dict[int, int] = {}
        fates = {
            variable: term if term >= 0 else unbound.setdefault(term, variable)
            for variable, term in zip(wanted, answer, strict=True)
        }
        terms = [fates.get(term, term) for term in caller.terms]
        return self._settled(caller.rule, caller.at.following[0], terms, caller.due)

    def _unify(self, one: int, other: int, terms: list[int]) -> int | None:
        if one >= 0 and other >= 0:
            return self._terms.noise(one, other)
        variable, taken = (one, other) if one < 0 else (other, one)
        terms[:] = [taken if term == variable else term for term in terms]
        return 0

    def _kept(self, rule: BehaviourRule, at: Instruction, due: Sequence[int]) -> frozenset[int]:
        needed = self._needed[at]
        return needed.union(*(self.grammar.constraints[rule][each].slots for each in due)) if due else needed

    def _settled(
        self, rule: BehaviourRule, at: Instruction, terms: Sequence[int], due: tuple[int, ...]
    ) -> ParseState | None:
        """The state at this instruction, once the constraints that can be judged are. None if one is false."""
        waiting = []
        for number in due:
            slots, holds = self.grammar.constraints[rule][number]
            given = [terms[slot] for slot in slots]
            if given and min(given) < 0:
                waiting.append(number)
            elif not holds(*[self._terms.values[term] for term in given]):
                return None
        due = () if at.kind is Opcode.END else tuple(waiting)
        if not terms:
            return ParseState(rule, at, (), due)
        kept, own = self._kept(rule, at, due), rule.slots
        remembered = [term if slot in kept or slot >= own else _FORGOTTEN for slot, term in enumerate(terms)]
        return ParseState(rule, at, _renumbered(remembered), due)


def _renumbered(terms: Iterable[int]) -> tuple[int, ...]:
    """The terms with their variables as -1, -2 and so on, in order of appearance."""
    numbers: dict[int, int] = {}
    return tuple([term if term >= 0 else numbers.setdefault(term, ~len(numbers)) for term in terms])
