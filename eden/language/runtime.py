"""All that compiled code can call. It has none of Python's built-ins but the few listed here."""

import sys
from collections.abc import Callable
from typing import Any

from eden.language import syntax as s
from eden.language.compiler.bindings import Bindings
from eden.language.compiler.depth import check_depth
from eden.language.rules import WrittenFormula, WrittenProcedure, statement_for
from eden.language.site import Site
from eden.maintainer.maintainer import Maintainer
from eden.maintainer.observable import STALE, Observable, UndefinedCalleeError
from eden.maintainer.transients import without_generated_names
from eden.values import operators, pointers
from eden.values.errors import EdenError, as_eden_error
from eden.values.kinds import CHARS, Char, Code, Function, Value, char_of
from eden.values.nesting import Compared, nested
from eden.values.pointers import OutOfRangeError, Pointer, Variable, pointer_in
from eden.values.printing import counted, literal, type_and_value

MISSING = object()
MOST_CALLS_TRACED = 12

_OPERATORS = (
    *("add", "subtract", "multiply", "divide", "remainder", "negate", "stepped", "join", "length"),
    *("less", "at_most", "greater", "at_least", "bitwise_and", "bitwise_or", "condition", "both", "either", "opposite"),
)


def locate(error: Exception, site: Site, function_name: str | None) -> Exception:
    """Give an error its place. Every compiled function passes what it raises through here; the innermost sets it."""
    if isinstance(error, UndefinedCalleeError):
        return error
    assert error.__traceback__ is not None
    at = (error.__traceback__.tb_lineno or 1) - 1
    located = as_eden_error(error, function_name)
    if located.place is None:
        located.place = site.place(at)
        if site.source.is_agent_code:
            located.message = without_generated_names(located.message)
    elif located.calls_unwound < MOST_CALLS_TRACED:
        call, fault = site.place(at).as_typed(), located.place.as_typed()
        if call.source is not fault.source or call.line != fault.line:
            located.note(f"reached from {call}" + (f", in {function_name}" if function_name else ""))
    located.calls_unwound += 1
    return located.with_traceback(None)


def given(*arguments: Value) -> list[Value]:
    return [argument for argument in arguments if argument is not MISSING]


def code_of(value: Value, name: str) -> Code:
    if not isinstance(value, Function):
        raise EdenError(f"{name} is {type_and_value(value)}, so it cannot be called")
    return value.code()


def address(pointer: Pointer) -> Pointer:
    pointer.variable.read()
    return pointer


def place_or_pointer(place: Pointer) -> Pointer:
    """The pointer that a place holds, or else the place itself."""
    held = place.read() if place.path else place.variable.value
    return held if type(held) is Pointer else place


def entry_for(subject: Value, entries: dict[Value, int], default: int) -> int:
    return default if type(subject) is list else entries.get(subject, default)


class Runtime:
    def __init__(self, maintainer: Maintainer, write: Callable[[str], None]) -> None:
        self._maintainer = maintainer
        self._write = write
        propagator = maintainer.propagator
        functions: tuple[Any, ...] = (
            *(type, int, list, str, Char, chr, len, Exception, sys.getrefcount, Pointer, Variable, WrittenFormula),
            *(locate, given, code_of, address, place_or_pointer, entry_for, pointer_in, Compared, nested, check_depth),
            *(pointers.extend, pointers.extend_item, propagator.refresh, propagator.settle),
            *(maintainer.assign, maintainer.define, maintainer.add_source, self.define_function),
            *(self.item, self.argument, self.named, self.named_value, self.pointed_to, self.query),
        )
        self.names: dict[str, Any] = {
            **{function.__name__: function for function in functions},
            **{name: getattr(operators, name) for name in _OPERATORS},
            "STALE": STALE,
            "MISSING": MISSING,
            "CHARS": CHARS,
            "GREATEST_INT": operators.GREATEST_INT,
            "LEAST_INT": operators.LEAST_INT,
            "propagator": propagator,
            "function_name": None,
        }

    def bindings(self, site: Site) -> Bindings:
        return Bindings(self._maintainer, self.names, site)

    def define_function(self, function: s.DefineFunction, site: Site) -> None:
        observable = self._maintainer.observable
        mentions = tuple(observable(name) for name in function.mentions if name != function.name)
        procedure = WrittenProcedure(function, site, mentions, self.bindings)
        self._maintainer.define_function(observable(function.name), procedure, map(observable, function.triggers))

    def item(self, whole: Value, index: Value, name: str) -> Value:
        if type(index) is int and index > 0:
            if type(whole) is str and index <= len(whole):
                return char_of(ord(whole[index - 1]))
            if type(whole) is list and index <= len(whole):
                return whole[index - 1]
        try:
            return pointers.item(whole, index, name)
        except OutOfRangeError:
            if self._is_lenient():
                return None
            raise

    def argument(self, arguments: Value, number: int, name: str) -> Value:
        if type(arguments) is list and 0 < number <= len(arguments):
            return arguments[number - 1]
        try:
            return self.item(arguments, number, "$")
        except OutOfRangeError:
            had = counted(len(arguments), "argument")
            raise EdenError(f"{name} is argument {number}, but this call has {had}") from None

    def pointed_to(self, pointer: Value) -> Value:
        try:
            return None if pointer is None else pointer_in(pointer).read()
        except OutOfRangeError:
            if self._is_lenient():
                return None
            raise

    def named(self, name: Value, follows: bool) -> Observable:
        if type(name) is not str:
            raise EdenError(f"backticks need a string, but were given {type_and_value(name)}")
        observable = self._maintainer.observable(name)
        if follows:
            self._maintainer.propagator.follow(observable)
        return observable

    def named_value(self, name: Value, follows: bool) -> Value:
        return None if name is None else self.named(name, follows).read()

    def query(self, place: Pointer) -> None:
        variable = place.variable
        if place.path or not isinstance(variable, Observable):
            self._write(f"{literal(place)[1:]}={literal(place.read())};\n")
            return
        shown = statement_for(variable) or f"{variable.name} is a built-in function"
        if variable.is_defined:
            shown += f" /* {literal(variable.read())} */"
        dependants = (d for d in self._maintainer.graph.dependants(variable) if d.exists)
        names = dict.fromkeys(map(self._maintainer.failures.user_name, dependants))
        self._write(f"{shown}\n{variable.name} ~> [{', '.join(names)}];\n")

    def _is_lenient(self) -> bool:
        return bool(self._maintainer.value_of("eden_error_index_range") == 0)
