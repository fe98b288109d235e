"""`Session`: a model with what the front ends need of it."""

from __future__ import annotations

import sys
import time
from contextlib import AbstractContextManager

from eden.host.host import Host
from eden.language.interpreter import Echo
from eden.model import Model
from eden.translator.entries import finished_entry
from eden.translator.notations import EDEN
from eden.values.decoding import decode
from eden.values.errors import EdenError
from eden.values.kinds import Function
from eden.values.source import Source

LONGEST_SLEEP = 3600


class Session(Model):
    """A model as the command, the prompt and notebooks drive it. This is not part of the public API."""

    notation = EDEN  # the notation that the next entry starts in

    @property
    def host(self) -> Host:
        """All of the model's state. `:reset` replaces it, so it is not to be kept."""
        return self._host

    def working(self) -> AbstractContextManager[None]:
        """The context that must be around any use of `host` to read values or run code."""
        return self._call()

    def stop_at_errors(self, stop: bool) -> None:
        """Set whether an error ends the run, in which case the actions that it left queued do not fire."""
        self._goes_on_after_errors = not stop

    def show_for_a_person(self, is_interactive: bool) -> None:
        """Set whether output is for the prompt, where long tables are cut and control characters in cells escaped."""
        self._host.console.is_interactive = is_interactive

    def run_named(self, text: str | bytes, name: str, notation: str = EDEN) -> None:
        self.run_source(self._source(text, name), notation)

    def read_standard_input(self) -> Source:
        return self._source(sys.stdin.buffer.read() if sys.stdin else b"", "<stdin>")

    def run_source(self, source: Source, notation: str = EDEN) -> None:
        with self._input():
            self._switcher.run(source, notation)

    def run_part(self, source: Source) -> None:
        """Go on with a script, in the present notation. No round follows."""
        with self._call():
            self._switcher.run(source, self.notation)
            self._stay_in(self._switcher.notation)

    def translate_file(self, path: str, notation: str) -> str:
        with self._call():
            source = self.read_standard_input() if path == "-" else self.read_given(path)
            return self._host.translator.translate(source, notation)

    def read_given(self, path: str) -> Source:
        """Read a file that the user named, which safe mode therefore allows."""
        self._host.system.admit(path)
        return self._switcher.read_file(path)

    def finished_entry(self, text: str) -> str | None:
        """The entry as it should be run, or None if it needs more lines."""
        with self._call():
            return finished_entry(self._host.translator, text, self.notation)

    def enter(self, text: str, name: str, echo: Echo | None = None) -> None:
        """Run an entry in the present notation. The notation that it ends in becomes the present one."""
        source = Source((self.finished_entry(text) or text) + "\n", name)
        with self._input():
            self._host.interpreter.echo = (source, echo) if echo else None
            try:
                self._switcher.run(source, self.notation)
            finally:
                self._host.interpreter.echo = None
                self._stay_in(self._switcher.notation)

    def settle_after_undo(self) -> None:
        """Settle the model after an undo, so that watches hear of what was put back."""
        self._stay_in(self.notation)
        with self._call():
            self._maintainer.propagator.settle_if_free()

    def start_afresh(self) -> None:
        self.resume(self._host.fresh_model(), EDEN)

    def resume(self, host: Host, notation: str) -> None:
        self._use(host)
        self._stay_in(notation)

    def seconds_to_wait(self) -> float | None:
        """The time until `run_round` has something to do, or None if it never will."""
        return self._host.agenda.seconds_to_wait()

    def run_round(self) -> None:
        with self._call():
            self._host.agenda.run_round()

    def run_until_idle(self) -> None:
        while (seconds := self.seconds_to_wait()) is not None:
            if seconds:
                self.flush()
                time.sleep(min(seconds, LONGEST_SLEEP))
            self.run_round()

    def recover(self, depth: int) -> None:
        """Repair the model after Ctrl-C at any point, even in a call's clearing up. `depth` savepoints stay open."""
        self._calls = 0
        self._recover(depth)

    def interrupted(self) -> None:
        """Drop queued actions, stop the agenda and run the model's `edeninterruptedhook`. Call this after Ctrl-C."""
        with self._call():
            self._maintainer.propagator.actions.refill(())
            self._host.agenda.stop()
            hook = self._maintainer.value_of("edeninterruptedhook")
            if isinstance(hook, Function):
                hook.code()()

    def report(self, error: EdenError) -> None:
        self._host.report(error)

    def write(self, text: str) -> None:
        self._host.write(text)

    def end_line(self) -> None:
        """Finish the line of output, if one is half written."""
        self._host.console.end_line()

    def flush(self) -> None:
        self._host.console.flush()

    def final_status(self) -> int:
        """The exit status: 1 if `execute` caught an error, or if a definition is still failing, which is reported."""
        if failing := self._maintainer.failures.names():
            self.report(EdenError(f"eden: these definitions are still failing: {', '.join(failing[:20])}"))
        return int(bool(failing) or self._host.caught_an_error)

    def _stay_in(self, notation: str) -> None:
        self.notation = notation if notation in self._host.translator.notations.registered else EDEN

    def _source(self, text: str | bytes, name: str) -> Source:
        return Source(text if isinstance(text, str) else decode(text, name, self._host.notice), name)
