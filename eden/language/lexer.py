"""Text to tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from eden.values.errors import EdenError
from eden.values.kinds import Value, char_of
from eden.values.patterns import CHAR_PATTERN, NAME_PATTERN, STRING_PATTERN
from eden.values.printing import ESCAPES, int_of, within_limit
from eden.values.printing import KEYWORDS as KEYWORDS

PAIRS = ("~>", "++", "--", "+=", "-=", "==", "!=", "<=", ">=", "&&", "||", "//")
SYMBOLS = frozenset((*PAIRS, *"+-*/%<>=!&?:;,#@$`()[]{}"))
FIXED = KEYWORDS | SYMBOLS

# The other kinds of token. A keyword or symbol is its own kind.
NAME, LITERAL, ARGUMENT, NOTATION_LINE, STRAY, END = "name", "literal", "argument", "notation line", "stray", "end"

NUMBER_PATTERN = r"0[xX][0-9a-fA-F]+|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
TOKEN = re.compile(
    "|".join(
        (
            rf"~?{NAME_PATTERN}",
            r"[;,()\[\]]",
            NUMBER_PATTERN,
            STRING_PATTERN,
            CHAR_PATTERN,
            r"^%.*\n?|\$[0-9]*|/\*|##",
            *map(re.escape, PAIRS),
            r"\S",
        )
    ),
    re.MULTILINE,
)
# For `findall`, which would otherwise try each kind of token at every space.
SPACED_TOKEN = re.compile(rf"\s*+({TOKEN.pattern})", TOKEN.flags)
# A `%name` line. In a notation an indented one must stand alone, as otherwise it is part of a statement.
SWITCH_PATTERN = rf"%({NAME_PATTERN}).*"
LONE_SWITCH_PATTERN = rf"%{NAME_PATTERN}[^\S\n]*$"
SWITCH = re.compile(rf"{SWITCH_PATTERN}\n?")
SWITCH_LINE = re.compile(rf"^{SWITCH.pattern}", re.MULTILINE)
_BLANKS = re.compile(r"(?:[\s\u200b-\u200d\u2060\ufeff]++|##.*)*+")
_COMMENT_MARK = re.compile(r"/\*|\*/")
_ESCAPE = re.compile(r"\\([0-7]{1,3}|[\s\S])")
_STARTS_NAME = re.compile(r"~?[^\W\d]")


class Token(NamedTuple):
    kind: str
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def skip_blanks(text: str, position: int) -> int:
    """Where the next token starts. A comment that is never closed counts as a token."""
    while True:
        blanks = _BLANKS.match(text, position)
        assert blanks
        position = blanks.end()
        if not text.startswith("/*", position):
            return position
        depth = 0
        for mark in _COMMENT_MARK.finditer(text, position):
            depth += 1 if mark.group() == "/*" else -1
            if not depth:
                position = mark.end()
                break
        else:
            return position


def outside_comments(pattern: str, text: str, start: int = 0, end: int | None = None) -> Iterator[re.Match[str]]:
    """The matches that are in no comment. The pattern must match strings whole, or a `##` in one would open one."""
    search = re.compile(rf"(?P<comment>##|/\*)|{pattern}").search
    while found := search(text, start, len(text) if end is None else end):
        start = found.end()
        if found["comment"]:
            start = max(start, skip_blanks(text, found.start()))
        else:
            yield found


def tokens(text: str, position: int) -> Iterator[Token]:
    """The tokens from here on. Bad text comes as STRAY, not an error, as the parser may look past a statement's end."""
    while found := TOKEN.match(text, position := skip_blanks(text, position)):
        word = found.group()
        if word[0] == "%" and (position == 0 or text[position - 1] == "\n"):
            yield Token(NOTATION_LINE, word, position)
        else:
            yield Token(word if word in FIXED else kind_of(word), word, position)
        position = found.end()
    while True:
        yield Token(END, "", position)


def kind_of(word: str) -> str:
    """The kind of a token that is not a keyword or a symbol."""
    first = word[0]
    if first.isalpha() or _STARTS_NAME.match(word):
        return NAME
    if first in "0123456789" or (first in ".\"'" and len(word) > 1):
        return LITERAL
    return ARGUMENT if first == "$" else STRAY


def literal_value(word: str) -> Value:
    first = word[0]
    if first == '"':
        return unescaped(word[1:-1])
    if first == "'":
        return char_of(ord(unescaped(word[1:-1]) or "\0"))
    if not word.isdigit():
        return within_limit(int(word, 16)) if word[1] in "xX" else float(word)
    if first != "0":
        return int_of(word)
    if "8" in word or "9" in word:
        raise EdenError(f"{word} starts with 0, so it is octal and cannot hold 8 or 9")
    return within_limit(int(word, 8))


def unescaped(text: str) -> str:
    return _ESCAPE.sub(_escaped_character, text) if "\\" in text else text


def _escaped_character(found: re.Match[str]) -> str:
    after = found[1]
    return chr(int(after, 8)) if after[0] in "01234567" else ESCAPES.get(after, after)
