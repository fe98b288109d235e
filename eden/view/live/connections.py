"""What the server's threads and the model's thread share. Nothing here touches the model."""

import json
import socket
from collections import deque
from contextlib import suppress
from queue import SimpleQueue

from eden.view.live.messages import Message


class WakeupSocket:
    """Wakes the model's thread. It is a socket, so that it can be waited for along with the keyboard."""

    def __init__(self) -> None:
        self.heard_at, self._rung_at = socket.socketpair()
        self.heard_at.setblocking(False)
        self._rung_at.setblocking(False)

    def ring(self) -> None:
        with suppress(OSError):  # it is ringing already, or the page has been closed
            self._rung_at.send(b".")

    def silence(self) -> None:
        with suppress(BlockingIOError):
            self.heard_at.recv(4096)

    def close(self) -> None:
        self.heard_at.close()
        self._rung_at.close()


class Tab:
    """One connection. A page that connects again is a new tab, and is sent everything afresh."""

    def __init__(self, wants_heartbeat: bool) -> None:
        self.wants_heartbeat = wants_heartbeat
        self.outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self.is_behind = True  # the model may have changed since its last frame

    def send(self, frame: dict[str, object]) -> None:
        self.outbox.put(json.dumps(frame, separators=(",", ":")).encode())

    def hang_up(self) -> None:
        self.outbox.put(None)


class Mail:
    def __init__(self) -> None:
        self.wakeup = WakeupSocket()
        self.tabs: dict[str, Tab] = {}
        self.inbox: deque[tuple[Tab, Message]] = deque()

    def open_tabs(self) -> list[Tab]:
        return list(self.tabs.copy().values())
