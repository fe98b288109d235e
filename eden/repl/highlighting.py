"""Colouring the entry as it is typed, each stretch in its own notation."""

from collections.abc import Callable

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.styles.pygments import pygments_token_to_classname

from eden.repl.stretches import stretches, tokens
from eden.repl.vocabulary import Vocabularies
from eden.session import Session

# All of the entry is read again at each key, so the rest of a huge paste stays plain.
_MOST_COLOURED = 10_000


class EntryLexer(Lexer):
    def __init__(self, session: Session, vocabularies: Vocabularies) -> None:
        self._session = session
        self._vocabularies = vocabularies

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        styled: StyleAndTextTuples = [
            (f"class:{pygments_token_to_classname(kind)}", text)
            for stretch in stretches(document.text[:_MOST_COLOURED], self._session.notation)
            for kind, text in tokens(stretch, self._vocabularies)
        ]
        lines = list(split_lines([*styled, ("", document.text[_MOST_COLOURED:])]))
        return lambda number: lines[number] if number < len(lines) else []

    def invalidation_hash(self) -> tuple[str, int]:
        return self._session.notation, self._vocabularies.edition
