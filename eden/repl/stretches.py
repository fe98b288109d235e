"""Dividing an entry at its `%name` lines and commands, and each stretch into tokens, for colour and completion."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from pygments.token import Comment, Keyword, Name, Number, String, Text, _TokenType

from eden.language.lexer import LONE_SWITCH_PATTERN, NUMBER_PATTERN, SWITCH_PATTERN
from eden.repl.commands import COMMANDS
from eden.repl.commands.record import Command
from eden.repl.pygments_lexer import EdenLexer
from eden.repl.vocabulary import Vocabularies, Vocabulary
from eden.translator.blocks import NEVER
from eden.translator.notations import EDEN
from eden.values.patterns import NAME_PATTERN, STRING_PATTERN

Token: TypeAlias = tuple[_TokenType, str]

_HEAD = re.compile(rf"^(?:[ \t]+(?={LONE_SWITCH_PATTERN}))?{SWITCH_PATTERN}|^[ \t]*:(\w+)", re.MULTILINE)
_KINDS = {"comment": Comment.Single, "string": String, "number": Number, "word": Name, "symbol": Keyword.Pseudo}


class Stretch(NamedTuple):
    head: str  # the `%name` line or `:command` that opens it, if any
    body: str
    notation: str
    command: Command | None = None

    @property
    def is_code(self) -> bool:
        return self.command is None or self.command.takes in ("code", "text")


def stretches(text: str, notation: str) -> list[Stretch]:
    found, opened, position = [], Stretch("", "", notation), 0
    for head in _HEAD.finditer(text):
        if head[1] or head[2] in COMMANDS:
            found += _filled(opened, text[position : head.start()])
            opened, position = Stretch(head[0], "", head[1] or opened.notation, COMMANDS.get(head[2])), head.end()
    return found + _filled(opened, text[position:])


def _filled(opened: Stretch, body: str) -> list[Stretch]:
    """Arguments that are not code end with their line."""
    arguments, line_end, rest = body.partition("\n")
    if opened.is_code or not line_end:
        return [opened._replace(body=body)]
    return [opened._replace(body=arguments), Stretch("", line_end + rest, opened.notation)]


def tokens(stretch: Stretch, vocabularies: Vocabularies) -> Iterator[Token]:
    if stretch.head:
        yield Comment.Preproc, stretch.head
    if not stretch.is_code:
        yield Text, stretch.body
    elif stretch.notation == EDEN:
        yield from ((kind, text) for _, kind, text in EdenLexer().get_tokens_unprocessed(stretch.body))
    else:
        vocabulary = vocabularies.of(stretch.notation)
        for found in _token_pattern(vocabulary).finditer(stretch.body):
            yield Keyword if found[0] in vocabulary.words else _KINDS.get(found.lastgroup or "", Text), found[0]


@lru_cache(maxsize=16)
def _token_pattern(vocabulary: Vocabulary) -> re.Pattern[str]:
    comment = re.escape(vocabulary.comment) if vocabulary.comment else NEVER
    symbols = "|".join(map(re.escape, sorted(vocabulary.symbols, key=len, reverse=True))) or NEVER
    return re.compile(
        rf'(?P<comment>(?:^##|{comment}).*)|(?P<string>{STRING_PATTERN}|".*)|(?P<number>{NUMBER_PATTERN})'
        rf"|(?P<word>{NAME_PATTERN})|(?P<symbol>{symbols})|\s+|.",
        re.MULTILINE,
    )
