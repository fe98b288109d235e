"""The undo journal."""

from collections.abc import Callable
from operator import attrgetter

from eden.maintainer.observable import Observable

Undo = Callable[[], object]

_STATE = (
    "value",
    "exists",
    "from_library",
    "is_plain",
    "rule",
    "compute",
    "sources",
    "followed",
    "serial",
    "failure",
    "changer",
    "saved_at",
)
_state_of = attrgetter(*_STATE)


class Journal:
    """How to take back all that has changed since each open savepoint.

    An observable is saved once per savepoint, however often it changes. With no savepoint open
    `stamp` is 0, and nothing is recorded.
    """

    def __init__(self) -> None:
        self.stamp = 0
        self._stamps_used = 0
        self._open: list[tuple[int, int]] = []
        self._log: list[tuple[Observable, tuple[object, ...] | None, Undo | None] | tuple[None, None, Undo]] = []

    @property
    def depth(self) -> int:
        return len(self._open)

    def save(self, observable: Observable, only_appends: bool = False) -> None:
        """Call this before changing it."""
        if observable.saved_at >= self.stamp:
            return
        if not (only_appends and observable.is_plain):
            self._log.append((observable, _state_of(observable), None))
            observable.saved_at = self.stamp
        elif observable.grown_at < self.stamp:
            # Keeping the list itself would make the append copy it.
            self._log.append((observable, None, _shortening(observable)))
            observable.grown_at = self.stamp

    def record(self, undo: Undo) -> None:
        """Say how to take back a change to anything that is not an observable."""
        if self.stamp:
            self._log.append((None, None, undo))

    def begin(self) -> None:
        self._open.append((self.stamp, len(self._log)))
        self._stamps_used += 1
        self.stamp = self._stamps_used

    def keep(self, depth: int) -> None:
        """Close all savepoints but the first `depth`. Those can still take the changes back."""
        self.stamp = self._open[depth][0]
        del self._open[depth:]
        if not depth:
            self._log.clear()

    def changed_since(self, depth: int) -> list[Observable]:
        entries = self._log[self._open[depth][1] :]
        return list({observable: None for observable, _, _ in entries if observable is not None})

    def roll_back(self, depth: int) -> None:
        """Put back the fields of observables. Their edges are the caller's job."""
        length = self._open[depth][1]
        self.stamp = 0
        while len(self._log) > length:
            observable, state, undo = self._log.pop()
            if undo is not None:
                undo()
            elif state is not None:
                for field, value in zip(_STATE, state, strict=True):
                    setattr(observable, field, value)
        self.keep(depth)


def _shortening(observable: Observable) -> Undo:
    size, changer, grown_at = len(observable.value), observable.changer, observable.grown_at

    def undo() -> None:
        observable.value, observable.changer, observable.grown_at = observable.value[:size], changer, grown_at

    return undo
