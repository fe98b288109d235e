"""Undo and redo, a step at a time."""

from collections import deque
from typing import Generic, TypeVar

from eden.maintainer.journal import Entry, earlier_states
from eden.maintainer.maintainer import Maintainer, Savepoint
from eden.maintainer.observable import Observable

MOST_STEPS = 200

_Label = TypeVar("_Label")


class UndoStep(Generic[_Label]):
    """One step of undo or redo: the entries that take back some changes, and the `queues` as they were before."""

    def __init__(self, label: _Label, entries: list[Entry], queues: Savepoint) -> None:
        self.label = label
        self.entries = entries
        self.queues = queues
        self._saved: set[Observable] | None = None

    def absorb(self, later: list[Entry]) -> None:
        """Add later entries, keeping only each observable's first state, so a ticking clock never grows the step."""
        if self._saved is None:
            self._saved = {observable for observable, state, _ in self.entries if observable and state}
        for entry in later:
            observable, state, _ = entry
            if observable not in self._saved:
                self.entries.append(entry)
                if observable and state:
                    self._saved.add(observable)


class History(Generic[_Label]):
    """The steps to undo and redo. What happens between steps, like a clock's tick, joins the one before.

    It keeps a savepoint open from when it is made. None of its methods may be interrupted.
    """

    def __init__(self, maintainer: Maintainer) -> None:
        self.done: deque[UndoStep[_Label]] = deque(maxlen=MOST_STEPS)
        self.undone: list[UndoStep[_Label]] = []
        self._maintainer = maintainer
        self._savepoint = maintainer.begin()
        self._since_undo: UndoStep[None] | None = None  # redo takes this back first

    @property
    def depth(self) -> int:
        """How many savepoints are open between steps."""
        return self._savepoint.depth + 1

    def begin_step(self) -> None:
        self._pass_over(*self._cut())

    def changes_so_far(self) -> list[Entry]:
        return self._maintainer.journal.since(self._savepoint.depth)

    def end_step(self, label: _Label | None) -> bool:
        """End the step, and give whether anything changed. If it has no label, or only read, it is no step."""
        entries, queues = self._cut()
        has_changed = not _only_looked(entries)
        if label is not None and has_changed:
            if self._since_undo and self.done:
                self.done[-1].absorb(self._since_undo.entries)
            self._since_undo = None
            self.undone.clear()
            self.done.append(UndoStep(label, entries, queues))
        else:
            self._pass_over(entries, queues)
        return has_changed

    def take_back_step(self) -> None:
        """Roll back the step in progress, instead of ending it."""
        self._maintainer.roll_back(self._savepoint)
        self._savepoint = self._maintainer.begin()

    def undo(self) -> _Label:
        self.undone.append(self._taken_back(self.done))
        return self.undone[-1].label

    def redo(self) -> _Label:
        self.done.append(self._taken_back(self.undone))
        return self.done[-1].label

    def _taken_back(self, steps: deque[UndoStep[_Label]] | list[UndoStep[_Label]]) -> UndoStep[_Label]:
        """Take back the last of these steps, and give the step that would reverse that."""
        maintainer = self._maintainer
        self._pass_over(*self._cut())
        maintainer.commit(self._savepoint)
        if self._since_undo:
            maintainer.take_back(self._since_undo.entries, self._since_undo.queues)
            self._since_undo = None
        step, queues = steps.pop(), maintainer.savepoint()
        inverse = maintainer.take_back(step.entries, step.queues)
        self._savepoint = maintainer.begin()
        return UndoStep(step.label, inverse, queues)

    def _cut(self) -> tuple[list[Entry], Savepoint]:
        savepoint = self._savepoint
        entries = self._maintainer.journal.since(savepoint.depth)
        self._maintainer.commit(savepoint)
        self._savepoint = self._maintainer.begin()
        return entries, savepoint

    def _pass_over(self, entries: list[Entry], queues: Savepoint) -> None:
        if self.undone:
            self._since_undo = self._since_undo or UndoStep(None, [], queues)
            self._since_undo.absorb(entries)
        elif self.done and entries:
            self.done[-1].absorb(entries)


def _only_looked(entries: list[Entry]) -> bool:
    """Whether the entries come only from reading, which may mention a new name or evaluate a waiting definition."""
    return all(undo is None for _, _, undo in entries) and all(
        before.rule is observable.rule
        and before.sources == observable.sources
        and (observable.is_defined or before.value is observable.value)
        for observable, before in earlier_states(entries).items()
    )
