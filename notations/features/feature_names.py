"""Finding what the names in a feature grammar stand for at present."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from eden.plugin import ArgumentError, Context, Expression, Steps
from eden.values.errors import EdenError, blamed
from eden.values.kinds import Value
from eden.values.opaque import is_opaque
from eden.values.printing import type_and_value

from . import checks
from .backtracking import FeatureParser
from .grammar import FeatureGrammar
from .sentences import Finding, finding_of
from .symbol_forms import OUTDATED, Symbol, parts_in


class Reached(NamedTuple):
    start: str
    symbols: dict[str, Symbol]
    unknown: set[str]
    lacks_a_func: bool


def checked_symbol(context: Context, name: str, value: Value) -> Symbol:
    return context.checked(name, value, Symbol)


def expression_of(context: Context, symbol: Symbol) -> Expression:
    try:
        return context.expression(symbol.code, symbol.parameters)
    except EdenError as error:
        raise EdenError(symbol.as_written(error.message)) from None


def reached_from(context: Context, start: Value) -> Reached:
    """All that a symbol reaches. It is followed before it is judged, so a definition that fails can recover."""
    if not is_opaque(start, "symbol") or len(start) < 3 or type(start[2]) is not str:
        raise ArgumentError(f"argument 1 must be a symbol, not {type_and_value(start)}")
    # A copy of a symbol that has since been replaced is kept apart from what its name now means.
    own = start[2] if context.read(start[2]) == start else start[2] + OUTDATED
    symbols, unknown = {own: checked_symbol(context, own, start)}, set()
    pending = list(symbols.values())

    def reach(name: str, must_be_atom: bool) -> None:
        symbol = symbols.get(name)
        if symbol is None and is_opaque(value := context.read(name), "symbol"):
            symbol = checked_symbol(context, name, value)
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

    lacks_a_func = False
    for symbol in symbols.values():
        if symbol.code:
            expression = expression_of(context, symbol)
            lacks_a_func |= None in [context.read(func, as_call=True) for func in expression.called]
            for read in expression.read:
                context.read(read)
    return Reached(own, symbols, unknown, lacks_a_func)


def grammar_of(context: Context, reached: Reached) -> FeatureGrammar:
    grammars = context.cache(_grammars_by_start)
    known = grammars.get(reached.start)
    if known is None or known.symbols != reached.symbols:
        if names := checks.left_recursive(reached.symbols):
            raise ArgumentError(f"left-recursive, so parsing would never end: {', '.join(names)}")
        known = grammars[reached.start] = FeatureGrammar(reached.start, reached.symbols)
    return known


def _grammars_by_start(context: Context) -> dict[str, FeatureGrammar]:
    return {}


def parser_for(context: Context, grammar: FeatureGrammar, steps: Steps) -> FeatureParser:
    detectors, tests = {}, {}
    for name, symbol in grammar.symbols.items():
        if symbol.code and symbol.kind == "detector":
            detectors[name] = context.remembered(name, symbol.value, partial(_detector, context, name))
        elif symbol.code:
            tests[name] = _test(name, expression_of(context, symbol))
    return FeatureParser(grammar, detectors, tests, steps)


def _detector(context: Context, name: str, value: Value) -> Callable[..., Finding | None]:
    symbol = checked_symbol(context, name, value)
    expression = expression_of(context, symbol)
    expression.follow()  # so that a change to any name in it makes the detector forget all its results
    used = [symbol.parameters.index(parameter) for parameter in expression.parameters]

    def evaluate(*arguments: Value) -> Finding | None:
        try:
            return finding_of(expression.code(*[arguments[index] for index in used]))
        except EdenError as error:
            error.message = symbol.as_written(error.message)
            raise blamed(error, f"in the detector {name}", once=True) from None

    return evaluate


def _test(name: str, expression: Expression) -> Callable[[Value], bool]:
    def passes(value: Value) -> bool:
        try:
            return expression.code(value) not in (0, None)
        except EdenError as error:
            raise blamed(error, f"in the test of the atom {name}", once=True) from None

    return passes
