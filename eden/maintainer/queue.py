"""The queues of definitions and actions."""

from collections.abc import Iterable

from eden.maintainer.observable import Observable

Snapshot = tuple[list[Observable], int, int]


class WorkQueue:
    """A first-in, first-out queue of observables, in which one that is added again moves to the back.

    `entries` only grows, and is replaced rather than emptied, so a snapshot costs nothing however
    much is waiting. An entry counts only if `latest` points at it.
    """

    __slots__ = ("entries", "head", "latest")

    def __init__(self) -> None:
        self.entries: list[Observable] = []
        self.head = 0
        self.latest: dict[Observable, int] = {}

    def push(self, observable: Observable) -> None:
        position = self.latest[observable] = len(self.entries)
        self.entries.append(observable)
        if position > 1000 and position > 4 * len(self.latest):
            self.refill(self.waiting())

    def pop(self) -> Observable:
        """Take the first observable. The queue must not be empty, which `latest` tells."""
        entries, latest, head = self.entries, self.latest, self.head
        while latest.get(entries[head]) != head:
            head += 1
        first = entries[head]
        del latest[first]
        if latest:
            self.head = head + 1
        else:
            self.entries, self.head = [], 0
        return first

    def waiting(self) -> list[Observable]:
        return sorted(self.latest, key=self.latest.__getitem__)

    def discard(self, observable: Observable) -> None:
        if observable in self.latest:
            self.refill(other for other in self.waiting() if other is not observable)

    def refill(self, observables: Iterable[Observable]) -> None:
        self.entries, self.head = list(observables), 0
        self.latest = {observable: position for position, observable in enumerate(self.entries)}

    def snapshot(self) -> Snapshot:
        return self.entries, self.head, len(self.entries)

    def restore(self, snapshot: Snapshot) -> None:
        entries, head, end = snapshot
        self.refill(entries[head:end])
