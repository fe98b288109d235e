"""`Model`, the Python API."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO, TypeVar

import networkx as nx

from eden.built_ins import MODULES
from eden.host.console import Console
from eden.host.host import Host
from eden.host.neighbours import folded_nodes, sources_among
from eden.maintainer.recovery import recover
from eden.translator.notations import EDEN
from eden.values.errors import EdenError, as_eden_error
from eden.values.kinds import Builtin, Value
from eden.values.printing import literal
from eden.values.python import call_python, from_python, to_python
from eden.values.python_settings import callback_limits, model_limits
from eden.values.source import Source

_MOST_ACTION_FAILURES = 50

_Callable = TypeVar("_Callable", bound=Callable[..., object])


class Model:
    """A set of observables with its own notations, files and output. Use each from one thread at a time."""

    def __init__(
        self,
        out: TextIO | None = None,
        *,
        err: TextIO | None = None,
        path: Iterable[str | os.PathLike[str]] = (),
        safe: bool = False,
    ) -> None:
        """`out` takes what the model prints and `err` its warnings. `path` adds folders to look for notations in.

        A `safe` model cannot run commands, use the environment, write files, or read outside its own folder.
        """
        self._use(Host(Console(out, err), MODULES))
        self._host.translator.notations.folders = [Path(folder).absolute() for folder in path]
        if safe:
            self._host.system.make_safe()
        self._calls = 0  # into this model, one inside another
        self._goes_on_after_errors = True

    def run(self, text: str, notation: str = EDEN) -> None:
        """Run statements, starting in this notation."""
        with self._input():
            self._switcher.run(Source(text, "<text>"), notation)

    def load(self, path: str | os.PathLike[str]) -> None:
        """Run a file."""
        with self._input():
            self._host.system.admit(os.fspath(path))
            self._switcher.run_file(os.fspath(path))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a script that rebuilds the model. If that fails, any old file is left whole."""
        from eden.saving.script import save  # most runs save nothing

        with self._call():
            save(self._host, os.fspath(path))

    def translate(self, text: str, notation: str) -> str:
        """The EDEN that the text becomes in this notation. It has no effect on the model's observables."""
        with self._call():
            return self._host.translator.translate(Source(text, "<text>"), notation)

    def __getitem__(self, name: str) -> Any:
        """A copy of the observable's value, or `UNDEFINED`."""
        with self._call():
            return to_python(self._maintainer.value_of(_checked(name)), self)

    def __setitem__(self, name: str, value: object) -> None:
        with self._input():
            converted = from_python(value, self)
            self._maintainer.observable(_checked(name)).assign(converted)

    # Without this, `for` and `in` would ask `__getitem__` for 0, 1, 2...
    __iter__ = None

    def watch(self, name: str, callback: Callable[[Any], object]) -> Callable[[], None]:
        """Call `callback` with each new value of the observable. Gives a function that stops this."""
        with self._call():
            subject = self._maintainer.observable(_checked(name))
            last = literal(subject.read())

        def tell() -> None:
            nonlocal last
            before, last = last, literal(subject.read())
            if last != before:
                call_python(callback, f"the watch on {name}", to_python(subject.read(), self))

        return self._maintainer.watch(subject, tell)

    def function(self, function: _Callable) -> _Callable:
        """Let EDEN call a Python function, under its own name."""
        name = function.__name__

        def call(*arguments: Value) -> Value:
            return from_python(call_python(function, name, *(to_python(value, self) for value in arguments)), self)

        with self._input():
            self._maintainer.replace(self._maintainer.observable(name), Builtin(name, call, is_python=True))
        return function

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Changes made inside propagate once, at the end. An exception undoes them all."""
        maintainer = self._maintainer
        with (
            self._input(converts_errors=False),
            maintainer.all_or_nothing(),
            maintainer.propagator.one_change(),
            callback_limits(),
        ):
            yield

    @property
    def graph(self) -> nx.DiGraph[str]:
        """A live, read-only view: nodes are names, and edges run from source to dependant."""
        return self._maintainer.graph.digraph.copy(as_view=True)

    @property
    def folded_graph(self) -> nx.DiGraph[str]:
        """A read-only graph of the modeller's names as they are now. An edge may stand for agents' variables."""
        sources = sources_among(folded_nodes(self._host))
        graph: nx.DiGraph[str] = nx.DiGraph()
        graph.add_nodes_from(node.name for node in sources)
        graph.add_edges_from((source.name, node.name) for node in sources for source in sources[node])
        nx.freeze(graph)
        return graph

    def _use(self, host: Host) -> None:
        self._host = host
        self._maintainer = host.maintainer
        self._switcher = host.translator.switcher

    @contextmanager
    def _input(self, converts_errors: bool = True) -> Iterator[None]:
        """A call that changes the model. If it is the outermost, a round follows it."""
        with self._call(converts_errors):
            yield
            if self._calls == 1:
                self._host.agenda.run_round()

    @contextmanager
    def _call(self, converts_errors: bool = True) -> Iterator[None]:
        with model_limits(), self._kept_consistent(converts_errors):
            yield

    @contextmanager
    def _kept_consistent(self, converts_errors: bool) -> Iterator[None]:
        depth = self._maintainer.journal.depth
        self._calls += 1
        try:
            yield
            if self._calls == 1 and self._maintainer.needs_recovery:
                self._recover(depth)
        except KeyboardInterrupt:
            if self._calls == 1:
                self._recover(depth)
            raise
        except Exception as error:
            self._maintainer.propagator.finish_announcing()
            if self._calls == 1 and (self._maintainer.needs_recovery or as_eden_error(error).needs_recovery):
                self._recover(depth)
            if self._calls == 1 and self._goes_on_after_errors:
                self._run_queued_actions()
            if converts_errors and isinstance(error, RecursionError | MemoryError | OverflowError):
                raise as_eden_error(error) from None
            raise
        finally:
            self._calls -= 1
            if not self._calls:
                self._host.translator.collect_transients()
                self._maintainer.last_stored = None

    def _recover(self, depth: int) -> None:
        self._host.interpreter.site = self._host.interpreter.echo = None
        self._host.translator.abandon()
        recover(self._maintainer, depth)

    def _run_queued_actions(self) -> None:
        """If failing actions keep queueing each other, the rest are dropped, so that this cannot go on for ever."""
        propagator = self._maintainer.propagator
        failures: set[str] = set()
        while len(failures) < _MOST_ACTION_FAILURES:
            try:
                return propagator.settle_if_free()
            except EdenError as error:
                if str(error) in failures:
                    break
                failures.add(str(error))
                self._host.report(error)
        with propagator.without_actions():
            return propagator.settle_if_free()


def _checked(name: str) -> str:
    if not isinstance(name, str):
        raise TypeError(f"the name of an observable is a string, not {type(name).__name__}")
    return name
