"""`Grammars`, for printing templates back. It shows the translator's own forms, so it is no part of the promise."""

from typing import Any, Self

from eden.host.declaration import Provided
from eden.host.host import Host
from eden.language.lexer import SWITCH_LINE
from eden.plugin.context import Context
from eden.translator.cutting import cut_statement
from eden.translator.descriptions import Description
from eden.translator.notations import ByCharacter, registration
from eden.translator.search import Needle, Searcher
from eden.values.source import Source


class Grammars(Provided):
    """A model's notations and blocks. The definition that is being evaluated follows what it asks about."""

    def __init__(self, host: Host) -> None:
        self.read = Context.provide(host, is_shipped=True).read
        self._translator = host.translator

    @classmethod
    def provide(cls, host: Any, is_shipped: bool) -> Self:
        provided: Self = host.state(cls)
        return provided

    def notations(self) -> list[str]:
        self.read(registration())
        return list(self._translator.notations.registered)

    def blocks(self) -> list[str]:
        self.read(registration())
        return list(self._translator.notations.listed_blocks)

    def find(self, name: str) -> tuple[str, Description | None]:
        """Load the notation if need be. Gives its registered name, and its description if it is made of templates."""
        translator = self._translator
        with translator.following():
            name = translator.switcher.find(name)
            notation = translator.notations.registered.get(name)
            if notation is None or isinstance(notation, ByCharacter):
                return name, None
            return name, translator.switcher.description(notation)

    def is_one_block(self, text: str, described_by: str) -> bool:
        """Whether the notation that this observable describes reads the text before a `;` whole, as one block."""
        cache, line = self._translator.cache, text + ";"
        description = cache.descriptions.read(described_by)[1]
        blocks = cache.blocks(description.blocks)
        scan, _ = Searcher(line).occurrences(Needle.of(";", False, False), blocks, 0, len(line))
        statement, _ = cut_statement(Source(line, None), 0, len(line), description, blocks)
        return scan.passed_ends == [len(text), len(line)] and statement.text == line and not SWITCH_LINE.search(text)
