"""Joining the registries of a saved model with those of the model that it is loaded into.

A saved file assigns each registry, such as a notation's list of its names, whole. So what the model had listed is
noted before the file runs, and is put back beside the file's own entries afterwards.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from eden.host.agenda import CLOCKS
from eden.host.host import Host
from eden.host.plugins import declared_by, imported
from eden.plugin import Context, Items, Merge
from eden.translator.packages import Package
from eden.values.kinds import Value
from eden.values.python import call_python, checked_copy
from eden.values.registries import merged_in_place


class Registries:
    """Make this before the file's notations are loaded. Call `begin` before the file runs, and `merge` when it has."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._maintainer = host.maintainer
        self._earlier = {package: self._lists(self._names_of(package)) for package in host.catalogue.packages()}
        self._merges: dict[Package, Merge] = {}
        self._clocks = self._lists([CLOCKS])
        self._before_pause = host.agenda.before_pause

    def begin(self) -> None:
        for package, earlier in self._earlier.items():
            if earlier:
                named = declared_by(package).merge
                make = imported(package, named) if named else Merge
                context = Context.provide(self._host, package.is_shipped)
                self._merges[package] = _call(package, partial(make, context), earlier)

    def merge(self) -> None:
        for name, later in self._replaced(self._clocks).items():
            if (merged := merged_in_place(self._clocks[name], later)) != later:
                self._maintainer.observable(name).assign(merged)
        for package, merge in self._merges.items():
            _call(package, merge.finish, self._replaced(self._earlier[package]))

    def clocks_before_pause(self, later: Value) -> Value:
        """What unpausing should put back: the clocks of both models, if either was paused. Call it before `merge`."""
        if later is None and self._before_pause is None:
            return None
        earlier, now = self._clocks.get(CLOCKS, []), self._stored(CLOCKS)
        if later is None:
            later = now if type(now) is list and now is not earlier else []
        return merged_in_place([list(clock) for clock in self._before_pause or earlier], later)

    def _names_of(self, package: Package) -> Iterator[str]:
        for registry in declared_by(package).registries:
            if registry.endswith("*"):
                prefix = registry.removesuffix("*")
                yield from (name for name in self._maintainer.observables if name.startswith(prefix))
            else:
                yield registry

    def _lists(self, names: Iterable[str]) -> dict[str, Items]:
        return {name: value for name in names if type(value := self._stored(name)) is list}

    def _replaced(self, earlier: dict[str, Items]) -> dict[str, Items]:
        return {name: later for name, later in self._lists(earlier).items() if later is not earlier[name]}

    def _stored(self, name: str) -> Value:
        """None unless it is a variable: a definition, of `edenclocks` say, replaces or is replaced like any other."""
        observable = self._maintainer.observables.get(name)
        return observable.value if observable and observable.is_plain else None


def _call(package: Package, function: Callable[[dict[str, Items]], Any], lists: dict[str, Items]) -> Any:
    """Call a notation's `Merge`. An installed one works on copies, and a mistake in it is an error that names it."""
    if package.is_shipped:
        return function(lists)
    copies = {name: checked_copy(entries) for name, entries in lists.items()}
    return call_python(function, f"the merge of %{package.name}", copies)
