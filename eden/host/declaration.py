"""Declaring a built-in function.

    @builtin("its first `count` characters", pure=True)
    def head(text: Text, count: int = 1) -> str: ...

The Python signature is the EDEN one. Each annotation picks a row of `KINDS`, which checks and converts
that argument; `| None` admits `@`. A first parameter may be the model's `Host` or `Context`. A trailing
`_` is left off the name, and arguments beyond the last parameter are ignored, with a warning.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from functools import cache, partial
from traceback import walk_tb
from types import CodeType
from typing import Annotated, Any, NamedTuple, Self, TypeAlias

from eden.values.errors import ArgumentError, EdenError
from eden.values.kinds import Builtin, Char, Code, Function, Value
from eden.values.pointers import Pointer
from eden.values.printing import counted, type_and_value
from eden.values.python import call_python, checked_copy
from eden.values.stack import APPLY_BYTES, CALL_BYTES, STACK

Text: TypeAlias = Annotated[str, "a char will do"]
Number: TypeAlias = int | float
Items: TypeAlias = list[Value]  # never changed in place, as it may be shared


class ArgumentKind(NamedTuple):
    wanted: str
    conversions: dict[type, Callable[[Value], Value] | None]


KINDS: dict[Any, ArgumentKind | None] = {
    Value: None,
    int: ArgumentKind("an int", {int: None, Char: int}),
    float: ArgumentKind("a number", {float: None, int: float, Char: float}),
    Number: ArgumentKind("a number", {int: None, float: None, Char: int}),
    str: ArgumentKind("a string", {str: None}),
    Text: ArgumentKind("a string", {str: None, Char: chr}),
    Items: ArgumentKind("a list", {list: None}),
    list: ArgumentKind("a list", {list: None}),
    Pointer: ArgumentKind("a pointer", {Pointer: None}),
    Function: ArgumentKind("a function", {Function: None}),
}
_OR_UNDEFINED = {annotation | None: kind for annotation, kind in KINDS.items()}
_MISSING = object()


class Provided:
    """What a built-in may take as its first parameter, which no call supplies."""

    @classmethod
    def provide(cls, host: Any, is_shipped: bool) -> Self:
        """The instance to pass to this model's built-ins."""
        raise NotImplementedError


class Parameter(NamedTuple):
    name: str
    kind: ArgumentKind | None
    allows_undefined: bool
    is_optional: bool
    repeats: bool


class Declaration(NamedTuple):
    names: tuple[str, ...]
    help: str
    function: Code
    pure: bool
    tail_calls: bool
    example: str
    stack_bytes: int
    provided: type[Provided] | None
    parameters: tuple[Parameter, ...]

    def usage(self, name: str) -> str:
        """The function's signature as users see it, as in `sort(items, [direction])`."""
        shown = (f"{p.name}..." if p.repeats else f"[{p.name}]" if p.is_optional else p.name for p in self.parameters)
        return f"{name}({', '.join(shown)})"

    def bind(self, name: str, host: object, warn: Callable[[str], None], is_shipped: bool) -> Builtin:
        """Make the built-in for one model, with its arguments checked and its first parameter provided."""
        function = self.function
        if self.provided:
            function = partial(function, self.provided.provide(host, is_shipped))
        if not is_shipped:
            function = _guarded(function, name)
        stack_bytes = self.stack_bytes if self.provided else 0
        checked = _checked(function, name, self.parameters, self.usage(name), warn, stack_bytes)
        return Builtin(name, _tail_calling(checked) if self.tail_calls else checked, self.pure)


def builtin(
    help: str,
    *,
    names: tuple[str, ...] = (),
    pure: bool = False,
    tail_calls: bool = False,
    example: str = "",
    stack_bytes: int = CALL_BYTES,
) -> Callable[[Code], Declaration]:
    """Declare a built-in. A `pure` one only computes a result from its arguments: it reads and changes nothing else.

    One that `tail_calls` gives code and arguments, which are called in its stead, so that recursion
    through it takes less of Python's stack. One that takes a `Host` or `Context` may be called again from inside
    itself, so each call is counted as `stack_bytes` of C's stack.
    """

    def declare(function: Code) -> Declaration:
        own_names = names or (function.__name__.removesuffix("_"),)
        return Declaration(own_names, help, function, pure, tail_calls, example, stack_bytes, *_signature(function))

    return declare


def _tail_calling(function: Code) -> Code:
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


def _guarded(function: Code, name: str) -> Code:
    """Wrap a plug-in's function to work on copies, so that no mistake in it can put a non-value into the model."""

    def call(*arguments: Value) -> Value:
        try:
            return checked_copy(call_python(function, name, *map(checked_copy, arguments), passing=ArgumentError))
        except EdenError as error:
            if error.__cause__ and (frames := list(walk_tb(error.__cause__.__traceback__))):
                error.note(f"at line {frames[-1][1]} of {frames[-1][0].f_code.co_filename}")
            raise

    return call


def _signature(function: Code) -> tuple[type[Provided] | None, tuple[Parameter, ...]]:
    """The class that a function is provided with, and the parameters that a call supplies. Refuses a bad annotation."""
    provided, parameters = None, []
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        annotation = parameter.annotation
        if isinstance(annotation, str):  # as `from __future__ import annotations` leaves it
            annotation = eval(_compiled(annotation), inspect.unwrap(function).__globals__)
        is_positional = parameter.kind not in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD)
        if not position and isinstance(annotation, type) and issubclass(annotation, Provided):
            provided = annotation
        elif is_positional and (annotation in KINDS or annotation in _OR_UNDEFINED):
            kind = KINDS.get(annotation) or _OR_UNDEFINED.get(annotation)
            is_optional, repeats = parameter.default is not parameter.empty, parameter.kind is parameter.VAR_POSITIONAL
            name = parameter.name.removesuffix("_")
            parameters.append(Parameter(name, kind, annotation in _OR_UNDEFINED, is_optional, repeats))
        else:
            raise TypeError(
                f"the parameter {parameter.name} of {function.__name__} must be positional, and annotated as one of "
                "Value, int, float, Number, str, Text and Items, with or without | None"
            )
    return provided, tuple(parameters)


@cache
def _compiled(annotation: str) -> CodeType:
    return compile(annotation, "an annotation", "eval")


def _checked(
    function: Code,
    name: str,
    parameters: Sequence[Parameter],
    usage: str,
    warn: Callable[[str], None],
    stack_bytes: int,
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
    """Add a fast path for one argument that needs no converting, which is what most calls in loops have."""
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


def _converted(arguments: tuple[Value, ...], parameters: Sequence[Parameter]) -> list[Value]:
    converted = list(arguments)
    last = len(parameters) - 1
    for position, argument in enumerate(arguments):
        parameter = parameters[min(position, last)]
        if parameter.kind is None or (argument is None and parameter.allows_undefined):
            continue
        conversions = parameter.kind.conversions
        kind = Function if isinstance(argument, Function) else type(argument)
        if kind not in conversions:
            raise ArgumentError(
                f"argument {position + 1} must be {parameter.kind.wanted}, not {type_and_value(argument)}"
            )
        if convert := conversions[kind]:
            converted[position] = convert(argument)
    return converted
