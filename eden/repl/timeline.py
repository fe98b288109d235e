"""The entries that can be undone, across any `:reset`."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from eden.library.host import Host
from eden.maintainer.history import History
from eden.maintainer.journal import Entry
from eden.session import Session
from eden.values.errors import EdenError

RESET = ":reset"


@dataclass
class Typed:
    text: str
    notation_before: str
    notation_after: str


@dataclass
class Era:
    """A model, from one `:reset` to the next."""

    host: Host
    history: History[Typed]
    notation: str


class Timeline:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._eras = [self._new_era()]
        self._undone_eras: list[Era] = []

    @contextmanager
    def step(self, text: str | None) -> Iterator[Callable[[], list[Entry]]]:
        """Gives a way to find what has been changed so far. Ctrl-C takes it all back."""
        session, history = self._session, self._eras[-1].history
        typed = Typed(text, session.notation, session.notation) if text is not None else None
        notation = session.notation
        try:
            with ExitStack() as clearing_up, history.step(typed) as savepoint:
                try:
                    yield lambda: session.host.maintainer.journal.since(savepoint.depth)
                except KeyboardInterrupt:
                    clearing_up.enter_context(_uninterrupted())
                    raise
        except KeyboardInterrupt:
            session.notation = notation
            raise
        finally:
            if typed and history.done and history.done[-1].label is typed:
                typed.notation_after = session.notation
                self._undone_eras.clear()

    def reset(self) -> None:
        self._eras[-1].notation = self._session.notation
        self._session.start_afresh()
        self._eras.append(self._new_era())
        self._undone_eras.clear()

    def undo(self) -> str:
        """Gives the entry that was undone."""
        history = self._eras[-1].history
        if history.done:
            with _uninterrupted():
                typed = history.undo()
            self._leave_for(typed.notation_before, typed)
            return typed.text
        if len(self._eras) == 1:
            raise EdenError("there is nothing to undo")
        self._undone_eras.append(self._eras.pop())
        self._resume()
        return RESET

    def redo(self) -> str:
        history = self._eras[-1].history
        if history.undone:
            with _uninterrupted():
                typed = history.redo()
            self._leave_for(typed.notation_after, typed)
            return typed.text
        if not self._undone_eras:
            raise EdenError("there is nothing to redo")
        self._eras.append(self._undone_eras.pop())
        self._resume()
        return RESET

    def _leave_for(self, notation: str, typed: Typed) -> None:
        """The prompt stays in its notation, unless the entry switched that or it is no longer there."""
        session = self._session
        if typed.notation_before != typed.notation_after:
            session.notation = notation
        session.settle_after_undo()

    def _resume(self) -> None:
        self._session.resume(self._eras[-1].host, self._eras[-1].notation)

    def _new_era(self) -> Era:
        return Era(self._session.host, History(self._session.host.maintainer), self._session.notation)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C in the middle of an undo would leave the model half put back."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
