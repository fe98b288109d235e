"""Short ways to build Python's syntax tree.

Only calls can raise an error of the modeller's, so only they carry a token's number as their line.
"""

import ast
from collections.abc import Sequence
from typing import Any

_NOWHERE: dict[str, Any] = {"lineno": 1, "end_lineno": 1, "col_offset": 0, "end_col_offset": 0}
_LOAD, _STORE = ast.Load(), ast.Store()
_COMPARISONS = {
    "<": ast.Lt(),
    "<=": ast.LtE(),
    ">": ast.Gt(),
    ">=": ast.GtE(),
    "==": ast.Eq(),
    "!=": ast.NotEq(),
    "is": ast.Is(),
    "is not": ast.IsNot(),
}
_OPERATORS = {
    "+": ast.Add(),
    "-": ast.Sub(),
    "*": ast.Mult(),
    "/": ast.FloorDiv(),
    "%": ast.Mod(),
    "bitand": ast.BitAnd(),
    "bitor": ast.BitOr(),
}


def name(identifier: str) -> ast.Name:
    return ast.Name(identifier, _LOAD, **_NOWHERE)


def constant(value: Any) -> ast.expr:
    return ast.Constant(value, **_NOWHERE)


def attribute(owner: ast.expr, field: str) -> ast.Attribute:
    return ast.Attribute(owner, field, _LOAD, **_NOWHERE)


def subscript(whole: ast.expr, index: ast.expr) -> ast.Subscript:
    return ast.Subscript(whole, index, _LOAD, **_NOWHERE)


def call(function: str | ast.expr, *arguments: ast.expr, at: int = 0) -> ast.expr:
    callee = name(function) if isinstance(function, str) else function
    return ast.Call(callee, list(arguments), [], lineno=at + 1, end_lineno=at + 1, col_offset=0, end_col_offset=0)


def method(owner: ast.expr, field: str, *arguments: ast.expr, at: int = 0) -> ast.expr:
    callee = attribute(owner, field)
    callee.lineno = callee.end_lineno = at + 1  # Python takes a method call's line from here
    return call(callee, *arguments, at=at)


def binary(left: ast.expr, operator: str, right: ast.expr) -> ast.expr:
    return ast.BinOp(left, _OPERATORS[operator], right, **_NOWHERE)


def negative(operand: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.USub(), operand, **_NOWHERE)


def compare(first: ast.expr, operator: str, *rest: ast.expr) -> ast.expr:
    return ast.Compare(first, [_COMPARISONS[operator]] * len(rest), list(rest), **_NOWHERE)


def has_type(kind: str, *values: ast.expr) -> ast.expr:
    """`type(a) is type(b) is kind`, which evaluates the first two values whatever their types."""
    first, *rest = (call("type", value) for value in values)
    return compare(first, "is", *rest, name(kind))


def all_of(*tests: ast.expr) -> ast.expr:
    return tests[0] if len(tests) == 1 else ast.BoolOp(ast.And(), list(tests), **_NOWHERE)


def any_of(*tests: ast.expr) -> ast.expr:
    return tests[0] if len(tests) == 1 else ast.BoolOp(ast.Or(), list(tests), **_NOWHERE)


def not_(test: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.Not(), test, **_NOWHERE)


def choose(test: ast.expr, yes: ast.expr, no: ast.expr) -> ast.expr:
    return ast.IfExp(test, yes, no, **_NOWHERE)


def as_int(test: ast.expr) -> ast.expr:
    return choose(test, constant(1), constant(0))


def keep(identifier: str, value: ast.expr) -> ast.expr:
    return ast.NamedExpr(ast.Name(identifier, _STORE, **_NOWHERE), value, **_NOWHERE)


def list_of(items: Sequence[ast.expr]) -> ast.expr:
    return ast.List(list(items), _LOAD, **_NOWHERE)


def tuple_of(items: Sequence[ast.expr]) -> ast.expr:
    return ast.Tuple(list(items), _LOAD, **_NOWHERE)


def store(target: str | ast.Attribute | ast.Subscript, value: ast.expr) -> ast.stmt:
    stored: ast.expr
    if isinstance(target, str):
        stored = ast.Name(target, _STORE, **_NOWHERE)
    elif isinstance(target, ast.Attribute):
        stored = ast.Attribute(target.value, target.attr, _STORE, **_NOWHERE)
    else:
        stored = ast.Subscript(target.value, target.slice, _STORE, **_NOWHERE)
    return ast.Assign([stored], value, **_NOWHERE)


def discard(identifier: str) -> ast.stmt:
    return ast.Delete([ast.Name(identifier, ast.Del(), **_NOWHERE)], **_NOWHERE)


def do(expression: ast.expr) -> ast.stmt:
    return ast.Expr(expression, **_NOWHERE)


def if_(test: ast.expr, yes: Sequence[ast.stmt], no: Sequence[ast.stmt] = ()) -> ast.stmt:
    return ast.If(test, _suite(yes), list(no), **_NOWHERE)


def forever(body: Sequence[ast.stmt]) -> ast.stmt:
    """A `while True` loop, in which compiled loops put their test.

    CPython 3.11 specialises a running function only at an unconditional jump back.
    """
    return ast.While(constant(True), _suite(body), [], **_NOWHERE)


def for_each(targets: Sequence[str], rows: ast.expr, body: Sequence[ast.stmt]) -> ast.stmt:
    unpacked = ast.Tuple([ast.Name(target, _STORE, **_NOWHERE) for target in targets], _STORE, **_NOWHERE)
    return ast.For(unpacked, rows, _suite(body), [], **_NOWHERE)


def break_() -> ast.stmt:
    return ast.Break(**_NOWHERE)


def continue_() -> ast.stmt:
    return ast.Continue(**_NOWHERE)


def return_(value: ast.expr) -> ast.stmt:
    return ast.Return(value, **_NOWHERE)


def function(
    identifier: str,
    parameters: Sequence[str],
    body: Sequence[ast.stmt],
    defaults: Sequence[ast.expr] = (),
    rest: str | None = None,
    locates: bool = True,
) -> ast.stmt:
    """A function definition. If it `locates`, it gives each error its place in the EDEN text."""
    located = ast.Raise(call("locate", name("error"), name("site"), name("function_name")), **_NOWHERE)
    handler = ast.ExceptHandler(name("Exception"), "error", [located], **_NOWHERE)
    signature = ast.arguments(
        posonlyargs=[],
        args=[ast.arg(parameter, **_NOWHERE) for parameter in parameters],
        vararg=ast.arg(rest, **_NOWHERE) if rest else None,
        kwonlyargs=[],
        kw_defaults=[],
        defaults=list(defaults),
    )
    suite = [ast.Try(_suite(body), [handler], [], [], **_NOWHERE)] if locates else _suite(body)
    return ast.FunctionDef(name=identifier, args=signature, body=list(suite), decorator_list=[], **_NOWHERE)


def _suite(statements: Sequence[ast.stmt]) -> list[ast.stmt]:
    return list(statements) or [ast.Pass(**_NOWHERE)]
