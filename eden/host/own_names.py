"""Which observables are the modeller's own, and which unset ones the library makes up for."""

from collections.abc import Iterable
from functools import cache

from eden.host.host_view import HostView
from eden.maintainer.observable import STALE, Formula
from eden.maintainer.views import ObservableView
from eden.values.spelling import PRIVATE


def is_unset(observable: ObservableView) -> bool:
    return observable.value is STALE and not observable.is_defined


def is_own(observable: ObservableView) -> bool:
    """Whether it is the modeller's, set or not, rather than the library's, an agent's or a notation's."""
    return observable.exists and not observable.from_library and not observable.name.startswith(PRIVATE)


def falls_back(observable: ObservableView) -> bool:
    """Whether it is unset, and a call of it finds one of the library's later functions. Any other use finds `@`."""
    return is_unset(observable) and observable.maintainer.library.fallback(observable.name) is not None


def may_stay_unset(observable: ObservableView) -> bool:
    """Whether it is unset, and has uses for which that is no fault."""
    return falls_back(observable) or (is_unset(observable) and _is_optional_setting(observable))


def _is_optional_setting(observable: ObservableView) -> bool:
    return observable.maintainer.library.is_optional_setting(observable.name)


def needs(dependant: ObservableView, source: ObservableView) -> bool:
    """False if the source is unset, and the library makes up for that in this dependant."""
    if not may_stay_unset(source) or source in dependant.sources:
        return True
    if _is_optional_setting(source) or (isinstance(dependant.rule, Formula) and source in dependant.rule.called):
        return False
    is_called_by_a_rule = source.maintainer.observables.get(PRIVATE + source.name) in dependant.followed
    may_be_called_by_backticks = source.code is not None and dependant.value not in (None, STALE)
    return not (is_called_by_a_rule or may_be_called_by_backticks)


def own_observables(host: HostView, among: Iterable[ObservableView] | None = None) -> list[ObservableView]:
    """In the order in which they were first named.

    Left out are those that a shipped notation defines for the modeller, and unset ones that the library makes up for.
    """
    is_shipped, dependants = cache(host.translator.switcher.is_packaged), host.maintainer.graph.dependants
    return [
        observable
        for observable in (host.maintainer.observables.values() if among is None else among)
        if is_own(observable)
        and not (observable.rule and (source := observable.rule.source) and source.path and is_shipped(source))
        and not (may_stay_unset(observable) and not any(needs(d, observable) for d in dependants(observable) if d.rule))
    ]
