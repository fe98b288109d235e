"""The entries that can be undone, across any `:reset`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from eden.host.host import Host
from eden.maintainer.history import History
from eden.maintainer.journal import Entry
from eden.repl.interrupts import Interrupts
from eden.session import Session
from eden.values.errors import EdenError

RESET = ":reset"


@dataclass
class TypedEntry:
    text: str
    notation_before: str
    notation_after: str


@dataclass
class Era:
    """A model, from one `:reset` to the next."""

    host: Host
    history: History[TypedEntry]
    notation: str


class Timeline:
    """Whatever changes the history holds interrupts, and leaves them held: it is then too late to stop the entry."""

    def __init__(self, session: Session, interrupts: Interrupts) -> None:
        self.version = 0  # goes up whenever the model changes
        self._session = session
        self._interrupts = interrupts
        self._eras = [self._new_era()]
        self._undone_eras: list[Era] = []
        self._notation_before: str | None = None  # set while a step is open

    @contextmanager
    def step(self, text: str | None) -> Iterator[Callable[[], list[Entry]]]:
        """Gives a way to find what has been changed so far. Ctrl-C leaves the step open, for `recover`."""
        history = self._eras[-1].history
        self._interrupts.are_held = True
        history.begin_step()
        notation = self._notation_before = self._session.notation
        self._interrupts.release()
        try:
            yield history.changes_so_far
        except (Exception, SystemExit):
            if not self._interrupts.was_raised:
                self._end_step(text, notation)
            raise
        self._end_step(text, notation)

    def _end_step(self, text: str | None, notation_before: str) -> None:
        self._interrupts.are_held = True
        self._notation_before = None
        typed = None if text is None else TypedEntry(text, notation_before, self._session.notation)
        if self._eras[-1].history.end_step(typed):
            self.version += 1
            if typed:
                self._undone_eras.clear()

    def recover(self) -> bool:
        """After Ctrl-C, with interrupts held. Gives whether a step was open, and so has been taken back."""
        history, notation = self._eras[-1].history, self._notation_before
        self._session.recover(history.depth)
        if notation is None:
            return False
        history.take_back_step()
        self._session.notation, self._notation_before = notation, None
        return True

    def reset(self) -> None:
        self._begin_change()
        self._eras[-1].notation = self._session.notation
        self._session.start_afresh()
        self._eras.append(self._new_era())
        self._undone_eras.clear()

    def undo(self) -> str:
        """Gives the entry that was undone."""
        history = self._eras[-1].history
        if not history.done and len(self._eras) == 1:
            raise EdenError("there is nothing to undo")
        self._begin_change()
        if history.done:
            typed = history.undo()
            self._leave_for(typed.notation_before, typed)
            return typed.text
        self._undone_eras.append(self._eras.pop())
        self._resume()
        return RESET

    def redo(self) -> str:
        history = self._eras[-1].history
        if not (history.undone or self._undone_eras):
            raise EdenError("there is nothing to redo")
        self._begin_change()
        if history.undone:
            typed = history.redo()
            self._leave_for(typed.notation_after, typed)
            return typed.text
        self._eras.append(self._undone_eras.pop())
        self._resume()
        return RESET

    def _begin_change(self) -> None:
        self._interrupts.are_held = True
        self.version += 1

    def _leave_for(self, notation: str, typed: TypedEntry) -> None:
        """The prompt stays in its notation, unless the entry switched that or it is no longer there."""
        session = self._session
        if typed.notation_before != typed.notation_after:
            session.notation = notation
        session.settle_after_undo()

    def _resume(self) -> None:
        self._session.resume(self._eras[-1].host, self._eras[-1].notation)

    def _new_era(self) -> Era:
        return Era(self._session.host, History(self._session.host.maintainer), self._session.notation)
