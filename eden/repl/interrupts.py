"""When Ctrl-C may stop what the prompt is doing."""

import _thread
import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

_RETRY_SECONDS = 0.005


class Interrupts:
    """While `are_held`, Ctrl-C is only noted, so that it cannot cut the undo history's bookkeeping short.

    Setting that attribute takes no call, so no signal can be handled on the way to it.
    """

    def __init__(self) -> None:
        self.are_held = False
        self.is_pending = False
        self.was_raised = False  # so any error since then may come of clearing up after it

    @contextmanager
    def handled(self) -> Iterator[None]:
        """They are held inside this, until `release`. One that is still pending at the end is raised."""
        before, were_held = signal.getsignal(signal.SIGINT), self.are_held
        is_ours = callable(before) and threading.current_thread() is threading.main_thread()
        self.are_held = True
        try:
            if is_ours:
                signal.signal(signal.SIGINT, self._on_signal)
            yield
        finally:
            was_pending, self.is_pending, self.are_held = self.is_pending, False, were_held
            if is_ours:
                signal.signal(signal.SIGINT, before)
        if was_pending:
            raise KeyboardInterrupt

    def release(self) -> None:
        self.are_held = self.was_raised = False
        if self.is_pending:
            raise KeyboardInterrupt

    def _on_signal(self, _: int, frame: FrameType | None) -> None:
        if self.are_held:
            self.is_pending = True
        elif _is_in_finaliser(frame):  # Python would print the exception there, and go on
            threading.Timer(_RETRY_SECONDS, _thread.interrupt_main).start()
        else:
            self.was_raised = True
            raise KeyboardInterrupt


def _is_in_finaliser(frame: FrameType | None) -> bool:
    """A signal that comes during a long garbage collection is handled in the first `__del__` that it runs."""
    return frame is not None and any(caller.f_code.co_name == "__del__" for caller, _ in traceback.walk_stack(frame))


def release_frames(error: BaseException | None) -> None:
    """A `with` that was cut short on its way in or out must run its clearing up now, not in a later entry."""
    while error:
        traceback.clear_frames(error.__traceback__)
        error.__traceback__, error = None, error.__context__
