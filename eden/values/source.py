"""Text that is being run, and places in it."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from eden.values.fitting import columns, controls_replaced

EXCERPT_WIDTH = 100


class Source:
    """A file, a prompt entry, or text that a running model made.

    Text that a model made has an `origin`: the place that ran it. If it has no name either, it is
    the code of an agent, which users do not see, and errors in it are shown at the origin alone.
    """

    __slots__ = ("first_line", "name", "origin", "path", "text", "typed_origin")

    def __init__(
        self,
        text: str,
        name: str | None,
        path: Path | None = None,
        origin: "Callable[[], Place | None] | None" = None,
        first_line: int = 1,
    ) -> None:
        self.text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
        self.name = name
        self.path = path
        self.origin = origin
        self.first_line = first_line  # above 1 if it is a later part of what is called `name`
        self.typed_origin: Place | None = None  # where the chain of origins ends, once that has been found

    @property
    def is_agent_code(self) -> bool:
        return self.name is None

    def copied_from(self, start: int, end: int) -> "Place | None":
        """Where this span was, if the text is a copy of other text, character for character."""
        return None


class Place(NamedTuple):
    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.start) + self.source.first_line

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"

    def as_typed(self) -> "Place":
        """The place in text that the user wrote: this one, or the one that ran the text that it is in."""
        place, passed = self, []
        while place.source.origin:
            origin = place.source.copied_from(place.start, place.end)
            if origin is None:
                origin = place.source.typed_origin or place.source.origin()
                if origin is None:
                    break
                passed.append(place.source)
            place = origin
        for source in passed:
            source.typed_origin = place
        return place

    def excerpt(self) -> list[str]:
        """The line, and carets under this place. A very long line is cut around the place."""
        text = self.source.text
        line_start = self.start - self.column + 1
        line_end = text.find("\n", self.start)
        line_end = len(text) if line_end < 0 else line_end
        left = line_start if self.column < EXCERPT_WIDTH else self.start - EXCERPT_WIDTH // 2
        right = min(line_end, left + EXCERPT_WIDTH + EXCERPT_WIDTH // 2)
        before = ("..." if left > line_start else "") + text[left : self.start]
        marked = text[self.start : min(self.end, right)]
        shown = before + text[self.start : right] + ("..." if right < line_end else "")
        return [_blanked(shown).rstrip(), " " * columns(_blanked(before)) + "^" * max(columns(_blanked(marked)), 1)]


def _blanked(text: str) -> str:
    return controls_replaced(text, lambda _: " ")
