"""Searching without recursion: the tasks that are pending, which is taken next, and how many steps that has cost."""

import heapq
from collections import deque
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any, Generic, TypeVar

from eden.plugin.steps import SearchLimitError as SearchLimitError
from eden.plugin.steps import Steps as Steps
from eden.values.limits import SEARCH_LIMIT as SEARCH_LIMIT

_Task = TypeVar("_Task")


class Search(Generic[_Task]):
    """`add` tasks at any time. Iterating takes them in the strategy's order, at a step each, until none is left."""

    add: Callable[[_Task], None]

    def __init__(self, steps: Steps) -> None:
        self._steps = steps

    def __iter__(self) -> Iterator[_Task]:
        take = self._steps.take
        for task in self._tasks():
            take()
            yield task

    def _tasks(self) -> Iterator[_Task]:
        raise NotImplementedError


class DepthFirst(Search[_Task]):
    """The newest."""

    def __init__(self, steps: Steps) -> None:
        super().__init__(steps)
        self._pending: list[_Task] = []
        self.add = self._pending.append

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            yield self._pending.pop()


class BreadthFirst(Search[_Task]):
    """The oldest."""

    def __init__(self, steps: Steps) -> None:
        super().__init__(steps)
        self._pending: deque[_Task] = deque()
        self.add = self._pending.append

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            yield self._pending.popleft()


class Fair(DepthFirst[_Task]):
    """In rounds: all that were added during the last one, newest first."""

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            this_round = self._pending[::-1]
            self._pending.clear()
            yield from this_round


class Deterministic(DepthFirst[_Task]):
    """One path: the first task to be added after each is taken. Any others are dropped."""

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            first = self._pending[0]
            self._pending.clear()
            yield first


class BestFirst(Search[_Task]):
    """The one whose `rank` is least, and the oldest among equals."""

    def __init__(self, steps: Steps, rank: Callable[[_Task], Any]) -> None:
        super().__init__(steps)
        self._pending: list[tuple[Any, int, _Task]] = []
        arrivals = count()
        self.add = lambda task: heapq.heappush(self._pending, (rank(task), next(arrivals), task))

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            yield heapq.heappop(self._pending)[-1]
