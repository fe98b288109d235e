"""Recognising behaviour in noisy events: the functions of `%behaviour`."""

import math
from functools import cache
from itertools import pairwise

from eden.plugin import ArgumentError, Context, Expression, Items, Steps, builtin
from eden.values.errors import EdenError, blamed
from eden.values.kinds import Function, Value
from eden.values.limits import SEARCH_LIMIT
from eden.values.opaque import answer_text, is_opaque, own_name
from eden.values.operators import NUMBERS, condition
from eden.values.printing import counted, type_and_value

from . import closest, controllers, matches
from .controllers import Confidence
from .instructions import BehaviourRule
from .lattice import is_class, lattice_of
from .moves import Constraint, Moves, Parse, RuleSet

_KIND = "behaviour"
_LEFT_OFF = object()
_EXAMPLE_RULE = '["%behaviour", "", "beep", [], ["token", ["value", "beep"]]]'
_EXAMPLE_CLASSES = '[["@vehicle", "@truck"]], "@vehicle", "@truck"'


@builtin(
    "the closest match of a `%behaviour` rule to a list of events, or `[]` if there is none",
    example=f'recognise({_EXAMPLE_RULE}, ["hum", "beep"])',
)
def recognise(context: Context, rule: Value, events: Value, args: Value = _LEFT_OFF) -> Value:
    if rule is None or events is None or args is None or not (grammar := _grammar(context, rule)):
        return None
    problem = _Problem(context, grammar, events, args)
    parse = closest.closest(problem.moves, problem.steps)
    return problem.match(parse) if parse else []


@builtin(
    'the matches that a controller finds: `"all"`, `"best"`, or a number that confidence may not fall below',
    example=f'recognitions({_EXAMPLE_RULE}, ["beep"], [], "all")',
)
def recognitions(context: Context, rule: Value, events: Value, args: Value, controller: Value) -> Value:
    if None in (rule, events, args, controller) or not (grammar := _grammar(context, rule)):
        return None
    problem = _Problem(context, grammar, events, args)
    if controller == "best":
        parses = controllers.best(problem.moves, problem.steps, problem.confidence)
    elif controller == "all":
        parses = controllers.every(problem.moves, problem.steps, lambda counts: True)
    elif type(controller) in (int, float):
        parses = controllers.every(
            problem.moves, problem.steps, lambda counts: problem.confidence(*counts) >= controller
        )
    else:
        raise ArgumentError(f'the controller must be "all", "best" or a number, not {type_and_value(controller)}')
    return sorted(map(problem.match, sorted(parses)), key=lambda match: -match[1])


@builtin("the greatest class at or below both, or `@`", pure=True, example=f"class_glb({_EXAMPLE_CLASSES})")
def class_glb(lattice: Value, a: Value, b: Value) -> Value:
    return None if None in (lattice, a, b) else lattice_of(lattice).glb(_class(a), _class(b))


@builtin(
    "the steps down from two classes to their `class_glb`, or `@`", pure=True, example=f"class_diff({_EXAMPLE_CLASSES})"
)
def class_diff(lattice: Value, a: Value, b: Value) -> Value:
    return None if None in (lattice, a, b) else lattice_of(lattice).diff(_class(a), _class(b))


@builtin("for `%behaviour`: raises an error unless this text can be a constraint")
def behaviour_check(context: Context, text: str) -> None:
    context.expression(text)


@builtin("for `%behaviour`: the pairs of neighbours in each chain of classes", pure=True)
def behaviour_pairs(chains: Items) -> Items:
    if any(type(chain) is not list for chain in chains):
        raise ArgumentError("each chain must be a list")
    return [list(pair) for chain in chains for pair in pairwise(chain)]


@builtin("for `%behaviour`: prints a rule as it was written, and a match event by event")
def behaviour_show(context: Context, value: Value) -> None:
    account = matches.account
    accounts = [account(item) for item in value] if type(value) is list else []
    if accounts and all(accounts):
        context.write("\n".join(filter(None, accounts)))
    else:
        context.write(account(value) or answer_text(value, [_KIND]))


def _class(value: Value) -> str:
    if not is_class(value):
        raise ArgumentError(f"a class is a string that starts with @, not {type_and_value(value)}")
    return str(value)


def _checked_rule(context: Context, value: Value) -> BehaviourRule:
    return context.checked(own_name(value), value, BehaviourRule)


def _grammar(context: Context, value: Value) -> RuleSet | None:
    """The rule with all that it reaches, which is followed. None if any of that is `@`."""
    if not is_opaque(value, _KIND):
        raise ArgumentError(f"the first argument must be a rule of %behaviour, not {type_and_value(value)}")
    reached, is_defined = [_checked_rule(context, value)], True
    named: dict[str, BehaviourRule] = {}
    constraints: dict[BehaviourRule, list[Constraint]] = {}
    for rule in reached:
        if rule in constraints:
            continue
        tests = [context.expression(text, tuple(rule.variables)) for text in rule.constraints]
        for test in tests:
            is_defined &= test.follow()
        constraints[rule] = [_constraint(rule, test) for test in tests]
        for call in (at for at in rule.instructions if at.callee):
            name, held = call.callee, context.read(call.callee)
            if held is None:
                is_defined = False
                continue
            if not is_opaque(held, _KIND):
                raise ArgumentError(f"{rule.name} calls {name}, which holds no rule but {type_and_value(held)}")
            if name not in named:
                named[name] = _checked_rule(context, held)
                reached.append(named[name])
            if len(call.parts) != len(named[name].head):
                takes = counted(len(named[name].head), "argument")
                raise ArgumentError(f"{name} takes {takes}, but {rule.name} calls it with {len(call.parts)}")
    return RuleSet(reached[0], named, constraints) if is_defined else None


def _constraint(rule: BehaviourRule, test: Expression) -> Constraint:
    def holds(*values: Value) -> bool:
        try:
            return bool(condition(test.code(*values)))
        except EdenError as error:
            raise blamed(error, f"in a constraint of {rule.name}") from None

    return Constraint(tuple(rule.variables[name] for name in test.parameters), holds)


def _confidence(formula: Value) -> Confidence:
    if formula is None:
        return controllers.usual_confidence
    if not isinstance(formula, Function):
        raise ArgumentError(f"combineconf must be a func or @, not {type_and_value(formula)}")

    @cache
    def confidence(*counts: int) -> Value:
        try:
            result = formula.code()(*counts)
        except EdenError as error:
            raise blamed(error, "in combineconf") from None
        if type(result) not in NUMBERS or (type(result) is float and math.isnan(result)):
            raise ArgumentError(f"combineconf must return a number, not {type_and_value(result)}")
        return result

    return confidence


class _Problem:
    """The checked arguments and settings of one call of `recognise` or `recognitions`."""

    def __init__(self, context: Context, grammar: RuleSet, events: Value, args: Value) -> None:
        lattice, formula = context.read("lattice"), context.read("combineconf")
        self.steps = context.steps()
        top = grammar.top
        self._args = [None] * len(top.head) if args is _LEFT_OFF else args
        self._events = events
        for name, given in (("events", events), ("args", self._args)):
            if type(given) is not list:
                raise ArgumentError(f"{name} must be a list, not {type_and_value(given)}")
        if len(self._args) != len(top.head):
            raise ArgumentError(f"{top.name} takes {counted(len(top.head), 'argument')}, but args has {len(args)}")
        self.confidence = _confidence(formula)
        checked = lattice_of([] if lattice is None else lattice)
        self.moves = Moves(grammar, checked, events, self._args)

    def match(self, parse: Parse) -> Items:
        # A parse can make far more calls than its table had states, so these have a limit too.
        calls = Steps(max(self.steps.limit, SEARCH_LIMIT))
        return matches.match_of(parse, self.moves.grammar, self._events, self._args, self.confidence, calls)
