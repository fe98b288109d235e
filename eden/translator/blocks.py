"""Blocks: stretches such as brackets and strings, which a search can pass over."""

import re
from collections.abc import Callable
from typing import NamedTuple

from eden.translator.forms import labelled, list_in, names_in, text_in, token_in
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.patterns import MARKS

_WORD_CHARACTER = re.compile(rf"[\w{MARKS}]")
_NOT_MID_WORD = f"(?!(?<={_WORD_CHARACTER.pattern}){_WORD_CHARACTER.pattern})"
NEVER = "(?!)"


class BlockForm(NamedTuple):
    opener: str
    closers: tuple[str, ...]
    inner: tuple[str, ...]
    escapes: tuple[str, ...]


def check_block(value: Value) -> BlockForm:
    parts = list(list_in(value, "a block"))
    if parts and type(parts[0]) is not list:
        parts[:2] = [parts[:2]]
    if not parts or len(parts[0]) < 2 or len(parts) > 3:
        raise EdenError("a block is [opener, closer, inner] or [[opener, closer, ...], inner]")
    opener, *closers = (token_in(delimiter, "an opener or closer") for delimiter in parts[0])
    escapes = ["\\"] if [opener] == closers else []
    if len(parts) == 3:
        _, given = labelled(parts[2], "option of a block", ("escape",))
        escapes = [text_in(escape, "the escape character") for escape in given]
    inner = names_in(parts[1], "an inner block's name") if len(parts) > 1 else ()
    return BlockForm(opener, tuple(closers), inner, tuple(filter(None, escapes)))


class ResolvedBlock:
    """A block with its inner ones looked up. They may include itself."""

    def __init__(self, form: BlockForm) -> None:
        self.form = form
        self.inner: list[ResolvedBlock] = []
        self._steps: dict[tuple[int, bool], re.Pattern[str]] = {}

    def steps(self, stage: int, whole_words: bool = False) -> re.Pattern[str]:
        """The pattern for the delimiters and escapes inside this block, once `stage` closers have been met.

        Group 1 is the next closer, the following groups are the inner openers, and no group is an escape.
        """
        if (stage, whole_words) not in self._steps:
            delimiters = [self.form.closers[stage], *(block.form.opener for block in self.inner)]
            escapes = "".join(rf"|{re.escape(escape)}[\s\S]" for escape in self.form.escapes)
            self._steps[stage, whole_words] = re.compile(_alternatives(delimiters, whole_words) + escapes)
        return self._steps[stage, whole_words]


class OpenBlocks:
    """The blocks that a scan is inside, innermost last: each with its stage, and where it was opened."""

    def __init__(self) -> None:
        self.stack: list[tuple[ResolvedBlock, int, int]] = []

    def step(self, group: int | None, position: int) -> tuple[ResolvedBlock, int] | None:
        """Act on a match of the innermost block's `steps`. Gives the block that it closes, if any, and its start."""
        block, stage, start = self.stack[-1]
        if group is None:
            return None
        if group > 1:
            self.stack.append((block.inner[group - 2], 0, position))
        elif stage + 1 < len(block.form.closers):
            self.stack[-1] = block, stage + 1, start
        else:
            self.stack.pop()
            return block, start
        return None


class BlockSet:
    """Some named blocks, and all that can be inside them. `read` is each name with the value that it had."""

    def __init__(self, names: tuple[str, ...], look_up: Callable[[str], tuple[Value, BlockForm]]) -> None:
        self.read: dict[str, Value] = {}
        blocks: dict[str, ResolvedBlock] = {}
        wanted = list(names)
        for name in wanted:
            if name not in blocks:
                self.read[name], form = look_up(name)
                blocks[name] = ResolvedBlock(form)
                wanted += form.inner
        for block in blocks.values():
            block.inner = [blocks[name] for name in block.form.inner]
        self.outer = [blocks[name] for name in names]
        self._openers: dict[bool, re.Pattern[str]] = {}

    def openers(self, whole_words: bool = False) -> re.Pattern[str]:
        """The pattern for the outer blocks' openers, in which group n is the opener of the nth."""
        if whole_words not in self._openers:
            delimiters = [block.form.opener for block in self.outer]
            self._openers[whole_words] = re.compile(_alternatives(delimiters, whole_words) or NEVER)
        return self._openers[whole_words]


def is_mid_word(text: str, position: int) -> bool:
    return bool(position and _WORD_CHARACTER.match(text, position) and _WORD_CHARACTER.match(text, position - 1))


def word_edge(text: str) -> str:
    """An assertion that a place in this text is not inside a word. The full one is slow to compile."""
    return r"(?!(?<=\w)\w)" if text.isascii() else _NOT_MID_WORD


def _alternatives(delimiters: list[str], whole_words: bool) -> str:
    def edge(character: str) -> str:
        return _NOT_MID_WORD if whole_words and _WORD_CHARACTER.match(character) else ""

    return "|".join(f"{edge(each[0])}({re.escape(each)}){edge(each[-1])}" for each in delimiters)
