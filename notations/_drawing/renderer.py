"""Drawing a model's observables, with a memory of what was drawn last time."""

from __future__ import annotations

import stat
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from eden.plugin.markup import Node, printable
from eden.values.errors import EdenError
from eden.values.kinds import Value

from . import windows as panes
from .figures import Canvas, number_of, sketch
from .images import Image, image_in
from .windows import Box, Fields, Window

if TYPE_CHECKING:
    from eden.host.host import Host

LARGEST_IMAGE = 32 * 2**20  # bytes
_MOST_CANVASES = 64
_MOST_IMAGES = 256
_UNKNOWN = object()


class _Drawn(NamedTuple):
    """Since this holds the figure's list, a change to the figure makes another list."""

    figure: Value
    attributes: Value
    node: Node | None


class Easel:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._fields = Fields(self.read)
        self._drawn: dict[tuple[str, Canvas], dict[str, _Drawn]] = {}  # by viewport, the last used last
        self._images: dict[str, tuple[object, Image]] = {}  # with what tells whether the file has changed
        self._unreadable: set[str] = set()
        self._image_requests = 0

    def read(self, name: str) -> Value:
        maintainer = self._host.maintainer
        if maintainer.propagator.is_following:
            maintainer.propagator.follow(maintainer.observable(name))
        return maintainer.value_of(name)

    def figures(self) -> dict[str, list[str]]:
        """The names in each viewport, bottom first."""
        figures: dict[str, list[str]] = {}
        for entry in self._items("__donald_figures"):
            if type(entry) is list and len(entry) > 1 and type(entry[0]) is type(entry[1]) is str:
                figures.setdefault(entry[1], []).append(entry[0])
        return figures

    def viewport_names(self) -> list[Value]:
        return ["DoNaLD", *self._items("__donald_viewports"), *self.figures()]

    def display_names(self) -> list[str]:
        return ["screen", *(name for name in self._items("__scout_displays") if type(name) is str)]

    def is_shown(self, name: str) -> bool:
        """Whether it is a display that has a value."""
        return name in self.display_names() and type(self.read(name)) is list

    def windows(self, display: str) -> list[Window]:
        return [window for value in self._items(display) if (window := panes.window_of(value, self._fields))]

    def window_showing(self, viewport: str) -> Window | None:
        """The window that the viewport is drawn as when it is alone, moved to the top left."""
        for window in [*self.windows("screen"), panes.window_of(self.read("DoNaLDdefaultWin"), self._fields)]:
            if window and window.kind == panes.DONALD and window.pict == viewport:
                return window._replace(boxes=(Box(0, 0, window.boxes[0].width, window.boxes[0].height),))
        return None

    def viewport(self, name: str) -> Node:
        window = self.window_showing(name) or panes.bare_window(name)
        box = window.boxes[0]
        return panes.sheet(box.width, box.height, window.background, self._sketches(window, self.figures()))

    def display(self, name: str) -> Node:
        windows, figures = self.windows(name), self.figures()
        extents = [box.grown(window.border) for window in windows for box in window.boxes]
        width = max(0, self._fields.number(self.read(f"{name}_width"), "DFwidth"), *(box.right for box in extents))
        height = max(0, self._fields.number(self.read(f"{name}_height"), "DFheight"), *(box.bottom for box in extents))
        groups = [self._window(window, figures) for window in reversed(windows)]
        return panes.sheet(width, height, self._fields.colour(None, "DFbgcolor"), groups)

    def _items(self, name: str) -> list[Value]:
        value = self.read(name)
        return value if type(value) is list else []

    def _window(self, window: Window, figures: dict[str, list[str]]) -> Node:
        if window.kind == panes.DONALD:
            return panes.framed(window, [self._sketches(window, figures)])
        if window.kind != panes.IMAGE:
            return panes.framed(window, panes.flowed(window))
        box = window.boxes[0]
        if image := self._image_of(self.read(f"I_{window.pict}")):
            with suppress(ValueError):  # it is too large to place
                return panes.framed(window, [(image.centred_on(box.width / 2, box.height / 2),)])
        return panes.framed(window, [()])

    def _sketches(self, window: Window, figures: dict[str, list[str]]) -> tuple[Node, ...]:
        if window.xmin == window.xmax or window.ymin == window.ymax:
            return ()
        box = window.boxes[0]
        scales = box.width / (window.xmax - window.xmin), box.height / (window.ymin - window.ymax)
        canvas = Canvas(window.xmin, window.ymax, *scales, window.foreground, window.font, self._image_of)
        before = self._drawn.pop((window.pict, canvas), {})
        now = {name: self._sketch(name, canvas, before.get(name)) for name in figures.get(window.pict, ())}
        self._drawn[window.pict, canvas] = now
        if len(self._drawn) > _MOST_CANVASES + len(figures):
            del self._drawn[next(iter(self._drawn))]
        return tuple(drawn.node for drawn in now.values() if drawn.node)

    def _sketch(self, name: str, canvas: Canvas, before: _Drawn | None) -> _Drawn:
        figure, attributes = self.read(name), self.read("A" + name)
        if before and before.figure is figure and before.attributes is attributes:
            return before
        requests = self._image_requests
        node = sketch(name, figure, attributes, canvas)
        if before and node == before.node:
            node = before.node
        # An image's file may change while its figure does not.
        return _Drawn(figure if requests == self._image_requests else _UNKNOWN, attributes, node)

    def _image_of(self, value: Value) -> Image | None:
        match value:
            case ["image", _, str(name), across, down] if number_of(across) and number_of(down):
                self._image_requests += 1
            case _:
                return None
        try:
            image = self._loaded(name)
        except (EdenError, OSError, ValueError) as error:
            if name not in self._unreadable:  # or each frame would say it again
                self._unreadable.add(name)
                cause = error.message if isinstance(error, EdenError) else getattr(error, "strerror", None) or error
                self._host.write_error(printable(f"warning: cannot show the image {name}: {cause}") + "\n")
            return None
        self._unreadable.discard(name)
        return image.scaled(across, down)

    def _loaded(self, name: str) -> Image:
        path = self._host.outside.path_to_read(name, "")
        status = path.stat()
        version = path, status.st_mtime_ns, status.st_size
        if name not in self._images or self._images[name][0] != version:
            if not stat.S_ISREG(status.st_mode):
                raise ValueError("it is not a plain file")
            if status.st_size > LARGEST_IMAGE:
                raise ValueError(f"it is larger than {LARGEST_IMAGE >> 20} MB")
            if len(self._images) >= _MOST_IMAGES:
                self._images.clear()
            self._images[name] = version, image_in(path.read_bytes())
        return self._images[name][1]
