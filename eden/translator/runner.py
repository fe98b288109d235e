"""Running the agents of one statement, from a work list."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from eden.maintainer.maintainer import Savepoint
from eden.maintainer.transients import GENERATED_NAME, without_generated_names
from eden.translator import holes
from eden.translator.agent import Agent, Code, StatementState, ValueOf
from eden.translator.cutting import AgentCode, Excerpt, Statement, stripped
from eden.translator.failure import Failure
from eden.translator.memo import Memo
from eden.translator.operations import Observation
from eden.translator.search import Searcher
from eden.translator.templates import Template
from eden.values.errors import EdenError
from eden.values.printing import escaped, shortened, str_text
from eden.values.source import Place
from eden.values.spelling import PRIVATE

if TYPE_CHECKING:
    from eden.translator.translator import Translator

MOST_AGENTS = 1_000_000
MOST_REPEATS = 100

# Hears of each agent: its depth, its template, its input, and what it found.
Tracer = Callable[[int, Template, Excerpt, Observation | None], None]


class Task(NamedTuple):
    """An agent that has yet to act."""

    template: str
    start: int
    end: int
    parameters: tuple[str, ...]
    depth: int = 0
    same_span: tuple[str, ...] = ()  # the templates that have acted on this very span, above it
    blame: Failure | None = None  # the first failure of a retrying agent that it has taken over from
    passed: int = 0  # the occurrences that it has tried already
    in_hole: bool = False


class Choice(NamedTuple):
    """A point to come back to after a failure below it: an agent that retries, or else a possible hole."""

    task: Task
    retrying: Template | None
    savepoint: Savepoint
    height: int
    later: int
    pieces: int
    generation: int


class Runner:
    def __init__(self, translator: Translator, statement: Statement, tracer: Tracer | None) -> None:
        self._translator = translator
        self._maintainer = translator.maintainer
        self._cache = translator.cache
        self._statement = statement
        self._tracer = tracer
        self._searcher = Searcher(statement.text)
        self._no_blocks = self._cache.blocks(())
        self._stack: list[Task | Choice | Code] = []
        self._unfinished = 0  # pieces of `after` code on the stack
        self._choices: list[Choice] = []
        self._memo: Memo | None = None
        self._agents = 0
        self.state = StatementState(self._maintainer.transients.new_name, self._run)
        self.pieces: list[str] = []  # the code that has run

    def run(self, root: str, parameters: tuple[str, ...] | None, breadth_first: bool) -> Failure | None:
        text = self._statement.text
        if parameters is None:
            parameters = (self.state.fresh_variable(),)
        waiting = deque([Task(root, *stripped(text, 0, len(text)), parameters)])
        stack = self._stack
        while waiting:
            stack.append(waiting.popleft())
            while stack:
                next_up = stack.pop()
                if isinstance(next_up, Choice):
                    self._settle_on(next_up)
                elif isinstance(next_up, Code):
                    self._unfinished -= 1
                    self._run(next_up)
                elif (failure := self._act(next_up)) and not self._backtrack(failure):
                    return failure
                if breadth_first and not self._choices and not self._unfinished:
                    waiting.extend(task for task in reversed(stack) if isinstance(task, Task))
                    stack.clear()
        for pieces in reversed(self.state.later):
            for code in pieces:
                self._run(code)
        return None

    def _act(self, task: Task) -> Failure | None:
        """Go down the fail chain until an agent finds its token, and let that one act."""
        name, start, end, parameters, depth, same_span, blame, passed, in_hole = task
        if end - start == len(holes.MARK) and not in_hole and self._statement.text.startswith(holes.MARK, start):
            self._choose(task, None)
            task, in_hole = task._replace(in_hole=True), True
        excerpt = Excerpt(self._statement, start, end)
        chain = []
        while True:
            template, observation, passed, known_failure = self._observe(name, excerpt, passed, depth)
            if observation:
                break
            chain.append(template)
            blame = blame or known_failure
            if template.fail is None:
                return blame or Failure(excerpt, chain)
            same_span = self._repeated(same_span, name, excerpt)
            name, passed = template.fail, 0

        if template.retry:
            self._choose(task._replace(template=name, same_span=same_span, passed=passed, blame=blame), template)
            blame = None
        agent = Agent(template, excerpt, observation, parameters, self.state)
        if after := agent.follow_instructions():
            self._stack += reversed(after)
            self._unfinished += len(after)
        children = template.children
        for number in reversed(range(len(observation.outputs))):
            span = stripped(self._statement.text, *observation.outputs[number])
            above = self._repeated(same_span, name, excerpt) if span == (start, end) else ()
            child, given = children[number % len(children)], agent.for_children[number]
            self._stack.append(Task(child, span[0], span[1], given, depth + 1, above, blame, 0, in_hole))
        return None

    def _observe(
        self, name: str, excerpt: Excerpt, passed: int, depth: int
    ) -> tuple[Template, Observation | None, int, Failure | None]:
        _, start, end = excerpt
        self._agents += 1
        try:
            if self._agents > MOST_AGENTS:
                raise EdenError(f"this statement needs more than the limit of {MOST_AGENTS:,} agents")
            value, template = self._cache.templates.read(name)
            blocks = self._cache.blocks(template.ignore) if template.ignore else self._no_blocks
        except EdenError as error:
            raise self._relocated(error, excerpt) from error.__cause__
        if template.retry and self._memo is None:
            self._memo = Memo(self._maintainer.value_of)
        if self._memo:
            for read in ((name, value), *blocks.read.items()):
                self._memo.saw(*read)
            if template.retry and not passed:
                known = self._memo.recall((name, start, end))
                if isinstance(known, Failure):
                    return template, None, 0, known
                passed = known
        observation = template.observe(self._searcher, start, end, blocks, passed)
        if self._tracer:
            self._tracer(depth, template, excerpt, observation)
        return template, observation, passed, None

    def _repeated(self, same_span: tuple[str, ...], name: str, excerpt: Excerpt) -> tuple[str, ...]:
        same_span += (name,)
        if len(same_span) >= MOST_REPEATS and same_span.count(name) >= MOST_REPEATS:
            loop = ", ".join(template for template, count in Counter(same_span).items() if count > 1)
            raise EdenError(f"these templates pass the same text round in a loop: {loop}", excerpt.place())
        return same_span

    # Backtracking

    def _choose(self, task: Task, retrying: Template | None) -> None:
        counts = len(self._stack), len(self.state.later), len(self.pieces)
        choice = Choice(task, retrying, self._maintainer.begin(), *counts, self._memo.generation if self._memo else 0)
        self._choices.append(choice)
        self._stack.append(choice)

    def _settle_on(self, choice: Choice) -> None:
        self._choices.pop()
        self._maintainer.commit(choice.savepoint)
        if choice.retrying and self._memo:
            self._memo.remember(choice.task[:3], choice.task.passed, choice.generation)

    def _backtrack(self, failure: Failure) -> bool:
        if not self._choices:
            return False
        choice = self._choices.pop()
        self._maintainer.roll_back(choice.savepoint)
        self._unfinished -= sum(isinstance(entry, Code) for entry in self._stack[choice.height :])
        del self._stack[choice.height :], self.state.later[choice.later :], self.pieces[choice.pieces :]
        task, template = choice.task, choice.retrying
        if template is None:
            self._translator.holes.make(holes.Hole(task.template, task.parameters, self._statement.text.strip()))
            return True
        task = task._replace(passed=task.passed + 1, blame=task.blame or failure)
        blocks = self._cache.blocks(template.ignore)
        if self._memo and not template.observe(self._searcher, task.start, task.end, blocks, task.passed):
            self._memo.remember(task[:3], task.blame or failure, choice.generation)
        self._stack.append(task)
        return True

    # Code

    def _run(self, code: Code) -> None:
        text = ""
        try:
            text = "".join([part if type(part) is str else self._value_text(part) for part in code.parts])
            self.pieces.append(text)
            self._translator.switcher.run(AgentCode(text, code.excerpt))
        except EdenError as error:
            relocated = self._relocated(error, code.excerpt)
            if not code.template.name.startswith(PRIVATE):
                shown = GENERATED_NAME.sub("<fresh variable>", text.strip())
                relocated.note(f"agent {code.template.name} ran: {shortened(shown, 300)}")
            raise relocated from error.__cause__

    def _value_text(self, part: str | ValueOf) -> str:
        assert isinstance(part, ValueOf)
        text = str_text(self._cache.value_of(part.name))
        text = "@" if text is None else text
        return escaped(text, part.quote) if part.quote else text

    def _relocated(self, error: EdenError, excerpt: Excerpt) -> EdenError:
        """The error, moved to the user's statement. A failure of some other statement is a plain error here."""
        place, whole = (
            excerpt.place(),
            Excerpt(self._statement, *stripped(self._statement.text, 0, len(self._statement.text))).place(),
        )
        relocated = EdenError(without_generated_names(error.message), place)
        relocated.needs_recovery = error.needs_recovery
        arose = error.place.as_typed() if error.place else None
        if arose and error.place and arose.source is place.as_typed().source and not self._is_apart(arose, whole):
            relocated.place = error.place  # it is in this statement already, and perhaps more exactly
        elif arose and not self._translator.switcher.is_packaged(arose.source):
            relocated.note(f"it arose at {arose}")
        for note in error.notes:
            if not note.startswith("reached from"):
                relocated.note(note)
        if relocated.line != whole.as_typed().line:
            relocated.note(f"in the statement at {whole.as_typed()}")
        return relocated

    @staticmethod
    def _is_apart(place: Place, statement: Place) -> bool:
        typed = statement.as_typed()
        return not typed.start <= place.start <= typed.end
