"""What the notations for search and inference share: reading names live, EDEN expressions, and opaque values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from eden.host.declaration import ArgumentError
from eden.language import syntax as s
from eden.language.lexer import END
from eden.language.parser import Parser
from eden.language.rules import WrittenProcedure
from eden.language.site import Site
from eden.maintainer.observable import STALE, NamedFunction
from eden.plugin.search import Steps
from eden.translator.defaults import PRIVATE
from eden.values.errors import EdenError
from eden.values.kinds import Code, Value
from eden.values.printing import described, written
from eden.values.source import Source

if TYPE_CHECKING:
    from eden.host.host import Host
    from eden.plugin.search import Steps

_MOST_EXPRESSIONS_KEPT = 20_000


def followed(host: Host, name: str) -> Value:
    """The value of a name, which the definition being evaluated then depends on, as it would through backticks."""
    propagator = host.maintainer.propagator
    observable = host.maintainer.observable(name)
    propagator.follow(observable)
    value = observable.read()
    if type(value) is NamedFunction:  # under another name too, it runs whatever has its own name now
        propagator.follow(value.owner)
    return value


def followed_if_wanted(host: Host, name: str) -> Value:
    """The same, but a mere look from outside any definition does not make the name exist."""
    return followed(host, name) if host.maintainer.propagator.is_following else host.maintainer.value_of(name)


def followed_callable(host: Host, name: str) -> Value:
    """The same for a name that is called, and so may be one of the library's later functions."""
    value = followed(host, name)
    observable = host.maintainer.observable(name)
    if value is None and observable.value is STALE and (value := host.maintainer.fallback(observable)):
        followed(host, PRIVATE + name)  # by this, `:why` can tell a call from a read that found nothing
    return value


def steps_allowed(host: Host) -> Steps:
    limit = followed(host, "search_limit")
    if limit is None:
        return Steps()
    if type(limit) not in (int, float) or not 0 <= limit < 1e300:
        raise ArgumentError(f"search_limit must be a number of steps, not {described(limit)}")
    return Steps(int(limit))


class Expression(NamedTuple):
    """EDEN text as a function of some of its names."""

    procedure: WrittenProcedure
    parameters: tuple[str, ...]  # those of the candidates that it uses, in the order that `code` takes them
    read: tuple[str, ...]  # the observables written in it, apart from those that it only calls
    called: tuple[str, ...]

    @property
    def code(self) -> Code:
        """Compiling makes its names exist, so that waits until it is wanted."""
        return self.procedure.code()

    def follow(self, host: Host) -> bool:
        """Depend on its names. Gives whether all of them have values."""
        values = [followed(host, name) for name in self.read] + [followed_callable(host, name) for name in self.called]
        return None not in values


class Expressions:
    """Compiled from text, so that a rule can be plain data, which is compared, undone and saved like any value."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._known: dict[tuple[str, tuple[str, ...]], Expression] = {}

    def compiled(self, text: str, candidates: Sequence[str] = ()) -> Expression:
        """Any of the `candidates` written in it is a parameter. Text that is not one expression is an error."""
        key = text, tuple(candidates)
        if key not in self._known:
            if len(self._known) >= _MOST_EXPRESSIONS_KEPT:
                self._known.clear()
            try:
                self._known[key] = self._compile(text, candidates)
            except EdenError as error:
                raise EdenError(f"in {text.strip()}: {error.message}") from None
        return self._known[key]

    def _compile(self, text: str, candidates: Sequence[str]) -> Expression:
        alone = Parser(Source(text, None), 0)
        if alone.token.kind == END:
            raise EdenError("expected an expression")
        alone.expression()
        if alone.token.kind != END:
            raise alone.unexpected("the end of the expression")
        callees = {use.callee.at for use in alone.uses if isinstance(use, s.Call) and isinstance(use.callee, s.Global)}
        if alone.frozen or any(isinstance(use, s.Assign | s.Extend | s.Step) for use in alone.uses):
            raise EdenError("it may not assign (to compare, use ==) or use eval")
        names = [use for use in alone.uses if isinstance(use, s.Global)]
        parameters = tuple({name.name: None for name in names if name.name in candidates})
        read = {name.name: None for name in names if name.name not in parameters and name.at not in callees}
        called = {name.name: None for name in names if name.name not in parameters and name.name not in read}

        declared = f"para {', '.join(parameters)};" if parameters else ""
        source = Source(f"func __expression {{ {declared} return {text}\n; }}", "an expression")
        function = Parser(source, 0).statement()
        assert isinstance(function, s.DefineFunction)
        function = function._replace(frame=function.frame._replace(follows_backticks=True))
        procedure = WrittenProcedure(function, Site(source, 0), (), self._host.interpreter.bindings)
        return Expression(procedure, parameters, tuple(read), tuple(called))


def blamed(error: EdenError, where: str) -> EdenError:
    """An error in the model's own code, to be reported at the call that ran it, with `where` it arose."""
    renamed = EdenError(f"{where}: {error.message}")
    renamed.__cause__, renamed.is_abrupt = error.__cause__, error.is_abrupt
    return renamed


def is_opaque(value: Value, kind: str) -> bool:
    """A machine, rule or symbol is the list `["%kind", text as written, parts...]`."""
    return type(value) is list and len(value) >= 2 and value[0] == f"%{kind}" and type(value[1]) is str


def every_opaque(host: Host, kind: str) -> dict[str, Value]:
    """Each of the model's names that holds an opaque value of this kind, followed."""
    held = [name for name, observable in host.maintainer.observables.items() if is_opaque(observable.value, kind)]
    values = {name: followed(host, name) for name in held if not name.startswith(PRIVATE)}
    return {name: value for name, value in values.items() if is_opaque(value, kind)}


def answer_text(value: Value, kinds: Sequence[str]) -> str:
    """For `?`: an opaque value of these kinds as it was written, and a list with one item a line."""

    def line(item: Value) -> str:
        return item[1] if any(is_opaque(item, kind) for kind in kinds) else written(item)

    is_listed = type(value) is list and value and not any(is_opaque(value, kind) for kind in kinds)
    return "".join(line(item) + "\n" for item in (value if is_listed else [value]))
