"""Making a definition that parses text follow the templates, blocks and notations that the parse read."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from eden.maintainer.journal import Entry, earlier_states
from eden.maintainer.maintainer import Maintainer
from eden.maintainer.observable import STALE, Observable
from eden.maintainer.transients import is_generated
from eden.translator.template_cache import TemplateCache


@contextmanager
def following_reads(maintainer: Maintainer, cache: TemplateCache, runs_code: bool) -> Iterator[None]:
    """Follow what is read from the cache inside this block, at its end, even after an error, which a change may mend.

    If it `runs_code` that is not then undone, what that code changes is not followed.
    """
    if not maintainer.propagator.is_following:
        yield
        return
    read: dict[str, bool] = {}
    outer, cache.names_read = cache.names_read, read
    savepoint = maintainer.begin()
    try:
        yield
    finally:
        cache.names_read = outer
        is_open = maintainer.journal.is_open(savepoint.depth, savepoint.stamp)
        changed = _changed_by(maintainer.journal.since(savepoint.depth) if is_open and runs_code else [])
        maintainer.commit(savepoint)
        # An observable that existed only during a dry run is not brought back.
        names = [name for name, was_there in read.items() if not was_there or maintainer.find(name)]
        for observable in _unchanged((maintainer.observable(n) for n in names if not is_generated(n)), changed):
            maintainer.propagator.follow(observable)
            observable.read()  # a dry run leaves it stale if it found it so, and it would then pass on no change


def _changed_by(entries: list[Entry]) -> set[Observable]:
    """The observables that the entries show were assigned or defined, and all downstream of those."""
    earlier = earlier_states(entries)
    reached = [
        observable
        for observable, before in earlier.items()
        if observable.rule is not before.rule or not (observable.is_defined or observable.value is STALE)
    ]
    changed = set(reached)
    for observable in reached:
        further = [d for d in observable.maintainer.graph.dependants(observable) if d in earlier and d not in changed]
        changed.update(further)
        reached += further
    return changed


def _unchanged(read: Iterable[Observable], changed: set[Observable]) -> Iterator[Observable]:
    """The observables read, with each that the parse itself changed replaced by its other sources.

    Following what the parse changes would start it again for ever.
    """
    reached = list(read)
    seen = set(reached)
    for observable in reached:
        if observable not in changed:
            yield observable
        elif observable.is_defined:
            further = [source for source in observable.sources + observable.followed if source not in seen]
            seen.update(further)
            reached += further
