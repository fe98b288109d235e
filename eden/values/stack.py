"""The C stack of each thread: its size, and how much of it is left.

Python's recursion limit cannot protect it. That limit is one for all threads, and counts a call of an EDEN function,
which takes none of this stack, like a call through a built-in, which does. So what takes some is counted here.
"""

import sys
import threading
from collections.abc import Callable
from typing import TypeVar

KB = 1024
# The most stack that each of these was seen to take on x86-64 Linux, with a margin for other builds of Python.
APPLY_BYTES = 640 if sys.version_info < (3, 12) else 0
LIGHT_CALL_BYTES = KB  # a call that goes straight on to the model's code
CALL_BYTES = 4 * KB  # any other call of a built-in or Python function that may run the model's code
HOST_LEVEL_BYTES = 6 * KB  # a level of the host's own code, which may be the key function of a sort
TREE_LEVEL_BYTES = 400  # a level of a syntax tree in Python's compiler
# Stack for each link of a chain of objects, which Python 3.13 frees by recursion, thousands deep.
LINK_BYTES = 160 if sys.version_info[:2] == (3, 13) else 0

_RESERVE = 128 * KB  # for the host's calls below ours, and for work that does not recurse
_USUAL = 8192 * KB
# When the system does not say: a little under what Python has on Windows, and a thread's default on macOS.
_ASSUMED_MAIN, _ASSUMED_THREAD = 1900 * KB, 512 * KB

_Result = TypeVar("_Result")


class StackFullError(RecursionError):
    """The C stack has no room for another call. The message gives the limit."""

    subject = "calls are"


class _Stack(threading.local):
    """One thread's C stack: its `size`, and how many bytes are `left`.

    Whoever takes from `left` puts the old figure back in a `finally`, with no call that Ctrl-C could stop.
    """

    def __init__(self) -> None:
        is_main = threading.current_thread() is threading.main_thread()
        self.size = _size_of_main() if is_main else _size_of_thread()
        self.left = self.usable = max(self.size - _RESERVE, self.size // 4)

    def after(self, each: int, of: str) -> int:
        """The bytes left after one more call that takes `each`. Raises if none fits, naming the calls as `of`."""
        if (left := self.left - each) < 0:
            raise StackFullError(f"the limit is {self.usable // each:,} {of}, on a stack of {self.size // KB:,} KB")
        return left

    def call(self, each: int, of: str, function: Callable[..., _Result], *arguments: object) -> _Result:
        """Call the function, counting `each` bytes of the stack as taken while it runs.

        This takes one of Python's levels itself, so the deepest kinds of call do the same in place.
        """
        left = self.left
        try:
            self.left = self.after(each, of)
            return function(*arguments)
        finally:
            self.left = left


def _size_of_main() -> int:
    try:
        import resource

        size = resource.getrlimit(resource.RLIMIT_STACK)[0]
    except (ImportError, AttributeError, OSError, ValueError):
        return _ASSUMED_MAIN
    return size if size > 0 else _USUAL  # it has no limit


def _size_of_thread() -> int:
    try:
        return _size_from_pthreads() or _ASSUMED_THREAD
    except (ImportError, AttributeError, OSError, TypeError):
        return _ASSUMED_THREAD  # `threading.stack_size()` is about later threads, and asking resets it


def _size_from_pthreads() -> int:
    import ctypes

    c = ctypes.CDLL(None)
    c.pthread_self.restype = ctypes.c_void_p
    thread = ctypes.c_void_p(c.pthread_self())
    if hasattr(c, "pthread_get_stacksize_np"):  # macOS
        c.pthread_get_stacksize_np.restype = ctypes.c_size_t
        return int(c.pthread_get_stacksize_np(thread))
    attributes, size = (ctypes.c_uint64 * 32)(), ctypes.c_size_t()  # more than any pthread_attr_t needs
    if c.pthread_getattr_np(thread, attributes) == 0:
        c.pthread_attr_getstacksize(attributes, ctypes.byref(size))
        c.pthread_attr_destroy(attributes)
    return size.value


STACK = _Stack()
