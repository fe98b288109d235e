"""Exploring parses one by one, steered by confidence."""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from eden.plugin import Steps

from .instructions import Opcode
from .moves import Moves, Parse, ParseState
from .ordering import OrderedPlace

# A parse's counts of matched events, noise, hypothesised tokens and junk.
Counts = tuple[int, int, int, int]
Confidence = Callable[[int, int, int, int], float]
_NOTHING_YET = (0, 0, 0, 0)


class _Callers(NamedTuple):
    state: ParseState
    outer: "_Callers | None"


class _Decisions(NamedTuple):
    last: int
    earlier: "_Decisions | None"


class _Partial(NamedTuple):
    state: ParseState
    callers: _Callers | None
    counts: Counts
    decisions: _Decisions | None
    has_junked: bool = False  # at this token


def usual_confidence(matched: int, noise: int, hypothesised: int, junk: int) -> int:
    return matched * matched - (noise + hypothesised + junk)


def every(moves: Moves, steps: Steps, is_allowed: Callable[[Counts], bool]) -> list[Parse]:
    """The parses whose counts are allowed each time that they change."""
    pending = [start for start in _starts(moves) if start.counts == _NOTHING_YET or is_allowed(start.counts)]
    finished = []
    while pending:
        partial = pending.pop()
        steps.take()
        if _is_finished(moves, partial):
            finished.append(partial)
            continue
        for following in _continuations(moves, partial):
            if following.counts == partial.counts or is_allowed(following.counts):
                pending.append(following)
    return [_parse(partial) for partial in finished]


def best(moves: Moves, steps: Steps, confidence: Confidence) -> list[Parse]:
    """The first parse to finish, if any, when the most confident one is always continued."""
    # Continuations take their parent's place among the pending parses, which settles ties without comparing paths.
    pending: list[tuple[float, list[int], int, _Partial, OrderedPlace]] = []
    arrivals = count()

    def add(partial: _Partial, place: OrderedPlace) -> None:
        heappush(pending, (-confidence(*partial.counts), place.label, next(arrivals), partial, place))

    for start in _starts(moves):
        add(start, OrderedPlace())
    while pending:
        _, _, _, partial, place = heappop(pending)
        steps.take()
        if _is_finished(moves, partial):
            return [_parse(partial)]
        for following, its_place in zip(_continuations(moves, partial), place.and_successors(), strict=False):
            add(following, its_place)
    return []


def _starts(moves: Moves) -> Iterator[_Partial]:
    if entered := moves.enter(moves.first_call):
        yield _Partial(entered[0], None, (0, entered[1], 0, 0), None)


def _is_finished(moves: Moves, partial: _Partial) -> bool:
    state, callers, (matched, _, _, junk), _, _ = partial
    return callers is None and state.at.kind is Opcode.END and matched + junk == moves.size


def _continuations(moves: Moves, partial: _Partial) -> Iterator[_Partial]:
    state, callers, counts, decisions, has_junked = partial
    m, n, h, j = counts
    match state.at.kind:
        case Opcode.TOKEN:
            if m + j < moves.size:
                if matched := moves.match(state, m + j):
                    yield _Partial(matched[0], callers, (m + 1, n + matched[1], h, j), _Decisions(m + j, decisions))
                yield _Partial(state, callers, (m, n, h, j + 1), decisions, has_junked=True)
            if not has_junked and (after := moves.go_on(state)):
                yield _Partial(after, callers, (m, n, h + 1, j), _Decisions(moves.size, decisions))
        case Opcode.CHOICE:
            for way in range(len(state.at.following)):
                if after := moves.go_on(state, way):
                    yield _Partial(after, callers, counts, _Decisions(way, decisions))
        case Opcode.TEST:
            if after := moves.go_on(state):
                yield _Partial(after, callers, counts, decisions)
        case Opcode.CALL:
            if entered := moves.enter(moves.call(state)):
                yield _Partial(entered[0], _Callers(state, callers), (m, n + entered[1], h, j), decisions)
        case Opcode.END:
            if callers is None:
                yield _Partial(state, None, (m, n, h, j + 1), decisions)
            elif after := moves.resume(callers.state, moves.wanted(callers.state), moves.answer(state)):
                yield _Partial(after, callers.outer, counts, decisions)


def _parse(finished: _Partial) -> Parse:
    backwards, decisions = [], finished.decisions
    while decisions:
        last, decisions = decisions
        backwards.append(last)
    _, noise, hypothesised, junk = finished.counts
    return Parse(noise + hypothesised + junk, junk, len(backwards), tuple(reversed(backwards)))
