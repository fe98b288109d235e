"""Reading entries with no editing or colour: for `-n`, and for a terminal that cannot move its cursor."""

import sys
from typing import TextIO

from eden.repl.conversation import Conversation
from eden.repl.rounds import Rounds


class PlainReader:
    def __init__(self, conversation: Conversation, shows_prompt: bool) -> None:
        self._conversation = conversation
        self._session = conversation.session
        self._shows_prompt = shows_prompt
        self._is_prompting = False
        if shows_prompt:
            conversation.ask = self._ask

    def read(self) -> str:
        """Raises EOFError after Ctrl-D, and KeyboardInterrupt after Ctrl-C."""
        text, rounds, prompt = "", Rounds(self._conversation), f"{self._session.notation}> "
        if self._shows_prompt and (watched := rounds.watched_values()):
            self._conversation.screen.say("  ".join(f"{name} = {value}" for name, value in watched))
        try:
            while line := self._line("... ".rjust(len(prompt)) if text else prompt, rounds):
                text += line
                if self._conversation.is_complete(text.removesuffix("\n")):
                    break
        except KeyboardInterrupt:
            if not text:
                rounds.interrupt()
            raise
        if not text:
            raise EOFError
        return text.removesuffix("\n")

    def _line(self, prompt: str, rounds: Rounds) -> str:
        try:
            self._prompt(prompt)
            while (seconds := rounds.seconds_to_wait()) is not None and not _line_comes_within(seconds, rounds):
                self._session.host.console.before_write = self._before_write
                try:
                    rounds.run()
                finally:
                    self._session.host.console.before_write = None
                self._prompt(prompt)
            line: str = sys.stdin.readline()
            self._is_prompting &= not line.endswith("\n")
            return line
        finally:
            self._before_write(sys.stdout, "")

    def _prompt(self, prompt: str) -> None:
        if self._shows_prompt and not self._is_prompting:
            self._session.end_line()
            print(prompt, end="")
            self._is_prompting = True
        self._session.flush()

    def _before_write(self, stream: TextIO, text: str) -> None:
        if self._is_prompting:
            self._is_prompting = False
            print(flush=True)

    def _ask(self, question: str, suggested: str) -> str | None:
        """The suggestion cannot be offered for editing, so it is only shown."""
        self._session.end_line()
        self._session.flush()
        print(f"{question}[{suggested}] " if suggested else question, end="", flush=True)
        try:
            line: str = sys.stdin.readline()
        except KeyboardInterrupt:
            line = ""
        if not line:
            print()
        return line.removesuffix("\n") if line else None


def _line_comes_within(seconds: float, rounds: Rounds) -> bool:
    """Only a Unix terminal can be asked. It hands over a line at a time, so none hides in Python's buffer."""
    return sys.platform == "win32" or not sys.stdin.isatty() or rounds.wait(seconds, sys.stdin)
