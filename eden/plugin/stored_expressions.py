"""EDEN expressions that a notation keeps as text, such as the test of a rule."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from eden.language import syntax as s
from eden.language.compiler.bindings import Bindings
from eden.language.lexer import END
from eden.language.parser import Parser
from eden.language.rules import WrittenProcedure
from eden.language.site import Site
from eden.values.errors import EdenError
from eden.values.kinds import Code, Value
from eden.values.source import Source

_MOST_EXPRESSIONS_KEPT = 20_000


class Expression(NamedTuple):
    """EDEN text as a function of some of its names."""

    procedure: WrittenProcedure
    parameters: tuple[str, ...]  # those of the candidates that it uses, in the order that `code` takes them
    read: tuple[str, ...]  # the observables written in it, apart from those that it only calls
    called: tuple[str, ...]
    reader: Callable[..., Value]  # `Context.read`

    @property
    def code(self) -> Code:
        """Compiling makes its names exist, so that waits until it is wanted."""
        return self.procedure.code()

    def follow(self) -> bool:
        """Depend on its names. Gives whether all of them have values."""
        values = [*map(self.reader, self.read), *(self.reader(name, as_call=True) for name in self.called)]
        return None not in values


class Expressions:
    """Compiled from text, so that a rule can be plain data, which is compared, undone and saved like any value."""

    def __init__(self, bindings: Callable[[Site], Bindings], reader: Callable[..., Value]) -> None:
        self._bindings = bindings
        self._reader = reader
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
        procedure = WrittenProcedure(function, Site(source, 0), (), self._bindings)
        return Expression(procedure, parameters, tuple(read), tuple(called), self._reader)
