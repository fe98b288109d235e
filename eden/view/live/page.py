"""The live page, as the model's thread sees it."""

import time
from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from eden.host.own_names import is_own
from eden.library.pictures import Pictures
from eden.session import Session
from eden.values.errors import EdenError, as_eden_error
from eden.values.kinds import Value
from eden.values.printing import literal, name_as_code
from eden.view.live.connections import Connections, Tab
from eden.view.live.messages import Gesture, Message, NumberEdit, TableQuery, Typing
from eden.view.live.pointing import typing_events
from eden.view.live.server import Server
from eden.view.live.tab_view import TabView
from eden.view.live.table import Describe, Table, holds_a_number

_HEARTBEAT = 1  # seconds between the empty frames by which a page knows that the model's thread is answering

# Runs work and survives its errors. Given text too, it makes the work a step that can be undone.
Attempt: TypeAlias = Callable[[Callable[[], object], str | None], bool]


class LivePage:
    """Its owner waits for `wakeup` or `seconds_to_wait`, and then calls `serve`."""

    def __init__(self, session: Session, attempt: Attempt, describe: Describe) -> None:
        self._session, self._attempt = session, attempt
        self._connections = Connections()
        self._table = Table(describe)
        self._views: dict[Tab, TabView] = {}
        self._heartbeat_due = 0.0
        try:
            self._server = Server(self._connections)
        except OSError as error:
            self._connections.wakeup.close()
            raise EdenError(f"cannot serve the page: {error.strerror or error}") from None
        self.address = self._server.address
        self.wakeup = self._connections.wakeup.reader

    def close(self) -> None:
        self._server.close()
        self._connections.wakeup.close()

    @property
    def is_watched(self) -> bool:
        return bool(self._connections.tabs)

    def model_changed(self, by_an_entry: bool = False) -> None:
        if by_an_entry:
            self._table.forget()
        for tab, view in self._views.items():
            view.fall_behind()
            tab.is_behind = True

    def seconds_to_wait(self) -> float | None:
        """Until `serve` has something to do, or None if only `wakeup` can bring that about."""
        if self._connections.inbox:
            return 0
        ready = (self._views.get(tab) for tab in self._connections.open_tabs() if tab.outbox.empty())
        times = [due for view in ready if (due := view.due if view else 0) is not None]
        if any(tab.wants_heartbeat for tab in self._views):
            times.append(self._heartbeat_due)
        return max(min(times) - time.monotonic(), 0) if times else None

    def serve(self) -> None:
        """Act on one message, and send the frames that are due. A round comes between messages, for their `todo`s."""
        self._connections.wakeup.drain()
        self._views = {tab: self._views.get(tab) or TabView(self._table) for tab in self._connections.open_tabs()}
        if self._connections.inbox:
            tab, message = self._connections.inbox.popleft()
            self._handle(self._views.get(tab) or TabView(self._table), message)
        for tab, view in self._views.items():
            due = view.due
            tab.is_behind = due is not None
            if due is not None and due <= time.monotonic() and tab.outbox.empty():
                self._attempt(partial(self._send_frame, tab, view), None)
        if self._heartbeat_due <= time.monotonic():
            self._heartbeat_due = time.monotonic() + _HEARTBEAT
            for tab in self._views:
                if tab.wants_heartbeat and tab.outbox.empty():
                    tab.send({})

    def _send_frame(self, tab: Tab, view: TabView) -> None:
        try:
            frame = view.next_frame(self._session.host)
            tab.is_behind = view.due is not None
            if frame:
                tab.send(frame)
        except BaseException:
            tab.disconnect()  # what it has been sent is no longer known, so it must start again
            raise

    def _handle(self, view: TabView, message: Message) -> None:
        if isinstance(message, TableQuery):
            view.set_query(message)
            return
        typed = None
        if isinstance(message, NumberEdit) and not message.continues:
            typed = f"{name_as_code(message.name)} = {literal(message.value)};"

        def act() -> None:
            try:
                if isinstance(message, NumberEdit):
                    self._assign_number(message)
                else:
                    self._send_events(view, message)
            except Exception as error:
                view.notice = as_eden_error(error).message
                view.fall_behind()
                raise

        self._attempt(act, typed)

    def _assign(self, name: str, value: Value) -> None:
        self.model_changed()
        self._session.host.maintainer.observable(name).assign(value)

    def _assign_number(self, message: NumberEdit) -> None:
        observable = self._session.host.maintainer.observables.get(message.name)
        if observable is None or not (is_own(observable) and holds_a_number(observable)):
            raise EdenError(f"the page cannot assign {name_as_code(message.name)}, which is not a number in its table")
        self._assign(message.name, message.value)

    def _send_events(self, view: TabView, message: Gesture | Typing) -> None:
        if isinstance(message, Typing):
            view.typed = message.serial
        shown = self._session.host.state(Pictures).shown()
        regions = shown[message.picture].regions(message.picture) if message.picture in shown else ()
        events = typing_events(message, regions) if isinstance(message, Typing) else view.mouse.events(message, regions)
        for picture, event in events:
            if picture in shown:
                self.model_changed()  # a canvas may also change the model, or itself, as it responds
                for name, value in shown[picture].respond(picture, event).items():
                    self._assign(name, value)
