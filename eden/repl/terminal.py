"""Reading entries from a terminal, while the model's clocks go on."""

import asyncio
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from socket import socket
from typing import TextIO

from prompt_toolkit import PromptSession
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout.processors import TabsProcessor
from prompt_toolkit.renderer import CPR_Support

from eden.repl.bar import bar_text
from eden.repl.colour import STYLE
from eden.repl.completion import EntryCompleter
from eden.repl.conversation import Conversation
from eden.repl.highlighting import EntryLexer
from eden.repl.input_history import PrivateHistory, history_path
from eden.repl.keys import entry_keys
from eden.repl.rounds import Rounds
from eden.repl.vocabulary import Vocabularies

# In seconds: how long rounds may follow each other before keys get a turn, and the least between two redraws.
_TURN = 0.02


class Terminal:
    def __init__(self, conversation: Conversation) -> None:
        self._conversation = conversation
        self._session = session = conversation.session
        self._vocabularies = Vocabularies(session)
        self._watched: list[tuple[str, str]] = []
        self._is_erased = False
        self._leaving: SystemExit | None = None  # raised by `exit` in a round, which asyncio must not see
        self._prompt: PromptSession[str] = PromptSession(
            message=self._message,
            multiline=True,
            prompt_continuation=lambda width, _line, wraps: [("class:prompt", ("" if wraps else "... ").rjust(width))],
            key_bindings=entry_keys(conversation.is_complete),
            lexer=EntryLexer(session, self._vocabularies),
            input_processors=[TabsProcessor(char1=" ", char2=" ")],
            completer=EntryCompleter(session, self._vocabularies),
            complete_while_typing=False,
            style=STYLE,
            include_default_pygments_style=False,
            history=PrivateHistory(history_path(), lambda warning: print(warning, file=sys.stderr)),
            enable_history_search=True,
            auto_suggest=AutoSuggestFromHistory(),
        )
        self._prompt.app.min_redraw_interval = _TURN
        conversation.ask = self._ask

    def read(self) -> str:
        """Raises EOFError after Ctrl-D, and KeyboardInterrupt after Ctrl-C."""
        app, rounds = self._prompt.app, Rounds(self._conversation)

        def start_rounds() -> None:
            app.create_background_task(self._keep_time(rounds))

        self._vocabularies.forget()
        self._watched = rounds.watched_values()
        self._session.end_line()
        self._prompt.bottom_toolbar = self._bar if self._watched else None
        try:
            text = self._prompt.prompt(pre_run=start_rounds, handle_sigint=False)
        except KeyboardInterrupt:
            if not self._prompt.default_buffer.text:
                rounds.interrupt()
            raise
        if self._leaving:
            raise self._leaving
        return text

    def _ask(self, question: str, suggested: str) -> str | None:
        self._session.end_line()
        self._session.flush()
        asking: PromptSession[str] = PromptSession(
            [("class:hint", question)], rprompt=[("class:dim", "Ctrl-C cancels ")], style=STYLE
        )
        try:
            return asking.prompt(default=suggested)
        except (KeyboardInterrupt, EOFError):
            return None

    def _message(self) -> StyleAndTextTuples:
        return [("class:prompt", f"{self._session.notation}> ")]

    def _bar(self) -> str:
        return bar_text(self._watched, self._prompt.output.get_size().columns - 1)

    async def _keep_time(self, rounds: Rounds) -> None:
        app = self._prompt.app
        while (seconds := rounds.seconds_to_wait()) is not None:
            await _sleep(seconds, rounds.wakeup)
            if self._watched and app.renderer.cpr_support is CPR_Support.SUPPORTED:
                await app.renderer.wait_for_cpr_responses()  # output would make the answer out of date
            if app.is_done:
                return
            before = self._watched
            try:
                self._take_a_turn(rounds)
            except KeyboardInterrupt:  # it fell between two rounds
                app.exit(exception=KeyboardInterrupt)
                return
            except SystemExit as leaving:
                self._leaving, app.erase_when_done = leaving, True
                app.exit(result="")
                return
            if self._is_erased and self._watched:
                app.renderer.request_absolute_cursor_position()  # the bar shows only once that is known
            if self._is_erased or self._watched != before:
                app.invalidate()

    def _take_a_turn(self, rounds: Rounds) -> None:
        """The prompt is erased only if something is printed, which then stands above it."""
        console, until = self._session.host.console, time.monotonic() + _TURN
        self._is_erased, console.before_write = False, self._before_write
        try:
            with _interruptible():
                rounds.run()
                while rounds.seconds_to_wait() == 0 and time.monotonic() < until:
                    rounds.run()
                self._watched = rounds.watched_values()
        finally:
            console.before_write = None
            console.end_line()
            console.flush()

    def _before_write(self, stream: TextIO, text: str) -> None:
        if not self._is_erased:
            self._is_erased = True
            self._prompt.app.renderer.erase()


async def _sleep(seconds: float, wakeup: socket | None) -> None:
    """Keys get a turn even if the wakeup socket is readable already."""
    await asyncio.sleep(0 if wakeup else seconds)
    if wakeup and seconds:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await asyncio.get_running_loop().sock_recv(wakeup, 1)


@contextmanager
def _interruptible() -> Iterator[None]:
    """While the prompt waits, Ctrl-C is only a key. Make it a signal again, so that it can stop a tight loop."""
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            restore.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        if sys.platform != "win32" and os.isatty(0):
            import termios

            with suppress(termios.error):
                before = termios.tcgetattr(0)
                termios.tcsetattr(0, termios.TCSANOW, [*before[:3], before[3] | termios.ISIG, *before[4:]])
                restore.callback(termios.tcsetattr, 0, termios.TCSANOW, before)
        yield
