"""The ways in which an agent can look for its token."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from eden.translator.blocks import BlockSet, is_mid_word, word_edge
from eden.translator.forms import list_in, text_in, token_in
from eden.translator.search import Needle, Searcher
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.patterns import compile_pattern
from eden.values.printing import short_literal

Span: TypeAlias = tuple[int, int]


class Observation(NamedTuple):
    matched: Span
    outputs: tuple[Span, ...]


# Takes the searcher, the start and end of the input, the blocks to ignore, and how many occurrences to pass over.
Observer: TypeAlias = Callable[[Searcher, int, int, BlockSet, int], Observation | None]
# Takes the text and the start and end of the input, and gives where the token stops, if it is there.
_Edge: TypeAlias = Callable[[str, int, int], int | None]


def _whole(matches: Callable[[str, int, int], object]) -> Observer:
    def observe(searcher: Searcher, start: int, end: int, blocks: BlockSet, passed: int) -> Observation | None:
        return Observation((start, end), ()) if not passed and matches(searcher.text, start, end) else None

    return observe


def _at_edge(find: _Edge, is_suffix: bool, whole_words: bool) -> Observer:
    def observe(searcher: Searcher, start: int, end: int, blocks: BlockSet, passed: int) -> Observation | None:
        cut = None if passed else find(searcher.text, start, end)
        if cut is None or (whole_words and start < cut < end and is_mid_word(searcher.text, cut)):
            return None
        return Observation((cut, end), ((start, cut),)) if is_suffix else Observation((start, cut), ((cut, end),))

    return observe


def _literal(token: Value, whole_words: bool) -> Observer:
    word = text_in(token, "the token")
    return _whole(lambda text, start, end: end - start == len(word) and text.startswith(word, start))


def _literal_re(token: Value, whole_words: bool) -> Observer:
    pattern = compile_pattern(text_in(token, "the pattern"))
    return _whole(lambda text, start, end: pattern.fullmatch(text[start:end]))


def _read_all(token: Value, whole_words: bool) -> Observer:
    return _whole(re.compile(_character_class(token) + "*").fullmatch)


def _prefix(token: Value, whole_words: bool) -> Observer:
    word = text_in(token, "the token")
    return _at_edge(
        lambda text, start, end: start + len(word) if text.startswith(word, start, end) else None, False, whole_words
    )


def _suffix(token: Value, whole_words: bool) -> Observer:
    word = text_in(token, "the token")
    return _at_edge(
        lambda text, start, end: end - len(word) if text.endswith(word, start, end) else None, True, whole_words
    )


def _prefix_re(token: Value, whole_words: bool) -> Observer:
    def pattern_for(text: str) -> re.Pattern[str]:
        return compile_pattern(text_in(token, "the pattern"), after=word_edge(text) if whole_words else "")

    pattern = pattern_for("")

    def find(text: str, start: int, end: int) -> int | None:
        found = (pattern if text.isascii() else pattern_for(text)).match(text[start:end])
        return start + found.end() if found else None

    return _at_edge(find, False, whole_words)


def _suffix_re(token: Value, whole_words: bool) -> Observer:
    def pattern_for(text: str) -> re.Pattern[str]:
        return compile_pattern(text_in(token, "the pattern"), word_edge(text) if whole_words else "", r"\Z")

    pattern = pattern_for("")

    def find(text: str, start: int, end: int) -> int | None:
        found = (pattern if text.isascii() else pattern_for(text)).search(text[start:end])
        return start + found.start() if found else None

    return _at_edge(find, True, whole_words)


def _read_edge(token: Value, whole_words: bool, is_suffix: bool) -> Observer:
    if type(token) is not list or len(token) != 2:
        raise EdenError(f'the token must be [set, count] or [set, "*"], not {short_literal(token)}')
    allowed, count = re.compile(_character_class(token[0])), token[1]
    takes_all = type(count) is not int
    if (takes_all and count not in ("*", ord("*"))) or (not takes_all and count < 0):
        raise EdenError(f'the count must be a whole number or "*", not {short_literal(count)}')

    def find(text: str, start: int, end: int) -> int | None:
        most = end - start if takes_all else min(count, end - start)
        taken = 0
        while taken < most and allowed.match(text, end - taken - 1 if is_suffix else start + taken):
            taken += 1
        if not takes_all and taken < count:
            return None
        return end - taken if is_suffix else start + taken

    return _at_edge(find, is_suffix, whole_words)


def _character_class(token: Value) -> str:
    ranges = []
    for entry in list_in(token, "a set"):
        ends = [text_in(end, "a character of a set") for end in list_in(entry, "each entry of a set")]
        if len(ends) > 2 or any(len(end) != 1 for end in ends) or ends != sorted(ends):
            raise EdenError(f'a set holds entries like ["_"], ["a", "z"] and [], not {short_literal(entry)}')
        ranges.append("-".join(map(re.escape, ends)) or r"\s\S")
    return "[" + ("".join(ranges) or r"\s\S") + "]"


def _pivot(token: Value, whole_words: bool, is_pattern: bool = False, from_right: bool = False) -> Observer:
    needle = Needle.of(token_in(token, "the token of a pivot"), is_pattern, whole_words)

    def observe(searcher: Searcher, start: int, end: int, blocks: BlockSet, passed: int) -> Observation | None:
        scan, numbers = searcher.occurrences(needle, blocks, start, end)
        if passed >= len(numbers):
            return None
        number = numbers[-1 - passed if from_right else passed]
        left, right = scan.starts[number], scan.ends[number]
        return Observation((left, right), ((start, left), (right, end)))

    return observe


def _split(token: Value, whole_words: bool) -> Observer:
    needle = Needle.of(token_in(token, "the token of a split"), False, whole_words)

    def observe(searcher: Searcher, start: int, end: int, blocks: BlockSet, passed: int) -> Observation | None:
        if passed:
            return None
        scan, numbers = searcher.occurrences(needle, blocks, start, end)
        lefts, rights = (edges[numbers.start : numbers.stop] for edges in (scan.starts, scan.ends))
        matched = (lefts[0], rights[0]) if lefts else (start, start)
        return Observation(matched, tuple(zip([start, *rights], [*lefts, end], strict=True)))

    return observe


class Operation(NamedTuple):
    prepare: Callable[[Value, bool], Observer]
    wants: str  # what its agent expected, with {} for the token
    has_outputs: bool = True
    searches: bool = False


OPERATIONS = {
    "literal": Operation(_literal, "{}", has_outputs=False),
    "literal_re": Operation(_literal_re, "text that matches {}", has_outputs=False),
    "read_all": Operation(_read_all, "only characters from {}", has_outputs=False),
    "prefix": Operation(_prefix, "{} at the start"),
    "suffix": Operation(_suffix, "{} at the end"),
    "prefix_re": Operation(_prefix_re, "a start that matches {}"),
    "suffix_re": Operation(_suffix_re, "an end that matches {}"),
    "read_prefix": Operation(partial(_read_edge, is_suffix=False), "a start from {}"),
    "read_suffix": Operation(partial(_read_edge, is_suffix=True), "an end from {}"),
    "pivot": Operation(_pivot, "text with {}", searches=True),
    "rev_pivot": Operation(partial(_pivot, from_right=True), "text with {}", searches=True),
    "pivot_re": Operation(partial(_pivot, is_pattern=True), "text with a match of {}", searches=True),
    "rev_pivot_re": Operation(
        partial(_pivot, is_pattern=True, from_right=True), "text with a match of {}", searches=True
    ),
    "split": Operation(_split, "pieces between {}", searches=True),
}
