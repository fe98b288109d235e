"""Where an `@` or a failure began."""

from eden.host.host_view import HostView
from eden.host.own_names import is_own, is_unset, needs
from eden.maintainer.observable import STALE
from eden.maintainer.transients import is_generated, without_generated_names
from eden.maintainer.views import ObservableView
from eden.values.errors import EdenError
from eden.values.spelling import PRIVATE
from eden.view.names import near_name, suggestion

__all__ = ["cause_of", "near_name", "trail_of", "why_undefined"]


def why_undefined(host: HostView, name: str) -> str | None:
    """One line on why it has no value. None if it has one, or if it is itself plainly `@`."""
    observable = host.maintainer.observables.get(name)
    if observable is None or is_unset(observable):
        is_the_librarys = observable is None and host.catalogue.initial_value(name) is not STALE
        return None if is_the_librarys else f"{name} has no value{suggestion(host, name)}"
    if observable.value is not None and observable.value is not STALE:
        return None
    trail = trail_of(observable)
    origin = trail[-1]
    named = next((step for step in reversed(trail) if is_own(step)), observable)
    if origin.failure:
        if named is observable:
            return f"{name} failed: {cause_of(origin.failure)}"
        place = named.rule.place if named.rule else None
        where = f" at {place.as_typed()}" if place else ""
        return f"{name} needs {named.name}, which failed{where}: {cause_of(origin.failure)}"
    if origin is named and is_unset(origin):
        return f"{name} waits for {origin.name}, which has no value{suggestion(host, origin.name)}"
    for number, hole in host.translator.holes.open.items():
        if origin.name in hole.parameters:
            return f"{name} waits for hole {number}, in {' '.join(hole.statement.split())}"
    if is_unset(origin):
        return f"{name} waits for a part of {'its' if named is observable else f'the {named.name}'} statement"
    if origin.value is STALE:
        autocalc = host.maintainer.observables.get("autocalc")
        paused = ", as autocalc is 0" if autocalc and autocalc.value == 0 else ""
        return f"{name} waits to be brought up to date{paused}"
    if named is observable:
        return None
    return f"{name} needs {named.name}, {'whose definition gives' if named.is_defined else 'which was set to'} @"


def trail_of(observable: ObservableView) -> list[ObservableView]:
    """From this one, through sources that have no value, to the one where that began."""
    trail = [observable]
    while observable.is_defined:
        for source in observable.sources:
            if source.value is STALE or source.value is None:
                break
        else:
            lacking = next((f for f in observable.followed if _lacks_value(f) and needs(observable, f)), None)
            if lacking is None:
                break
            source = lacking
        # One failure often brings on the next, whereas a source that is merely `@` may have nothing to do with it.
        if observable.failure and not source.failure:
            break
        trail.append(observable := source)
    return trail


def cause_of(failure: EdenError) -> str:
    return without_generated_names(failure.message)


def _lacks_value(source: ObservableView) -> bool:
    """Built-ins follow some private names only to be told of an event, and those never have a value."""
    if is_unset(source) and source.name.startswith(PRIVATE) and not is_generated(source.name):
        return False
    return source.value is STALE or source.value is None
