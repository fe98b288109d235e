"""The statements and operators of DoNaLD.

Its templates call these, with `__` before the name.
"""

import re

from eden.plugin import Context, Items, builtin
from eden.plugin.provisional import run_generated, run_raw
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.operators import NUMBERS
from eden.values.printf import formatted
from eden.values.printing import counted, literal, str_text

from . import figure_values, point_operators
from .declarations import OPENSHAPE, VIEWPORTS, DeclaredPaths, eden_name, with_article
from .figure_values import FORMS, WrongKindError
from .functions import as_shape

_OPERATIONS = {"+": "add", "-": "subtract", "*": "multiply", "div": "divide", "mod": "remainder"}
_WHOLE_NUMBER = re.compile(r"[0-9]+")

# Statements


@builtin("for `%donald`: declares a name, as it was written in this scope")
def donald_declare(context: Context, scope: str, path: str, type_: str, viewport: str) -> None:
    with context.transaction():
        DeclaredPaths(context).declare(scope, path, type_, viewport)


@builtin("for `%donald`: undeclares a name, and any members that it has")
def donald_delete(context: Context, scope: str, path: str) -> None:
    with context.transaction():
        DeclaredPaths(context).delete(scope, path)


@builtin("for `%donald`: the scope of the openshape at this path")
def donald_enter(context: Context, scope: str, path: str) -> str:
    return DeclaredPaths(context).openshape(scope, path).path


@builtin("for `%donald`: the EDEN name of a declared path")
def donald_find(context: Context, scope: str, path: str) -> str:
    return eden_name(DeclaredPaths(context).find(scope, path).path)


@builtin("for `%donald`: the EDEN name and the type of a path that is to be defined")
def donald_target(context: Context, scope: str, path: str) -> Items:
    entry = DeclaredPaths(context).find(scope, path)
    if entry.type == OPENSHAPE:
        raise EdenError(f"{path} is an openshape, which is never defined: define its members, or use a shape")
    return [eden_name(entry.path), entry.type]


@builtin("for `%donald`: records that this name has been used for a viewport")
def donald_use_viewport(context: Context, name: str) -> None:
    if name not in context.peek(VIEWPORTS):
        context.append(VIEWPORTS, name)


@builtin("for `%donald`: the code that gives each `[name, type]` its formula", pure=True)
def donald_definitions(targets: Items, formulas: Items) -> str:
    if len(targets) != len(formulas):
        raise EdenError(f"expected {counted(len(targets), 'expression')}, one for each name, but found {len(formulas)}")
    code = " ".join(
        f"{name} is {formula};" if _WHOLE_NUMBER.fullmatch(formula) else f'{name} is __donald_as("{type_}", {formula});'
        for (name, type_), formula in zip(targets, formulas, strict=True)
    )
    return code if len(targets) == 1 else f"__donald_together({literal(code)});"


@builtin("for `%donald`: runs the code, with one propagation at the end")
def donald_together(context: Context, code: str) -> None:
    with context.transaction():
        run_generated(context, code)


@builtin("for `%donald`: runs lines of EDEN that each start with `?`")
def donald_eden(context: Context, lines: str) -> None:
    run_raw(context, lines, "?")


# The text of expressions


@builtin("for `%donald`: the text of a call", pure=True)
def donald_call(function: str, arguments: Items) -> str:
    return f"{function}({', '.join(arguments)})"


@builtin("for `%donald`: the text of an arithmetic operation", pure=True)
def donald_operation(operator: str, left: str, right: str) -> str:
    return f"__donald_{_OPERATIONS[operator.strip()]}({left}, {right})"


# Their meaning


@builtin("for `%donald`: the value that a name of this type takes; raises an error for a figure of another type")
def donald_as(context: Context, type_: str, value: Value) -> Value:
    if type(value) is not list:
        return value
    if type_ == "shape":
        value = as_shape(context, value)
    tag = figure_values.tag_of(value)
    if tag and FORMS[tag][0] != type_:
        raise WrongKindError(with_article(type_), value)
    return value


@builtin("for `%donald`: `+`", pure=True)
def donald_add(left: Value, right: Value) -> Value:
    return point_operators.add(left, right)


@builtin("for `%donald`: `-`", pure=True)
def donald_subtract(left: Value, right: Value) -> Value:
    return point_operators.subtract(left, right)


@builtin("for `%donald`: `*`", pure=True)
def donald_multiply(left: Value, right: Value) -> Value:
    return point_operators.multiply(left, right)


@builtin("for `%donald`: `div`", pure=True)
def donald_divide(left: Value, right: Value) -> Value:
    return point_operators.divide(left, right)


@builtin("for `%donald`: `mod`", pure=True)
def donald_remainder(left: Value, right: Value) -> Value:
    return point_operators.remainder(left, right)


@builtin("for `%donald`: a selector, such as `.1` or `.rad`", pure=True)
def donald_select(value: Value, selector: str) -> Value:
    return point_operators.select(value, selector[1:].strip())


@builtin("for `%donald`: `trunc`", pure=True)
def donald_trunc(r: Value) -> int | None:
    return None if figure_values.has_gap(r) else point_operators.truncated(r)


@builtin("for `%donald`: `float`", pure=True)
def donald_float(n: Value) -> float | None:
    return None if figure_values.has_gap(n) else figure_values.number(n)


@builtin("for `%donald`: `rand`")
def donald_rand(context: Context, n: Value) -> Value:
    if figure_values.has_gap(n):
        return None
    if type(n) not in NUMBERS or n < 0:
        raise WrongKindError("a number that is not negative", n)
    if type(n) is float:
        return context.peek("__realrand").code()() * n
    return context.peek("__rnd").code()(max(n - 1, 0))


@builtin("for `%donald`: `itos`", pure=True)
def donald_itos(n: Value) -> Value:
    return str_text(n)


@builtin("for `%donald`: `rtos`", pure=True)
def donald_rtos(r: Value, format_: Value) -> str | None:
    if figure_values.has_gap([r, format_]):
        return None
    if type(format_) is not str:
        raise WrongKindError('a format such as ".2f"', format_)
    is_whole = format_.endswith(tuple("dioxXu"))
    return formatted("%" + format_, [r if is_whole else figure_values.number(r)])
