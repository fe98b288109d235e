"""The first parse in the standard order, in polynomial time.

Each call is tabled by rule, arguments and start. The ways through all calls wait in one heap, each with its cost since
its own call began. Going on never makes a way cheaper, so the first to reach a state is the best (Knuth's
generalisation of Dijkstra's algorithm), and it alone is continued.
"""

from bisect import bisect_left
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from eden.plugin import Steps
from eden.values.limits import SEARCH_LIMIT

from .instructions import Opcode
from .moves import Moves, Parse, ParseState, RuleCall

# Closeness, junk, the number of decisions, and the decisions at a fixed width, which compare quickly as bytes.
_Cost = tuple[int, int, int, bytes]
_TAKEN: _Cost = (-1, 0, 0, b"")


class _Table:
    __slots__ = ("answers", "best", "callers")

    def __init__(self) -> None:
        self.best: dict[tuple[ParseState, int], _Cost] = {}
        self.answers: list[tuple[tuple[int, ...], int, _Cost]] = []
        self.callers: list[_Caller] = []


class _Caller(NamedTuple):
    table: _Table
    state: ParseState
    wanted: tuple[int, ...]
    cost: _Cost


# A state at a position; or the later events of a token, each step of which yields the least that the rest can cost.
_Task = tuple[_Table, ParseState, int] | Iterator[_Cost]


def closest(moves: Moves, steps: Steps) -> Parse | None:
    return _Chart(moves, steps).search()


class _Chart:
    def __init__(self, moves: Moves, steps: Steps) -> None:
        self._moves = moves
        self._steps = steps
        self._tables: dict[tuple[RuleCall, int], _Table] = {}
        self._pending: list[tuple[int, int, int, bytes, int, _Task]] = []
        self._arrivals = count()
        ways = (len(at.following) for rule in moves.grammar.constraints for at in rule.instructions)
        self._width = max(moves.size, *ways).bit_length() // 8 + 1
        self._most_decisions = max(steps.limit, SEARCH_LIMIT)

    def search(self) -> Parse | None:
        top = self._table(self._moves.first_call, 0)
        found: _Cost | None = None
        while self._pending:
            entry = heappop(self._pending)
            cost, task = entry[:4], entry[5]
            if found and cost >= found:
                break
            if not isinstance(task, tuple):
                self._scan(task)
                continue
            table, state, position = task
            if table.best[state, position] is _TAKEN:
                continue
            table.best[state, position] = _TAKEN
            self._steps.take()
            self._continue(table, state, position, cost)
            if table is top and state.at.kind is Opcode.END:
                left = self._moves.size - position
                whole = (cost[0] + left, cost[1] + left, cost[2], cost[3])
                found = min(found or whole, whole)
        if found is None:
            return None
        starts = range(0, len(found[3]), self._width)
        return Parse(*found[:3], tuple(int.from_bytes(found[3][at : at + self._width]) for at in starts))

    def _table(self, call: RuleCall, position: int) -> _Table:
        if (table := self._tables.get((call, position))) is None:
            table = self._tables[call, position] = _Table()
            if entered := self._moves.enter(call):
                self._offer(table, entered[0], position, (entered[1], 0, 0, b""))
        return table

    def _offer(self, table: _Table, state: ParseState | None, position: int, cost: _Cost) -> None:
        if state and ((known := table.best.get((state, position))) is None or cost < known):
            table.best[state, position] = cost
            heappush(self._pending, (*cost, next(self._arrivals), (table, state, position)))

    def _decided(self, cost: _Cost, decision: int, faults: int = 0, junk: int = 0) -> _Cost:
        return cost[0] + faults + junk, cost[1] + junk, cost[2] + 1, cost[3] + decision.to_bytes(self._width)

    def _continue(self, table: _Table, state: ParseState, position: int, cost: _Cost) -> None:
        moves = self._moves
        match state.at.kind:
            case Opcode.TOKEN:
                self._offer(table, moves.go_on(state), position, self._decided(cost, moves.size, faults=1))
                self._scan(self._matches(table, state, position, cost))
            case Opcode.CHOICE:
                for way in range(len(state.at.following)):
                    self._offer(table, moves.go_on(state, way), position, self._decided(cost, way))
            case Opcode.TEST:
                self._offer(table, moves.go_on(state), position, cost)
            case Opcode.CALL:
                caller = _Caller(table, state, moves.wanted(state), cost)
                callee = self._table(moves.call(state), position)
                callee.callers.append(caller)
                for answer in callee.answers:
                    self._return(caller, *answer)
            case Opcode.END:
                answer = moves.answer(state), position, cost
                table.answers.append(answer)
                for caller in table.callers:
                    self._return(caller, *answer)

    def _return(self, caller: _Caller, answer: tuple[int, ...], position: int, inner: _Cost) -> None:
        table, state, wanted, outer = caller
        length = outer[2] + inner[2]
        if length > self._most_decisions:  # rules that each call the next twice double it at every level
            self._steps.take(length)
        cost = outer[0] + inner[0], outer[1] + inner[1], length, outer[3] + inner[3]
        self._offer(table, self._moves.resume(state, wanted, answer), position, cost)

    def _scan(self, matches: Iterator[_Cost]) -> None:
        if least := next(matches, None):
            heappush(self._pending, (*least, next(self._arrivals), matches))

    def _matches(self, table: _Table, state: ParseState, start: int, cost: _Cost) -> Iterator[_Cost]:
        """Offers one event at a time, so that the heap grows only as fast as steps are taken."""
        candidates = self._moves.candidates(state)
        has_one_outcome = not self._moves.wanted(state)
        least_noise: dict[ParseState, int] = {}
        for index in range(bisect_left(candidates, start), len(candidates)):
            position = candidates[index]
            if not (matched := self._moves.match(state, position)):
                continue
            after, noise = matched
            # Whatever can follow this event can follow an earlier one that led to the same state.
            if least_noise.get(after, noise + 1) <= noise:
                continue
            least_noise[after] = noise
            junk = position - start
            self._offer(table, after, position + 1, self._decided(cost, position, noise, junk))
            if has_one_outcome and not noise:
                return
            yield cost[0] + junk + 1, cost[1] + junk + 1, 0, b""
