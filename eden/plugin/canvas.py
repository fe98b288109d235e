"""`Canvas`, by which a notation draws for `svg()`, `--svg` and the live page, and hears the mouse and keys."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from eden.plugin.context import Context
from eden.plugin.markup import Node
from eden.values.kinds import Value


class Region(NamedTuple):
    """A part of a picture on the live page. It hides those below it from the mouse, even if it takes no events."""

    name: str
    boxes: Sequence[tuple[float, float, float, float]]  # left, top, right and bottom, in pixels from the top left
    takes_presses: bool = True  # of buttons and keys
    takes_motion: bool = False
    text: str | None = None  # if given, the first box is a text box that holds this
    data: Any = None  # anything of the canvas's own, for `respond` to find in the event


class Event(NamedTuple):
    """What the user did in a region. The one that took a press takes the release too, wherever that is."""

    action: str  # press, release, key_down or key_up; enter, move or leave; or text
    region: Region
    box: int = 0  # an index into the region's boxes
    x: float = 0  # in pixels from the top left of the picture
    y: float = 0
    code: int = 0  # the button, from 1 for the left one to 3, or the key's character
    state: int = 0  # the sum of those held: 1 Shift, 2 Caps Lock, 4 Ctrl, 8 Alt; and 256, 512 and 1024, the buttons
    text: str = ""  # all that the text box now holds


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

    def default_name(self) -> str | None:
        """The picture that this canvas offers to `svg()`, when that is given no name."""
        return next(iter(self.names()), None)

    def regions(self, name: str) -> Sequence[Region]:
        """The parts of that picture that the mouse and keys can reach, topmost first."""
        return ()

    def respond(self, name: str, event: Event) -> Mapping[str, Value]:
        """The observables to assign, with their values, for an event in that picture."""
        return {}

    def may_set(self, observable: str) -> bool:
        """Whether `respond` might assign this, so that `--check` does not report it as never set."""
        return False
