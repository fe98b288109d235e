"""The undo journal."""

from collections.abc import Callable
from operator import attrgetter, itemgetter
from typing import Any, Final, NamedTuple

from eden.maintainer.observable import Observable, Rule

# Takes back one change. For redo, what it does should itself be recorded, as with `set` and `put`.
# After Ctrl-C it may be run for a change that was never made, or be run twice, and that must do no harm.
Undo = Callable[[], object]
# An observable and its fields; or one that was only appended to, and how to undo that; or just an undo.
Entry = tuple[Observable | None, tuple[Any, ...] | None, Undo | None]
ABSENT: Final = object()
_ONLY_RECORDING = -1  # a stamp at which every observable counts as saved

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
        self.next_stamp = 1
        self._open: list[tuple[int, int, int]] = []  # the stamp outside it, the length of the log, and its own stamp
        self._log: list[Entry] = []

    @property
    def depth(self) -> int:
        return len(self._open)

    def save(self, observable: Observable, only_appends: bool = False) -> None:
        """Record the observable's state for undo. Call this before changing it."""
        if observable.saved_at >= self.stamp:
            return
        if not (only_appends and observable.is_plain):
            self._log.append((observable, _state_of(observable), None))
            observable.saved_at = self.stamp
        elif observable.grown_at < self.stamp:
            # Keeping the list itself would make the append copy it.
            self._log.append((observable, None, _Shortening(observable)))
            observable.grown_at = self.stamp

    def record(self, undo: Undo) -> None:
        """Say how to take back a change to anything that is not an observable."""
        if self.stamp:
            self._log.append((None, None, undo))

    def set(self, owner: object, field: str, value: object) -> None:
        before = getattr(owner, field)
        self.record(lambda: self.set(owner, field, before))
        setattr(owner, field, value)

    def put(self, table: dict[Any, Any], key: object, value: object) -> None:
        """Set a key of the table, undoably. The value `ABSENT` removes the key."""
        before = table.get(key, ABSENT)
        self.record(lambda: self.put(table, key, before))
        if value is ABSENT:
            table.pop(key, None)
        else:
            table[key] = value

    def begin(self) -> None:
        stamp, self.next_stamp = self.next_stamp, self.next_stamp + 1
        self._open.append((self.stamp, len(self._log), stamp))
        self.stamp = stamp

    def is_open(self, depth: int, stamp: int) -> bool:
        return depth < len(self._open) and self._open[depth][2] == stamp

    def keep(self, depth: int) -> None:
        """Close all savepoints but the first `depth`. Those can still take the changes back."""
        self.stamp = self._open[depth][0]
        del self._open[depth:]
        if not depth:
            self._log.clear()

    def since(self, depth: int) -> list[Entry]:
        return self._log[self._open[depth][1] :]

    def roll_back(self, depth: int) -> None:
        """Put back the fields of observables, whose edges are the caller's job. If cut short, it can be run again."""
        self.stamp = 0
        self._undo(self._log, self._open[depth][1])
        self.keep(depth)

    def take_back(self, entries: list[Entry]) -> list[Entry]:
        """Roll back entries that were kept from an earlier savepoint. Gives the entries that would reverse this."""
        inverse: list[Entry] = [(observable, _state_of(observable), None) for observable in changed_by(entries)]
        log, stamp = self._log, self.stamp
        self._log, self.stamp = inverse, _ONLY_RECORDING
        try:
            self._undo(entries, 0)
        finally:
            self._log, self.stamp = log, stamp
        return inverse

    @staticmethod
    def _undo(entries: list[Entry], length: int) -> None:
        while len(entries) > length:
            observable, state, undo = entries[-1]
            if undo is not None:
                undo()
            elif state is not None:
                for field, value in zip(_STATE, state, strict=True):
                    setattr(observable, field, value)
            del entries[-1]


class _Shortening:
    __slots__ = ("changer", "grown_at", "observable", "size")

    def __init__(self, observable: Observable) -> None:
        self.observable, self.size = observable, len(observable.value)
        self.changer, self.grown_at = observable.changer, observable.grown_at

    def __call__(self) -> None:
        observable = self.observable
        observable.value = observable.value[: self.size]
        observable.changer, observable.grown_at = self.changer, self.grown_at


class Earlier(NamedTuple):
    """An observable as it was. If it has only been appended to, its value is not kept, but `size` is its length."""

    value: Any
    rule: Rule | None
    sources: tuple[Observable, ...]
    size: int | None = None


_earlier_fields = itemgetter(*map(_STATE.index, ("value", "rule", "sources")))


def changed_by(entries: list[Entry]) -> list[Observable]:
    return list({observable: None for observable, _, _ in entries if observable is not None})


def earlier_states(entries: list[Entry]) -> dict[Observable, Earlier]:
    found: dict[Observable, Earlier] = {}
    for observable, state, undo in entries:
        first = found.get(observable) if observable else None
        if observable and isinstance(undo, _Shortening) and first is None:
            found[observable] = Earlier(None, None, (), undo.size)
        elif observable and state and first is None:
            found[observable] = Earlier(*_earlier_fields(state))
        elif observable and state and first and first.size is not None:
            found[observable] = Earlier(_earlier_fields(state)[0][: first.size], None, ())
    return found
