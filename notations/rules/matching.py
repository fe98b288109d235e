"""Finding the newest match of some patterns."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from eden.plugin import Steps
from eden.values.kinds import Value

from .memory import Element, ElementClass, Members

Bound: TypeAlias = list[dict[str, Value]]  # the attributes of the element at each pattern
Check: TypeAlias = Callable[[Bound], Value]


class Test(NamedTuple):
    passes: Check
    last: int  # the last other pattern that it refers to, or -1


class Pattern(NamedTuple):
    is_negated: bool
    element_class: ElementClass
    tests: list[Test]  # those that its class does not settle
    producers: list[str]


class _Absence(NamedTuple):
    position: int
    checks: list[Check]


class _Level(NamedTuple):
    """A positive pattern, with all that can be decided once it has an element."""

    position: int
    checks: list[Check]
    absences: list[_Absence]


class MatchPlan:
    """The order in which to test patterns. It leaves out each test, and each NOT pattern, that refers beyond them."""

    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self._size = len(patterns)
        self._absent_first: list[_Absence] = []
        levels = {at: _Level(at, [], []) for at, pattern in enumerate(patterns) if not pattern.is_negated}
        for at, pattern in enumerate(patterns):
            if not pattern.is_negated:
                for test in pattern.tests:
                    if test.last < self._size:
                        levels[max(at, test.last)].checks.append(test.passes)
            elif (last := max((test.last for test in pattern.tests), default=-1)) < self._size:
                absences = self._absent_first if last < 0 else levels[last].absences
                absences.append(_Absence(at, [test.passes for test in pattern.tests]))
        self._levels = list(levels.values())

    def match(self, classes: Sequence[Members], steps: Steps) -> dict[int, Element] | None:
        """The element of each positive pattern, by position and in order. `classes` has each pattern's candidates."""
        levels, take = self._levels, steps.take
        for level in levels:
            if not classes[level.position]:
                return None
        bound: Bound = [{}] * self._size
        if self._absent_first and _any_present(self._absent_first, classes, bound, steps):
            return None
        matched: dict[int, Element] = {}
        untried: list[Iterator[Element]] = []
        depth = 0
        while 0 <= depth < len(levels):
            position, checks, absences = levels[depth]
            if depth == len(untried):
                untried.append(reversed(classes[position]))
            for element in untried[depth]:
                take()
                bound[position] = element.attributes
                for passes in checks:
                    if not passes(bound):
                        break
                else:
                    if not (absences and _any_present(absences, classes, bound, steps)):
                        matched[position] = element
                        depth += 1
                        break
            else:
                untried.pop()
                depth -= 1
        return None if depth < 0 else matched


def _any_present(absences: list[_Absence], classes: Sequence[Members], bound: Bound, steps: Steps) -> bool:
    for position, checks in absences:
        for element in reversed(classes[position]):
            steps.take()
            bound[position] = element.attributes
            for passes in checks:
                if not passes(bound):
                    break
            else:
                return True
    return False
