"""The conversation: read an entry, run it, and carry on whatever went wrong."""

import sys
from collections.abc import Callable

from eden.model import Session
from eden.values.errors import EdenError
from eden.version import VERSION


class Conversation:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._entries = 0

    def is_complete(self, text: str) -> bool:
        return self._session.finished_entry(text) is not None

    def enter(self, text: str) -> None:
        if text.strip():
            self._entries += 1
            self._survive(lambda: self._session.enter(text, f"<entry {self._entries}>"))

    def run_round(self) -> None:
        self._survive(self._session.run_round)

    def read_plainly(self) -> str:
        """An entry from standard input, with no prompt and no editing."""
        text = ""
        while line := sys.stdin.readline():
            text += line
            if self.is_complete(text.removesuffix("\n")):
                break
        if not text:
            raise EOFError
        return text.removesuffix("\n")

    def _survive(self, work: Callable[[], None]) -> None:
        session = self._session
        try:
            work()
        except EdenError as error:
            session.end_line()
            session.report(error)
        except KeyboardInterrupt:
            session.end_line()
            session.report(EdenError("interrupted"))
            self._survive(session.interrupted)


def converse(session: Session, shows_prompt: bool) -> None:
    conversation = Conversation(session)
    read = conversation.read_plainly
    session.show_for_a_person(shows_prompt and sys.stdout.isatty())
    if shows_prompt:
        from eden.repl.terminal import Terminal

        session.end_line()
        session.write(f"eden {VERSION}. Ctrl-D leaves.\n")
        read = Terminal(session, conversation.is_complete, conversation.run_round).read
    while True:
        try:
            if shows_prompt:
                session.end_line()
            session.flush()
            conversation.enter(read())
        except KeyboardInterrupt:
            continue
        except EOFError:
            return
