"""Random numbers.

Each model has a sequence of its own. It starts from seed 1, so a run repeats unless it calls `randomise`.
"""

from __future__ import annotations

from copy import copy
from typing import TYPE_CHECKING

from eden.host.declaration import builtin
from eden.host.host import Host
from eden.values.errors import ArgumentError
from eden.values.printing import short_literal

if TYPE_CHECKING:
    from random import Random


class _Sequence:
    def __init__(self, host: Host) -> None:
        from random import Random

        self._generator = Random(1)
        self._journal = host.maintainer.journal
        self._saved_at = 0

    def generator(self) -> Random:
        """The model's random generator, journalled so that undoing a statement also takes back what it drew."""
        if self._saved_at < self._journal.stamp:
            self._journal.set(self, "_generator", copy(self._generator))
            self._journal.set(self, "_saved_at", self._journal.stamp)
        return self._generator


@builtin("a random int from 0 to 2147483647", example="rand() % 100")
def rand(host: Host) -> int:
    return host.state(_Sequence).generator().getrandbits(31)


@builtin("a random float that is at least 0 and below 1", example="realrand() * 10")
def realrand(host: Host) -> float:
    return host.state(_Sequence).generator().random()


@builtin("a random int from 0 to `highest` inclusive", example="rnd(5) + 1")
def rnd(host: Host, highest: int) -> int:
    if highest < 0:
        raise ArgumentError(f"the highest must be 0 or more, not {short_literal(highest)}")
    return host.state(_Sequence).generator().randint(0, highest)


@builtin(
    "restarts `rand`, `realrand` and `rnd` from this seed; the same seed gives the same numbers",
    example="srand(7); a = rand(); srand(7); a == rand()  ## 1",
)
def srand(host: Host, seed: int) -> None:
    # Python ignores a seed's sign, but takes text whole.
    host.state(_Sequence).generator().seed(seed if seed >= 0 else hex(seed))


@builtin(
    "restarts `rand`, `realrand` and `rnd` from a seed that cannot be predicted", example="randomise(); rnd(5) + 1"
)
def randomise(host: Host) -> None:
    host.state(_Sequence).generator().seed()
