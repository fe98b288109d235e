"""Finding the productions and control rules that a control reaches at present."""

from collections.abc import Sequence
from functools import partial

from eden.plugin import ArgumentError, Context, Expression
from eden.values.errors import EdenError, blamed
from eden.values.kinds import Code, Value
from eden.values.opaque import is_opaque, own_name
from eden.values.printing import short_literal, type_and_value

from . import productions
from .productions import ControlRule, Production

PRODUCTION, RULE = "production", "control"
_START = "%start"


class UnwrittenError(Exception):
    """A definition's run came to a func that is still to be written, so its value is `@` for now."""


def checked_production(context: Context, value: Value) -> tuple[Production, list[Expression]]:
    """The production that a value holds, and the EDEN expressions in it."""
    return context.checked(own_name(value), value, partial(_compiled, context))


def _compiled(context: Context, value: Value) -> tuple[Production, list[Expression]]:
    expressions: list[Expression] = []

    def compiler(text: str, candidates: Sequence[str]) -> tuple[Code, Sequence[str]]:
        expression = context.expression(text, candidates)
        expressions.append(expression)
        return _blaming(context, own_name(value), expression), expression.parameters

    return Production(value, compiler), expressions


def _blaming(context: Context, name: str, expression: Expression) -> Code:
    """The expression's code, with errors that name its production."""

    def call(*arguments: Value) -> Value:
        try:
            return expression.code(*arguments)
        except EdenError as error:
            if context.in_definition and any(context.read(func, as_call=True) is None for func in expression.called):
                raise UnwrittenError from None
            error.message = productions.as_written(error.message)
            raise blamed(error, f"in the production {name}", once=True) from error.__cause__

    return call


class Reach:
    """All that a control reaches, which the definition being evaluated then follows."""

    def __init__(self, context: Context, control: Value) -> None:
        self.productions: dict[str, Production] = {}
        self.rules: dict[str, list[list[str]]] = {}
        self.unknown: set[str] = set()
        self.values: dict[str, Value] = {}
        self._context = context
        self._wanted: list[tuple[str, bool]] = []  # each name, and whether it came after BY
        if is_opaque(control, RULE) or is_opaque(control, PRODUCTION):
            self.start = self._given(control)
        elif type(control) is list:
            for position, item in enumerate(control, 1):
                if not is_opaque(item, PRODUCTION):
                    found = f"the control rule {own_name(item)}" if is_opaque(item, RULE) else short_literal(item)
                    raise ArgumentError(f"item {position} of the control must be a production, not {found}")
            self.start = _START
            self.rules[_START] = [*([self._given(item), _START] for item in control), []]
        else:
            wanted = "a control rule, a production or a list of productions"
            raise ArgumentError(f"the control must be {wanted}, not {type_and_value(control)}")
        given = len(self._wanted)
        for number, (name, after_by) in enumerate(self._wanted):
            if number >= given:  # even if it is the name of one that was given: that may have been a copy
                self.values[name] = context.read(name)
            self._visit(name, after_by)

    def _given(self, value: Value) -> str:
        """What to call a value in the grammar: its own name, unless that has come to hold something else."""
        name = own_name(value)
        if not self._context.describe(name).holds(value):
            name = f"%{len(self._wanted)}"
        self.values[name] = value
        self._wanted.append((name, False))
        return name

    def _visit(self, name: str, after_by: bool) -> None:
        value = self.values[name]
        if is_opaque(value, PRODUCTION):
            if name not in self.productions:
                self.productions[name], expressions = checked_production(self._context, value)
                for expression in expressions:
                    expression.follow()
                self._wanted += [(producer, True) for producer in self.productions[name].producers]
        elif after_by or not is_opaque(value, RULE):
            self.unknown.add(name)
        elif name not in self.rules:
            rule = ControlRule(value)
            self.rules[name] = rule.alternatives
            self._wanted += [(named, False) for alternative in rule.alternatives for named in alternative]
