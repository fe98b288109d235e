"""Running what is typed, and carrying on whatever goes wrong."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from eden.host.console import Exit
from eden.maintainer.observable import STALE
from eden.repl.cards import definition
from eden.repl.changes import change_lines, changes_in, consequences_of
from eden.repl.commands import COMMANDS
from eden.repl.commands.lines import command_in, is_unknown_command, unknown_command
from eden.repl.commands.record import Ask, Command
from eden.repl.crash_recovery import Recovery
from eden.repl.interrupts import Interrupts, release_frames
from eden.repl.pastes import PastedEntry, entries_in, is_complete
from eden.repl.screen import Screen, value_preview
from eden.repl.settings import SETTINGS
from eden.repl.timeline import Timeline
from eden.repl.unfollowed import Unfollowed
from eden.repl.vocabulary import Vocabularies
from eden.session import Session
from eden.translator.failure import FailureError
from eden.translator.notations import EDEN
from eden.values.errors import EdenError, as_eden_error
from eden.values.kinds import Value
from eden.values.near_names import did_you_mean
from eden.values.patterns import NAME_PATTERN
from eden.view.causes import near_name, why_undefined

if TYPE_CHECKING:
    from eden.view.live.page import LivePage

MOST_CHANGES_SHOWN = 6
MOST_LINES_OF_A_VALUE = 8
_MOST_NAMES_TRIED = 3


class Conversation:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.screen = Screen(session)
        self._interrupts = Interrupts()
        self.timeline = Timeline(session, self._interrupts)
        self.commands: Mapping[str, Command] = COMMANDS
        self.settings = dict.fromkeys(SETTINGS, True)
        self.watched: list[str] = []  # the names in the bottom bar
        self.ask: Ask | None = None  # set if there is a terminal to ask at
        self.page: LivePage | None = None
        self.recovery = Recovery(session, lambda: self.timeline.version)
        self.interruptions = 0
        self._entries = 0
        self._unfollowed = Unfollowed()

    @property
    def entry_name(self) -> str:
        return f"<entry {self._entries}>"

    def is_complete(self, text: str) -> bool:
        return is_complete(self.session, text)

    def enter(self, text: str) -> None:
        """A paste may hold commands among its statements. An error abandons the rest, unless that is as if typed."""
        interruptions, entries, found = self.interruptions, entries_in(self.session, text), list[PastedEntry]()
        while self._survive(lambda: found.extend(islice(entries, 1))) and found:
            entry = found.pop()
            if entry.text.strip():
                went_well = self._survive(partial(self.obey, entry.text))
                self.keep_record(self.recovery.after_entry)
                if not went_well and (self.interruptions > interruptions or not entry.is_as_typed):
                    return

    def show_page(self) -> None:
        """Serve the live page, if that is not being done already, and say where it is."""
        from eden.view.live.browser import open_browser
        from eden.view.live.page import LivePage

        self.page = self.page or LivePage(self.session, self.attempt, definition)
        self.screen.say("the live page is at ", ("value", self.page.address))
        self.session.flush()
        if not self.page.is_watched:
            open_browser(self.page.address)

    def keep_record(self, keep: Callable[[], None]) -> None:
        """Ctrl-C must not come between the steps of a fork."""
        if self.recovery.is_wanted:
            with self._interrupts.handled():
                (keep if self.settings["recovery"] else self.recovery.discard)()

    def announce_recovery(self) -> None:
        if announcement := self.recovery.announcement():
            self.screen.say(("hint", announcement))

    def confirms(self, question: str) -> bool:
        """With no terminal to ask at, the answer is no."""
        reply = self.ask(f"{question} (y/n) ", "") if self.ask else None
        return (reply or "").strip().lower() in ("y", "yes")

    def close(self) -> None:
        if self.page:
            self.page.close()

    def attempt(self, work: Callable[[], object], typed: str | None = None) -> bool:
        """Work that is no entry, such as a round. Gives whether it went well. With `typed`, `:undo` stops at it."""

        def between_entries() -> None:
            with self.timeline.step(typed), self.session.working():
                work()

        return self._survive(between_entries)

    def run(self, text: str) -> None:
        """Run statements as one step, offering to correct any that do not fit their notation."""
        with self.changing(text):
            rest: str | None = text
            while rest is not None:
                try:
                    self.session.enter(rest, self.entry_name, self._echo)
                    return
                except FailureError as failure:
                    rest = self._corrected(failure)

    @contextmanager
    def changing(self, typed: str) -> Iterator[None]:
        """What is done inside is one step for `:undo`, and its consequences are shown."""
        with self.timeline.step(typed) as so_far:
            yield
            if self.settings["changes"]:
                with self.session.working():
                    changes = changes_in(so_far(), consequences_of(typed))
                    self.screen.say_all(change_lines(self.session.host, changes, MOST_CHANGES_SHOWN, self.screen.width))
                    hints = self._unfollowed.hints(self.session.host.maintainer, so_far())
                    self.screen.say_all([("hint", f"  {hint}")] for hint in islice(hints, MOST_CHANGES_SHOWN))

    def obey(self, entry: str) -> None:
        """One command, or statements. An error is raised."""
        self._entries += 1
        if found := command_in(entry, COMMANDS):
            command, arguments = found
            if arguments and not command.arguments:
                raise EdenError(f":{command.name} takes nothing after it")
            command.run(self, arguments)
        elif self.session.notation == EDEN and is_unknown_command(entry):
            raise unknown_command(entry, COMMANDS)
        elif self._means_exit(entry):
            raise Exit(0)
        else:
            self.run(entry)

    def _means_exit(self, text: str) -> bool:
        """It does not if the model or the notation has its own use for the word."""
        return (
            text.strip().removesuffix(";") == "exit"
            and self.session.host.maintainer.observable("exit").from_library
            and "exit" not in Vocabularies(self.session).of(self.session.notation).words
        )

    def _echo(self, value: Value, name: str | None) -> None:
        if name and self._means_exit(name):
            raise Exit(0)
        why = why_undefined(self.session.host, name) if value is None and name else None
        if value is None and name in COMMANDS:
            why = f"did you mean :{name}?"
        text = value_preview(self.session.host, value, self.screen.width * MOST_LINES_OF_A_VALUE)
        self.screen.say(("value", text), ("hint", f"    {why}" if why else ""))

    def _corrected(self, failure: FailureError) -> str | None:
        """The entry from the failed statement on, with the reply in place of the span. None abandons it."""
        statement, span = failure.excerpt.statement, failure.excerpt.place()
        if not (self.ask and self.settings["correct"] and statement.notation and span.source.name == self.entry_name):
            raise failure
        self._report(failure)
        text = span.source.text
        reply = self.ask("replace with: ", text[span.start : span.end])
        if not reply or not reply.strip():
            return None
        return (text[statement.place(0, 1).start : span.start] + reply + text[span.end :]).removesuffix("\n")

    def _survive(self, work: Callable[[], None]) -> bool:
        """Gives whether it went well."""
        with self._interrupts.handled():
            went_well, interruption = self._outcome_of(work)
            if interruption:
                self.interruptions += 1
                self._report(EdenError(interruption))
                if self._outcome_of(self._stop_clocks)[1]:  # in the model's own hook, which must not be called again
                    self.session.host.agenda.stop()
            return went_well and not interruption

    def _outcome_of(self, work: Callable[[], None]) -> tuple[bool, str | None]:
        """Whether it went well, and what to say if Ctrl-C came. Interrupts are held before and after."""
        interrupts = self._interrupts
        try:
            try:
                interrupts.release()
                work()
            finally:
                interrupts.are_held = True
        except (KeyboardInterrupt, Exception) as error:
            interrupts.are_held = True
            if isinstance(error, KeyboardInterrupt) or interrupts.was_raised:
                release_frames(error)
                was_undone = self.timeline.recover()
                interrupts.is_pending = False
                return False, "interrupted, and undone" if was_undone else "interrupted"
            self._report(as_eden_error(error))
            went_well = False
        else:
            went_well = True
        is_late, interrupts.is_pending = interrupts.is_pending, False
        return went_well, "interrupted, but it had already finished" if is_late else None

    def _stop_clocks(self) -> None:
        with self.timeline.step(None):
            self.session.interrupted()

    def _report(self, error: EdenError) -> None:
        if error.place and not isinstance(error, FailureError) and "@" in error.message:
            self._suggest_names(error, error.place.as_typed().excerpt()[0])
        self.session.end_line()
        self.session.report(error)

    def _suggest_names(self, error: EdenError, line: str) -> None:
        host = self.session.host
        mentioned = (host.maintainer.observables.get(name) for name in dict.fromkeys(re.findall(NAME_PATTERN, line)))
        unset = [found.name for found in mentioned if found and found.value is STALE and found.rule is None]
        for name in unset[:_MOST_NAMES_TRIED]:
            if near := near_name(host, name):
                error.note(f"{name} has no value{did_you_mean(near)}")
