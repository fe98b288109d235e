"""All that a notation's Python may use of eden, apart from `eden.values`. It is a promise, so keep it small."""

from collections.abc import Callable

from eden.host import declaration
from eden.host.declaration import Items, Number, Text
from eden.host.plugins import Notation
from eden.plugin.canvas import Canvas, Event, Region
from eden.plugin.context import Context
from eden.plugin.markup import Node
from eden.plugin.merge import Merge
from eden.plugin.pure_context import PureContext
from eden.plugin.steps import Steps
from eden.plugin.stored_expressions import Expression
from eden.values.errors import ArgumentError
from eden.values.kinds import Code, Value

__all__ = [
    "ArgumentError",
    "Canvas",
    "Context",
    "Event",
    "Expression",
    "Items",
    "Merge",
    "Node",
    "Notation",
    "Number",
    "PureContext",
    "Region",
    "Steps",
    "Text",
    "Value",
    "builtin",
]


def builtin(
    help: str, *, names: tuple[str, ...] = (), pure: bool = False, example: str = ""
) -> Callable[[Code], declaration.Declaration]:
    """Declare a function that models can call, under its own name or these `names`.

    Its annotations check its arguments. A `pure` one only computes a result from them, and so takes no `Context`,
    though it may take a `PureContext`.
    """

    if not isinstance(help, str):
        raise TypeError('builtin needs a line of help, as in @builtin("what it gives")')

    def declare(function: Code) -> declaration.Declaration:
        declared = declaration.builtin(help, names=names, pure=pure, example=example)(function)
        if pure and declared.provided not in (None, PureContext):
            raise TypeError(f"{function.__name__} takes a Context, so it cannot be pure")
        return declared

    return declare
