"""Finding a statement's text and places from the numbers of its tokens."""

import re
from collections.abc import Callable, Iterable
from itertools import islice

from eden.language.lexer import NOTATION_LINE, Token, tokens
from eden.values.kinds import Value
from eden.values.patterns import CHAR_PATTERN, NAME_PATTERN, STRING_PATTERN
from eden.values.printing import literal
from eden.values.source import Place, Source

# `name is ...;` with no comment in it, so that its end can be found without cutting it into tokens.
_PLAIN_DEFINITION = re.compile(
    rf"""{NAME_PATTERN}\s+is((?:[^;"'#/%]++|{STRING_PATTERN}|{CHAR_PATTERN}|#(?!#)|/(?!\*)|(?<!\n)%)*+;)"""
)


class Site:
    """Where one top-level statement stands. Its tokens are found again when asked for, which is seldom."""

    __slots__ = ("_last_place", "frozen", "source", "start")

    def __init__(self, source: Source, start: int) -> None:
        self.source = source
        self.start = start
        self.frozen: dict[tuple[int, int], Value] | None = None  # each eval's value, by its first and last token

    def place(self, at: int = 0) -> Place:
        """The place of token `at`. The last is cached, as one `execute` in a loop may make many definitions."""
        known: tuple[int, Place] | None = getattr(self, "_last_place", None)
        if known is None or known[0] != at:
            token = self._tokens(at)[at]
            known = self._last_place = at, Place(self.source, token.start, token.end)
        return known[1]

    def text(self, first: int, last: int) -> str:
        """The text as typed, from token `first` through token `last`."""
        found = self._tokens(last)
        return self.source.text[found[first].start : found[last].end]

    def text_with_values(
        self, after: int, last: int, captured: Iterable[tuple[int, Value]] = (), spell: Callable[[Value], str] = literal
    ) -> str:
        """The text from the end of token `after` through token `last`, with each `eval()` replaced by its value.

        So is each `captured` token, unless its address is taken, since a literal has none.
        """
        text = self.source.text
        if after == 1 and not (captured or self.frozen) and (plain := _PLAIN_DEFINITION.match(text, self.start)):
            return plain[1]
        found = self._tokens(last)
        values = {(at, at): value for at, value in captured if not _follows_ampersand(found, at)}
        parts, position = [], found[after].end
        for (first, closer), value in sorted((values | (self.frozen or {})).items()):
            if first <= last and found[first].start >= position:
                shown = spell(value)
                parts += [text[position : found[first].start], f"({shown})" if shown[0] in "-&" else shown]
                position = found[closer].end
        return "".join(parts) + text[position : found[last].end]

    def _tokens(self, last: int) -> list[Token]:
        counted = (token for token in tokens(self.source.text, self.start) if token.kind != NOTATION_LINE)
        return list(islice(counted, last + 1))


def _follows_ampersand(found: list[Token], at: int) -> bool:
    return next(token.kind for token in reversed(found[:at]) if token.kind != "(") == "&"
