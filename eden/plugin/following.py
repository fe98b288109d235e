"""What the notations for search and inference share: reading names live, EDEN expressions, and opaque values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from eden.host.declaration import ArgumentError
from eden.maintainer.observable import STALE, NamedFunction
from eden.plugin.steps import Steps
from eden.translator.defaults import PRIVATE
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import described, written

if TYPE_CHECKING:
    from eden.host.host import Host
    from eden.plugin.steps import Steps


def followed(host: Host, name: str) -> Value:
    """The value of a name, which the definition being evaluated then depends on, as it would through backticks."""
    propagator = host.maintainer.propagator
    observable = host.maintainer.observable(name)
    propagator.follow(observable)
    value = observable.read()
    if type(value) is NamedFunction:  # under another name too, it runs whatever has its own name now
        propagator.follow(value.owner)
    return value


def followed_if_wanted(host: Host, name: str) -> Value:
    """The same, but a mere look from outside any definition does not make the name exist."""
    return followed(host, name) if host.maintainer.propagator.is_following else host.maintainer.value_of(name)


def followed_callable(host: Host, name: str) -> Value:
    """The same for a name that is called, and so may be one of the library's later functions."""
    value = followed(host, name)
    observable = host.maintainer.observable(name)
    if value is None and observable.value is STALE and (value := host.maintainer.fallback(observable)):
        followed(host, PRIVATE + name)  # by this, `:why` can tell a call from a read that found nothing
    return value


def steps_allowed(host: Host) -> Steps:
    limit = followed(host, "search_limit")
    if limit is None:
        return Steps()
    if type(limit) not in (int, float) or not 0 <= limit < 1e300:
        raise ArgumentError(f"search_limit must be a number of steps, not {described(limit)}")
    return Steps(int(limit))


def blamed(error: EdenError, where: str) -> EdenError:
    """An error in the model's own code, to be reported at the call that ran it, with `where` it arose."""
    renamed = EdenError(f"{where}: {error.message}")
    renamed.__cause__, renamed.is_abrupt = error.__cause__, error.is_abrupt
    return renamed


def is_opaque(value: Value, kind: str) -> bool:
    """A machine, rule or symbol is the list `["%kind", text as written, parts...]`."""
    return type(value) is list and len(value) >= 2 and value[0] == f"%{kind}" and type(value[1]) is str


def every_opaque(host: Host, kind: str) -> dict[str, Value]:
    """Each of the model's names that holds an opaque value of this kind, followed."""
    held = [name for name, observable in host.maintainer.observables.items() if is_opaque(observable.value, kind)]
    values = {name: followed(host, name) for name in held if not name.startswith(PRIVATE)}
    return {name: value for name, value in values.items() if is_opaque(value, kind)}


def answer_text(value: Value, kinds: Sequence[str]) -> str:
    """For `?`: an opaque value of these kinds as it was written, and a list with one item a line."""

    def line(item: Value) -> str:
        return item[1] if any(is_opaque(item, kind) for kind in kinds) else written(item)

    is_listed = type(value) is list and value and not any(is_opaque(value, kind) for kind in kinds)
    return "".join(line(item) + "\n" for item in (value if is_listed else [value]))
