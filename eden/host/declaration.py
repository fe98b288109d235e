"""Declaring a built-in function.

    @builtin("its first `count` characters", pure=True)
    def head(text: Text, count: int = 1) -> str: ...

The Python signature is the EDEN one. Each annotation, as it is spelt, picks a row of `KINDS`, which
checks and converts that argument. A first parameter called `host` gets the model's `Host`. A trailing
`_` is left off the name, and arguments beyond the last parameter are ignored, with a warning.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Builtin, Char, Code, Function, Value
from eden.values.places import Pointer
from eden.values.printing import counted, described
from eden.values.stack import APPLY_BYTES, CALL_BYTES, STACK

Text: TypeAlias = str  # a char will do
Number: TypeAlias = int | float
Items: TypeAlias = list[Value]  # never changed in place, as it may be shared


class Kind(NamedTuple):
    wanted: str
    conversions: dict[type, Callable[[Value], Value] | None]


KINDS: dict[str, Kind | None] = {
    "Value": None,
    "int": Kind("an int", {int: None, Char: int}),
    "float": Kind("a number", {float: None, int: float, Char: float}),
    "Number": Kind("a number", {int: None, float: None, Char: int}),
    "str": Kind("a string", {str: None}),
    "Text": Kind("a string", {str: None, Char: chr}),
    "Items": Kind("a list", {list: None}),
    "Pointer": Kind("a pointer", {Pointer: None}),
    "Function": Kind("a function", {Function: None}),
}
_ALLOWS_UNDEFINED = " | None"
_MISSING = object()


class Parameter(NamedTuple):
    name: str
    kind: Kind | None
    allows_undefined: bool
    is_optional: bool
    repeats: bool


class Declaration(NamedTuple):
    names: tuple[str, ...]
    help: str
    function: Code
    pure: bool
    hands_over: bool
    example: str
    stack_bytes: int

    @property
    def parameters(self) -> list[Parameter]:
        return [_parameter(p) for p in inspect.signature(self.function).parameters.values() if p.name != "host"]

    def usage(self, name: str) -> str:
        """As in `sort(items, [direction])`."""
        shown = (f"{p.name}..." if p.repeats else f"[{p.name}]" if p.is_optional else p.name for p in self.parameters)
        return f"{name}({', '.join(shown)})"

    def bind(self, name: str, host: object, warn: Callable[[str], None]) -> Builtin:
        takes_host = "host" in inspect.signature(self.function).parameters
        function = partial(self.function, host) if takes_host else self.function
        checked = _checked(
            function, name, self.parameters, self.usage(name), warn, self.stack_bytes if takes_host else 0
        )
        return Builtin(name, _handing_over(checked) if self.hands_over else checked, self.pure)


def builtin(
    help: str,
    *,
    names: tuple[str, ...] = (),
    pure: bool = False,
    hands_over: bool = False,
    example: str = "",
    stack_bytes: int = CALL_BYTES,
) -> Callable[[Code], Declaration]:
    """A `pure` function only computes a result from its arguments: it reads and changes nothing else.

    One that `hands_over` gives code and arguments, which are called in its stead, so that recursion
    through it takes less of Python's stack. One that takes `host` may be called again from inside itself, so
    each call is counted as `stack_bytes` of C's stack.
    """

    def declare(function: Code) -> Declaration:
        return Declaration(
            names or (function.__name__.removesuffix("_"),), help, function, pure, hands_over, example, stack_bytes
        )

    return declare


def _handing_over(function: Code) -> Code:
    def call(*arguments: Value) -> Value:
        code, given = function(*arguments)
        while code is call:  # nested deeply, these calls would overflow C's stack
            code, given = function(*given)
        left = STACK.left
        try:
            STACK.left = STACK.after(APPLY_BYTES, "calls through apply")
            return code(*given)
        finally:
            STACK.left = left

    return call


def _parameter(parameter: inspect.Parameter) -> Parameter:
    spelt: str = parameter.annotation
    return Parameter(
        name=parameter.name.removesuffix("_"),
        kind=KINDS[spelt.removesuffix(_ALLOWS_UNDEFINED)],
        allows_undefined=spelt.endswith(_ALLOWS_UNDEFINED),
        is_optional=parameter.default is not parameter.empty,
        repeats=parameter.kind is parameter.VAR_POSITIONAL,
    )


def _checked(
    function: Code, name: str, parameters: list[Parameter], usage: str, warn: Callable[[str], None], stack_bytes: int
) -> Code:
    least = sum(not (parameter.is_optional or parameter.repeats) for parameter in parameters)
    most = None if parameters and parameters[-1].repeats else len(parameters)
    converts = any(parameter.kind for parameter in parameters)

    def call(*arguments: Value) -> Value:
        if len(arguments) != least:
            if len(arguments) < least:
                raise EdenError(f"{usage} needs {counted(least, 'argument')}, but was given {len(arguments)}")
            if most is not None and len(arguments) > most:
                extra = "the last is" if len(arguments) == most + 1 else f"the last {len(arguments) - most} are"
                warn(f"{usage} was given {counted(len(arguments), 'argument')}, so {extra} ignored")
                arguments = arguments[:most]
        try:
            given = _converted(arguments, parameters) if converts else arguments
            if not stack_bytes:
                return function(*given)
            left = STACK.left
            try:
                STACK.left = STACK.after(stack_bytes, "calls through built-in functions")
                return function(*given)
            finally:
                STACK.left = left
        except ArgumentError as error:
            raise EdenError(f"{name}: {error}") from None

    return _with_quick_unary(function, name, parameters[0], call) if least == most == 1 and not stack_bytes else call


def _with_quick_unary(function: Code, name: str, parameter: Parameter, general: Code) -> Code:
    """Most calls in loops have one argument that needs no converting."""
    kind = parameter.kind
    as_given = {given for given, convert in kind.conversions.items() if convert is None} if kind else None

    def call(argument: Value = _MISSING, *extra: Value) -> Value:
        if argument is _MISSING:
            return general()
        if extra or (as_given is not None and type(argument) not in as_given):
            return general(argument, *extra)
        try:
            return function(argument)
        except ArgumentError as error:
            raise EdenError(f"{name}: {error}") from None

    return call


class ArgumentError(Exception):
    """Raised by a built-in for a fault in what it was given. The message gets the function's name put before it."""


def _converted(arguments: tuple[Value, ...], parameters: list[Parameter]) -> list[Value]:
    converted = list(arguments)
    last = len(parameters) - 1
    for position, argument in enumerate(arguments):
        parameter = parameters[min(position, last)]
        if parameter.kind is None or (argument is None and parameter.allows_undefined):
            continue
        conversions = parameter.kind.conversions
        kind = Function if isinstance(argument, Function) else type(argument)
        if kind not in conversions:
            raise ArgumentError(f"argument {position + 1} must be {parameter.kind.wanted}, not {described(argument)}")
        if convert := conversions[kind]:
            converted[position] = convert(argument)
    return converted
