"""What a detector of `%features` remembers, and when it forgets."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, NamedTuple

from eden.maintainer.versions import Reading, reading_of
from eden.values.kinds import Value

from . import sentences

if TYPE_CHECKING:
    from eden.maintainer.maintainer import Maintainer

    from .sentences import Finding

MOST_REMEMBERED = 100_000


class _Result(NamedTuple):
    finding: Finding | None
    reached: tuple[Reading, ...]  # through backticks and built-ins, which may differ with the arguments


class Memory:
    """What one detector has found for each list of arguments."""

    def __init__(
        self,
        maintainer: Maintainer,
        symbol: Value,
        written: list[Reading],
        evaluate: Callable[[list[Value]], Finding | None],
    ) -> None:
        """`written` are the names in the detector's expression."""
        self._maintainer = maintainer
        self._symbol = symbol
        self._written = written
        self._evaluate = evaluate
        self._key_of = sentences.key_of
        self._results: OrderedDict[Hashable, _Result] = OrderedDict()
        self._last_reached: tuple[Reading, ...] = ()

    def holds_for(self, symbol: Value) -> bool:
        return symbol is self._symbol and all(reading.is_current for reading in self._written)

    def __call__(self, arguments: list[Value]) -> Finding | None:
        key, results = self._key_of(arguments), self._results
        known = results.get(key)
        if known and (not known.reached or self._follow_again(known.reached)):
            return known.finding
        result = self._found_afresh(arguments)
        if known:  # taking the change back brings the old result back too
            self._maintainer.journal.put(results, key, result)
        else:
            results[key] = result
        if len(results) > MOST_REMEMBERED:
            results.popitem(last=False)
        return result.finding

    def _follow_again(self, reached: tuple[Reading, ...]) -> bool:
        """Gives False, and follows nothing, if any of them has changed."""
        if not all(reading.is_current for reading in reached):
            return False
        for reading in reached:
            self._maintainer.propagator.follow(reading.observable)
        return True

    def _found_afresh(self, arguments: list[Value]) -> _Result:
        with self._maintainer.propagator.recording() as followed:
            finding = self._evaluate(arguments)
        last = self._last_reached
        # Most results reach the same names, and share one record of them.
        if [reading.observable for reading in last if reading.is_current] != list(followed) or len(last) > len(
            followed
        ):
            last = self._last_reached = tuple(map(reading_of, followed))
        return _Result(finding, last)
