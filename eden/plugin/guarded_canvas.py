"""An installed notation's canvas, wrapped so that any mistake in it is an error that names it."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar, cast

from eden.plugin.canvas import Canvas, Event, Region
from eden.plugin.context import Context
from eden.plugin.markup import Node
from eden.plugin.safe_svg import checked_picture
from eden.values.errors import ArgumentError, EdenError
from eden.values.kinds import Value
from eden.values.printing import short_literal
from eden.values.python import call_python, checked_copy

_Result = TypeVar("_Result")


class GuardedCanvas(Canvas):
    def __init__(self, context: Context, notation: str, subclass: object) -> None:
        super().__init__(context)
        self._notation = notation
        if not (isinstance(subclass, type) and issubclass(subclass, Canvas)):
            raise EdenError(f"%{notation} is broken: its canvas must be a subclass of Canvas")
        self._canvas = self._call("__init__", lambda: subclass(context))

    def names(self) -> list[str]:
        return self._call("names", lambda: list(map(_name, _items(self._canvas.names(), "strings"))))

    def default_name(self) -> str | None:
        self.names()  # so that a fault there is not put down to the method that calls it
        return self._call("default_name", lambda: _optional(_name, self._canvas.default_name()))

    def draw(self, name: str) -> Node | None:
        return self._call("draw", lambda: _optional(checked_picture, self._canvas.draw(name)))

    def regions(self, name: str) -> list[Region]:
        return self._call("regions", lambda: list(map(_region, _items(self._canvas.regions(name), "Regions"))))

    def respond(self, name: str, event: Event) -> dict[str, Value]:
        return self._call("respond", lambda: _optional(_assignments, self._canvas.respond(name, event)) or {})

    def may_set(self, observable: str) -> bool:
        return self._call("may_set", lambda: bool(self._canvas.may_set(observable)))

    def _call(self, method: str, work: Callable[[], _Result]) -> _Result:
        try:
            return cast(_Result, call_python(work, "it", passing=ArgumentError))
        except (EdenError, ArgumentError) as error:
            cause = error.message if isinstance(error, EdenError) else str(error)
            named = EdenError(f"the canvas of %{self._notation} failed in {method}(): {cause}")
            named.needs_recovery = isinstance(error, EdenError) and error.needs_recovery
            raise named from error.__cause__


def _optional(check: Callable[[object], _Result], given: object) -> _Result | None:
    return None if given is None else check(given)


def _unexpected(wanted: str, given: object) -> EdenError:
    return EdenError(f"expected {wanted}, but found a Python {type(given).__name__}")


def _items(given: object, kind: str) -> Iterable[object]:
    if not isinstance(given, Iterable) or isinstance(given, str | Region):
        raise _unexpected(f"a list of {kind}", given)
    return given


def _name(given: object) -> str:
    if not isinstance(given, str):
        raise _unexpected("a name", given)
    return str.__str__(given)


def _region(given: object) -> Region:
    if not isinstance(given, Region):
        raise _unexpected("a Region", given)
    name, boxes = _name(given.name), tuple(_items(given.boxes, "boxes"))
    if not all(map(_is_box, boxes)):
        raise EdenError(
            f"each box of the region {short_literal(name)} must be four finite numbers: left, top, right, bottom"
        )
    if not isinstance(given.text, str | None):
        raise _unexpected(f"a string for the text of {short_literal(name)}", given.text)
    return given._replace(
        name=name,
        boxes=cast("tuple[tuple[float, float, float, float], ...]", boxes),
        takes_presses=bool(given.takes_presses),
        takes_motion=bool(given.takes_motion),
    )


def _is_box(box: object) -> bool:
    return (
        isinstance(box, tuple | list)
        and len(box) == 4
        and all(isinstance(n, int | float) and math.isfinite(n) for n in box)
    )


def _assignments(given: object) -> dict[str, Value]:
    if not isinstance(given, Mapping):
        raise _unexpected("a dict of observables' names and their values", given)
    if "" in given:
        raise EdenError("an observable's name cannot be empty")
    return {_name(name): checked_copy(value) for name, value in given.items()}
