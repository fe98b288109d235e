"""A Pygments lexer for EDEN and its notations, built from the language's own patterns."""

import re
from typing import Any, ClassVar

from pygments.lexer import RegexLexer, include, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from eden.language.lexer import KEYWORDS, NUMBER_PATTERN, SWITCH_PATTERN
from eden.values.patterns import CHAR_PATTERN, NAME_PATTERN, STRING_PATTERN


class EdenLexer(RegexLexer):
    name = "EDEN"
    aliases = ["eden"]  # noqa: RUF012 (Pygments declares these as plain lists)
    filenames = ["*.eden", "*.eddi"]  # noqa: RUF012
    flags = re.MULTILINE

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            include("shared"),
            (r"/\*", Comment.Multiline, "comment"),
            (words(sorted(KEYWORDS), suffix=r"\b"), Keyword),
            (CHAR_PATTERN, String.Char),
            (r"\$[0-9]*", Name.Variable.Magic),
            (r"@", Keyword.Constant),
            (rf"{NAME_PATTERN}(?=\s*\()", Name.Function),
            include("rest"),
        ],
        "notation": [include("shared"), include("rest")],
        "shared": [
            (r"^%eden\b.*", Comment.Preproc, "root"),
            (rf"^{SWITCH_PATTERN}", Comment.Preproc, "notation"),
            (r"##.*", Comment.Single),
            (rf'{STRING_PATTERN}|".*', String),
            (NUMBER_PATTERN, Number),
        ],
        "rest": [(NAME_PATTERN, Name), (r"\s", Text), (r"[;,()\[\]{}]", Punctuation), (r".", Operator)],
        "comment": [
            (r"/\*", Comment.Multiline, "#push"),
            (r"\*/", Comment.Multiline, "#pop"),
            (r"[^*/]+|[*/]", Comment.Multiline),
        ],
    }
