"""The words that one move of a machine may take: a single pair, or a lexicon, which is indexed."""

from collections.abc import Sequence
from typing import TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import type_and_value

LEFT, RIGHT = 0, 1

Entry: TypeAlias = tuple[str, str]


class Pair:
    __slots__ = ("_entries",)

    def __init__(self, left: str, right: str) -> None:
        self._entries = ((left, right),)

    def found_at(self, text: str, position: int, side: int) -> Sequence[Entry]:
        return self._entries if text.startswith(self._entries[0][side], position) else ()

    def no_longer_than(self, length: int | None) -> Sequence[Entry]:
        return self._entries if length is None or len(self._entries[0][LEFT]) <= length else ()


class Lexicon:
    """A list of words or pairs. Its methods give entries in the order of the list, repeats included."""

    def __init__(self, name: str, items: list[Value]) -> None:
        self._entries = [(item, item) if type(item) is str else _pair(item, name, at) for at, item in enumerate(items)]
        self._longest = max((len(left) for left, _ in self._entries), default=0)
        self._indices: dict[int, _Index] = {}
        self._short: dict[int, list[Entry]] = {}

    def found_at(self, text: str, position: int, side: int) -> Sequence[Entry]:
        """The entries whose word on this side stands there."""
        if side not in self._indices:
            self._indices[side] = _Index([entry[side] for entry in self._entries])
        return [self._entries[number] for number in self._indices[side].found_at(text, position)]

    def no_longer_than(self, length: int | None) -> Sequence[Entry]:
        if length is None or length >= self._longest:
            return self._entries
        if length not in self._short:
            self._short[length] = [entry for entry in self._entries if len(entry[LEFT]) <= length]
        return self._short[length]


def _pair(item: Value, name: str, offset: int) -> Entry:
    if type(item) is not list or len(item) != 2 or type(item[0]) is not str or type(item[1]) is not str:
        wanted = "a string or a pair of strings"
        raise EdenError(f"item {offset + 1} of the lexicon {name} must be {wanted}, not {type_and_value(item)}")
    return item[0], item[1]


class _Index:
    """The positions of words in a list. A search costs one look-up for each length of word with the right initial."""

    def __init__(self, words: list[str]) -> None:
        self._numbers: dict[str, list[int]] = {}
        lengths: dict[str, set[int]] = {}
        for number, word in enumerate(words):
            self._numbers.setdefault(word, []).append(number)
            if word:
                lengths.setdefault(word[0], set()).add(len(word))
        self._lengths = {letter: sorted(found) for letter, found in lengths.items()}

    def found_at(self, text: str, position: int) -> list[int]:
        found = list(self._numbers.get("", ()))
        for length in self._lengths.get(text[position : position + 1], ()):
            if position + length > len(text):
                break
            found += self._numbers.get(text[position : position + length], ())
        return sorted(found)


Words: TypeAlias = Pair | Lexicon
