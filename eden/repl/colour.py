"""Colouring the entry, in whichever notation it starts in."""

from collections.abc import Callable

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.styles import Style
from prompt_toolkit.styles.pygments import pygments_token_to_classname

from eden.repl.lexer import EdenLexer
from eden.session import Session
from eden.translator.notations import EDEN

# The terminal's own palette, so that it suits light and dark backgrounds alike.
STYLE = Style.from_dict(
    {
        "prompt": "ansigreen bold",
        "name": "bold",
        "value": "ansicyan",
        "dim": "ansibrightblack",
        "trouble": "ansired",
        "hint": "ansiyellow",
        "pygments.keyword": "ansimagenta bold",
        "pygments.comment": "ansibrightblack italic",
        "pygments.comment.preproc": "ansigreen bold noitalic",
        "pygments.literal.string": "ansiyellow",
        "pygments.literal.number": "ansicyan",
        "pygments.name.function": "ansiblue",
        "pygments.name.variable.magic": "ansired",
    }
)


class EntryLexer(Lexer):
    def __init__(self, session: Session) -> None:
        self._session = session
        self._lexer = EdenLexer()

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        state = "root" if self._session.notation == EDEN else "notation"
        tokens = self._lexer.get_tokens_unprocessed(document.text, ("root", state))
        lines = list(split_lines([(f"class:{pygments_token_to_classname(kind)}", text) for _, kind, text in tokens]))
        return lambda number: lines[number] if number < len(lines) else []

    def invalidation_hash(self) -> str:
        return self._session.notation
