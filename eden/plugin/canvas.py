"""`Canvas`, by which a notation draws: for `svg()`, `--svg` and the live page."""

from eden.plugin.context import Context
from eden.plugin.markup import Node


class Canvas:
    """A notation's subclass is made once for each model. What it reads through `context` is kept up to date."""

    def __init__(self, context: Context) -> None:
        self.context = context

    def names(self) -> list[str]:
        """The pictures that there are to show now."""
        raise NotImplementedError

    def draw(self, name: str) -> Node | None:
        """An `svg` element, or None if this canvas has no picture of that name."""
        raise NotImplementedError
