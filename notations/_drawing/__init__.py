"""What DoNaLD and Scout share: turning figures and windows into a picture.

Every model's canvases are asked for their pictures, so this module imports the rest only when there is one to draw.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from eden.plugin import Canvas, Event, Items, Region, Value

if TYPE_CHECKING:
    from .renderer import Renderer
    from .windows import Window

SCREEN = "screen"


class WindowCanvas(Canvas):
    """A canvas whose pictures are made of Scout's windows."""

    @cached_property
    def renderer(self) -> Renderer:
        from .renderer import Renderer

        return self.context.cache(Renderer)

    def windows(self, name: str) -> Iterable[Window]:
        """The windows of that picture, topmost first."""
        raise NotImplementedError

    def regions(self, name: str) -> list[Region]:
        from .events import region_of

        return list(map(region_of, self.windows(name)))

    def respond(self, name: str, event: Event) -> dict[str, Value]:
        from .events import assignments_for

        return assignments_for(event)

    def items(self, observable: str) -> Items:
        """The observable's value if it is a list, and otherwise no items."""
        value = self.context.read(observable)
        return value if type(value) is list else []

    def is_shown(self, display: str) -> bool:
        return type(self.context.read(display)) is list
