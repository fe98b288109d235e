"""What retrying agents have found out, which keeps backtracking polynomial."""

from collections.abc import Callable
from typing import TypeAlias

from eden.translator.failure import Failure
from eden.values.kinds import Value

Key: TypeAlias = tuple[str, int, int]


class Memo:
    """A cache of retries: for each template and span, how many occurrences to pass over, or why none worked."""

    def __init__(self, value_of: Callable[[str], Value]) -> None:
        self.generation = 0  # goes up each time that all is forgotten
        self._value_of = value_of
        self._read: dict[str, Value] = {}
        self._outcomes: dict[Key, int | Failure] = {}

    def saw(self, name: str, value: Value) -> None:
        """Note that a template or block has been read, and forget all outcomes if its value has changed."""
        before = self._read.setdefault(name, value)
        if before is not value and before != value:
            self._outcomes.clear()
            self.generation += 1
        self._read[name] = value

    def recall(self, key: Key) -> int | Failure:
        if key in self._outcomes:
            for name in list(self._read):
                self.saw(name, self._value_of(name))
        return self._outcomes.get(key, 0)

    def remember(self, key: Key, outcome: int | Failure, since: int) -> None:
        if since == self.generation:
            self._outcomes[key] = outcome
