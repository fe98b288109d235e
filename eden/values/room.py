"""Settings of Python's own that a model needs changed, each only for as long as it runs."""

import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from eden.values.limits import RECURSION_LIMIT

# A model is many small objects that last, and Python's default would search them for garbage again and again.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


@contextmanager
def room_to_run() -> Iterator[None]:
    limit, (threshold, *older) = sys.getrecursionlimit(), gc.get_threshold()
    sys.setrecursionlimit(max(limit, RECURSION_LIMIT))
    gc.set_threshold(threshold and max(threshold, OBJECTS_BETWEEN_COLLECTIONS), *older)
    try:
        yield
    finally:
        if threading.active_count() == 1:  # else another thread's model may be relying on them
            sys.setrecursionlimit(limit)
            gc.set_threshold(threshold, *older)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Rows make no cycles, yet Python's collector would search them again and again as they pile up."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
