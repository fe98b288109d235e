"""A match: made by going through a parse's decisions again, and put into words."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from eden.plugin import Steps
from eden.values.kinds import Value
from eden.values.printing import literal, printed_text

from .controllers import Confidence
from .instructions import BehaviourRule, Constant, Instruction, Items, Opcode, Part, Slot
from .moves import Parse, RuleSet


class _Variable:
    __slots__ = ("taken",)

    def __init__(self) -> None:
        self.taken: Value = self


class _Frame(NamedTuple):
    rule: BehaviourRule
    variables: list[_Variable]
    passed: list[int]  # constraints


def _resolved(term: Value) -> Value:
    end = term
    while type(end) is _Variable and end.taken is not end:
        end = end.taken
    while term is not end:  # shortens the chain for the next time
        term.taken, term = end, term.taken
    return end


def _shown(term: Value) -> Value:
    value = _resolved(term)
    return None if type(value) is _Variable else value


def _bind(one: Value, other: Value) -> None:
    """Unify two terms, which the search has already found to be possible."""
    one, other = _resolved(one), _resolved(other)
    if type(one) is _Variable:
        one.taken = other
    elif type(other) is _Variable:
        other.taken = one


def _term(part: Part, frame: _Frame) -> Value:
    if type(part) is Slot:
        return frame.variables[part.number]
    assert type(part) is Constant
    return part.value


def _entered(rule: BehaviourRule, arguments: Iterable[Value]) -> _Frame:
    frame = _Frame(rule, [_Variable() for _ in range(rule.slots)], [])
    for part, argument in zip(rule.head, arguments, strict=True):
        _bind(_term(part, frame), argument)
    return frame


def _take(parts: Sequence[Part], frame: _Frame, event: Value) -> None:
    pending = [event]
    for part in parts:
        if type(part) is Items:
            pending += reversed(pending.pop())
        else:
            _bind(_term(part, frame), pending.pop())


def _filled(parts: Sequence[Part], frame: _Frame) -> Value:
    made: list[Value] = []
    for part in reversed(parts):
        made.append([made.pop() for _ in range(part.length)] if type(part) is Items else _shown(_term(part, frame)))
    return made[0]


def match_of(
    parse: Parse, grammar: RuleSet, events: list[Value], arguments: list[Value], confidence: Confidence, steps: Steps
) -> list[Value]:
    frame = top = _entered(grammar.top, (_Variable() if value is None else value for value in arguments))
    at, decisions = grammar.top.instructions[0], iter(parse.decisions)
    callers: list[tuple[_Frame, Instruction]] = []
    matched, hypothesised, assumed = [], [], []
    while True:
        way = 0
        match at.kind:
            case Opcode.TOKEN if (position := next(decisions)) < len(events):
                _take(at.parts, frame, events[position])
                matched.append(position + 1)
            case Opcode.TOKEN:
                hypothesised.append((at.parts, frame))
            case Opcode.CHOICE:
                way = next(decisions)
            case Opcode.TEST:
                frame.passed.append(at.constraint)
            case Opcode.CALL:
                steps.take()
                callers.append((frame, at))
                frame = _entered(grammar.named[at.callee], [_term(part, frame) for part in at.parts])
                at = frame.rule.instructions[0]
                continue
            case Opcode.END:
                for number in frame.passed:
                    slots = grammar.constraints[frame.rule][number].slots
                    if any(type(_resolved(frame.variables[slot])) is _Variable for slot in slots):
                        assumed.append(frame.rule.name)
                if not callers:
                    break
                frame, at = callers.pop()
        at = at.following[way]
    noise = parse.closeness - parse.junk - len(hypothesised)
    return [
        parse.closeness,
        confidence(len(matched), noise, len(hypothesised), parse.junk),
        [[name, _shown(top.variables[slot])] for name, slot in grammar.top.variables.items()],
        matched,
        sorted(set(range(1, len(events) + 1)).difference(matched)),
        [_filled(*token) for token in hypothesised],
        assumed,
    ]


def account(value: Value) -> str | None:
    """A match in words, or None for any other value."""
    match value:
        case [int(closeness), int() | float(), list(bindings), list(matched), list(junk), list(missing), list(assumed)]:
            if any(type(position) is not int for position in matched + junk):
                return None
            if any(type(pair) is not list or len(pair) != 2 for pair in bindings):
                return None
            noise = closeness - len(junk) - len(missing)
            fates = dict.fromkeys(matched, "matched") | dict.fromkeys(junk, "junk")
            if noise < 0 or sorted(matched + junk) != list(range(1, len(fates) + 1)):
                return None
            lines = [
                f"closeness {printed_text(closeness)} (noise {printed_text(noise)}, missing {len(missing)},"
                f" junk {len(junk)}), confidence {printed_text(value[1])}",
                *(f"  {printed_text(name)} = {literal(held)}" for name, held in bindings),
                *(f"  event {position}: {fates[position]}" for position in sorted(fates)),
                *(f"  missing: {literal(pattern)}" for pattern in missing),
                *(f"  assumed: a constraint of {printed_text(name)}" for name in assumed),
            ]
            return "".join(line + "\n" for line in lines)
    return None
