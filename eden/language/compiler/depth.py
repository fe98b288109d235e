"""Making sure that runaway recursion meets Python's limit.

Python 3.13.0 stops checking its limit in calls of functions like ours, with defaults and `*extra`, once they
have run a few times. A call of a plain function is always checked.
"""

import sys
from functools import cache


def check_depth() -> None:
    """Being called is all that it does."""


@cache
def python_misses_deep_calls() -> bool:
    def descend(levels: int = 0, *_extra: object) -> bool:
        return levels == 0 or descend(levels - 1)

    try:
        return sys.version_info >= (3, 13) and descend(sys.getrecursionlimit() + 1)
    except RecursionError:
        return False
