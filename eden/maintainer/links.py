"""Giving an observable its sources, without ever closing a cycle."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from eden.maintainer.observable import Formula, Observable
from eden.values.errors import EdenError

if TYPE_CHECKING:
    from eden.maintainer.maintainer import Maintainer


class Links:
    """A written source that would close a cycle is refused. A followed one gives way instead: its edge
    is left out, as `blocked`, and the follower is evaluated again once the cycle has gone."""

    def __init__(self, maintainer: Maintainer) -> None:
        self.blocked: dict[Observable, tuple[Observable, ...]] = {}
        self._maintainer = maintainer
        self._graph = maintainer.graph

    def make_way(self, target: Observable, sources: Iterable[Observable]) -> None:
        """Get ready for these sources, or raise and change nothing."""
        graph = self._graph
        in_the_way = []
        for source in sources:
            if source.rank >= target.rank and not graph.rank_below(source, target):
                in_the_way.append(source)
        for source in in_the_way:
            graph.refuse_cycle(source, target)
        for source in in_the_way:
            while not graph.rank_below(source, target):
                followed, follower = graph.followed_edge_between(target, source)
                self._block(follower, (*self.blocked.get(follower, ()), followed))
                self.set(follower, follower.sources, tuple(f for f in follower.followed if f is not followed))
                self._queue(follower)

    def set(self, target: Observable, sources: tuple[Observable, ...], followed: tuple[Observable, ...]) -> None:
        self._maintainer.journal.save(target)
        before = target.sources + target.followed
        target.sources, target.followed = sources, followed
        self.relink(target, before)

    def relink(self, target: Observable, before: tuple[Observable, ...]) -> None:
        """Make the graph agree with the target, whose sources were those."""
        maintainer, now = self._maintainer, target.sources + target.followed
        if maintainer.plans.changes:
            maintainer.plans.drop()
        if before:
            maintainer.transients.loosen(before)
            self._graph.disconnect(target)
        for source in now:
            source.open_to = None
            if not source.exists:
                maintainer.enlist(source)
        if now:
            self._graph.connect(target)

    def allowed(self, target: Observable, wanted: Iterable[Observable]) -> tuple[Observable, ...]:
        """Those that it can follow. The others are noted as blocked."""
        verdicts = {source: self._graph.rank_below(source, target) for source in wanted}
        self._block(target, tuple(source for source, allowed in verdicts.items() if not allowed))
        return tuple(source for source, allowed in verdicts.items() if allowed)

    def refollow(self, definition: Observable, named: list[Observable]) -> EdenError | None:
        """Follow what an evaluation has just named. Gives the error if that would close a cycle."""
        formula = definition.rule
        assert isinstance(formula, Formula)
        wanted = tuple({source: None for source in (*formula.called, *named) if source not in definition.sources})
        if wanted == definition.followed and definition not in self.blocked:
            return None
        followed = self.allowed(definition, wanted)
        if followed != definition.followed:
            self.set(definition, definition.sources, followed)
        refused = [source for source in self.blocked.get(definition, ()) if source in named]
        return self._graph.cycle(refused[0], definition) if refused else None

    def retry_blocked(self) -> None:
        for follower, sources in list(self.blocked.items()):
            if any(self._graph.rank_below(source, follower) for source in sources):
                self._block(follower, ())
                self._queue(follower)

    def _queue(self, definition: Observable) -> None:
        self._maintainer.propagator.mark_stale(definition)
        self._maintainer.propagator.definitions.push(definition)

    def _block(self, follower: Observable, sources: tuple[Observable, ...]) -> None:
        before = self.blocked.get(follower, ())
        if sources != before:
            self._maintainer.journal.record(lambda: self._block(follower, before))
            self.blocked[follower] = sources
            if not sources:
                del self.blocked[follower]
