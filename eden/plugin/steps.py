"""Counting the work of a search against the model's `search_limit`."""

from collections.abc import Callable

from eden.values.errors import EdenError
from eden.values.limits import SEARCH_LIMIT


class SearchLimitError(EdenError):
    """A call took more steps than the model allows."""


class Steps:
    """The work that one call may still do. `doing` can say, for the error, where it had got to."""

    __slots__ = ("doing", "left", "limit")

    def __init__(self, limit: int = SEARCH_LIMIT) -> None:
        self.limit = self.left = limit
        self.doing: Callable[[], str] | None = None

    def take(self, steps: int = 1) -> None:
        self.left -= steps
        if self.left < 0:
            where = f", {self.doing()}" if self.doing else ""
            raise SearchLimitError(f"this needs more than search_limit, which is {self.limit:,} steps{where}")
