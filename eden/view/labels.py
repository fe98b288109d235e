"""The words for one observable."""

from collections.abc import Callable

from eden.maintainer.observable import STALE, Procedure
from eden.maintainer.views import ObservableView
from eden.values.kinds import Value


def kind_of(observable: ObservableView) -> str:
    """One of variable, definition, action, function and unset."""
    if observable.is_defined:
        return "definition"
    if observable.is_action:
        return "action"
    if isinstance(observable.rule, Procedure) or observable.kind == "builtin":
        return "function"
    return "unset" if observable.value is STALE else "variable"


def is_troubled(observable: ObservableView) -> bool:
    return observable.failure is not None or kind_of(observable) == "unset"


def state_of(observable: ObservableView, show: Callable[[Value], str]) -> tuple[bool, str]:
    """True and its value, or False and the words that stand in for one."""
    kind = kind_of(observable)
    if kind in ("action", "function"):
        return False, kind
    if kind == "unset":
        return False, "never set"
    if observable.failure:
        return False, "failed"
    return (False, "waiting") if observable.value is STALE else (True, show(observable.value))
