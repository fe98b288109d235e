"""The orders in which the pending tasks of a machine's search can be taken, at a step each."""

from collections import deque
from collections.abc import Callable, Iterator
from typing import Generic, TypeVar

from eden.plugin import Steps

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
    """Takes the newest task."""

    def __init__(self, steps: Steps) -> None:
        super().__init__(steps)
        self._pending: list[_Task] = []
        self.add = self._pending.append

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            yield self._pending.pop()


class BreadthFirst(Search[_Task]):
    """Takes the oldest task."""

    def __init__(self, steps: Steps) -> None:
        super().__init__(steps)
        self._pending: deque[_Task] = deque()
        self.add = self._pending.append

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            yield self._pending.popleft()


class Fair(DepthFirst[_Task]):
    """Takes tasks in rounds: all that were added during the last one, newest first."""

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            this_round = self._pending[::-1]
            self._pending.clear()
            yield from this_round


class Deterministic(DepthFirst[_Task]):
    """Follows one path: the first task to be added after each is taken. Any others are dropped."""

    def _tasks(self) -> Iterator[_Task]:
        while self._pending:
            first = self._pending[0]
            self._pending.clear()
            yield first
