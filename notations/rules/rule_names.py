"""Finding the productions and control rules that a control reaches at present."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from eden.host.declaration import ArgumentError
from eden.plugin import Context, Expression
from eden.plugin.following import blamed, followed, followed_callable, is_opaque
from eden.values.errors import EdenError
from eden.values.kinds import Code, Value
from eden.values.printing import brief, described

from . import productions
from .productions import Production, Rule

if TYPE_CHECKING:
    from eden.host.host import Host

    from .productions import Production

PRODUCTION, RULE = "production", "control"
_START = "%start"


class UnwrittenError(Exception):
    """A definition's run came to a func that is still to be written, so its value is `@` for now."""


class Compiled:
    """Checked forms are kept by name, each with its list: one that is held is copied before it is changed."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._productions: dict[str, tuple[Value, Production, list[Expression]]] = {}

    def production(self, value: Value) -> tuple[Production, list[Expression]]:
        name = own_name(value)
        known = self._productions.get(name)
        if known is None or known[0] is not value:
            expressions: list[Expression] = []

            def compiler(text: str, candidates: Sequence[str]) -> tuple[Code, Sequence[str]]:
                expression = self._host.state(Context).expression(text, candidates)
                expressions.append(expression)
                return self._blaming(name, expression), expression.parameters

            known = self._productions[name] = value, Production(value, compiler), expressions
        return known[1:]

    def _blaming(self, name: str, expression: Expression) -> Code:
        host, where = self._host, f"in the production {name}"

        def call(*arguments: Value) -> Value:
            try:
                return expression.code(*arguments)
            except EdenError as error:
                in_definition = host.maintainer.propagator.evaluating
                if in_definition and any(followed_callable(host, called) is None for called in expression.called):
                    raise UnwrittenError from None
                error.message = productions.as_written(error.message)
                # A func that runs its own production names it once, however deep it went.
                raise (error if where + ":" in error.message else blamed(error, where)) from error.__cause__

        return call


def own_name(value: Value) -> str:
    """The name that a production or rule was entered under."""
    return value[2] if len(value) > 2 and type(value[2]) is str else ""


class Reach:
    """All that a control reaches, which the definition being evaluated then follows."""

    def __init__(self, host: Host, control: Value) -> None:
        self.productions: dict[str, Production] = {}
        self.rules: dict[str, list[list[str]]] = {}
        self.unknown: set[str] = set()
        self.values: dict[str, Value] = {}
        self._host = host
        self._wanted: list[tuple[str, bool]] = []  # each name, and whether it came after BY
        if is_opaque(control, RULE) or is_opaque(control, PRODUCTION):
            self.start = self._given(control)
        elif type(control) is list:
            for position, item in enumerate(control, 1):
                if not is_opaque(item, PRODUCTION):
                    found = f"the control rule {own_name(item)}" if is_opaque(item, RULE) else brief(item)
                    raise ArgumentError(f"item {position} of the control must be a production, not {found}")
            self.start = _START
            self.rules[_START] = [*([self._given(item), _START] for item in control), []]
        else:
            wanted = "a control rule, a production or a list of productions"
            raise ArgumentError(f"the control must be {wanted}, not {described(control)}")
        given = len(self._wanted)
        for number, (name, after_by) in enumerate(self._wanted):
            if number >= given:  # even if it is the name of one that was given: that may have been a copy
                self.values[name] = followed(host, name)
            self._visit(name, after_by)

    def _given(self, value: Value) -> str:
        """What to call a value in the grammar: its own name, unless that has come to hold something else."""
        name = own_name(value)
        observable = self._host.maintainer.observables.get(name)
        if observable is None or observable.value != value:
            name = f"%{len(self._wanted)}"
        self.values[name] = value
        self._wanted.append((name, False))
        return name

    def _visit(self, name: str, after_by: bool) -> None:
        value = self.values[name]
        if is_opaque(value, PRODUCTION):
            if name not in self.productions:
                self.productions[name], expressions = self._host.state(Compiled).production(value)
                for expression in expressions:
                    expression.follow()
                self._wanted += [(producer, True) for producer in self.productions[name].producers]
        elif after_by or not is_opaque(value, RULE):
            self.unknown.add(name)
        elif name not in self.rules:
            rule = Rule(value)
            self.rules[name] = rule.alternatives
            self._wanted += [(named, False) for alternative in rule.alternatives for named in alternative]
