"""From a rule's value to numbered instructions.

    rule     ["%behaviour", text, name, [pattern...], body]
    body     ["or", [body...]], ["and", [body...]], ["token", pattern], ["call", name, [pattern...]], ["test", text]
    pattern  ["variable", name], ["value", value], ["list", [pattern...]]

Saved models hold these, so the forms may be added to but not changed.
"""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.nesting import items_at_all_depths
from eden.values.printing import short_literal

_LARGEST_RULE = 1_000_000


class Slot(NamedTuple):
    """A variable, by its number in the rule."""

    number: int


class Constant(NamedTuple):
    value: Value


class Items(NamedTuple):
    """A list of the next `length` patterns."""

    length: int


Part = Slot | Constant | Items


class Opcode(Enum):
    TOKEN = auto()
    CALL = auto()
    CHOICE = auto()
    TEST = auto()
    END = auto()


@dataclass(eq=False, slots=True)
class Instruction:
    kind: Opcode
    parts: list[Part] = field(default_factory=list)  # a token's pattern in prefix order, or a call's arguments
    callee: str = ""
    constraint: int = 0
    following: list["Instruction"] = field(default_factory=list)  # one, or one for each alternative


_Exit = tuple[Instruction, int]


class BehaviourRule:
    def __init__(self, value: Value) -> None:
        self.variables: dict[str, int] = {}
        self.slots = 0
        self.constraints: list[str] = []
        self.instructions: list[Instruction] = []  # each comes before all that can follow it
        if items_at_all_depths(value, _LARGEST_RULE) > _LARGEST_RULE:
            raise EdenError(f"this rule is past the limit of {_LARGEST_RULE:,} parts")
        match value:
            case [_, _, str(name), list(head), body]:
                self.name = name
                self.head = [self._simple(pattern) for pattern in head]
                self._add(Instruction(Opcode.END), self._body(body, []))
            case _:
                raise _malformed(value)

    def _add(self, instruction: Instruction, exits: list[_Exit], ways: int = 1) -> list[_Exit]:
        for earlier, way in exits:
            earlier.following[way] = instruction
        self.instructions.append(instruction)
        if instruction.kind is not Opcode.END:
            instruction.following = [instruction] * ways  # until what follows is added
        return [(instruction, way) for way in range(ways)]

    def _body(self, body: Value, exits: list[_Exit]) -> list[_Exit]:
        """Add a body's instructions after those exits, and give its own exits."""
        match body:
            case ["or", [only]]:
                return self._body(only, exits)
            case ["or", [_, *_] as alternatives]:
                ways = self._add(Instruction(Opcode.CHOICE), exits, len(alternatives))
                return [end for way, each in zip(ways, alternatives, strict=True) for end in self._body(each, [way])]
            case ["and", [_, *_] as items]:
                for item in items:
                    exits = self._body(item, exits)
                return exits
            case ["token", pattern]:
                return self._add(Instruction(Opcode.TOKEN, self._flattened(pattern)), exits)
            case ["call", str(callee), list(arguments)] if callee:
                return self._add(Instruction(Opcode.CALL, [self._simple(each) for each in arguments], callee), exits)
            case ["test", str(text)]:
                self.constraints.append(text)
                return self._add(Instruction(Opcode.TEST, constraint=len(self.constraints) - 1), exits)
        raise _malformed(body)

    def _flattened(self, pattern: Value) -> list[Part]:
        parts: list[Part] = []
        pending = [pattern]
        while pending:
            match pending.pop():
                case ["list", list(items)]:
                    parts.append(Items(len(items)))
                    pending += reversed(items)
                case simple:
                    parts.append(self._simple(simple))
        return parts

    def _simple(self, pattern: Value) -> Part:
        match pattern:
            case ["variable", str(name)]:
                number = self.slots if name == "_" else self.variables.setdefault(name, self.slots)
                self.slots = max(self.slots, number + 1)
                return Slot(number)
            case ["value", int() | float() | str() as constant]:
                return Constant(constant)
        raise _malformed(pattern)


def _malformed(part: Value) -> EdenError:
    return EdenError(f"this is not a rule as %behaviour makes them: it holds {short_literal(part)}")
