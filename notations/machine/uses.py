"""What a search carries along a path, and what words do to it, in simulating, generating and translating.

Every pending task keeps a datum. So none is a copy of a long string, which would take quadratic memory.
"""

from collections.abc import Iterable
from typing import Any, TypeAlias

from eden.values.kinds import Value

from .lexicons import LEFT, Words

Datum: TypeAlias = Any
# Text that is being written: its length, its last piece, and the same for what comes before that piece.
_Output: TypeAlias = tuple[int, str, "_Output | None"]

_BLANK: _Output = (0, "", None)
_PIECE_LENGTH = 200


def _extended(output: _Output, word: str) -> _Output:
    length, piece, earlier = output
    if len(piece) < _PIECE_LENGTH:
        return length + len(word), piece + word, earlier
    return length + len(word), word, output


def _text_of(output: _Output | None) -> str:
    pieces = []
    while output:
        _, piece, output = output
        pieces.append(piece)
    return "".join(reversed(pieces))


class Use:
    """One way of running a machine."""

    start: Datum

    def after(self, words: Words, datum: Datum) -> Iterable[Datum]:
        raise NotImplementedError

    def is_complete(self, datum: Datum) -> bool:
        return True

    def value(self, datum: Datum) -> Value:
        raise NotImplementedError


class Simulation(Use):
    """Running from a given datum. A datum is any value, or a string and how much has been taken off it."""

    def __init__(self, start: Value) -> None:
        self.start = start

    def after(self, words: Words, datum: Datum) -> Iterable[Datum]:
        if type(datum) is str:
            text, taken = datum, 0
        elif type(datum) is tuple:
            text, taken = datum
        else:
            return ()
        return [(text, taken + len(left)) for left, _ in words.found_at(text, taken, LEFT)]

    def value(self, datum: Datum) -> Value:
        return datum[0][datum[1] :] if type(datum) is tuple else datum


class Generation(Use):
    """Listing a machine's words. A datum is the output so far."""

    def __init__(self, bound: int | None) -> None:
        self.start = _BLANK
        self._bound = bound

    def after(self, words: Words, datum: Datum) -> Iterable[Datum]:
        room = None if self._bound is None else self._bound - datum[0]
        # Lazily, as this may be the whole of a large lexicon.
        return (_extended(datum, left) for left, _ in words.no_longer_than(room))

    def value(self, datum: Datum) -> Value:
        return _text_of(datum)


class Translation(Use):
    """Reading one side of each pair, and writing the other. A datum is the position and the output."""

    def __init__(self, text: str, side_read: int) -> None:
        self.start = 0, _BLANK
        self._text, self._side = text, side_read

    def after(self, words: Words, datum: Datum) -> Iterable[Datum]:
        (position, output), side = datum, self._side
        entries = words.found_at(self._text, position, side)
        return [(position + len(entry[side]), _extended(output, entry[1 - side])) for entry in entries]

    def is_complete(self, datum: Datum) -> bool:
        return bool(datum[0] == len(self._text))

    def value(self, datum: Datum) -> Value:
        return _text_of(datum[1])
