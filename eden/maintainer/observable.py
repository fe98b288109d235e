"""Observables, and the rules that make one a definition or a function."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Final, TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Builtin, Code, Function, Value
from eden.values.pointers import Variable
from eden.values.printing import type_and_value
from eden.values.source import Place, Source

if TYPE_CHECKING:
    from eden.maintainer.maintainer import Maintainer
    from eden.maintainer.plans import Plan

# What a never-set variable and an out-of-date definition hold. As it fails every type test,
# compiled code that checks for an int has checked for staleness too.
STALE: Final = object()
MOST_SOURCES_RESCANNED = 8

# Evaluates many definitions of one shape in turn. Each row is a definition and then its operands.
Bulk: TypeAlias = Callable[[list[tuple[Any, ...]]], None]


class UndefinedCalleeError(Exception):
    """A definition called a name that is still `@`, so its own value is `@` for now."""


class Rule:
    """What an `is`, `func` or `proc` statement gave to an observable."""

    __slots__ = ()

    @property
    def statement(self) -> object:
        """An identity for the rule's statement, if running that again should do nothing while this rule is in force."""
        return None

    @property
    def mentions(self) -> tuple[Observable, ...]:
        """Observables that the rule needs, though they are not its sources."""
        return ()

    @property
    def text(self) -> str:
        raise NotImplementedError

    @property
    def standalone_text(self) -> str:
        """The text as it must be written at the top level to mean the same."""
        return self.text

    def text_to_save(self, spell: Callable[[Value], str]) -> str:
        """The standalone text, with `spell` writing each value that was fixed when the statement ran."""
        return self.standalone_text

    @property
    def source(self) -> Source | None:
        """The text that it was written in, which costs less to find than its place."""
        return None

    @property
    def place(self) -> Place | None:
        raise NotImplementedError


class Formula(Rule):
    """The expression of a definition.

    `written` are the observables in it, in order and once each. `called` are those that it only calls.
    """

    __slots__ = ("called", "compute", "written")
    compute: Callable[[], Value]
    written: tuple[Observable, ...]
    called: tuple[Observable, ...]

    @property
    def is_direct(self) -> bool:
        """Whether the formula reaches observables and functions only by their written names."""
        raise NotImplementedError

    def in_bulk(self) -> tuple[Bulk, list[object]] | None:
        """The code that the formula shares with others of its shape, if any, and its own operands for that code."""
        return None


class Procedure(Rule):
    """The body of a `func`, `proc` or `procmacro`."""

    __slots__ = ("kind",)
    kind: str

    def code(self) -> Code:
        raise NotImplementedError


class Observable(Variable):
    """A global name. Compiled code holds these directly, so one name keeps one object."""

    __slots__ = (
        "__weakref__",
        "changer",
        "code",
        "compute",
        "dependants",
        "exists",
        "failure",
        "followed",
        "from_library",
        "grown_at",
        "is_plain",
        "maintainer",
        "plan",
        "quiet_writer",
        "rank",
        "rule",
        "saved_at",
        "serial",
        "sources",
        "waited_at",
    )

    def __init__(self, name: str, maintainer: Maintainer) -> None:
        self.name = name
        self.value = STALE
        self.maintainer = maintainer
        self.exists = False
        self.from_library = False  # it is as the library gave it
        self.is_plain = False  # it is a variable that the model has set
        self.rule: Rule | None = None
        self.sources: tuple[Observable, ...] = ()
        # Sources that it does not wait for, such as those that backticks named.
        self.followed: tuple[Observable, ...] = ()
        self.serial = 0  # when it was last defined, which orders it among dependants
        self.failure: EdenError | None = None
        self.changer: Observable | None = None  # the action that last changed it

        # The rest only speeds things up.
        self.compute: Callable[[], Value] | None = None  # of its formula, if it has one
        self.code: Code | None = None  # what calling it runs, once known
        self.dependants: tuple[Observable, ...] | None = ()  # None when the graph must be asked again
        self.plan: Plan | None = None  # what a change to it does, once known
        self.rank = 0  # above that of each source
        self.quiet_writer: object = None  # the action (or input) that may store into `value` without announcing it
        self.waited_at = 0  # the index of the source that was last found stale
        self.saved_at = 0
        self.grown_at = 0

    def __repr__(self) -> str:
        return f"<observable {self.name}>"

    @property
    def is_defined(self) -> bool:
        return self.compute is not None

    @property
    def is_action(self) -> bool:
        return self.compute is None and bool(self.sources)

    @property
    def kind(self) -> str:
        """What sort of observable this is: var, formula, func, proc, procmacro or builtin."""
        if self.compute is not None:
            return "formula"
        if isinstance(self.rule, Procedure):
            return self.rule.kind
        return "builtin" if isinstance(self.value, Builtin) and self.value.name == self.name else "var"

    def is_ready(self) -> bool:
        """Whether none of its sources is stale."""
        sources = self.sources
        if len(sources) <= MOST_SOURCES_RESCANNED:
            for source in sources:  # noqa: SIM110 (a generator would cost more than the test)
                if source.value is STALE:
                    return False
            return True
        # Each of its sources queues it, so starting from the first of them every time would be quadratic.
        start = self.waited_at % len(sources)
        for number in range(start - len(sources), start):
            if sources[number].value is STALE:
                self.waited_at = number
                return False
        return True

    def read(self) -> Value:
        return self.value if self.value is not STALE else self.maintainer.propagator.refresh(self)

    def assign(self, value: Value) -> None:
        self.maintainer.assign(self, value)

    def begin_edit(self, only_appends: bool = False) -> None:
        self.maintainer.journal.save(self, only_appends)
        self.maintainer.last_stored = self

    def end_edit(self) -> None:
        try:
            self.maintainer.changed(self)
        except RecursionError:
            self.maintainer.propagator.unannounced[self] = None
            raise

    def callee(self, from_formula: bool = False) -> Code:
        """What a call of this name runs."""
        if isinstance(self.rule, Procedure):
            self.code = self.rule.code()
            return self.code
        if fallback := self.maintainer.fallback(self):
            if self.compute is None:
                self.code = fallback.code()
            return fallback.code()
        value = self.read()
        if isinstance(value, Function):
            if self.from_library:
                self.code = value.code()
            return value.code()
        if value is not None:
            raise EdenError(f"{self.name} is {type_and_value(value)}, so it cannot be called")
        if from_formula:
            raise UndefinedCalleeError
        raise self.maintainer.no_such_function(self.name)


class NamedFunction(Function):
    """The value of one of the model's functions. Calling it runs whatever has that name now."""

    __slots__ = ("owner",)

    def __init__(self, owner: Observable, kind: str) -> None:
        super().__init__(owner.name, kind)
        self.owner = owner

    def code(self) -> Code:
        return self.owner.code or self.owner.callee()


class Watcher(Observable):
    """An action with no name in the model. It waits for nothing, and hears when its subject goes stale."""

    __slots__ = ()

    @property
    def is_action(self) -> bool:
        return self.code is not None
