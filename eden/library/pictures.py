"""Pictures of a model: its Scout displays and its DoNaLD viewports."""

from __future__ import annotations

from typing import TYPE_CHECKING

from eden.host.declaration import ArgumentError, Text, builtin
from eden.host.host import Host
from eden.values.printing import brief

if TYPE_CHECKING:
    from eden.notations._drawing.renderer import Easel
    from eden.notations._drawing.windows import Window
    from eden.plugin.markup import Node


@builtin(
    "the picture as SVG text: that viewport or display, or else the Scout screen, or else the viewport `DoNaLD`",
    example="substr(svg(), 1, 4)",
)
def svg(host: Host, name: Text | None = None) -> str:
    from eden.plugin.markup import as_text

    easel = _easel(host)
    if name is None:
        node = easel.display("screen") if easel.is_shown("screen") else easel.viewport("DoNaLD")
    elif name in easel.viewport_names():
        node = easel.viewport(name)
    elif name in easel.display_names():
        node = easel.display(name)
    else:
        raise ArgumentError(f"there is no viewport or display called {brief(name)}")
    return as_text(node) + "\n"


def picture_text(host: Host) -> str:
    """What `svg()` gives, whatever the model has done with that name."""
    text: str = svg.function(host)
    return text


def picture_names(host: Host) -> list[str]:
    """The screen, or without one each viewport that has figures; and then the further displays."""
    easel = _easel(host)
    viewports = [] if easel.is_shown("screen") else list(easel.figures())
    return list(dict.fromkeys([*viewports, *filter(easel.is_shown, easel.display_names())]))


def picture(host: Host, name: str) -> Node:
    """A figure that has not changed is the very same `Node` as last time."""
    easel = _easel(host)
    return easel.display(name) if easel.is_shown(name) else easel.viewport(name)


def windows_of(host: Host, name: str) -> list[Window]:
    """The topmost comes first. A viewport has one only if it is drawn as in a window."""
    easel = _easel(host)
    if easel.is_shown(name):
        return easel.windows(name)
    window = easel.window_showing(name)
    return [window] if window else []


def _easel(host: Host) -> Easel:
    from eden.notations._drawing.renderer import Easel  # it imports the engines

    return host.state(Easel)
