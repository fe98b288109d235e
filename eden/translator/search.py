"""Finding a token outside blocks.

Agents search ever smaller spans of one statement. So a scan is kept, and answers for the spans inside
it that it must agree with, and the end of each block is found once.
"""

import re
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from eden.translator.blocks import BlockSet, OpenBlocks, ResolvedBlock, is_mid_word, word_edge
from eden.values.patterns import compile_pattern

# Signs that a pattern's match may depend on what lies before it, or after it. A false alarm only costs time.
_LOOKS_LEFT = re.compile(r"\(\?<[=!]|(?<!\[)\^|\\\[\^|\\[bBA]")
_LOOKS_RIGHT = re.compile(r"\(\?[=!>]|\$|\\[bBZ]|[*+?}]\+")


class Needle(NamedTuple):
    """What a pivot or a split looks for."""

    source: str
    pattern: re.Pattern[str]  # for ASCII text
    whole_words: bool
    looks_left: bool
    looks_right: bool
    key: str  # equal for needles that find the same text, and quicker to hash than a pattern

    @staticmethod
    def of(token: str, is_pattern: bool, whole_words: bool) -> "Needle":
        source, edge = token if is_pattern else re.escape(token), word_edge("") if whole_words else ""
        pattern = compile_pattern(source, edge, edge)
        looks_left, looks_right = (is_pattern and bool(sign.search(token)) for sign in (_LOOKS_LEFT, _LOOKS_RIGHT))
        return Needle(source, pattern, whole_words, looks_left, looks_right, f"{whole_words} {source}")

    def pattern_for(self, text: str) -> re.Pattern[str]:
        if self.whole_words and not text.isascii():
            return compile_pattern(self.source, word_edge(text), word_edge(text))
        return self.pattern


class Scan:
    """A token's occurrences in one span, and the stretches passed over whole: those occurrences and the blocks."""

    __slots__ = ("end", "ends", "passed_ends", "passed_starts", "start", "starts")

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end = start, end
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.passed_starts: list[int] = []
        self.passed_ends: list[int] = []

    def stops_at(self, position: int) -> bool:
        last_before = bisect_left(self.passed_starts, position) - 1
        return last_before < 0 or self.passed_ends[last_before] <= position


class Searcher:
    def __init__(self, text: str) -> None:
        self.text = text
        self._scans: dict[tuple[str, BlockSet], list[Scan]] = {}
        # Each block's end, and the end of the span it was found in: past there, a delimiter may be in a longer word.
        self._block_ends: dict[tuple[ResolvedBlock, int, bool], tuple[int, int]] = {}

    def occurrences(self, needle: Needle, blocks: BlockSet, start: int, end: int) -> tuple[Scan, range]:
        """A scan, and the numbers of its occurrences that lie in this span."""
        scans = self._scans.setdefault((needle.key, blocks), [])
        while scans and not (scans[-1].start <= start and end <= scans[-1].end):
            scans.pop()
        if not scans or not self._agrees(scans[-1], needle, start, end):
            scans.append(self._scan(needle, blocks, start, end))
        scan = scans[-1]
        return scan, range(bisect_left(scan.starts, start), bisect_right(scan.ends, end))

    def _agrees(self, scan: Scan, needle: Needle, start: int, end: int) -> bool:
        for edge, scanned_edge, looks_past in (
            (start, scan.start, needle.looks_left),
            (end, scan.end, needle.looks_right),
        ):
            if edge != scanned_edge and (
                looks_past or not scan.stops_at(edge) or (needle.whole_words and is_mid_word(self.text, edge))
            ):
                return False
        return True

    def _scan(self, needle: Needle, blocks: BlockSet, start: int, end: int) -> Scan:
        scan, subject = Scan(start, end), self.text[start:end]
        pattern = needle.pattern_for(subject)
        token = _next_match(pattern, subject, 0)
        openers = blocks.openers(needle.whole_words)
        opener = openers.search(subject) if token else None
        while token:
            if opener and opener.start() < token.start():
                assert opener.lastindex
                first, position = opener.start(), self._skip(blocks.outer[opener.lastindex - 1], opener, start, needle)
            else:
                first, position = token.span()
                scan.starts.append(start + first)
                scan.ends.append(start + position)
            scan.passed_starts.append(start + first)
            scan.passed_ends.append(start + position)
            if token.start() < position:
                token = _next_match(pattern, subject, position)
            if opener and opener.start() < position:
                opener = openers.search(subject, position)
        return scan

    def _skip(self, block: ResolvedBlock, opener: re.Match[str], offset: int, needle: Needle) -> int:
        """Where the block ends in the text that `opener` was found in, which starts at `offset`."""
        subject, words = opener.string, needle.whole_words
        known = self._block_ends.get((block, offset + opener.start(), words))
        span_end = offset + len(subject)
        if known is not None and known[0] <= span_end <= known[1]:
            return known[0] - offset
        inside, position = OpenBlocks(), opener.end()
        inside.stack.append((block, 0, opener.start()))
        while inside.stack:
            innermost, stage, _ = inside.stack[-1]
            found = innermost.steps(stage, words).search(subject, position)
            if found is None:
                return len(subject)
            position = found.end()
            if closed := inside.step(found.lastindex, found.start()):
                self._block_ends[closed[0], offset + closed[1], words] = offset + position, span_end
        return position


def _next_match(pattern: re.Pattern[str], subject: str, position: int) -> re.Match[str] | None:
    """The pattern's next match that is not empty."""
    found = pattern.search(subject, position)
    if found is None or found.end() > found.start():
        return found
    return next((match for match in pattern.finditer(subject, found.start()) if match.end() > match.start()), None)
