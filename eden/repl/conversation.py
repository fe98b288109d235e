"""Running what is typed, and carrying on whatever goes wrong."""

from collections.abc import Callable

from eden.repl.screen import Screen
from eden.session import Session
from eden.values.errors import EdenError

# Given a question and a suggested reply, gives the reply, or None after Ctrl-C.
Ask = Callable[[str, str], str | None]


class Conversation:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.screen = Screen(session)
        self.watched: list[str] = []  # the names in the bottom bar
        self.ask: Ask | None = None  # set if there is a terminal to ask at
        self._entries = 0

    def is_complete(self, text: str) -> bool:
        return self.session.finished_entry(text) is not None

    def enter(self, text: str) -> None:
        if text.strip():
            self._entries += 1
            self._survive(lambda: self.session.enter(text, f"<entry {self._entries}>"))

    def run_round(self) -> None:
        self._survive(self.session.run_round)

    def _survive(self, work: Callable[[], None]) -> None:
        session = self.session
        try:
            work()
        except EdenError as error:
            session.end_line()
            session.report(error)
        except KeyboardInterrupt:
            session.end_line()
            session.report(EdenError("interrupted"))
            self._survive(session.interrupted)
