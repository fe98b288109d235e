"""Finding where a name is written, for those that keep no place of their own, such as variables."""

import re
from collections.abc import Iterable, Iterator

from eden.language.lexer import outside_comments
from eden.language.syntax import TAKES_A_PLACE
from eden.values.patterns import NAME_PATTERN, STRING_PATTERN
from eden.values.source import Place, Source

_WORD = (
    rf"(?P<string>{STRING_PATTERN})|'(?:[^'\\\n]|\\.)'"
    rf"|(?P<pointer>(?<!&)&\s*|\b{TAKES_A_PLACE}\s*\(\s*)?(?<!\w)(?P<name>{NAME_PATTERN})(?P<set>>?\s*=(?!=)|\s+is\b)?"
)
_NAME = re.compile(NAME_PATTERN)
_CALL = re.compile(rf"(?<!\w)({NAME_PATTERN})\s*\(")
_PARSE_CALL = re.compile(rf"parse\s*\((?:{STRING_PATTERN}|[^;\"])*")


def quoted_words(text: str) -> Iterator[str]:
    for found in outside_comments(_WORD, text):
        yield from _NAME.findall(found["string"] or "")


def next_mention(name: str, start: Place) -> Place:
    """Where the statement that starts here writes the name, or else that start."""
    for found in outside_comments(_WORD, start.source.text, start.start, max(start.end, start.start + 5000)):
        if found["name"] == name:
            return Place(start.source, *found.span("name"))
    return start


class Mentions:
    """This reads words, not syntax, so that it works in any notation."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self.set_at: dict[str, Place] = {}
        self.used_at: dict[str, Place] = {}
        self.quoted_at: dict[str, Place] = {}
        self.pointed_to: set[str] = set()
        self.given_to_parse: set[str] = set()
        self.called: set[str] = set()  # in strings too
        for source in sources:
            self.called.update(_CALL.findall(source.text))
            for call in _PARSE_CALL.findall(source.text):
                self.given_to_parse.update(quoted_words(call))
            for found in outside_comments(_WORD, source.text):
                if found["string"]:
                    self.quoted_at.setdefault(found["string"][1:-1], Place(source, *found.span()))
                elif found["pointer"]:
                    self.pointed_to.add(found["name"])
                elif found["name"]:
                    places = self.set_at if found["set"] else self.used_at
                    if found["name"] not in places:
                        places[found["name"]] = Place(source, *found.span("name"))

    def place_of(self, name: str) -> Place | None:
        return self.set_at.get(name) or self.quoted_at.get(name) or self.used_at.get(name)
