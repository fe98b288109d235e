"""The live page, as the model's thread sees it."""

import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

from eden.library.pictures import picture_names, windows_of
from eden.notations._drawing.windows import Window
from eden.session import Session
from eden.values.errors import EdenError, as_eden_error
from eden.values.kinds import Value
from eden.values.printing import literal, name_as_code
from eden.view.live.connections import Mail, Tab
from eden.view.live.messages import Assign, Gesture, Look, Message, Typing
from eden.view.live.pointing import Assignment, typed_assignments
from eden.view.live.server import Server
from eden.view.live.tab_view import Mirror
from eden.view.live.table import Describe, Table, holds_a_number
from eden.view.names import is_own

_HEARTBEAT = 1  # seconds between the empty frames by which a page knows that the model's thread is answering

# Runs work and survives its errors. Given text too, it makes the work a step that can be undone.
Attempt: TypeAlias = Callable[[Callable[[], object], str | None], bool]


class LivePage:
    """Its owner waits for `wakeup` or `seconds_to_wait`, and then calls `serve`."""

    def __init__(self, session: Session, attempt: Attempt, describe: Describe) -> None:
        self._session, self._attempt = session, attempt
        self._mail = Mail()
        self._table = Table(describe)
        self._mirrors: dict[Tab, Mirror] = {}
        self._heartbeat_due = 0.0
        try:
            self._server = Server(self._mail)
        except OSError as error:
            self._mail.wakeup.close()
            raise EdenError(f"cannot serve the page: {error.strerror or error}") from None
        self.address = self._server.address
        self.wakeup = self._mail.wakeup.heard_at

    def close(self) -> None:
        self._server.close()
        self._mail.wakeup.close()

    @property
    def is_watched(self) -> bool:
        return bool(self._mail.tabs)

    def model_changed(self, by_an_entry: bool = False) -> None:
        if by_an_entry:
            self._table.forget()
        for tab, mirror in self._mirrors.items():
            mirror.fall_behind()
            tab.is_behind = True

    def seconds_to_wait(self) -> float | None:
        """Until `serve` has something to do, or None if only `wakeup` can bring that about."""
        if self._mail.inbox:
            return 0
        ready = (self._mirrors.get(tab) for tab in self._mail.open_tabs() if tab.outbox.empty())
        times = [due for mirror in ready if (due := mirror.due if mirror else 0) is not None]
        if any(tab.wants_heartbeat for tab in self._mirrors):
            times.append(self._heartbeat_due)
        return max(min(times) - time.monotonic(), 0) if times else None

    def serve(self) -> None:
        """Act on one message, and send the frames that are due. A round comes between messages, for their `todo`s."""
        self._mail.wakeup.silence()
        self._mirrors = {tab: self._mirrors.get(tab) or Mirror(self._table) for tab in self._mail.open_tabs()}
        if self._mail.inbox:
            tab, message = self._mail.inbox.popleft()
            self._hear(self._mirrors.get(tab) or Mirror(self._table), message)
        for tab, mirror in self._mirrors.items():
            due = mirror.due
            tab.is_behind = due is not None
            if due is not None and due <= time.monotonic() and tab.outbox.empty():
                self._attempt(partial(self._send_frame, tab, mirror), None)
        if self._heartbeat_due <= time.monotonic():
            self._heartbeat_due = time.monotonic() + _HEARTBEAT
            for tab in self._mirrors:
                if tab.wants_heartbeat and tab.outbox.empty():
                    tab.send({})

    def _send_frame(self, tab: Tab, mirror: Mirror) -> None:
        try:
            frame = mirror.next_frame(self._session.host)
            tab.is_behind = mirror.due is not None
            if frame:
                tab.send(frame)
        except BaseException:
            tab.hang_up()  # what it has been sent is no longer known, so it must start again
            raise

    def _hear(self, mirror: Mirror, message: Message) -> None:
        if isinstance(message, Look):
            mirror.look_at(message)
            return
        typed = None
        if isinstance(message, Assign) and not message.continues:
            typed = f"{name_as_code(message.name)} = {literal(message.value)};"

        def act() -> None:
            try:
                for name, value in self._assignments(mirror, message):
                    self._assign(name, value)
            except Exception as error:
                mirror.notice = as_eden_error(error).message
                mirror.fall_behind()
                raise

        self._attempt(act, typed)

    def _assign(self, name: str, value: Value) -> None:
        self.model_changed()
        self._session.host.maintainer.observable(name).assign(value)

    def _assignments(self, mirror: Mirror, message: Assign | Gesture | Typing) -> Iterable[Assignment]:
        if isinstance(message, Gesture):
            return mirror.pointer.assignments(message, self._windows(message.picture))
        if isinstance(message, Typing):
            mirror.typed = message.serial
            return typed_assignments(message, self._windows(message.picture))
        observable = self._session.host.maintainer.observables.get(message.name)
        if observable is None or not (is_own(observable) and holds_a_number(observable)):
            raise EdenError(f"the page cannot assign {name_as_code(message.name)}, which is not a number in its table")
        return [(message.name, message.value)]

    def _windows(self, name: str) -> list[Window]:
        host = self._session.host
        return windows_of(host, name) if name in picture_names(host) else []
