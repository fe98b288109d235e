"""Inline type guards: arithmetic that tests once for plain ints, and calls the general operators for all else.

`(a + 1) * b` becomes `(a + 1) * b if type(a) is type(b) is int else multiply(add(a, 1), b)`.
"""

import ast
from collections.abc import Iterable
from typing import NamedTuple

from eden.language import syntax as s
from eden.language.compiler import emit
from eden.language.compiler.places import Operand, PlaceCompiler
from eden.language.syntax import Expression

GENERAL_OPERATORS = {
    "+": "add",
    "-": "subtract",
    "*": "multiply",
    "/": "divide",
    "%": "remainder",
    "<": "less",
    "<=": "at_most",
    ">": "greater",
    ">=": "at_least",
    "bitand": "bitwise_and",
    "bitor": "bitwise_or",
    "and": "both",
    "or": "either",
    "//": "join",
}
ORDERINGS = frozenset({"<", "<=", ">", ">="})
ARITHMETIC = frozenset({"+", "-", "*", "/", "%", "bitand", "bitor"})
# One guard covers operators nested this deep.
DEEPEST_TERM = 6


class Term(NamedTuple):
    """An expression compiled two ways. `general` is always right; `fast` is right, and an int, if the guards hold."""

    unknown: tuple[ast.expr, ...]  # values that must be ints
    whole: tuple[ast.expr, ...]  # values that are ints unless they are `@`
    fast: ast.expr
    general: ast.expr
    is_leaf: bool = False  # `fast` only reads, so it may be written twice
    is_positive_literal: bool = False

    @property
    def guards(self) -> list[ast.expr]:
        typed = [emit.has_type("int", *_distinct(self.unknown))] if self.unknown else []
        return typed + [emit.compare(value, "is not", emit.constant(None)) for value in _distinct(self.whole)]

    def guarded(self, fast: ast.expr | None = None) -> ast.expr:
        guards, fast = self.guards, fast or self.fast
        return emit.choose(emit.all_of(*guards), fast, self.general) if guards else fast


def is_int_literal(node: Expression | None) -> bool:
    return isinstance(node, s.Literal) and type(node.value) is int


class ArithmeticCompiler(PlaceCompiler):
    def arithmetic(self, node: s.Binary, as_condition: bool = False) -> ast.expr:
        """Code for a binary operation whose operator is in ARITHMETIC or ORDERINGS."""
        if not self.bindings.fast_paths:
            return emit.call(
                GENERAL_OPERATORS[node.operator], self.value(node.left), self.value(node.right), at=node.at
            )
        if self.is_plain_arithmetic(node.left) and self.is_plain_arithmetic(node.right):
            whole = self._combined(node, self.term(node.left), self.term(node.right))
        else:
            whole = self._combined(node, *self._held_sides(node))
        return whole.guarded(emit.as_int(whole.fast) if node.operator in ORDERINGS and not as_condition else None)

    def is_plain_arithmetic(self, node: Expression, depth: int = DEEPEST_TERM) -> bool:
        """Whether the node holds only names, int literals and arithmetic, so that evaluating it changes nothing."""
        if isinstance(node, s.Binary):
            sides = (node.left, node.right)
            return (
                depth > 0 and node.operator in ARITHMETIC and all(self.is_plain_arithmetic(n, depth - 1) for n in sides)
            )
        if isinstance(node, s.Unary):
            return depth > 0 and node.operator == "-" and self.is_plain_arithmetic(node.operand, depth - 1)
        return is_int_literal(node) if isinstance(node, s.Literal) else self.peek(node) is not None

    def term(self, node: Expression) -> Term:
        """Compile a node that passes `is_plain_arithmetic` into its fast and general forms."""
        if isinstance(node, s.Binary):
            return self._combined(node, self.term(node.left), self.term(node.right))
        if isinstance(node, s.Unary):
            inner = self.term(node.operand)
            general = emit.call("negate", inner.general, at=node.at)
            return Term(inner.unknown, inner.whole, emit.negative(inner.fast), general)
        return self.leaf(node, self.operand(node))

    def leaf(self, node: Expression, operand: Operand) -> Term:
        if isinstance(node, s.Literal) and is_int_literal(node):
            return Term((), (), operand.fast, operand.slow, True, node.value > 0)
        if self.python_local(node) in self.frame.int_locals and not isinstance(operand.guard, ast.NamedExpr):
            return Term((), (operand.guard,), operand.fast, operand.slow, True)
        return Term((operand.guard,), (), operand.fast, operand.slow, True)

    def first_and_again(self, term: Term) -> tuple[ast.expr, ast.expr]:
        """Code that evaluates the term's fast form, and code that reads that result again afterwards."""
        return (term.fast, term.fast) if term.is_leaf else self.hold(term.fast)[:2]

    def _held_sides(self, node: s.Binary) -> tuple[Term, Term]:
        right = self.operand(node.right)
        # The left can be looked at late only if the right cannot have changed it.
        is_safe = isinstance(node.left, s.Literal) or self.peek(node.right) is not None
        is_safe = is_safe or not (isinstance(node.left, s.Global) or s.has_effects(node.right))
        left = (self.peek(node.left) if is_safe else None) or self.hold(self.value(node.left))
        return self.leaf(node.left, left), self.leaf(node.right, right)

    def _combined(self, node: s.Binary, left: Term, right: Term) -> Term:
        operator, name = node.operator, GENERAL_OPERATORS[node.operator]
        if operator in ORDERINGS:
            fast = emit.compare(left.fast, operator, right.fast)
        elif operator in ("/", "%"):
            fast = self._divided(node, left, right)
        elif operator == "*" and not (left.is_positive_literal or right.is_positive_literal):
            product = self.hold(emit.binary(left.fast, operator, right.fast))
            is_in_bounds = emit.compare(emit.name("LEAST_INT"), "<", product.guard, emit.name("GREATEST_INT"))
            fast = emit.choose(is_in_bounds, product.fast, emit.call(name, product.fast, emit.constant(1), at=node.at))
        else:
            fast = emit.binary(left.fast, operator, right.fast)
        general = emit.call(name, left.general, right.general, at=node.at)
        return Term(left.unknown + right.unknown, left.whole + right.whole, fast, general)

    def _divided(self, node: s.Binary, left: Term, right: Term) -> ast.expr:
        """Inline `/` or `%` if neither side is negative, since Python rounds down and EDEN toward zero."""
        (first_left, dividend), (first_right, divisor) = self.first_and_again(left), self.first_and_again(right)
        agrees = emit.compare(first_left, ">=", emit.constant(0))
        if not right.is_positive_literal:
            is_positive = emit.compare(first_right, ">", emit.constant(0))
            agrees = emit.all_of(agrees, is_positive) if right.is_leaf else emit.binary(agrees, "bitand", is_positive)
        general = emit.call(GENERAL_OPERATORS[node.operator], dividend, divisor, at=node.at)
        return emit.choose(agrees, emit.binary(dividend, node.operator, divisor), general)


def _distinct(values: tuple[ast.expr, ...]) -> Iterable[ast.expr]:
    return {id(value) if isinstance(value, ast.NamedExpr) else ast.dump(value): value for value in values}.values()
