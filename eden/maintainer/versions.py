"""Telling whether an observable has changed or been touched since it was read, for built-ins that remember results."""

from __future__ import annotations

from typing import NamedTuple

from eden.maintainer.observable import STALE, Observable, Watcher
from eden.values.kinds import Value


class Version(Watcher):
    """A watcher that is marked stale as a definition is, at once and undoably, but is never evaluated."""

    __slots__ = ()

    @property
    def is_defined(self) -> bool:
        return False

    def is_ready(self) -> bool:
        return False


class Reading(NamedTuple):
    """An observable as it was when it was read."""

    observable: Observable
    value: Value  # for undo, which can take back a change that was made before there was a version
    version: Version
    mark: object

    @property
    def is_current(self) -> bool:
        return self.version.value is self.mark and self.observable.value is self.value


def reading_of(observable: Observable) -> Reading:
    version = _version_of(observable)
    if version.value is STALE:
        version.value = object()
    return Reading(observable, observable.value, version, version.value)


def _version_of(subject: Observable) -> Version:
    maintainer = subject.maintainer
    for watcher in maintainer.graph.watchers.get(subject, ()):
        if type(watcher) is Version:
            return watcher
    version = Version(f"__the version of {subject.name}", maintainer)
    version.compute = object
    maintainer.graph.watchers.setdefault(subject, []).append(version)
    subject.dependants = subject.quiet_writer = None
    maintainer.plans.drop()
    return version
