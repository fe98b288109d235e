"""A machine's value, and the automata made from it: Thompson's, Glushkov's, or the one that was written out."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import short_literal

THOMPSON, GLUSHKOV = CONSTRUCTIONS = ("thompson", "glushkov")

State: TypeAlias = int | str
Atom: TypeAlias = tuple[str, ...]  # its kind, and then its strings or its name

NO_MOVE: Atom = ("0",)
EMPTY_MOVE: Atom = ("1",)
_STAR, _SEQUENCE, _CHOICE = ("*",), (".",), ("+",)
_OPERANDS: dict[Atom, int] = {_STAR: 1, _SEQUENCE: 2, _CHOICE: 2}
_ATOM_LENGTHS = {"0": 1, "1": 1, "word": 2, "pair": 3, "name": 2, "oracle": 2}


class Move(NamedTuple):
    source: State
    atom: Atom
    target: State


class Automaton(NamedTuple):
    initial: list[State]
    accepting: list[State]
    moves: list[Move]  # those of one state are in the order tried

    def as_value(self) -> Value:
        moves = [[source, _label(atom), target] for source, atom, target in self.moves]
        return [list(self.initial), list(self.accepting), moves]


def _label(atom: Atom) -> Value:
    kind, *texts = atom
    if atom == EMPTY_MOVE:
        return None
    if kind == "word":
        return texts[0]
    return ["?" + texts[0]] if kind == "oracle" else texts


def is_machine(value: Value) -> bool:
    """A machine is `["%machine", text, name, form, parts]`. The form tells it from a lexicon that starts alike."""
    return type(value) is list and len(value) == 5 and value[0] == "%machine" and value[3] in ("postfix", "explicit")


class Machine:
    """The checked form of a machine's value. `named` is its atoms that name an observable, each once."""

    def __init__(self, value: Value) -> None:
        _, text, self.name, form, parts = value
        if not _are_strings([text, self.name]) or type(parts) is not list:
            raise self._malformed(value)
        self._automata: dict[str, Automaton] = {}
        if form == "explicit":
            atoms = self._read_explicit(parts)
        else:
            atoms = self._postfix = self._read_postfix(parts)
        self.named = list(dict.fromkeys(atom for atom in atoms if atom[0] in ("name", "oracle")))

    def automaton(self, construction: str) -> Automaton:
        if construction not in self._automata:
            self._automata[construction] = (_thompson if construction == THOMPSON else _glushkov)(self._postfix)
        return self._automata[construction]

    def _malformed(self, part: Value) -> EdenError:
        return EdenError(f"this is not a machine as %machine makes them: it has {short_literal(part)}")

    def _atom(self, part: Value) -> Atom:
        if not _are_strings(part) or _ATOM_LENGTHS.get(part[0]) != len(part):
            raise self._malformed(part)
        return tuple(part)

    def _read_postfix(self, parts: list[Value]) -> list[Atom]:
        postfix, operands = [], 0
        for part in parts:
            item = tuple(part) if _are_strings(part) and tuple(part) in _OPERANDS else self._atom(part)
            operands += 1 - _OPERANDS.get(item, 0)
            if operands < 1:
                raise self._malformed(part)
            postfix.append(item)
        if operands != 1:
            raise self._malformed(parts)
        return postfix

    def _read_explicit(self, parts: list[Value]) -> list[Atom]:
        marked: dict[str, dict[State, None]] = {"initial": {}, "accept": {}}
        moves = []
        for part in parts:
            if _are_strings(part) and part[0] in marked:
                marked[part[0]].update(dict.fromkeys(part[1:]))
            elif type(part) is list and len(part) == 4 and part[0] == "move" and _are_strings(part[1::2]):
                if (atom := self._atom(part[2])) != NO_MOVE:
                    moves.append(Move(part[1], atom, part[3]))
            else:
                raise self._malformed(part)
        if not marked["initial"]:
            raise EdenError(f"{self.name} has no initial state: add an item such as `initial p`")
        self._automata = dict.fromkeys(CONSTRUCTIONS, Automaton(list(marked["initial"]), list(marked["accept"]), moves))
        return [move.atom for move in moves]


def _are_strings(part: Value) -> bool:
    return type(part) is list and bool(part) and all(type(item) is str for item in part)


def _thompson(postfix: list[Atom]) -> Automaton:
    moves: list[Move] = []
    parts: list[tuple[int, int]] = []  # the entry and exit of each operand that is waiting for its operator
    states = 0

    def join(sources: Iterable[int], targets: Iterable[int]) -> None:
        moves.extend(Move(source, EMPTY_MOVE, target) for source in sources for target in targets)

    for item in postfix:
        if item == _SEQUENCE:
            (entry, left_exit), (right_entry, exit_) = parts[-2:]
            join([left_exit], [right_entry])
            parts[-2:] = [(entry, exit_)]
            continue
        entry, exit_ = states + 1, states + 2
        states += 2
        if item == _CHOICE:
            (right_entry, right_exit), (left_entry, left_exit) = parts.pop(), parts.pop()
            join([entry], [left_entry, right_entry])
            join([left_exit, right_exit], [exit_])
        elif item == _STAR:
            inner_entry, inner_exit = parts.pop()
            join([entry, inner_exit], [inner_entry, exit_])
        elif item != NO_MOVE:
            moves.append(Move(entry, item, exit_))
        parts.append((entry, exit_))
    [(entry, exit_)] = parts
    return Automaton([entry], [exit_], sorted(moves, key=lambda move: move.source))


class _Ends(NamedTuple):
    nullable: bool
    first: set[int]
    last: set[int]


def _merged(one: set[int], other: set[int]) -> set[int]:
    """The union of two sets, made in the larger so that a long choice is not quadratic."""
    smaller, larger = sorted((one, other), key=len)
    larger |= smaller
    return larger


def _glushkov(postfix: list[Atom]) -> Automaton:
    atoms: list[Atom] = [NO_MOVE]  # state 0 bears none
    follow: list[set[int]] = [set()]
    parts: list[_Ends] = []
    for item in postfix:
        if item == _STAR:
            inner = parts.pop()
            for state in inner.last:
                follow[state] |= inner.first
            parts.append(inner._replace(nullable=True))
        elif item == _CHOICE:
            right, left = parts.pop(), parts.pop()
            first, last = _merged(left.first, right.first), _merged(left.last, right.last)
            parts.append(_Ends(left.nullable or right.nullable, first, last))
        elif item == _SEQUENCE:
            right, left = parts.pop(), parts.pop()
            for state in left.last:
                follow[state] |= right.first
            first = _merged(left.first, right.first) if left.nullable else left.first
            last = _merged(left.last, right.last) if right.nullable else right.last
            parts.append(_Ends(left.nullable and right.nullable, first, last))
        elif item in (NO_MOVE, EMPTY_MOVE):
            parts.append(_Ends(item == EMPTY_MOVE, set(), set()))
        else:
            parts.append(_Ends(False, {len(atoms)}, {len(atoms)}))
            atoms.append(item)
            follow.append(set())
    [whole] = parts
    follow[0] = whole.first
    moves = [Move(state, atoms[target], target) for state, targets in enumerate(follow) for target in sorted(targets)]
    return Automaton([0], [*sorted(whole.last | {0} if whole.nullable else whole.last)], moves)
