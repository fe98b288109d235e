"""Reading entries from a terminal, while the model's clocks go on."""

import asyncio
import io
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from functools import partial

from prompt_toolkit import PromptSession
from prompt_toolkit.application import run_in_terminal
from prompt_toolkit.formatted_text import StyleAndTextTuples

from eden.repl.colour import STYLE, EntryLexer
from eden.repl.conversation import Conversation
from eden.repl.history import PrivateHistory, history_path
from eden.repl.keys import entry_keys

_LONGEST_SLEEP = 3600


class Terminal:
    def __init__(self, conversation: Conversation) -> None:
        self._session = session = conversation.session
        self._run_round = conversation.run_round
        self._leaving: SystemExit | None = None  # raised by `exit` in a round, which asyncio must not see
        self._prompt: PromptSession[str] = PromptSession(
            message=self._message,
            multiline=True,
            prompt_continuation=lambda width, _line, _is_soft_wrap: [("class:prompt", "... ".rjust(width))],
            key_bindings=entry_keys(conversation.is_complete),
            lexer=EntryLexer(session),
            style=STYLE,
            include_default_pygments_style=False,
            history=PrivateHistory(history_path(), lambda warning: print(warning, file=sys.stderr)),
        )

    def read(self) -> str:
        """Raises EOFError after Ctrl-D, and KeyboardInterrupt after Ctrl-C."""
        app = self._prompt.app

        def start_rounds() -> None:
            app.create_background_task(self._keep_time())

        text = self._prompt.prompt(pre_run=start_rounds, handle_sigint=False)
        if self._leaving:
            raise self._leaving
        return text

    def _message(self) -> StyleAndTextTuples:
        return [("class:prompt", f"{self._session.notation}> ")]

    async def _keep_time(self) -> None:
        while (seconds := self._session.seconds_to_wait()) is not None:
            await asyncio.sleep(min(seconds, _LONGEST_SLEEP))
            printed = io.StringIO()
            try:
                with redirect_stdout(printed), redirect_stderr(printed), _interruptible():
                    self._run_round()
                    self._session.end_line()
            except SystemExit as leaving:
                self._leaving = leaving
            if text := printed.getvalue():
                await run_in_terminal(partial(print, text, end="", flush=True))
            if self._leaving:
                self._prompt.app.exit(result="")
                return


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
