"""Values by number, so that a state of a parse is a small tuple of ints whatever the events hold."""

from collections.abc import Hashable

from eden.values.kinds import Char, Value, type_name

from .lattice import Lattice, is_class

_PLAIN = (int, float, str, Char, type(None))


class Terms:
    """The numbering of values. Two get one number only if no constraint could tell them apart: 1 and 1.0 do not."""

    def __init__(self, lattice: Lattice) -> None:
        self.values: list[Value] = []
        self.items: list[tuple[int, ...] | None] = []  # for those that are lists
        self._lattice = lattice
        self._numbers: dict[Hashable, int] = {}
        self._lists: dict[int, int] = {}  # by identity, so that a shared part is walked once
        self._noises: dict[tuple[int, int], int | None] = {}

    def number(self, value: Value) -> int:
        if type(value) is not list:
            exact = value.hex() if type(value) is float else value if type(value) in _PLAIN else id(value)
            return self._numbered((type_name(value), exact), value, None)
        pending = [value]
        while pending:
            last = pending.pop()
            if id(last) in self._lists:
                continue
            if inner := [item for item in last if type(item) is list and id(item) not in self._lists]:
                pending += (last, *inner)
                continue
            items = tuple(self._lists[id(item)] if type(item) is list else self.number(item) for item in last)
            self._lists[id(last)] = self._numbered(items, last, items)
        return self._lists[id(value)]

    def _numbered(self, key: Hashable, value: Value, items: tuple[int, ...] | None) -> int:
        number = self._numbers.setdefault(key, len(self.values))
        if number == len(self.values):
            self.values.append(value)
            self.items.append(items)
        return number

    def is_exact(self, term: int) -> bool:
        """Whether the term unifies only with what a dict takes for the same key."""
        return term >= 0 and type(self.values[term]) in _PLAIN and not is_class(self.values[term])

    def noise(self, one: int, other: int) -> int | None:
        """What unifying two values adds, or None if they do not unify."""
        if self.items[one] is None or self.items[other] is None:
            left, right = self.values[one], self.values[other]
            return (
                0 if left == right else self._lattice.diff(left, right) if is_class(left) and is_class(right) else None
            )
        pending = [(one, other)]
        while pending:
            pair = pending.pop()
            if pair in self._noises:
                continue
            lefts, rights = self.items[pair[0]] or (), self.items[pair[1]] or ()
            if len(lefts) != len(rights):
                self._noises[pair] = None
                continue
            pairs = list(zip(lefts, rights, strict=True))
            lists = (each for each in pairs if self.items[each[0]] is not None and self.items[each[1]] is not None)
            if inner := [each for each in lists if each not in self._noises]:
                pending += (pair, *inner)
                continue
            noises = [self.noise(*each) for each in pairs]
            self._noises[pair] = None if None in noises else sum(filter(None, noises))
        return self._noises[one, other]
