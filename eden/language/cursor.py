"""The parser's view of the tokens of one top-level statement, and its syntax errors."""

import re

from eden.language.lexer import END, KEYWORDS, NAME, NOTATION_LINE, STRAY, SWITCH, Token, tokens
from eden.values.errors import EdenError, UnfinishedError
from eden.values.printing import shortened
from eden.values.source import Place, Source
from eden.values.stack import LINK_BYTES, STACK

MOST_NESTING = 500
_AOP_RULE = re.compile(r"<\w+>\s*=")
LONGEST_CHAIN = 10_000

# Advice for the characters that a word processor puts in place of those that were typed.
TYPOGRAPHY_ADVICE = {
    **dict.fromkeys("“”„", 'EDEN needs straight quotes: type " here'),
    **dict.fromkeys("‘’", "EDEN needs straight quotes: type ' here"),
    **dict.fromkeys("–—−", "this is a long dash: type - here"),
}
_STRAY_ADVICE = {
    "'": "a char holds one character between single quotes; a string goes between double quotes",
    **TYPOGRAPHY_ADVICE,
}
_NEVER_CLOSED = {'"': "this string is never closed", "/*": "this comment is never closed"}


class Cursor:
    def __init__(self, source: Source, start: int) -> None:
        self.source = source
        self.taken: list[Token] = []
        self.after_notation_line = False  # whether a `%name` line lies just before `token`
        self._upcoming = tokens(source.text, start)
        self._nesting = 0
        self.token = next(self._upcoming)

    @property
    def at(self) -> int:
        """The number of `token`."""
        return len(self.taken)

    def advance(self) -> Token:
        taken = self.token
        self.taken.append(taken)
        self.token = next(self._upcoming)
        self.after_notation_line = False
        while self.token.kind == NOTATION_LINE:
            self.after_notation_line |= SWITCH.match(self.token.text) is not None  # else it is a comment
            self.token = next(self._upcoming)
        return taken

    def accept(self, kind: str) -> bool:
        if self.token.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str) -> Token:
        if self.token.kind != kind:
            raise self.unexpected("a name" if kind == NAME else f'"{kind}"')
        return self.advance()

    def close(self, closer: str, opened_at: int) -> None:
        if self.token.kind != closer:
            error = self.unexpected(f'"{closer}"')
            opener = self.place(opened_at)
            error.note(f'to close the "{self.taken[opened_at].text}" at line {opener.line}, column {opener.column}')
            raise error
        self.advance()

    def nest(self, levels: int = 1) -> None:
        self._nesting += levels
        if self._nesting > MOST_NESTING:
            raise self.error(f"brackets, blocks and operators are nested past the limit of {MOST_NESTING}", self.at)

    def check_chain(self, length: int, of: str) -> None:
        longest = min(LONGEST_CHAIN, STACK.usable // LINK_BYTES) if LINK_BYTES else LONGEST_CHAIN
        if length > longest:
            raise self.error(f"this chain of {of} is past the limit of {longest:,}", self.at)

    def place(self, at: int) -> Place:
        token = self.taken[at] if at < len(self.taken) else self.token
        return Place(self.source, token.start, token.end)

    def error(self, message: str, at: int) -> EdenError:
        return EdenError(message, self.place(at))

    def unexpected(self, wanted: str) -> EdenError:
        token = self.token
        if token.kind == END:
            end = self.taken[-1].end
            still_open = sum((taken.text in ("(", "[", "{")) - (taken.text in (")", "]", "}")) for taken in self.taken)
            place = Place(self.source, end, end)
            return UnfinishedError(f"expected {wanted}, but the text ends here", place, in_block=still_open > 0)
        if token.kind == STRAY and token.text in _NEVER_CLOSED:
            return UnfinishedError(_NEVER_CLOSED[token.text], self.place(self.at), in_block=True)
        if token.kind == STRAY:
            return self.error(_STRAY_ADVICE.get(token.text, f"{token.text!r} has no meaning here"), self.at)
        found = shortened(token.text, 30) if token.text[0] in "\"'" else f'"{shortened(token.text, 30)}"'
        advice = self._advice(wanted)
        error = self.error(f"expected {wanted}, but found {found}" + (f": {advice}" if advice else ""), self.at)
        if wanted == '";"' and "\n" in self.source.text[self.taken[-1].end : token.start]:
            error.note(f'is a ";" missing at the end of line {self.place(self.at - 1).line}?')
        return error

    def _advice(self, wanted: str) -> str | None:
        """A hint for a syntax error that looks like a habit from another language, if this one does."""
        token, before = self.token, self.taken[-1].text if self.taken else ""
        if token.kind == "//":
            return "a comment starts with ## or goes between /* and */"
        if self.source.text.startswith(":=", token.start):
            return "assign with =, or define with is"
        if before in ("function", "def", "procedure") or (token.kind == "(" and wanted == '"{"'):
            return "a function is written func name { para a, b; ... }"
        if token.kind == "%" and wanted == "a value":
            return "%name switches notation only at the start of a line"
        if wanted == "a value" and _AOP_RULE.match(self.source.text, token.start):
            return "a rule needs the line %aop before it"
        if token.kind == "=" and before in ("*", "/", "%", "//"):
            return f"there is no {before}=, so write x = x {before} y"
        if token.kind in KEYWORDS and wanted in ("a name", "a value"):
            return f"{token.text} is a keyword"
        return None
