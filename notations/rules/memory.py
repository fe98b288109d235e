"""The working memory, sorted into element classes so that a pattern sees only its own candidates."""

import operator
from collections import OrderedDict
from collections.abc import Callable
from itertools import count
from typing import NamedTuple, TypeAlias

from eden.values import operators
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import short_literal, type_and_value

# Neither side is ever `@`. An ordering of unlike kinds gives `@`, which is false.
COMPARISONS: dict[str, Callable[[Value, Value], Value]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operators.less,
    "<=": operators.at_most,
    ">": operators.greater,
    ">=": operators.at_least,
}
CONSTANTS = operators.NUMBERS | {str}

# Oldest first. Unlike a dict, it finds its newest at once however many have been removed.
Members: TypeAlias = "OrderedDict[Element, None]"


class Element:
    """An element of the memory, never changed and equal only to itself. `value` is how EDEN sees it."""

    __slots__ = ("attributes", "category", "classes", "joined", "value")

    def __init__(self, category: str, attributes: dict[str, Value], value: Value = None) -> None:
        self.category = category
        self.attributes = attributes
        self.value = value or [category, *map(list, attributes.items())]
        self.classes: list[Members] = []
        self.joined = 0


class ElementClass(NamedTuple):
    """A category with tests against constants, each `(attribute, operator, constant)`."""

    category: str
    tests: tuple[tuple[str, str, Value], ...]


def elements_of(memory: Value) -> list[Element]:
    if type(memory) is not list:
        raise EdenError(f"the memory must be a list of elements, not {type_and_value(memory)}")
    for position, item in enumerate(memory, 1):
        if not (type(item) is list and item and type(item[0]) is str and all(map(_is_setting, item[1:]))):
            wanted = '["category", ["attribute", value], ...]'
            raise EdenError(f"element {position} of the memory must be {wanted}, not {short_literal(item)}")
    return [Element(item[0], dict(item[1:]), item) for item in memory]


def _is_setting(item: Value) -> bool:
    return type(item) is list and len(item) == 2 and type(item[0]) is str


class _Entry(NamedTuple):
    members: Members
    other_tests: list[tuple[str, Callable[[Value, Value], Value], Value]]


class WorkingMemory:
    """The elements of one run. Ask for the `members` of every class before adding any element."""

    def __init__(self) -> None:
        self.elements: dict[Element, None] = {}
        self._clock = count()
        self._classes: dict[ElementClass, Members] = {}
        # By category, then the attributes that are tested with `=`, then the constants that those must equal.
        self._index: dict[str, dict[tuple[str, ...], dict[tuple[Value, ...], list[_Entry]]]] = {}

    def members(self, wanted: ElementClass) -> Members:
        if wanted not in self._classes:
            members = self._classes[wanted] = OrderedDict()
            equal = sorted((test for test in wanted.tests if test[1] == "="), key=operator.itemgetter(0))
            others = [(name, COMPARISONS[sign], constant) for name, sign, constant in wanted.tests if sign != "="]
            by_constants = self._index.setdefault(wanted.category, {}).setdefault(tuple(t[0] for t in equal), {})
            by_constants.setdefault(tuple(test[2] for test in equal), []).append(_Entry(members, others))
        return self._classes[wanted]

    def add(self, element: Element) -> None:
        element.joined = next(self._clock)
        self.elements[element] = None
        get = element.attributes.get
        for names, by_constants in self._index.get(element.category, {}).items():
            key = tuple([value if type(value := get(name)) in CONSTANTS else None for name in names])
            for members, tests in by_constants.get(key, ()):
                if not tests or all(get(name) is not None and holds(get(name), to) for name, holds, to in tests):
                    members[element] = None
                    element.classes.append(members)

    def remove(self, element: Element) -> None:
        del self.elements[element]
        for members in element.classes:
            del members[element]
