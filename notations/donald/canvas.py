"""DoNaLD's viewports as pictures."""

from __future__ import annotations

from typing import TYPE_CHECKING

from eden.plugin import Node

from .._drawing import SCREEN, WindowCanvas
from .declarations import FIGURES, FIRST_VIEWPORT, VIEWPORTS

if TYPE_CHECKING:
    from .._drawing.windows import Window


class Viewports(WindowCanvas):
    def names(self) -> list[str]:
        """Each viewport that has figures, unless there is a screen, whose windows then show them."""
        return [] if self.is_shown(SCREEN) else self._with_figures()

    def default_name(self) -> str:
        return FIRST_VIEWPORT

    def draw(self, name: str) -> Node | None:
        exists = name == FIRST_VIEWPORT or name in self.items(VIEWPORTS) or name in self._with_figures()
        return self.renderer.viewport(name) if exists else None

    def windows(self, name: str) -> list[Window]:
        """A viewport has a window only if it is drawn as in one."""
        window = self.renderer.window_showing(name)
        return [window] if window else []

    def _with_figures(self) -> list[str]:
        return list(self.renderer.figures()) if self.items(FIGURES) else []
