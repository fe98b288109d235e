"""Drawing a model's observables, with a memory of what was drawn last time."""

import stat
from contextlib import suppress
from typing import NamedTuple

from eden.plugin import Context, Node
from eden.values.errors import EdenError
from eden.values.fitting import printable
from eden.values.kinds import Value

from . import SCREEN
from .figures import Projection, figure_element, number_of
from .images import Image, image_in
from .windows import (
    DONALD,
    IMAGE,
    Box,
    Fields,
    Window,
    bare_window,
    svg_element,
    text_elements,
    window_element,
    window_of,
)

LARGEST_IMAGE = 32 * 2**20  # bytes
_MOST_PROJECTIONS = 64
_MOST_IMAGES = 256
_UNKNOWN = object()


class _Drawn(NamedTuple):
    """Since this holds the figure's list, a change to the figure makes another list."""

    figure: Value
    attributes: Value
    node: Node | None


class Renderer:
    """Draws viewports and displays. A figure that has not changed is the very same `Node` as last time."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._fields = Fields(self._context.read)
        self._drawn: dict[tuple[str, Projection], dict[str, _Drawn]] = {}  # by viewport, the last used last
        self._images: dict[str, tuple[object, Image]] = {}  # with what tells whether the file has changed
        self._unreadable: set[str] = set()
        self._image_requests = 0

    def figures(self) -> dict[str, list[str]]:
        """The names in each viewport, bottom first."""
        figures: dict[str, list[str]] = {}
        for entry in self._items("__donald_figures"):
            if type(entry) is list and len(entry) > 1 and type(entry[0]) is type(entry[1]) is str:
                figures.setdefault(entry[1], []).append(entry[0])
        return figures

    def windows(self, display: str) -> list[Window]:
        return [window for value in self._items(display) if (window := window_of(value, self._fields))]

    def window_showing(self, viewport: str) -> Window | None:
        """The window that the viewport is drawn as when it is alone, moved to the top left."""
        for window in [*self.windows(SCREEN), window_of(self._context.read("DoNaLDdefaultWin"), self._fields)]:
            if window and window.kind == DONALD and window.pict == viewport:
                return window._replace(boxes=(Box(0, 0, window.boxes[0].width, window.boxes[0].height),))
        return None

    def viewport(self, name: str) -> Node:
        window = self.window_showing(name) or bare_window(name)
        box = window.boxes[0]
        return svg_element(box.width, box.height, window.background, self._figure_elements(window, self.figures()))

    def display(self, name: str) -> Node:
        windows, figures = self.windows(name), self.figures()
        extents = [box.grown(window.border) for window in windows for box in window.boxes]
        width = max(
            0, self._fields.number(self._context.read(f"{name}_width"), "DFwidth"), *(box.right for box in extents)
        )
        height = max(
            0, self._fields.number(self._context.read(f"{name}_height"), "DFheight"), *(box.bottom for box in extents)
        )
        groups = [self._window(window, figures) for window in reversed(windows)]
        return svg_element(width, height, self._fields.colour(None, "DFbgcolor"), groups)

    def _items(self, name: str) -> list[Value]:
        value = self._context.read(name)
        return value if type(value) is list else []

    def _window(self, window: Window, figures: dict[str, list[str]]) -> Node:
        if window.kind == DONALD:
            return window_element(window, [self._figure_elements(window, figures)])
        if window.kind != IMAGE:
            return window_element(window, text_elements(window))
        box = window.boxes[0]
        if image := self._image_of(self._context.read(f"I_{window.pict}")):
            with suppress(ValueError):  # it is too large to place
                return window_element(window, [(image.centred_on(box.width / 2, box.height / 2),)])
        return window_element(window, [()])

    def _figure_elements(self, window: Window, figures: dict[str, list[str]]) -> tuple[Node, ...]:
        if window.xmin == window.xmax or window.ymin == window.ymax:
            return ()
        box = window.boxes[0]
        scales = box.width / (window.xmax - window.xmin), box.height / (window.ymin - window.ymax)
        projection = Projection(window.xmin, window.ymax, *scales, window.foreground, window.font, self._image_of)
        before = self._drawn.pop((window.pict, projection), {})
        now = {name: self._figure(name, projection, before.get(name)) for name in figures.get(window.pict, ())}
        self._drawn[window.pict, projection] = now
        if len(self._drawn) > _MOST_PROJECTIONS + len(figures):
            del self._drawn[next(iter(self._drawn))]
        return tuple(drawn.node for drawn in now.values() if drawn.node)

    def _figure(self, name: str, projection: Projection, before: _Drawn | None) -> _Drawn:
        figure, attributes = self._context.read(name), self._context.read("A" + name)
        if before and before.figure is figure and before.attributes is attributes:
            return before
        requests = self._image_requests
        node = figure_element(name, figure, attributes, projection)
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
                self._context.notice(printable(f"cannot show the image {name}: {cause}"), is_warning=True)
            return None
        self._unreadable.discard(name)
        return image.scaled(across, down)

    def _loaded(self, name: str) -> Image:
        path = self._context.path_to_read(name)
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
