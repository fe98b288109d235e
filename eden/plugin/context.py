"""`Context`, a notation's view of the model that is calling it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from inspect import unwrap
from pathlib import Path
from typing import Any, Self, TypeVar

from eden.host.declaration import Provided
from eden.host.host import Host
from eden.maintainer.observable import STALE, NamedFunction
from eden.plugin.pure_context import PureContext
from eden.plugin.remembering import RememberingFunction, store
from eden.plugin.steps import Steps
from eden.plugin.stored_expressions import Expression, Expressions
from eden.plugin.summary import Summary
from eden.translator.notations import EDEN
from eden.values.caching import CheckedForms
from eden.values.errors import ArgumentError
from eden.values.kinds import Value
from eden.values.opaque import is_opaque
from eden.values.pointers import Pointer
from eden.values.printing import type_and_value
from eden.values.python import checked_copy
from eden.values.spelling import PRIVATE

_Made = TypeVar("_Made")


class Context(Provided):
    """A function gets one if its first parameter is annotated with this class.

    Whatever it changes through this is undone by `:undo` and `:whatif`, and safe mode holds.
    """

    def __init__(self, host: Host) -> None:
        self._host = host
        self._maintainer = host.maintainer
        self._propagator = host.maintainer.propagator
        self._made: dict[object, Any] = {}
        self._forms: CheckedForms[Any] = CheckedForms(self._is_same)
        self._remembering: dict[Hashable, RememberingFunction] = {}

    @classmethod
    def provide(cls, host: Any, is_shipped: bool) -> Self:
        provided: Self = host.state(Context if is_shipped else _CopyingContext)
        return provided

    # Reading

    def read(self, name: str, *, as_call: bool = False) -> Value:
        """The observable's value, or None for `@`. The definition that is being evaluated follows it from now on.

        `as_call` gives what a call of that name would find, which may be one of the library's functions.
        """
        maintainer, propagator = self._maintainer, self._propagator
        if not (propagator.is_following or as_call):
            return maintainer.value_of(name)
        observable = maintainer.observable(name)
        propagator.follow(observable)
        value = observable.read()
        if type(value) is NamedFunction:  # under another name too, it runs whatever has its own name now
            propagator.follow(value.owner)
        elif as_call and value is None and observable.value is STALE and (value := maintainer.fallback(observable)):
            self.read(PRIVATE + name)  # by this, `:why` can tell a call from a read that found nothing
        return value

    def peek(self, name: str) -> Value:
        """The observable's value, which nothing then follows."""
        return self._maintainer.value_of(name)

    def read_all(self, kind: str) -> dict[str, Value]:
        """`read` each of the model's names that holds a value `["%kind", text, ...]`. Later ones are not followed."""
        held = [name for name, each in self._maintainer.observables.items() if is_opaque(each.value, kind)]
        values = {name: self.read(name) for name in held if not name.startswith(PRIVATE)}
        return {name: value for name, value in values.items() if is_opaque(value, kind)}

    @property
    def in_definition(self) -> bool:
        """Whether a definition is being evaluated, which may give `@` and wait where a statement must fail."""
        return bool(self._propagator.evaluating)

    def describe(self, name: str) -> Summary:
        """What the name is, without evaluating or following it."""
        return Summary(self._maintainer, name)

    # Changing

    def assign(self, name: str, value: Value) -> None:
        """As `name = value;` does."""
        self._maintainer.observable(name).assign(value)

    def append(self, name: str, item: Value) -> None:
        """As `append name, item;` does, without copying the list."""
        Pointer(self._maintainer.observable(name)).append(item)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """The changes made inside propagate once, at the end. An exception takes them all back."""
        with self._propagator.one_change(), self._maintainer.all_or_nothing():
            yield

    # Keeping what is costly to make

    def cache(self, make: Callable[[Context], _Made]) -> _Made:
        """This model's own result of `make(context)`, made at first use. It is not undone or saved."""
        if make not in self._made:
            self._made[make] = make(self)
        made: _Made = self._made[make]
        return made

    @property
    def pure(self) -> PureContext:
        """What the pure functions get, so that others can share their cache."""
        return PureContext.provide(self._host, is_shipped=type(self) is Context)

    def checked(self, key: str, value: Value, check: Callable[[Value], _Made]) -> _Made:
        """`check(value)`, which is kept for as long as the same value comes with this key and this `check`."""
        form: _Made = self._forms.form((_code_of(check), key), value, check)
        return form

    def remembered(self, key: str, value: Value, make: Callable[[Value], Callable[..., _Made]]) -> Callable[..., _Made]:
        """The function `make(value)`, which now runs only once for each list of EDEN values that it is called with.

        It forgets a result when anything that was read to compute it changes, and undo brings the result back. It is
        made afresh if this key comes with another value, or if anything that `make` read has changed, so ask for it in
        each call of your built-in. The calling definition follows all those names even when nothing runs.
        """
        place = _code_of(make), key
        function = self._remembering.get(place)
        if not (function and self._is_same(function.source, value) and function.follow_if_current()):
            function = RememberingFunction(self._maintainer, value, make)
            store(self._maintainer, self._remembering, place, function)
        return function

    def _is_same(self, kept: Value, value: Value) -> bool:
        return kept is value  # as we hold the list, it cannot have been changed in place

    # Running

    def expression(self, text: str, parameters: Sequence[str] = ()) -> Expression:
        """EDEN text as a function of those of these names that it uses. Text that is no expression is an error."""
        return self.cache(_expressions).compiled(text, parameters)

    def run(self, text: str, notation: str = EDEN) -> None:
        """Run statements. An error in them is raised, and is placed at the call that is running."""
        self._host.translator.switcher.run(self._host.source_for(text, "a notation"), notation)

    def call(self, function: str, *arguments: Value) -> Value:
        """Call a built-in, which may be another notation's, whatever the model has done with its name."""
        return self._host.built_in(function).code()(*arguments)

    def steps(self) -> Steps:
        """The work that one call may do, which is the model's `search_limit`."""
        limit = self.read("search_limit")
        if limit is None:
            return Steps()
        if type(limit) not in (int, float) or not 0 <= limit < 1e300:
            raise ArgumentError(f"search_limit must be a number of steps, not {type_and_value(limit)}")
        return Steps(int(limit))

    # The world outside

    def write(self, text: str) -> None:
        """Print, as `write` does."""
        self._host.write(text)

    @property
    def is_interactive(self) -> bool:
        """Whether a person at the prompt reads what is written."""
        return self._host.console.is_interactive

    def notice(self, text: str, *, is_warning: bool = False) -> None:
        """Tell the user something on standard error, as one line. A warning is of something that has gone wrong."""
        self._host.write_error(f"{'warning' if is_warning else 'notice'}: {text}\n")

    def path_to_read(self, name: str, asker: str = "") -> Path:
        """Where to read the file that the model calls this. A refusal by safe mode names the `asker`."""
        return self._host.system.path_to_read(name, asker)

    def path_to_write(self, name: str, asker: str = "") -> Path:
        """Where to write the file that the model calls this. Under `:whatif` it is a scratch file."""
        path = self._host.system.path_to_write(name, asker)
        return self._host.system.scratch_path(path.name) if self._host.translator.is_dry_run else path


class _CopyingContext(Context):
    """For installed notations. Lists are shared inside a model, so a slip such as `items.sort()` must meet a copy."""

    def read(self, name: str, *, as_call: bool = False) -> Value:
        return checked_copy(super().read(name, as_call=as_call))

    def peek(self, name: str) -> Value:
        return checked_copy(super().peek(name))

    def assign(self, name: str, value: Value) -> None:
        super().assign(name, checked_copy(value))

    def append(self, name: str, item: Value) -> None:
        super().append(name, checked_copy(item))

    def checked(self, key: str, value: Value, check: Callable[[Value], _Made]) -> _Made:
        return super().checked(key, checked_copy(value), check)

    def call(self, function: str, *arguments: Value) -> Value:
        return checked_copy(super().call(function, *map(checked_copy, arguments)))

    def remembered(self, key: str, value: Value, make: Callable[[Value], Callable[..., _Made]]) -> Callable[..., _Made]:
        return super().remembered(key, checked_copy(value), make)

    def _is_same(self, kept: Value, value: Value) -> bool:
        return repr(kept) == repr(value)


def _expressions(context: Context) -> Expressions:
    return Expressions(context._host.interpreter.bindings, context.read)


def _code_of(function: Callable[..., object]) -> Hashable:
    """What stays the same when a lambda or a partial is made again for each call."""
    while isinstance(function, partial):
        function = function.func
    return getattr(unwrap(function), "__code__", function)
