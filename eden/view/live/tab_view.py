"""What one tab has been sent, and so what its next frame must hold."""

import time
from collections.abc import Callable

from eden.host.host import Host
from eden.library.pictures import Pictures
from eden.plugin.markup import Node
from eden.values.errors import EdenError, as_eden_error
from eden.view.folding import folded_graph
from eden.view.live.messages import TableQuery
from eden.view.live.patches import as_node, patches
from eden.view.live.pointing import Mouse, region_for_page
from eden.view.live.table import Row, Table
from eden.view.svg import as_svg

MOST_NODES = 30
Frame = dict[str, object]


class PagePart:
    """A part of the page, which is brought up to date no more often than it can afford."""

    def __init__(self, name: str, update: Callable[[Host, Frame], None], period: float, rest: float) -> None:
        """After each update it rests for `rest` times as long as that took."""
        self.is_behind = True
        self.due = 0.0
        self.fault = ""  # why the last update failed, which stops no other part
        self._name, self._update, self._period, self._rest = name, update, period, rest

    def add_to(self, frame: Frame, host: Host) -> None:
        start = time.monotonic()
        if self.is_behind and self.due <= start:
            self.is_behind, self.fault = False, ""
            try:
                self._update(host, frame)
            except Exception as error:
                self.fault = f"cannot show the {self._name}: {as_eden_error(error).message}"
            self.due = start + max(self._period, (time.monotonic() - start) * (1 + self._rest))


class TabView:
    """The pictures, table and graph as one tab has them."""

    def __init__(self, table: Table) -> None:
        self.mouse = Mouse()
        self.typed = 0  # the serial of the last typing that was received
        self.notice = ""
        self._table = table
        self._query = TableQuery()
        self._sent: Frame = {"fault": ""}
        self._pictures: dict[str, Node] = {}
        self._rows: dict[int, Row] = {}
        self._graph: Node | None = None
        self._table_part = PagePart("observables", self._update_table, 1 / 15, 9)
        self._graph_part = PagePart("dependencies", self._update_graph, 1 / 4, 19)
        self._parts = (PagePart("pictures", self._update_pictures, 1 / 75, 0.1), self._table_part, self._graph_part)

    @property
    def due(self) -> float | None:
        return min((part.due for part in self._parts if part.is_behind), default=None)

    def fall_behind(self) -> None:
        for part in self._parts:
            part.is_behind = True

    def set_query(self, query: TableQuery) -> None:
        """The person is waiting, so this is answered at once."""
        self._table_part.is_behind, self._table_part.due = True, 0
        if query.selected != self._query.selected:
            self._graph_part.is_behind, self._graph_part.due = True, 0
        self._query = query

    def next_frame(self, host: Host) -> Frame:
        """What has changed since the last frame, which may be nothing."""
        frame: Frame = {"notice": self.notice} if self.notice else {}
        self.notice = ""
        for part in self._parts:
            part.add_to(frame, host)
        self._add_if_new(frame, "fault", "; ".join(part.fault for part in self._parts if part.fault))
        return frame

    def _add_if_new(self, frame: Frame, key: str, value: object) -> None:
        if self._sent.get(key) != value:
            frame[key] = self._sent[key] = value

    def _update_pictures(self, host: Host, frame: Frame) -> None:
        try:
            pictures = host.state(Pictures)
            shown = pictures.shown()
            drawn = {name: pictures.draw(name, canvas) for name, canvas in shown.items()}
            regions = [(name, list(map(region_for_page, canvas.regions(name)))) for name, canvas in shown.items()]
        except EdenError as error:
            return self._add_if_new(frame, "trouble", error.message)
        self._add_if_new(frame, "trouble", "")
        self._add_if_new(frame, "layout", {"pictures": regions, "typed": self.typed})
        changes = [(name, patches(self._pictures.get(name), node)) for name, node in drawn.items()]
        if changes := [change for change in changes if change[1]]:
            frame["pictures"] = changes
        self._pictures = drawn
        return None

    def _update_table(self, host: Host, frame: Frame) -> None:
        total, found, in_sight = self._table.rows(host, self._query)
        self._add_if_new(
            frame, "table", {"total": total, "found": found, "first": self._query.first, "rows": len(in_sight)}
        )
        rows = dict(enumerate(in_sight, self._query.first))
        if changed := {number: row for number, row in rows.items() if self._rows.get(number) != row}:
            frame["rows"] = changed
        self._rows = rows

    def _update_graph(self, host: Host, frame: Frame) -> None:
        name, graph = self._query.selected, None
        if name in host.maintainer.observables:
            graph = as_node(as_svg(folded_graph(host, [name], MOST_NODES)))
        if changes := patches(self._graph, graph):
            frame["graph"] = changes
        self._graph = graph
