"""Running and checking the productions of `%rules`."""

from collections.abc import Callable

from eden.plugin import ArgumentError, Context, Items, builtin
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.opaque import answer_text, is_opaque, own_name
from eden.values.printing import short_literal

from .control_automaton import ControlAutomaton
from .firing import Run
from .memory import elements_of
from .rule_names import PRODUCTION, RULE, Reach, UnwrittenError, checked_production

_LEFT_OFF: Value = object()  # not the same as a memory that is `@`
_ENTERED = "__rules_entered"  # the notation counts its productions here, so that a check can follow those to come


def _example(call: str) -> str:
    return f'execute("%rules\\nspend: (coin) => REM (#1);"); {call}'


@builtin(
    "the memory that is left when productions have run under this control",
    example=_example('fire([spend], [["coin"], ["key"], ["coin"]]);  ## [["key"]]'),
)
def fire(context: Context, control: Value, memory: Value) -> Value:
    if _is_undefined(control, memory):
        return None
    return _outcome(context, Reach(context, control), memory, Run.final_memory)


@builtin(
    "what `fire` does, as `[name, matched, removed, added]` for each firing",
    example=_example('firings(spend, [["coin"]]);  ## [["spend",[["coin"]],[["coin"]],[]]]'),
)
def firings(context: Context, control: Value, memory: Value) -> Value:
    if _is_undefined(control, memory):
        return None
    return _outcome(context, Reach(context, control), memory, Run.firings)


@builtin(
    'warnings about a control, as `[kind, name]`: `"unknown"`, `"unreachable"` and, given a memory, `"stuck"`',
    example=_example('rules_check(spend, []);  ## [["stuck","spend"]]'),
)
def rules_check(context: Context, control: Value, memory: Value = _LEFT_OFF) -> Value:
    return None if _is_undefined(control, memory) else _warnings(context, control, memory)


def _is_undefined(control: Value, memory: Value) -> bool:
    """Whether an argument is `@`. `[p, q]` waits for `q` to be entered, as a control rule would."""
    return control is None or memory is None or (type(control) is list and None in control)


def _outcome(context: Context, reach: Reach, memory: Value, ask: Callable[[Run], Value]) -> Value:
    steps = context.steps()
    try:
        elements = elements_of(memory)
    except EdenError as error:
        raise ArgumentError(error.message) from None
    if reach.unknown:
        return None
    try:
        return ask(Run(ControlAutomaton(reach.start, reach.rules), reach.productions, elements, steps))
    except UnwrittenError:
        return None


def _warnings(context: Context, control: Value, memory: Value) -> Value:
    reach = Reach(context, control)
    context.read(_ENTERED)
    reached = {production.name for production in reach.productions.values()}
    found = {("unknown", name) for name in reach.unknown}
    in_model = {own_name(value) for value in context.read_all(PRODUCTION).values()}
    found |= {("unreachable", name) for name in in_model - reached}
    if memory is not _LEFT_OFF:
        stuck = _outcome(context, reach, memory, Run.stuck_on)
        if stuck is None and not reach.unknown:
            return None
        found |= {("stuck", name) for name in stuck or ()}
    return [list(warning) for warning in sorted(found)]


# Statements


@builtin("for `%rules`: the production with this text, name, patterns and actions, once they are checked")
def rules_made(context: Context, text: str, name: str, patterns: Items, actions: Items) -> Value:
    value = [f"%{PRODUCTION}", text, name, patterns, actions]
    checked_production(context, value)
    return value


@builtin("for `%rules`: prints a production or rule as written, with its warnings, and a list with one item a line")
def rules_show(context: Context, value: Value) -> None:
    context.write(answer_text(value, [PRODUCTION, RULE]))
    if is_opaque(value, PRODUCTION) or is_opaque(value, RULE):
        context.write("".join(f"## {kind}: {name}\n" for kind, name in _warnings(context, value, _LEFT_OFF)))


@builtin("for `%rules`: the error for text that is not what a part of this statement should be")
def rules_refuse(statement: str, wanted: str, text: str) -> None:
    raise EdenError(
        f"in the {statement}: %rules expected {wanted}, but found {short_literal(text) if text else 'nothing'}"
    )
