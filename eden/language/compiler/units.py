"""Whole pieces of code: a top-level statement, an `eval()`, and a function."""

import ast

from eden.language import syntax as s
from eden.language.compiler import emit
from eden.language.compiler.bindings import Bindings, SharedBindings
from eden.language.compiler.depth import PYTHON_MAY_MISS_DEEP_CALLS
from eden.language.compiler.expressions import ExpressionCompiler
from eden.language.compiler.statements import StatementCompiler
from eden.values.kinds import Code


def compile_statement(statement: s.Statement, bindings: Bindings) -> Code:
    parameters = bindings.parameters if isinstance(bindings, SharedBindings) else []
    return bindings.build(emit.function("run", parameters, StatementCompiler(bindings, s.Frame()).statement(statement)))


def compile_expression(expression: s.Expression, bindings: Bindings) -> Code:
    result = ExpressionCompiler(bindings, s.Frame()).value(expression)
    return bindings.build(emit.function("run", [], [emit.return_(result)]))


def compile_with_parameters(function: s.DefineFunction, bindings: Bindings, with_list: Code) -> Code:
    """Compile a function whose arguments are Python parameters.

    A call with too few goes to the code that `with_list` gives, where a missing one is an error only if used.
    """
    frame = function.frame
    keys = [s.key_of(s.Argument(0, name, number)) for number, name in enumerate(frame.parameters, 1)]
    entry = [
        emit.store(key, emit.call("Variable", emit.constant(name), emit.name(key)))
        for key, name in zip(keys, frame.parameters, strict=True)
        if key in frame.boxed
    ]
    if keys:
        given = emit.call("given", *map(emit.name, keys))
        handed_over = emit.return_(emit.call(emit.call(bindings.constant(with_list)), given))
        entry.insert(0, emit.if_(emit.compare(emit.name(keys[-1]), "is", emit.name("MISSING")), [handed_over]))
    body = [*entry, *_body(function, frame, bindings)]
    return bindings.build(emit.function("run", keys, body, [emit.name("MISSING")] * len(keys), rest="extra"))


def compile_with_list(function: s.DefineFunction, bindings: Bindings, packed: bool) -> Code:
    """Compile a function that keeps its arguments in `$`. If `packed`, it is called with that list."""
    frame = function.frame._replace(uses_argument_list=True)
    boxed = emit.call("Variable", emit.constant("$"), emit.call("list", emit.name("arguments")))
    body = [emit.store("arguments", boxed), *_body(function, frame, bindings)]
    if packed:
        return bindings.build(emit.function("run", ["arguments"], body))
    return bindings.build(emit.function("run", [], body, rest="arguments"))


def _body(function: s.DefineFunction, frame: s.Frame, bindings: Bindings) -> list[ast.stmt]:
    code = [emit.do(emit.call("check_depth"))] if PYTHON_MAY_MISS_DEEP_CALLS else []
    for number, name in enumerate(frame.autos, 1):
        key, unset = s.key_of(s.Local(0, name, number)), emit.constant(None)
        code.append(emit.store(key, emit.call("Variable", emit.constant(name), unset) if key in frame.boxed else unset))
    return code + StatementCompiler(bindings, frame, function.kind == "procmacro").statement(function.body)
