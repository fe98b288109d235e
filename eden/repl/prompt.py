"""The loop that reads entries and runs them."""

import os
import sys
from contextlib import closing

from eden.progress import progress_shown
from eden.repl.conversation import Conversation
from eden.repl.plain import PlainReader
from eden.repl.rounds import Rounds
from eden.repl.terminal import Terminal
from eden.session import Session
from eden.version import VERSION


def converse(session: Session, shows_prompt: bool, shows_page: bool = False) -> None:
    had_terminal = os.isatty(0)
    with closing(Conversation(session)) as conversation:
        conversation.recovery.is_wanted = True
        try:
            _converse(conversation, shows_prompt, shows_page)
        except (EOFError, SystemExit) as leaving:
            has_failed = isinstance(leaving, SystemExit) and leaving.code
            if os.isatty(0) == had_terminal and not has_failed:  # a terminal that is closed looks like Ctrl-D
                conversation.recovery.discard()
            if isinstance(leaving, SystemExit):
                raise


def serve(session: Session) -> bool:
    """The live page with no prompt, until Ctrl-C or `exit`. Gives False if it could not be served."""
    session.stop_at_errors(False)
    with closing(Conversation(session)) as conversation:
        if not conversation.attempt(conversation.show_page):
            return False
        conversation.screen.say(("dim", "Ctrl-C stops it."))
        rounds = Rounds(conversation)
        while not conversation.interruptions:
            session.flush()
            rounds.wait(rounds.seconds_to_wait() or 0)
            rounds.run()
    return True


def _converse(conversation: Conversation, shows_prompt: bool, shows_page: bool) -> None:
    session = conversation.session
    session.show_for_a_person(shows_prompt and sys.stdout.isatty())
    if shows_prompt:
        conversation.screen.say(f"eden {VERSION}. :help lists the commands, and Ctrl-D leaves.")
        conversation.attempt(conversation.announce_recovery)
    if shows_page:
        conversation.attempt(conversation.show_page)
    can_edit = shows_prompt and os.environ.get("TERM", "").lower() not in ("dumb", "unknown")
    reader = Terminal(conversation) if can_edit else PlainReader(conversation, shows_prompt)
    while True:
        try:
            if shows_prompt:
                session.end_line()
            session.flush()
            entry = reader.read()
            with progress_shown(session):
                conversation.enter(entry)
        except KeyboardInterrupt:
            continue
