"""The loop that reads entries and runs them."""

import os
import sys

from eden.progress import progress_shown
from eden.repl.conversation import Conversation
from eden.repl.plain import PlainReader
from eden.repl.terminal import Terminal
from eden.session import Session
from eden.version import VERSION


def converse(session: Session, shows_prompt: bool) -> None:
    conversation = Conversation(session)
    session.show_for_a_person(shows_prompt and sys.stdout.isatty())
    if shows_prompt:
        conversation.screen.say(f"eden {VERSION}. :help lists the commands, and Ctrl-D leaves.")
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
        except EOFError:
            return
