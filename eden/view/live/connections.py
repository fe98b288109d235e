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
        self.reader, self._writer = socket.socketpair()
        self.reader.setblocking(False)
        self._writer.setblocking(False)

    def wake(self) -> None:
        with suppress(OSError):  # it is full of wake-ups already, or the page has been closed
            self._writer.send(b".")

    def drain(self) -> None:
        with suppress(BlockingIOError):
            self.reader.recv(4096)

    def close(self) -> None:
        self.reader.close()
        self._writer.close()


class Tab:
    """One connection. A page that connects again is a new tab, and is sent everything afresh."""

    def __init__(self, wants_heartbeat: bool) -> None:
        self.wants_heartbeat = wants_heartbeat
        self.outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self.is_behind = True  # the model may have changed since its last frame

    def send(self, frame: dict[str, object]) -> None:
        self.outbox.put(json.dumps(frame, separators=(",", ":")).encode())

    def disconnect(self) -> None:
        self.outbox.put(None)


class Connections:
    def __init__(self) -> None:
        self.wakeup = WakeupSocket()
        self.tabs: dict[str, Tab] = {}
        self.inbox: deque[tuple[Tab, Message]] = deque()

    def open_tabs(self) -> list[Tab]:
        return list(self.tabs.copy().values())
