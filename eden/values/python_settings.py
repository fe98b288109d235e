"""Settings of Python's own that a model needs changed, each only for as long as it runs.

They belong to the process, so the record of who needs them is shared by every model and thread.
"""

import gc
import re
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager

from eden.values.limits import RECURSION_LIMIT
from eden.values.stack import HOST_LEVEL_BYTES, STACK

# A model is many small objects that last, and Python's default would search them for garbage again and again.
OBJECTS_BETWEEN_COLLECTIONS = 50_000
_LEAST_FOR_HOST = 100  # levels


class _Setting:
    """A number that the host program chose, and that we may replace for a time."""

    def __init__(self, read: Callable[[], int], write: Callable[[int], object], choose: Callable[[int, int], int]):
        """Wrap a setting. `choose` picks its value, given the host's value and the greatest need."""
        self._read, self._write, self._choose = read, write, choose
        self._hosts = 0
        self._ours: tuple[int, ...] = ()  # any other value that is found was set by the host

    def meet(self, need: int | None) -> None:
        """Set the value for this need, or the host's for None. If cut short, doing it again puts things right."""
        now = self._read()
        if now not in self._ours:
            self._hosts = now
        wanted = self._hosts if need is None else self._choose(self._hosts, need)
        if wanted != now:
            self._ours = (now, wanted)
            try:
                self._write(wanted)
            except RecursionError:  # this thread is deeper than that, so a later call must lower it
                return
        self._ours = () if need is None else (wanted,)


class _Claims:
    """The calls that need some settings changed. The greatest need among each thread's innermost call counts."""

    def __init__(self, *settings: _Setting) -> None:
        self._settings = settings
        self._needs: dict[object, tuple[int, int]] = {}  # a thread and its need for each call, oldest first
        self._lock = threading.RLock()  # the collector may end an abandoned call at any moment

    @contextmanager
    def claim(self, need: int) -> Iterator[None]:
        call = object()
        try:
            try:
                self._needs[call] = (threading.get_ident(), need)
                self._update()
                yield
            finally:
                self._end(call)
        except BaseException:  # Ctrl-C may have come in the middle of ending it
            self._end(call)
            raise

    def _end(self, call: object) -> None:
        self._needs.pop(call, None)
        self._update()

    def _update(self) -> None:
        """A `with` that was cut short could keep the lock for good. Here the next try lets go of every hold."""
        try:
            self._lock.acquire()
            innermost = dict(self._needs.copy().values())
            need = max(innermost.values()) if innermost else None
            for setting in self._settings:
                setting.meet(need)
        finally:
            while self._lock._is_owned():  # type: ignore[attr-defined]
                self._lock.release()


_RUNNING = _Claims(
    _Setting(sys.getrecursionlimit, sys.setrecursionlimit, max),
    _Setting(
        lambda: gc.get_threshold()[0],
        gc.set_threshold,
        lambda hosts, _: hosts and max(hosts, OBJECTS_BETWEEN_COLLECTIONS),  # 0 turns collecting off
    ),
)
_PAUSING = _Claims(_Setting(gc.isenabled, lambda is_on: gc.enable() if is_on else gc.disable(), min))


def model_limits() -> AbstractContextManager[None]:
    return _RUNNING.claim(RECURSION_LIMIT)


def callback_limits() -> AbstractContextManager[None]:
    """Set the recursion limit for the host's code inside a call, to the levels that fit if each uses C's stack."""
    return _RUNNING.claim(min(RECURSION_LIMIT, _depth() + _LEAST_FOR_HOST + STACK.left // HOST_LEVEL_BYTES))


def collector_paused() -> AbstractContextManager[None]:
    """Pause Python's garbage collector, which would search rows again and again though they make no cycles."""
    return _PAUSING.claim(False)


def _depth() -> int:
    """How many levels of recursion are in use. Python tells only when it refuses a limit, as it always does 1."""
    try:
        sys.setrecursionlimit(1)
    except RecursionError as refusal:
        if found := re.search(r"depth (\d+)", str(refusal)):
            return int(found[1])
    return RECURSION_LIMIT
