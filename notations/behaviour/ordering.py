"""Places in a sequence that grows anywhere, which compare in constant time (after Dietz and Sleator)."""

from collections.abc import Iterator

_SPACE = 1 << 256


class OrderedPlace:
    """A place, compared by its `label`. Rewriting labels never changes their order, so a heap can hold them."""

    __slots__ = ("_next", "label")

    def __init__(self, label: int = 0, following: "OrderedPlace | None" = None) -> None:
        self.label = [label]
        self._next = following

    def and_successors(self) -> Iterator["OrderedPlace"]:
        """This place, and then as many new places as are asked for, each straight after the last."""
        place = self
        while True:
            yield place
            if place._room(place._next) < 2:
                place._spread()
            place._next = OrderedPlace(place.label[0] + place._room(place._next) // 2, place._next)
            place = place._next

    def _room(self, until: "OrderedPlace | None") -> int:
        return _SPACE if until is None else until.label[0] - self.label[0]

    def _spread(self) -> None:
        crowded, beyond = [self], self._next
        while beyond and self._room(beyond) < len(crowded) ** 6 << 32:
            crowded.append(beyond)
            beyond = beyond._next
        start, gap = self.label[0], self._room(beyond) // len(crowded)
        for number, place in enumerate(crowded):
            place.label[0] = start + number * gap
