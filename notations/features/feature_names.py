"""Finding what the names in a feature grammar stand for at present, and what its detectors may still remember."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple

from eden.host.declaration import ArgumentError
from eden.maintainer.observable import Observable
from eden.maintainer.versions import reading_of
from eden.plugin import Context, Expression
from eden.plugin.following import blamed, followed, followed_callable, is_opaque
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import described

from . import checks, sentences
from .backtracking import Parser
from .detector_memory import Memory
from .grammar import Grammar
from .symbol_forms import OUTDATED, Symbol, parts_in

if TYPE_CHECKING:
    from eden.host.host import Host
    from eden.plugin.search import Steps

    from .backtracking import Parser
    from .grammar import Grammar
    from .sentences import Finding
    from .symbol_forms import Symbol


class Reached(NamedTuple):
    start: str
    symbols: dict[str, Symbol]
    unknown: set[str]
    inputs: dict[str, dict[Observable, None]]  # for each symbol with code, what the names in that code stand for
    lacks_a_func: bool


class FeatureNames:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._symbols: dict[str, Symbol] = {}
        self._grammars: dict[str, Grammar] = {}
        self._memories: dict[str, Memory] = {}

    def symbol(self, name: str, value: Value) -> Symbol:
        if name not in self._symbols or self._symbols[name].value is not value:
            self._symbols[name] = Symbol(value)
        return self._symbols[name]

    def expression(self, symbol: Symbol) -> Expression:
        try:
            return self._host.state(Context).expression(symbol.code, symbol.parameters)
        except EdenError as error:
            raise EdenError(symbol.as_written(error.message)) from None

    def reached(self, start: Value) -> Reached:
        """All is followed before anything is judged, so a definition that fails here recovers after any change."""
        if not is_opaque(start, "symbol") or len(start) < 3 or type(start[2]) is not str:
            raise ArgumentError(f"argument 1 must be a symbol, not {described(start)}")
        # A copy of a symbol that has since been replaced is kept apart from what its name now means.
        own = start[2] if followed(self._host, start[2]) == start else start[2] + OUTDATED
        symbols, unknown = {own: self.symbol(own, start)}, set()
        pending = list(symbols.values())

        def reach(name: str, must_be_atom: bool) -> None:
            symbol = symbols.get(name)
            if symbol is None and is_opaque(value := followed(self._host, name), "symbol"):
                symbol = self.symbol(name, value)
            if symbol is None or (must_be_atom and symbol.kind != "atom"):
                unknown.add(name)
            elif name not in symbols:
                symbols[name] = symbol
                pending.append(symbol)

        for symbol in pending:
            for part in parts_in(symbol.rule):
                if part.kind != "group":
                    reach(part.name, must_be_atom=False)
                for atom in part.atoms:
                    reach(atom, must_be_atom=True)

        inputs: dict[str, dict[Observable, None]] = {}
        lacks_a_func = False
        for name, symbol in symbols.items():
            if symbol.code:
                expression = self.expression(symbol)
                with self._host.maintainer.propagator.recording() as inputs[name]:
                    lacks_a_func |= None in [followed_callable(self._host, func) for func in expression.called]
                    for read in expression.read:
                        followed(self._host, read)
        return Reached(own, symbols, unknown, inputs, lacks_a_func)

    def grammar(self, reached: Reached) -> Grammar:
        known = self._grammars.get(reached.start)
        if known is None or known.symbols != reached.symbols:
            if names := checks.left_recursive(reached.symbols):
                raise ArgumentError(f"left-recursive, so parsing would never end: {', '.join(names)}")
            known = self._grammars[reached.start] = Grammar(reached.start, reached.symbols)
        return known

    def parser(self, grammar: Grammar, reached: Reached, steps: Steps) -> Parser:
        detectors, tests = {}, {}
        for name, inputs in reached.inputs.items():
            symbol = reached.symbols[name]
            if symbol.kind == "atom":
                tests[name] = _test(name, self.expression(symbol))
            else:
                detectors[name] = self._memory(name, symbol, inputs)
        return Parser(grammar, detectors, tests, steps)

    def _memory(self, name: str, symbol: Symbol, inputs: Iterable[Observable]) -> Memory:
        known, maintainer = self._memories.get(name), self._host.maintainer
        if known and known.holds_for(symbol.value):
            return known
        evaluate = _detector(name, symbol, self.expression(symbol))
        memory = Memory(maintainer, symbol.value, list(map(reading_of, inputs)), evaluate)
        if known:  # taking the change back brings the old memory back too
            maintainer.journal.put(self._memories, name, memory)
        else:
            self._memories[name] = memory
        return memory


def _detector(name: str, symbol: Symbol, expression: Expression) -> Callable[[list[Value]], Finding | None]:
    finding_of = sentences.finding_of
    used = [symbol.parameters.index(parameter) for parameter in expression.parameters]

    def evaluate(arguments: list[Value]) -> Finding | None:
        try:
            return finding_of(expression.code(*[arguments[index] for index in used]))
        except EdenError as error:
            error.message = symbol.as_written(error.message)
            raise _within(error, f"in the detector {name}") from None

    return evaluate


def _test(name: str, expression: Expression) -> Callable[[Value], bool]:
    def passes(value: Value) -> bool:
        try:
            return expression.code(value) not in (0, None)
        except EdenError as error:
            raise _within(error, f"in the test of the atom {name}") from None

    return passes


def _within(error: EdenError, where: str) -> EdenError:
    """Code that parses with its own grammar is named once, however deep it went."""
    return error if where + ":" in error.message else blamed(error, where)
