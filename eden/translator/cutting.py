"""Cutting a notation's text into statements."""

import re
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from eden.translator.blocks import NEVER, BlockSet, OpenBlocks
from eden.translator.descriptions import Description
from eden.values.source import Place, Source
from eden.values.spelling import BLANKS

# A `continue` pattern is tried on no more than this much of the end of a statement.
_LONGEST_TAIL = 1000


class Statement:
    """Text for agents, which knows where each part of it was typed though comments have been taken out."""

    __slots__ = ("_starts", "_typed_at", "in_block", "is_open", "notation", "source", "text")

    def __init__(self, source: Source, text: str = "") -> None:
        self.source = source
        self.text = text
        self.notation: str | None = None  # unless it was given straight to a template
        self.is_open = False  # it stops only because the text does
        self.in_block = False  # and does so inside a block
        self._starts = [0]
        self._typed_at = [0]

    def add(self, more: str, typed_at: int) -> None:
        if more:
            if self._typed_at[-1] + len(self.text) - self._starts[-1] != typed_at:
                self._starts.append(len(self.text))
                self._typed_at.append(typed_at)
            text, self.text = self.text, ""  # so that Python can grow it in place
            text += more
            self.text = text

    def place(self, start: int, end: int) -> Place:
        first = self._typed(start)
        return Place(self.source, first, self._typed(end - 1) + 1 if end > start else first)

    def _typed(self, position: int) -> int:
        run = bisect_right(self._starts, position) - 1
        return min(self._typed_at[run] + position - self._starts[run], len(self.source.text))


class Excerpt(NamedTuple):
    """Part of a statement."""

    statement: Statement
    start: int
    end: int

    def place(self) -> Place:
        return self.statement.place(self.start, self.end)


class AgentCode(Source):
    """The code that an agent ran, on reading this excerpt."""

    __slots__ = ("excerpt",)

    def __init__(self, text: str, excerpt: Excerpt) -> None:
        Source.__init__(self, text, None, None, excerpt.place)
        self.excerpt = excerpt


class RawCode(AgentCode):
    """Agent code that is the excerpt itself, so each place in it is known exactly."""

    __slots__ = ()

    def copied_from(self, start: int, end: int) -> Place:
        statement, offset, _ = self.excerpt
        return statement.place(offset + start, offset + end)


def stripped(text: str, start: int, end: int) -> tuple[int, int]:
    while start < end and text[start] in BLANKS:
        start += 1
    while end > start and text[end - 1] in BLANKS:
        end -= 1
    return start, end


def cut_statement(
    source: Source, position: int, end: int, description: Description, blocks: BlockSet
) -> tuple[Statement, int]:
    """The statement that starts here, with its terminator, and where the next one starts."""
    text, statement, inside = source.text, Statement(source), OpenBlocks()
    while True:
        if inside.stack:
            block, stage, _ = inside.stack[-1]
            delimiters, in_string = block.steps(stage), bool(block.form.escapes)
        else:
            delimiters, in_string = blocks.openers(), False
        terminators = () if inside.stack else description.terminators
        comment, raw = (None, None) if in_string else (description.comment, description.raw)
        pattern = _cutting_pattern(delimiters.pattern, terminators, comment, description.join, raw)
        found = pattern.search(text, position, end)
        if found is None:
            statement.add(text[position:end], position)
            statement.is_open, statement.in_block = True, bool(inside.stack)
            return statement, end
        if found.lastgroup == "raw":
            position = _add_raw(statement, position, found.end(), description.join)
            continue
        statement.add(
            text[position : found.start() if found.lastgroup in ("dropped", "joined") else found.end()], position
        )
        position = found.end()
        if found.lastgroup == "joined":
            statement.add(" ", position - 1)
        elif found.lastgroup == "terminator":
            if found.group() != "\n" or not _goes_on(statement.text, description):
                return statement, position
        elif found.lastgroup is None:
            group = found.lastindex and found.lastindex - len(pattern.groupindex)
            if inside.stack:
                inside.step(group, found.start())
            elif group:
                inside.stack.append((blocks.outer[group - 1], 0, found.start()))


def _add_raw(statement: Statement, position: int, end: int, join: str | None) -> int:
    text = statement.source.text
    for gap in re.compile(rf"^##.*\n|({re.escape(join) if join else NEVER}\n)", re.MULTILINE).finditer(
        text, position, end
    ):
        statement.add(text[position : gap.start()] + (" " if gap[1] else ""), position)
        position = gap.end()
    statement.add(text[position:end], position)
    return end


def without_marks(lines: str, mark: str) -> str:
    """Raw lines with blanks in place of their marks, so that all else stays where it was."""
    return re.sub(rf"(?m)^[ \t]*{re.escape(mark)}", lambda found: " " * len(found[0]), lines)


@lru_cache(maxsize=256)
def _cutting_pattern(
    delimiters: str, terminators: tuple[str, ...], comment: str | None, join: str | None, raw: str | None
) -> re.Pattern[str]:
    remark = re.escape(comment) + ".*" if comment else NEVER
    joined = rf"{re.escape(join)}[ \t]*(?:{remark})?\n" if join else NEVER
    ends = "|".join(map(re.escape, sorted(terminators, key=len, reverse=True))) or NEVER
    rest = rf".*(?:(?<={re.escape(join)})\n.*)*" if join else ".*"
    line = rf"^[ \t]*{re.escape(raw)}{rest}" if raw else NEVER
    return re.compile(
        rf"(?P<dropped>^##.*\n?|{remark})|(?P<raw>{line}(?:\n(?:##.*\n)*{line})*)|(?P<joined>{joined})"
        rf"|(?P<terminator>{ends})|{delimiters}",
        re.MULTILINE,
    )


def _goes_on(so_far: str, description: Description) -> bool:
    if description.continues is None:
        return False
    start, end = stripped(so_far, 0, len(so_far))
    return description.continues.search(so_far[max(start, end - _LONGEST_TAIL) : end]) is not None
