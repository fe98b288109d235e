"""An interrupt or an error at any call, in propagation or translation, leaves the model consistent."""

import gc
import inspect
import io
import random
import sys
from contextlib import suppress

import networkx as nx
import pytest

from eden import EdenError
from eden.maintainer.observable import STALE
from eden.session import Session

MODEL = """
a = 1; which = "a"; l = [1, 2]; log = 0;
b is a * 2; c is b + a; d is c + `which`; size is l#; last is l[size] + d;
func twice { return $1 * 2; }
e is twice(d); waiting is e + unset;
proc copy : c { log++; mirror = c; }
shadow is mirror + 1;
%calc
f = (e + a) * 2
%eddi
t (n int key);
big is t : n > a;
%eden
for (i = 0; i < 3; i++) a = i;
"""
CHANGES = [
    "a = 5; a++; a = 7;",
    "append l, 3; l[1] = 9; l = l // [4];",
    'which = "b"; b is a + 10; c = 4; c is b * b;',
    "func twice { return $1 + 1; } unset = 1; x is y + 1; y is z + 1; z is last;",
    "autocalc = 0; a = 3; b is a - 1; autocalc = 1;",
    "%calc\nf = f2 + c\nf2 = a * (b + 1)",
    "%calc\ng = (a + b) * (c + $)",
    "%eddi\nt << [3], [9];\nbig is t : n > b;",
    'translate("h = a + 1", "calc"); forget("shadow");',
]
TRIALS = 8

# A strike may land in a callback of Python's own, which reports it and goes on.
pytestmark = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


def new_session():
    session = Session(io.StringIO(), err=io.StringIO())
    session.run(MODEL)
    return session


def calls_during(work, strike_at=None, exception=None):
    """Counts the calls that eden makes, and raises the exception at one of them."""
    count = 0

    def on_event(frame, event, _):
        nonlocal count
        # Python passes over what is raised while a generator is being cleared away.
        if (
            event == "call"
            and not frame.f_code.co_flags & inspect.CO_GENERATOR
            and "contextlib" not in frame.f_code.co_filename
        ):
            count += 1
            if count == strike_at:
                raise exception

    gc.disable()
    sys.setprofile(on_event)
    try:
        with suppress(EdenError, KeyboardInterrupt, MemoryError):
            work()
    finally:
        sys.setprofile(None)
        gc.enable()
    return count


def assert_consistent(session):
    maintainer = session.host.maintainer
    observables = list(maintainer.observables.values())
    edges = {(source.name, each.name) for each in observables for source in each.sources + each.followed}
    assert set(session.graph.edges) == edges
    assert nx.is_directed_acyclic_graph(session.graph)
    assert all(maintainer.observables[a].rank < maintainer.observables[b].rank for a, b in edges)
    with session.working():
        for each in observables:
            if each.is_defined:
                assert set(each.rule.written) <= {*each.sources, *each.followed}, each
                if each.read() is not STALE and not each.failure:
                    assert each.read() == each.compute(), each
    assert not maintainer.propagator.is_busy


@pytest.mark.parametrize("exception", [KeyboardInterrupt, MemoryError])
@pytest.mark.parametrize("change", CHANGES)
def test_the_model_is_consistent_and_goes_on_working(change, exception):
    session = new_session()
    total = calls_during(lambda: session.run(change))
    for strike_at in random.Random(change).sample(range(1, total), TRIALS):
        session = new_session()
        calls_during(lambda: session.run(change), strike_at, exception)  # noqa: B023
        assert_consistent(session)
        assert session.host.maintainer.journal.depth == 0
        session.run('autocalc = 1; which = "a"; b is a * 2; c is b + a; a = 100;')
        assert (session["mirror"], session["d"]) == (300, 400), strike_at
        assert_consistent(session)
