"""Statements of notations, each of which takes effect whole or not at all."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from eden.language.interpreter import Interpreter
from eden.maintainer.maintainer import Maintainer, Savepoint
from eden.translator.cutting import Statement
from eden.translator.failure import FailureError
from eden.translator.following import following_reads
from eden.translator.holes import Holes
from eden.translator.notations import Notations
from eden.translator.runner import Runner, Tracer
from eden.translator.switcher import Switcher
from eden.translator.template_cache import TemplateCache
from eden.values.kinds import Value
from eden.values.source import Source
from eden.values.spelling import PRIVATE

_ANSWER = PRIVATE + "answer"


class Translator:
    def __init__(
        self, maintainer: Maintainer, interpreter: Interpreter, notice: Callable[[str], None], cwd: Callable[[], Path]
    ) -> None:
        self.maintainer = maintainer
        self.cache = TemplateCache(maintainer)
        self.holes = Holes(maintainer)
        self.notations = Notations(maintainer, cwd)
        self.switcher = Switcher(self, interpreter, notice)
        self.tracer: Tracer | None = None
        self.depth = 0  # how many statements are running, one inside another
        self.is_dry_run = False  # inside `dry_run`: nothing may be printed or written to a file
        self.transcript: list[str] | None = None  # takes the code that outermost statements run, if set

    def run_statement(
        self,
        statement: Statement,
        root: str,
        reader: str,
        parameters: tuple[str, ...] | None = None,
        *,
        breadth_first: bool = False,
        tracer: Tracer | None = None,
        first: Callable[[], None] | None = None,
    ) -> None:
        """Run one statement from the `root` template, so that it takes effect whole or not at all.

        `reader` is what to call the notation in a failure. `first` is a change to make as part of the statement.
        """
        maintainer, runner = self.maintainer, Runner(self, statement, tracer or self.tracer)
        self.depth += 1
        try:
            with self.outside_transcript(), maintainer.all_or_nothing():
                if first:
                    first()
                if failure := runner.run(root, parameters, breadth_first):
                    raise FailureError(failure, reader)
        finally:
            self.depth -= 1
        if self.transcript is not None:
            self.transcript += runner.pieces
        for name in runner.state.exposed:
            maintainer.transients.keep(name)
        maintainer.transients.admit(name for name in runner.state.fresh if name not in runner.state.exposed)
        self.collect_transients()

    def answer_of(self, statement: Statement, root: str, package: str, reader: str) -> Value:
        """Run the statement from a template of that package, and keep nothing of it but the root's parameter."""
        maintainer = self.maintainer
        maintainer.propagator.holds += 1
        try:
            with self.outside_transcript():
                if maintainer.value_of(root) is None:
                    self.switcher.load_templates(package)
                savepoint = maintainer.begin()
                try:
                    self.run_statement(statement, root, reader, (_ANSWER,))
                    return maintainer.value_of(_ANSWER)
                finally:
                    maintainer.roll_back(savepoint)
        finally:
            maintainer.propagator.holds -= 1

    @contextmanager
    def outside_transcript(self) -> Iterator[None]:
        """Keep what runs inside out of the transcript, which gets it as part of a larger piece or does not want it."""
        transcript, self.transcript = self.transcript, None
        try:
            yield
        finally:
            self.transcript = transcript

    def following(self, runs_code: bool = False) -> AbstractContextManager[None]:
        """Make the definition being evaluated, if any, follow the templates, blocks and notations used inside."""
        return following_reads(self.maintainer, self.cache, runs_code)

    def abandon(self) -> None:
        """Reset the state of work in progress after Ctrl-C, which may have interrupted our own clearing up."""
        self.depth, self.is_dry_run, self.transcript = 0, False, None
        self.cache.names_read = None
        self.switcher.reading.clear()

    def collect_transients(self) -> None:
        if self.maintainer.transients.candidates and not self.depth:
            self.maintainer.transients.collect()

    def fill(self, number: int, statement: Statement) -> None:
        hole = self.holes.find(number)
        self.run_statement(
            statement, hole.agent, f"hole {number}", hole.parameters, first=lambda: self.holes.close(number)
        )

    def translate(self, source: Source, notation: str) -> str:
        """The EDEN that the text becomes. It is run to find out, and then undone."""
        self.switcher.find(notation)  # it stays loaded, so that the result can be run
        pieces: list[str] = []
        with self.dry_run():
            before, self.transcript = self.transcript, pieces
            try:
                self.switcher.run(source, notation)
            finally:
                self.transcript = before
        return "".join(piece + "\n" for piece in pieces)

    @contextmanager
    def dry_run(self) -> Iterator[Savepoint]:
        """Run a block that fires no action, prints and writes nothing, and is then undone."""
        maintainer, was_dry_run = self.maintainer, self.is_dry_run
        savepoint = maintainer.begin()
        maintainer.failures.postpone()
        self.is_dry_run = True
        try:
            with maintainer.propagator.without_actions():
                yield savepoint
        finally:
            self.is_dry_run = was_dry_run
            maintainer.roll_back(savepoint)
            maintainer.failures.resume()
