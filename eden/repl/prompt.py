"""The loop that reads entries and runs them."""

import sys
from functools import partial

from eden.repl.conversation import Conversation
from eden.repl.terminal import Terminal
from eden.session import Session
from eden.version import VERSION


def converse(session: Session, shows_prompt: bool) -> None:
    conversation = Conversation(session)
    session.show_for_a_person(shows_prompt and sys.stdout.isatty())
    if shows_prompt:
        conversation.screen.say(f"eden {VERSION}. :help lists the commands, and Ctrl-D leaves.")
    read = Terminal(conversation).read if shows_prompt else partial(_read_plainly, conversation)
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


def _read_plainly(conversation: Conversation) -> str:
    """An entry from standard input, with no prompt and no editing."""
    text = ""
    while line := sys.stdin.readline():
        text += line
        if conversation.is_complete(text.removesuffix("\n")):
            break
    if not text:
        raise EOFError
    return text.removesuffix("\n")
