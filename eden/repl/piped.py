"""Text that is piped to `eden -i` and has `:commands` among its statements."""

import re
from contextlib import closing

from eden.repl.commands import COMMANDS
from eden.repl.commands.lines import command_in
from eden.repl.conversation import Conversation
from eden.session import Session
from eden.translator.entries import statements_end
from eden.values.source import Source

_LINE_WITH_A_COLON = re.compile(r"^:.*", re.MULTILINE)


def run_piped(session: Session, source: Source) -> None:
    """The statements run as a script's do, and an error ends the run. Each line of them is a step for `:undo`."""
    text, position, line = source.text, 0, 1
    commands = [found.start() for found in _LINE_WITH_A_COLON.finditer(text) if command_in(found[0], COMMANDS)][::-1]
    with closing(Conversation(session)) as conversation:
        conversation.settings["changes"] = False
        while position < len(text):
            while commands and commands[-1] < position:
                commands.pop()
            next_command = commands[-1] if commands else len(text)
            if position == next_command:
                end = _command_end(conversation, text, position)
                session.run_round()
                conversation.obey(text[position:end].rstrip("\n"))
            else:
                with session.working():
                    end = statements_end(session.host.translator, source, position, session.notation, next_command)
                with conversation.timeline.step(text[position:end]):
                    session.run_part(Source(text[position:end], source.name, first_line=line))
            position, line = end, line + text.count("\n", position, end)


def _command_end(conversation: Conversation, text: str, start: int) -> int:
    """One that takes statements goes on until they are complete."""
    end = start
    while True:
        end = text.find("\n", end) + 1 or len(text)
        if end == len(text) or conversation.is_complete(text[start : end - 1]):
            return end
