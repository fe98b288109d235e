"""The error for text that no template in a fail chain can read."""

from typing import NamedTuple

from eden.language.cursor import TYPOGRAPHY_ADVICE
from eden.translator.cutting import Excerpt
from eden.translator.templates import Template
from eden.values.errors import EdenError
from eden.values.printing import shortened
from eden.values.spelling import PRIVATE

_MOST_ALTERNATIVES = 6


class Failure(NamedTuple):
    excerpt: Excerpt
    chain: list[Template]


class FailureError(EdenError):
    """A statement does not fit its notation. `excerpt` is the span at fault."""

    def __init__(self, failure: Failure, reader: str) -> None:
        self.excerpt = statement, start, end = failure.excerpt
        span = " ".join(statement.text[start : min(end, start + 200)].split("\n"))
        found = f'"{shortened(span, 80)}"' if span else "nothing"
        super().__init__(f"{reader} expected {_expected(failure.chain)}, but found {found}", failure.excerpt.place())
        if advice := TYPOGRAPHY_ADVICE.get(span[:1]):
            self.note(advice)
        tried = ", ".join(f"{template.operation} {template.shown_token}" for template in failure.chain)
        if not _is_shipped_and_explained(failure.chain):
            self.note(f"agent {failure.chain[0].name} tried: {tried}")


def _expected(chain: list[Template]) -> str:
    if explained := next((template.expect for template in chain if template.expect), None):
        return explained
    *others, last = dict.fromkeys(template.wanted for template in chain)
    if len(others) >= _MOST_ALTERNATIVES:
        return f"something that {chain[0].name} can read"
    return f"{', '.join(others)} or {last}" if others else last


def _is_shipped_and_explained(chain: list[Template]) -> bool:
    """Whether the chain is a shipped notation's and has an `expect`. Its user is not helped by seeing its patterns."""
    return chain[0].name.startswith(PRIVATE) and any(template.expect for template in chain)
