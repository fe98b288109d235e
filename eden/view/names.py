"""Which names are the modeller's, and which one a mistyped name was meant to be."""

import difflib
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from string import ascii_letters, digits

from eden.host.host import Host
from eden.maintainer.observable import STALE, Formula, Observable
from eden.translator.defaults import PRIVATE
from eden.values.errors import EdenError

_LETTERS = ascii_letters + digits + "_"
_SHORTEST_WITH_SLIPS = 3  # any two shorter names are alike
_LONGEST_MENDED = 60
_MOST_SCANNED = 20_000
_MOST_COMPARED = 100


def is_unset(observable: Observable) -> bool:
    return observable.value is STALE and observable.compute is None


def is_own(observable: Observable) -> bool:
    """Whether it is the modeller's, set or not, rather than the library's, an agent's or a notation's."""
    return observable.exists and not observable.from_library and not observable.name.startswith(PRIVATE)


def falls_back(observable: Observable) -> bool:
    """Whether it is unset, and a call of it finds one of the library's later functions. Any other use finds `@`."""
    return is_unset(observable) and observable.maintainer.library.fallback(observable.name) is not None


def may_stay_unset(observable: Observable) -> bool:
    """Whether it is unset, and has uses for which that is no fault."""
    return falls_back(observable) or (is_unset(observable) and _is_optional_setting(observable))


def _is_optional_setting(observable: Observable) -> bool:
    return observable.maintainer.library.is_optional_setting(observable.name)


def needs(dependant: Observable, source: Observable) -> bool:
    """False if the source is unset, and the library makes up for that in this dependant."""
    if not may_stay_unset(source) or source in dependant.sources:
        return True
    if _is_optional_setting(source) or (isinstance(dependant.rule, Formula) and source in dependant.rule.called):
        return False
    is_called_by_a_rule = source.maintainer.observables.get(PRIVATE + source.name) in dependant.followed
    may_be_called_by_backticks = source.code is not None and dependant.value not in (None, STALE)
    return not (is_called_by_a_rule or may_be_called_by_backticks)


def own_observables(host: Host, among: Iterable[Observable] | None = None) -> list[Observable]:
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


def look_up(host: Host, name: str) -> Observable:
    """The observable with this name, which is never created here."""
    observable = host.maintainer.observables.get(name)
    if observable is not None:
        return observable
    if host.catalogue.initial_value(name) is not STALE:
        raise EdenError(f"{name} is the library's, and nothing in the model uses it")
    raise EdenError(f"there is no observable called {name}{suggestion(host, name)}")


def suggestion(host: Host, name: str) -> str:
    """What to add to a message about a name that has no value."""
    near = near_name(host, name)
    if near:
        return f" (did you mean {near}?)"
    return f" (only a call, {name}(...), finds the library's function)" if host.catalogue.fallback(name) else ""


def near_name(host: Host, name: str) -> str | None:
    """A name with a value or a definition that this may be a slip for. The cost is bounded in any model."""
    observables, digraph = host.maintainer.observables, host.maintainer.graph.digraph

    def fits(other: str) -> bool:
        found = observables.get(other)
        if found is None or other == name or is_unset(found) or not is_own(found):
            return False
        return not digraph.has_edge(name, other)  # that would be a cycle

    if len(name) > _LONGEST_MENDED:
        return None
    if near := next(filter(fits, (name.lower(), name.upper(), name.capitalize())), None):
        return near
    if len(name) < _SHORTEST_WITH_SLIPS:
        return None
    slips = list(_one_slip_from(name))
    if near := next(filter(fits, slips), None):
        return near
    library = set(host.catalogue.names()) - {name}
    if near := next((slip for slip in slips if slip in library), None):
        return near
    latest = islice(reversed(observables), _MOST_SCANNED)
    alike = (other for other in latest if other[:1] == name[0] and abs(len(other) - len(name)) <= 3 and fits(other))
    return next(iter(difflib.get_close_matches(name, list(islice(alike, _MOST_COMPARED)), n=1, cutoff=0.75)), None)


def _one_slip_from(name: str) -> Iterator[str]:
    """Likeliest first: two letters swapped, one left out, one too many, one wrong."""
    cuts = [(name[:at], name[at:]) for at in range(len(name) + 1)]
    yield from (left + right[1] + right[0] + right[2:] for left, right in cuts[:-2])
    yield from (left + letter + right for left, right in cuts for letter in _LETTERS)
    yield from (left + right[1:] for left, right in cuts[:-1])
    yield from (left + letter + right[1:] for left, right in cuts[:-1] for letter in _LETTERS)
