"""What a model has left for later: `todo` entries, timers and clocks. All of it is done in rounds."""

import time
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from eden.maintainer.journal import ABSENT
from eden.maintainer.maintainer import Maintainer
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.pointers import Pointer
from eden.values.printing import short_literal
from eden.values.source import Source

CLOCKS = "edenclocks"


class Timer(NamedTuple):
    due: float
    source: Source


class Clock(NamedTuple):
    period: float  # in seconds
    due: float


class Agenda:
    def __init__(self, maintainer: Maintainer, run: Callable[[Source], None]) -> None:
        self.entries: deque[Source] = deque()
        self.timers: dict[int, Timer] = {}
        self.now = time.monotonic
        self._maintainer = maintainer
        self._journal = maintainer.journal
        self._run = run
        self._tokens = 0
        self._running: dict[Pointer, Clock] = {}
        self._before_pause: Value = None
        maintainer.watch(maintainer.observable(CLOCKS), self._follow_clocks)

    def add_entry(self, source: Source) -> None:
        self.entries.append(source)
        self._journal.record(lambda: self._withdraw(source))

    def _withdraw(self, source: Source) -> None:
        if source in self.entries:
            self.entries.remove(source)
            self._journal.record(lambda: self.add_entry(source))

    def add_timer(self, source: Source, milliseconds: float) -> int:
        token = self._tokens = self._tokens + 1
        self._journal.put(self.timers, token, Timer(self.now() + milliseconds / 1000, source))
        return token

    def cancel_timer(self, token: int) -> None:
        self._journal.put(self.timers, token, ABSENT)

    def clocks(self) -> list[tuple[Pointer, Value]]:
        """Each clock's pointer, and its milliseconds or None."""
        listed = self._maintainer.value_of(CLOCKS)
        for clock in listed if type(listed) is list else [] if listed is None else [listed]:
            is_pair = type(clock) is list and len(clock) == 2 and type(clock[0]) is Pointer
            if not (is_pair and (clock[1] is None or (type(clock[1]) in (int, float) and clock[1] >= 0))):
                raise EdenError(f"{CLOCKS} must be a list of [&name, milliseconds], but holds {short_literal(clock)}")
        return [(pointer, period) for pointer, period in listed or ()]

    def set_clocks(self, clocks: list[tuple[Pointer, Value]]) -> None:
        self._maintainer.observable(CLOCKS).assign([list(clock) for clock in clocks])

    def pause_clocks(self) -> None:
        clocks = self.clocks()
        if any(period is not None for _, period in clocks):
            self._remember_for_unpausing(clocks)
            self.set_clocks([(pointer, None) for pointer, _ in clocks])

    def unpause_clocks(self) -> None:
        if (clocks := self._before_pause) is not None:
            self._remember_for_unpausing(None)
            self.set_clocks(clocks)

    @property
    def before_pause(self) -> Value:
        return self._before_pause

    def adopt_clocks(self, before_pause: Value) -> None:
        """Run the listed clocks as though they had been running all along, so that none ticks now.

        One that is running already keeps its beat.
        """
        if before_pause is not None:
            self._remember_for_unpausing(before_pause)
        periods = {pointer: period / 1000 for pointer, period in reversed(self.clocks()) if period is not None}
        running = {pointer: Clock(period, self.now() + period) for pointer, period in reversed(periods.items())}
        running.update({p: clock for p, clock in self._running.items() if periods.get(p) == clock.period})
        self._journal.set(self, "_running", running)

    def stop(self) -> None:
        """Drop all `todo` entries and timers and pause the clocks, as is needed after Ctrl-C."""
        self.entries.clear()
        self.timers.clear()
        self.pause_clocks()
        self._journal.set(self, "_running", {})

    def seconds_to_wait(self) -> float | None:
        """The time until a round has something to do, or None if none ever will."""
        if self.entries:
            return 0
        times = [timer.due for timer in self.timers.values()] + [clock.due for clock in self._running.values()]
        return max(min(times) - self.now(), 0) if times else None

    def run_round(self) -> None:
        """Run the entries that are there now, and the timers and clocks that are due."""
        if not (self.entries or self.timers or self._running):
            return
        now = self.now()
        due_timers = sorted((timer.due, token) for token, timer in self.timers.items() if timer.due <= now)
        due_clocks = [pointer for pointer, clock in self._running.items() if clock.due <= now]
        for _ in range(len(self.entries)):
            self._run(self.entries.popleft())
        for _, token in due_timers:
            if timer := self.timers.pop(token, None):
                self._run(timer.source)
        for pointer in due_clocks:
            if clock := self._running.get(pointer):
                # A clock keeps to its schedule, but does not race to make up for ticks that it was too late for.
                due = clock.due + clock.period
                self._running[pointer] = Clock(clock.period, due if due > now else now + clock.period)
                pointer.step(1, "++")

    def _remember_for_unpausing(self, clocks: Value) -> None:
        self._journal.set(self, "_before_pause", clocks)

    def _follow_clocks(self) -> None:
        before = self._running
        self._journal.set(self, "_running", {})
        for pointer, milliseconds in self.clocks():
            if pointer.read() is None:
                pointer.store(0)
            if milliseconds is None or pointer in self._running:
                continue
            period, known = milliseconds / 1000, before.get(pointer)
            if known is None:
                pointer.step(1, "++")
            self._running[pointer] = known if known and known.period == period else Clock(period, self.now() + period)
