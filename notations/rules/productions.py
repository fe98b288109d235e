"""Productions and control rules, checked and made ready from the lists that hold them.

["%production", text, name, patterns, actions]    ["%control", text, name, alternatives]
pattern: [is negated, category, tests, producers]   test: [attribute, operator, value] or [value], a guard
action: ["ADD", category, settings], ["CHG", n, settings] or ["REM", n, []]    setting: [attribute, value]
value: ["constant", v], ["reference", n, attribute] or ["expression", text]
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Code, Value
from eden.values.patterns import CHAR_PATTERN, NAME_PATTERN, STRING_PATTERN
from eden.values.printing import counted, short_literal

from .matching import Bound, MatchPlan, Pattern, Test
from .memory import COMPARISONS, CONSTANTS, ElementClass

# Makes EDEN text a function of those of the given names that it uses, and says which, in order.
Compiler: TypeAlias = Callable[[str, Sequence[str]], tuple[Code, Sequence[str]]]
Compute: TypeAlias = Callable[[Bound], Value]

_REFERENCE = re.compile(rf"{STRING_PATTERN}|{CHAR_PATTERN}|#([0-9]{{1,9}})\.({NAME_PATTERN})")
_PARAMETER = re.compile(r"__ref([0-9]+)_")


class Action(NamedTuple):
    verb: str
    category: str  # of ADD
    target: int  # of CHG and REM: the pattern's position, from 0
    settings: list[tuple[str, Compute]]


class ControlRule:
    def __init__(self, value: Value) -> None:
        match value:
            case [_, _, str(name), list(alternatives)]:
                self.name = name
                self.alternatives = [_names(alternative) for alternative in alternatives]
            case _:
                raise _malformed("a control rule", value)


class Production:
    def __init__(self, value: Value, compiler: Compiler) -> None:
        match value:
            case [_, _, str(name), list(patterns), list(actions)]:
                self.name = name
            case _:
                raise _malformed("a production", value)
        try:
            reader = _Reader(patterns, compiler)
            self.patterns = [reader.pattern(position, pattern) for position, pattern in enumerate(patterns)]
            self.actions = [reader.action(action) for action in actions]
        except EdenError as error:
            raise EdenError(f"in the production {name}: {as_written(error.message)}") from None
        self.plan = MatchPlan(self.patterns)
        self.producers = [producer for pattern in self.patterns for producer in pattern.producers]
        self._prefixes: dict[int, MatchPlan] = {}

    def prefix(self, length: int) -> MatchPlan:
        """How to match its first patterns alone."""
        if length not in self._prefixes:
            self._prefixes[length] = MatchPlan(self.patterns[:length])
        return self._prefixes[length]


class _Reader:
    def __init__(self, patterns: list[Value], compiler: Compiler) -> None:
        self._is_negated = [type(pattern) is list and pattern[:1] == [1] for pattern in patterns]
        self._compiler = compiler

    def pattern(self, own: int, value: Value) -> Pattern:
        match value:
            case [0 | 1, str(category), list(tests), producers]:
                constant, varying = [], []
            case _:
                raise _malformed("a pattern", value)
        for test in tests:
            match test:
                case [str(name), str(sign), ["constant", to]] if sign in COMPARISONS and type(to) in CONSTANTS:
                    constant.append((name, sign, to))
                case [str(name), str(sign), operand] if sign in COMPARISONS:
                    compute, last = self._value(operand, own)
                    varying.append(Test(_comparison(own, name, sign, compute), last))
                case [operand]:
                    compute, last = self._value(operand, own)
                    varying.append(Test(_guard(compute), last))
                case _:
                    raise _malformed("a test", test)
        return Pattern(self._is_negated[own], ElementClass(category, tuple(constant)), varying, _names(producers))

    def action(self, value: Value) -> Action:
        match value:
            case ["ADD", str(category), list(settings)]:
                return Action("ADD", category, -1, [self._setting(setting) for setting in settings])
            case ["CHG" | "REM" as verb, int(number), list(settings)]:
                return Action(verb, "", self._position(number, None), [self._setting(setting) for setting in settings])
        raise _malformed("an action", value)

    def _setting(self, value: Value) -> tuple[str, Compute]:
        match value:
            case [str(name), operand]:
                return name, self._value(operand, None)[0]
        raise _malformed("a setting", value)

    def _value(self, value: Value, own: int | None) -> tuple[Compute, int]:
        """How to compute a value, and the last pattern other than its own that it refers to (or -1)."""
        match value:
            case ["constant", constant]:
                return lambda bound: constant, -1
            case ["reference", int(number), str(name)]:
                position = self._position(number, own)
                return lambda bound: bound[position].get(name), -1 if position == own else position
            case ["expression", str(text)]:
                return self._expression(text, own)
        raise _malformed("a value", value)

    def _expression(self, text: str, own: int | None) -> tuple[Compute, int]:
        references: dict[str, tuple[int, str]] = {}

        def as_parameter(found: re.Match[str]) -> str:
            if not found[1]:
                return found[0]
            parameter = f"__ref{found[1]}_{found[2]}"
            references[parameter] = self._position(int(found[1]), own), found[2]
            return parameter

        code, parameters = self._compiler(_REFERENCE.sub(as_parameter, text), list(references))
        read = [references[parameter] for parameter in parameters]
        last = max((position for position, _ in read if position != own), default=-1)
        return lambda bound: code(*[bound[position].get(name) for position, name in read]), last

    def _position(self, number: int, own: int | None) -> int:
        if not 1 <= number <= len(self._is_negated):
            raise EdenError(
                f"#{short_literal(number)} points at nothing, as it has {counted(len(self._is_negated), 'pattern')}"
            )
        if self._is_negated[number - 1] and number - 1 != own:
            raise EdenError(f"#{number} points at a NOT pattern, which matches no element")
        return number - 1


def as_written(message: str) -> str:
    """A message about an expression, with its references put back."""
    return _PARAMETER.sub(r"#\1.", message)


def _comparison(own: int, name: str, sign: str, compute: Compute) -> Compute:
    holds = COMPARISONS[sign]

    def passes(bound: Bound) -> Value:
        left = bound[own].get(name)
        return left is not None and (right := compute(bound)) is not None and holds(left, right)

    return passes


def _guard(compute: Compute) -> Compute:
    return lambda bound: compute(bound) not in (0, None)


def _names(value: Value) -> list[str]:
    if type(value) is not list or any(type(name) is not str for name in value):
        raise _malformed("a list of names", value)
    return value


def _malformed(what: str, value: Value) -> EdenError:
    return EdenError(f"{short_literal(value)} is not {what} as %rules makes it")
