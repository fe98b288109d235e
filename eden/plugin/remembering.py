"""The functions that `Context.remembered` gives, and when they forget their results."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeAlias

from eden.maintainer.maintainer import Maintainer
from eden.maintainer.versions import Reading, reading_of
from eden.values.caching import exact_key
from eden.values.kinds import Value

_MOST_RESULTS = 100_000  # for each function
_OWN_KEYS = frozenset([int, str])  # the usual arguments, which need no `exact_key`

_Result: TypeAlias = tuple[Any, tuple[Reading, ...]]  # with the readings of what the call followed


class RememberingFunction:
    """The function that `make(source)` gives, with its result for each list of arguments."""

    def __init__(self, maintainer: Maintainer, source: Value, make: Callable[[Value], Callable[..., Any]]) -> None:
        self.source = source
        self._maintainer = maintainer
        self._function, followed = maintainer.propagator.recording(make, source)
        self._readings = tuple(map(reading_of, followed))
        self._results: OrderedDict[Hashable, _Result] = OrderedDict()
        self._last_readings: tuple[Reading, ...] = ()

    def follow_if_current(self) -> bool:
        """Follow what `make` did. Gives False, and follows nothing, if any of that has changed."""
        return self._follow_again(self._readings)

    def __call__(self, *arguments: Value) -> Any:
        key = arguments if _OWN_KEYS.issuperset(map(type, arguments)) else exact_key(list(arguments))
        known = self._results.get(key)
        if known and (not known[1] or self._follow_again(known[1])):
            return known[0]
        result = self._computed(arguments)
        store(self._maintainer, self._results, key, result)
        if len(self._results) > _MOST_RESULTS:
            self._results.popitem(last=False)
        return result[0]

    def _follow_again(self, readings: tuple[Reading, ...]) -> bool:
        if not all(reading.is_current for reading in readings):
            return False
        for reading in readings:
            self._maintainer.propagator.follow(reading.observable)
        return True

    def _computed(self, arguments: tuple[Value, ...]) -> _Result:
        value, followed = self._maintainer.propagator.recording(self._function, *arguments)
        if not followed:
            return value, ()
        # Most calls follow the same names, and share one record of them.
        current = [reading.observable for reading in self._last_readings if reading.is_current]
        if len(current) < len(self._last_readings) or current != list(followed):
            self._last_readings = tuple(map(reading_of, followed))
        return value, self._last_readings


def store(maintainer: Maintainer, table: dict[Hashable, Any], key: Hashable, entry: object) -> None:
    """Undo brings back an entry that this one replaces. A new one may stay, as its readings show when it is stale."""
    if key in table:
        maintainer.journal.put(table, key, entry)
    else:
        table[key] = entry
