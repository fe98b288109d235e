"""Scout's displays as pictures."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from eden.plugin import Node

from .._drawing import SCREEN, WindowCanvas
from .statements import DISPLAYS, names_a_window

if TYPE_CHECKING:
    from .._drawing.windows import Window


class Displays(WindowCanvas):
    def names(self) -> list[str]:
        return list(filter(self.is_shown, self._declared()))

    def default_name(self) -> str:
        return SCREEN

    def draw(self, name: str) -> Node | None:
        return self.renderer.display(name) if name in self._declared() else None

    def windows(self, name: str) -> list[Window]:
        return self.renderer.windows(name)

    def may_set(self, observable: str) -> bool:
        event = re.fullmatch(r"(.+)_(?:mouse(?:Pos|Enter|Leave)?|key|TEXT)(?:_[0-9]+)?", observable)
        return event is not None and names_a_window(self.context, event[1])

    def _declared(self) -> list[str]:
        return [SCREEN, *(name for name in self.items(DISPLAYS) if type(name) is str)]
