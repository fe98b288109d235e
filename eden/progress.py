"""A line on the terminal that shows how long work is getting on. The command uses it too, so it imports little."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from eden.session import Session
from eden.values.source import Place

PATIENCE = 1.0  # seconds of work before the line shows
_BEAT = 0.2
# Work that is inside one of these is waiting for a person, a command or a reader of its output.
_WAITING_IN = ("eden.host.console", "subprocess", "selectors", "asyncio.windows_events", "eden.repl.plain")
_FRAMES_LOOKED_AT = 4


@contextmanager
def progress_shown(session: Session) -> Iterator[None]:
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    line = _ProgressLine(session, sys.stderr)
    try:
        line.start()
        yield
    finally:
        line.finish()


class _ProgressLine:
    """The progress line. Its own thread draws it and only reads the model, so reporting does not slow the work."""

    def __init__(self, session: Session, terminal: TextIO) -> None:
        self._session = session
        self._terminal = terminal
        self._worker = threading.get_ident()
        self._lock = threading.Lock()
        self._finished = threading.Event()
        self._started = self._quiet_since = time.monotonic()
        self._is_drawn = self._is_mid_line = False
        self._doing = "working"
        self._stored_output = sys.stdout if _is_a_file(sys.stdout) else None

    def start(self) -> None:
        self._session.host.console.before_write = self._before_write
        threading.Thread(target=self._keep_drawing, daemon=True).start()

    def finish(self) -> None:
        self._finished.set()
        self._before_write(self._terminal, "")
        self._session.host.console.before_write = None

    def _before_write(self, stream: TextIO, text: str) -> None:
        if text and stream is self._stored_output:
            return
        with self._lock:
            self._quiet_since = time.monotonic()
            self._is_mid_line = not text.endswith("\n") if text else self._is_mid_line
            if self._is_drawn:
                self._draw("")

    def _keep_drawing(self) -> None:
        while not self._finished.wait(_BEAT):
            with self._lock:
                console, now = self._session.host.console, time.monotonic()
                if self._finished.is_set():
                    return
                if console.before_write is None:  # `:reset` has made a new one
                    console.before_write, self._quiet_since = self._before_write, now
                elif self._is_waiting():
                    self._started = now
                elif now - self._started > PATIENCE and now - self._quiet_since > _BEAT and not self._is_mid_line:
                    self._draw(f"{now - self._started:.0f} s  {self._describe()}")

    def _is_waiting(self) -> bool:
        frame = sys._current_frames().get(self._worker)
        for _ in range(_FRAMES_LOOKED_AT):
            if frame and frame.f_globals.get("__name__") in _WAITING_IN:
                return True
            frame = frame.f_back if frame else None
        return False

    def _describe(self) -> str:
        """Say which statement is running. Between two statements there is no place, so the last description stands."""
        if site := self._session.host.interpreter.site:
            source, start, _ = Place(site.source, site.start, site.start).as_typed()
            if site.source.is_agent_code:  # its place is some part of a statement
                start = source.text.rfind("\n", 0, start) + 1
            statement = source.text[start : start + 200].strip().partition("\n")[0]
            if source.path:
                self._doing = f"{100 * start // len(source.text)}% of {source.path.name}  {statement}"
            else:
                self._doing = statement
        return self._doing

    def _draw(self, text: str) -> None:
        """Replace the line with this text, using only spaces and carriage returns, which the dumbest terminal obeys."""
        with suppress(OSError, ValueError):
            descriptor = self._terminal.fileno()
            if text and _is_in_background(descriptor):
                return
            room = (os.get_terminal_size(descriptor).columns or 80) - 1
            self._terminal.write(f"\r{' ' * room}\r{_fitted(text, room - len('^C'))}")
            self._terminal.flush()
            self._is_drawn = bool(text)


def _fitted(text: str, room: int) -> str:
    text = "".join(character if character.isprintable() else " " for character in text)
    return text[: room if text.isascii() else room // 2]  # no character is more than two columns wide


def _is_in_background(terminal: int) -> bool:
    if sys.platform == "win32":
        return False
    try:
        return os.tcgetpgrp(terminal) != os.getpgrp()
    except OSError:
        return False


def _is_a_file(stream: TextIO | None) -> bool:
    try:
        return stream is not None and os.path.isfile(stream.fileno())
    except (OSError, ValueError):
        return False
