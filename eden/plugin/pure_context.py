"""`PureContext`, the little of a model that a pure function may use."""

from collections.abc import Callable
from typing import Any, Self, TypeVar

from eden.host.declaration import Provided
from eden.host.host import Host
from eden.values.kinds import Value
from eden.values.python import checked_copy

_Made = TypeVar("_Made")


class PureContext(Provided):
    """A pure function may take one in place of a `Context`. Nothing here reads or changes an observable."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._made: dict[object, Any] = {}

    @classmethod
    def provide(cls, host: Any, is_shipped: bool) -> Self:
        provided: Self = host.state(PureContext if is_shipped else _CopyingPureContext)
        return provided

    def cache(self, make: Callable[[], _Made]) -> _Made:
        """This model's own result of `make()`, made at first use. It may save work, but must change no result."""
        if make not in self._made:
            self._made[make] = make()
        made: _Made = self._made[make]
        return made

    def call(self, function: str, *arguments: Value) -> Value:
        """As `Context.call`, for a built-in that is pure."""
        found = self._host.built_in(function)
        if not found.pure:
            raise TypeError(f"{function} is not pure, so calling it needs a Context")
        return found.code()(*arguments)


class _CopyingPureContext(PureContext):
    """For installed notations, which must share no list with the model."""

    def call(self, function: str, *arguments: Value) -> Value:
        return checked_copy(super().call(function, *map(checked_copy, arguments)))
