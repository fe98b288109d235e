"""The clocks, timers and `todo` entries that run while the prompt waits, and the watches and page that follow."""

import select
from socket import socket
from typing import TextIO

from eden.maintainer.observable import STALE
from eden.repl.conversation import Conversation
from eden.repl.screen import value_preview
from eden.session import LONGEST_SLEEP
from eden.values.errors import EdenError

MOST_FAILURES = 3
MOST_WARNINGS = 20
_VALUE_LENGTH = 200


class Rounds:
    """For one wait at the prompt."""

    def __init__(self, conversation: Conversation) -> None:
        self._conversation = conversation
        self._session = conversation.session
        self._failures = self._warnings = 0
        self._page = conversation.page
        if self._page:
            self._page.model_changed(by_an_entry=True)

    @property
    def wakeup(self) -> socket | None:
        """What becomes readable when the live page has work for `run`."""
        return self._page.wakeup if self._page else None

    def seconds_to_wait(self) -> float | None:
        """Until `run` has something to do, unless the live page wakes it first. None if it never will."""
        waits = [self._session.seconds_to_wait(), self._conversation.recovery.seconds_to_wait()]
        if self._page:
            waits += [self._page.seconds_to_wait(), LONGEST_SLEEP]
        seconds = min((wait for wait in waits if wait is not None), default=None)
        return None if seconds is None else min(seconds, LONGEST_SLEEP)

    def wait(self, seconds: float, keyboard: TextIO | None = None) -> bool:
        """Until the time is up, the live page wakes it or a line is typed. Gives whether it was the last of these."""
        awaited = [source for source in (keyboard, self.wakeup) if source]
        return keyboard in select.select(awaited, [], [], seconds)[0]

    def run(self) -> None:
        """A round if one is due, and then whatever the page needs."""
        if self._conversation.recovery.seconds_to_wait() == 0:
            self._conversation.keep_record(self._conversation.recovery.between_entries)
        if self._page is None:
            self._run_round()
            return
        if self._session.seconds_to_wait() == 0:
            self._page.model_changed()
            self._run_round()
        self._page.serve()

    @property
    def _is_ticking(self) -> bool:
        return self._session.seconds_to_wait() is not None

    def _run_round(self) -> None:
        """Rounds that keep failing are stopped, before they fill the screen."""
        failing = self._failing_definitions()
        self._failures += not self._conversation.attempt(self._session.run_round)
        self._warnings += not self._failing_definitions() <= failing
        if (self._failures >= MOST_FAILURES or self._warnings >= MOST_WARNINGS) and self._is_ticking:
            why = f"after {MOST_FAILURES} errors" if self._failures >= MOST_FAILURES else "after so many warnings"
            self._failures = self._warnings = 0
            self._conversation.attempt(lambda: self._give_up(why))

    def interrupt(self) -> None:
        """For Ctrl-C between two rounds."""
        if self._is_ticking:
            self._conversation.attempt(self._session.interrupted)
            self._say("interrupted: timers are cancelled and clocks paused; unpauseedenclocks() resumes the clocks")

    def watched_values(self) -> list[tuple[str, str]]:
        """A definition that is waiting is brought up to date."""
        maintainer, names = self._session.host.maintainer, self._conversation.watched

        def held(name: str) -> object:
            observable = maintainer.find(name)
            if observable and observable.value is STALE and observable.is_defined:
                self._conversation.attempt(observable.read)
            return None if observable is None or observable.value is STALE else observable.value

        return [(name, value_preview(self._session.host, held(name), _VALUE_LENGTH)) for name in names]

    def _failing_definitions(self) -> set[tuple[str, str]]:
        maintainer = self._session.host.maintainer
        failing = (maintainer.observables.get(name) for name in maintainer.failures.names())
        return {(each.name, each.failure.message) for each in failing if each and each.failure}

    def _give_up(self, why: str) -> None:
        agenda = self._session.host.agenda
        if any(period is not None for _, period in agenda.clocks()):
            agenda.pause_clocks()
            self._say(f"the clocks are paused {why}; unpauseedenclocks() resumes them")
        else:
            agenda.stop()
            self._say(f"timers and todo entries are cancelled {why}")

    def _say(self, text: str) -> None:
        self._session.end_line()
        self._session.report(EdenError(text))
