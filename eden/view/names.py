"""Looking a name up, and telling which one a mistyped name was meant to be."""

from collections.abc import Iterator
from itertools import islice
from string import ascii_letters, digits

from eden.host.host_view import HostView
from eden.host.own_names import is_own, is_unset
from eden.maintainer.observable import STALE
from eden.maintainer.views import ObservableView
from eden.values.errors import EdenError
from eden.values.near_names import AMONG_MANY, did_you_mean, nearest

_LETTERS = ascii_letters + digits + "_"
_SHORTEST_WITH_SLIPS = 3  # any two shorter names are alike
_LONGEST_MENDED = 60
_MOST_SCANNED = 20_000
_MOST_COMPARED = 100


def look_up(host: HostView, name: str) -> ObservableView:
    """The observable with this name, which is never created here."""
    observable = host.maintainer.observables.get(name)
    if observable is not None:
        return observable
    if host.catalogue.initial_value(name) is not STALE:
        raise EdenError(f"{name} is the library's, and nothing in the model uses it")
    raise EdenError(f"there is no observable called {name}{suggestion(host, name)}")


def suggestion(host: HostView, name: str) -> str:
    """What to add to a message about a name that has no value."""
    near = near_name(host, name)
    if near:
        return did_you_mean(near)
    return f" (only a call, {name}(...), finds the library's function)" if host.catalogue.fallback(name) else ""


def near_name(host: HostView, name: str) -> str | None:
    """A name with a value or a definition that this may be a slip for. The cost is bounded in any model."""
    observables, graph = host.maintainer.observables, host.maintainer.graph

    def fits(other: str) -> bool:
        found = observables.get(other)
        if found is None or other == name or is_unset(found) or not is_own(found):
            return False
        return not graph.has_edge(name, other)  # that would be a cycle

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
    later = set() if host.catalogue.fallback(name) else host.catalogue.possible_fallbacks()
    if near := next((slip for slip in slips if slip in later and host.catalogue.fallback(slip)), None):
        return near
    latest = islice(reversed(observables), _MOST_SCANNED)
    alike = (other for other in latest if other[:1] == name[0] and abs(len(other) - len(name)) <= 3 and fits(other))
    return nearest(name, islice(alike, _MOST_COMPARED), AMONG_MANY)


def _one_slip_from(name: str) -> Iterator[str]:
    """Likeliest first: two letters swapped, one left out, one too many, one wrong."""
    cuts = [(name[:at], name[at:]) for at in range(len(name) + 1)]
    yield from (left + right[1] + right[0] + right[2:] for left, right in cuts[:-2])
    yield from (left + letter + right for left, right in cuts for letter in _LETTERS)
    yield from (left + right[1:] for left, right in cuts[:-1])
    yield from (left + letter + right[1:] for left, right in cuts[:-1] for letter in _LETTERS)
