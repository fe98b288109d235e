"""Giving an observable its sources, without ever closing a cycle."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from eden.maintainer.observable import Formula, Observable

if TYPE_CHECKING:
    from eden.maintainer.maintainer import Maintainer


class Links:
    """Sets observables' sources. A written source that would close a cycle is refused; a followed one is set aside.

    If the follower read it, it becomes one of the graph's `back_edges`. If the follower only calls it, it is
    `blocked`: the call finds the built-in of that name until the cycle has gone.
    """

    def __init__(self, maintainer: Maintainer) -> None:
        self.blocked: dict[Observable, tuple[Observable, ...]] = {}
        self._maintainer = maintainer
        self._graph = maintainer.graph

    def reorder_or_refuse_cycle(self, target: Observable, sources: Iterable[Observable]) -> None:
        """Rank the target above these sources, or raise and change nothing if they would close a cycle."""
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
                if isinstance(follower.rule, Formula) and followed in follower.rule.called:
                    self._block(follower, (*self.blocked.get(follower, ()), followed))
                self.set(follower, follower.sources, tuple(f for f in follower.followed if f is not followed))
                self._queue(follower)

    def set(self, target: Observable, sources: tuple[Observable, ...], followed: tuple[Observable, ...]) -> None:
        self._maintainer.journal.save(target)
        before = target.sources + target.followed
        target.sources, target.followed = sources, followed
        self.relink(target, before)

    def relink(self, target: Observable, before: tuple[Observable, ...]) -> None:
        """Make the graph's edges agree with the target's sources, which were `before`."""
        maintainer, now = self._maintainer, target.sources + target.followed
        if maintainer.plans.changes:
            maintainer.plans.drop()
        if before:
            maintainer.transients.mark_for_collection(before)
            self._graph.disconnect(target)
        for source in now:
            source.quiet_writer = None
            if not source.exists:
                maintainer.register(source)
        if now:
            self._graph.connect(target)

    def allowed(
        self, target: Observable, wanted: Iterable[Observable], called: Collection[Observable]
    ) -> tuple[Observable, ...]:
        """The sources that the target can follow with no cycle. The others are noted as blocked, or as back edges."""
        verdicts = {source: self._graph.rank_below(source, target) for source in wanted}
        refused = [source for source, allowed in verdicts.items() if not allowed]
        self._block(target, tuple(source for source in refused if source in called))
        self._set_back_edges(target, tuple(s for s in refused if s not in called and s is not target))
        return tuple(source for source, allowed in verdicts.items() if allowed)

    def refollow(self, definition: Observable, read: list[Observable]) -> None:
        """Make the definition follow what its evaluation has just read by name."""
        formula, before = definition.rule, definition.followed
        assert isinstance(formula, Formula)
        wanted = tuple({source: None for source in (*formula.called, *read) if source not in definition.sources})
        if wanted == before and definition not in self.blocked and definition not in self._graph.back_edges:
            return
        followed = self.allowed(definition, wanted, formula.called)
        if followed != before:
            self.set(definition, definition.sources, followed)
            self.retry_blocked()

    def all_followed(self, definition: Observable) -> list[Observable]:
        """All that the definition follows, including the blocked calls and back edges that would close a cycle."""
        gave_way = (*self.blocked.get(definition, ()), *self._graph.back_edges.get(definition, ()))
        return [*definition.followed, *gave_way]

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

    def _set_back_edges(self, follower: Observable, sources: tuple[Observable, ...]) -> None:
        back_edges = self._graph.back_edges
        before = back_edges.get(follower, ())
        if sources != before:
            self._maintainer.journal.record(lambda: self._set_back_edges(follower, before))
            back_edges[follower] = sources
            if not sources:
                del back_edges[follower]
            for source in before + sources:
                source.dependants = source.quiet_writer = None
            self._maintainer.plans.drop()
