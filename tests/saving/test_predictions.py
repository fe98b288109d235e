"""Most definitions are saved without being tried, and must come back as if they had been."""

import io
import random
from contextlib import suppress

import pytest

from eden import EdenError, Model
from eden.maintainer.observable import STALE
from eden.saving.replica import Replica
from eden.values.printing import literal

NAMES = ("a", "b", "c", "d", "e", "_p", "_q")
STEPS = (
    *["{x} is {y} + {z};", "{x} is max({y}, {n}) % 5;", "{x} is pure({y});", "{x} is {n} + k;"] * 3,
    *["{x} = {n};", "k = {n};", "hidden = {n};", "writeln({x});", "autocalc = {n} > 0;"] * 2,
    "{x} is {n} / {y};",
    "{x} is {y} + calls;",
    "{x} is rand() + 0 * {y};",
    "{x} is counting({y});",
    "{x} is peek();",
    "{x} is `which`;",
    'which = "{y}";',
    "{x} is eval({y}) + {z};",
    "{x} is formula_list()#;",
    "func pure {{ auto t; t = $1 + hidden; return t > 9 ? pure(t - 20) : t + {n}; }}",
    "func peek {{ return {x}; }}",
    "func counting {{ return ++calls + $1; }}",
    "proc make {{ para v; {x} is v + {y}; }} make({n});",
    "{x} ~> [{y}];",
    'forget("{x}");',
    "%calc\n{x} = {y} * {n}",
    "%donald\np, q = {x}!, {y}! + 1",
    "%eddi\nv{n} is t : n > {x};",
    "%eddi\nv{n} is v0 % n;",
    't is [[["int"], "n"], [{x}]];',
)
START = "k = calls = hidden = 0; func pure { return $1; }\n%donald\nint p, q\n%eddi\nt (n int);"


def state(model):
    """Found without reading, which would evaluate a definition that waits."""
    return {
        name: (o.kind, "stale" if o.value is STALE else literal(o.value), bool(o.failure) and o.value is not STALE)
        for name, o in model._host.maintainer.observables.items()
        if not name.startswith(("__", "autocalc")) and not o.from_library and (o.rule or o.value is not STALE)
    }


@pytest.mark.parametrize("seed", [*range(60), 83, 109])
def test_a_random_model_comes_back_in_the_same_state(seed, saved, tmp_path):
    chance = random.Random(seed)
    model, copy = (Model(io.StringIO(), err=io.StringIO()) for _ in range(2))
    model.run(START)
    for _ in range(chance.randrange(5, 30)):
        x, y, z = chance.sample(NAMES, 3)
        with suppress(EdenError):
            model.run(chance.choice(STEPS).format(x=x, y=y, z=z, n=chance.randrange(3)))
    before = state(model)
    text = saved(model)
    copy.load(tmp_path / "saved.eden")
    assert state(copy) == state(model) == before
    assert saved(copy) == text


def test_random_numbers_are_drawn_in_the_order_of_a_real_load(model, copy_of):
    model.run("a = 1; p is a + 1; first is rand() + 0 * p; second is rand();")
    assert state(copy_of(model)) == state(model)


@pytest.mark.parametrize(
    "start",
    [
        "x0 = 0;",
        "x0 is never_set;",
        "x0 is rand();",
        "x0 = 0; autocalc = 0;",
        "x0 = 0; func tell { writeln($1); } told is tell(x200); proc p : x100 { }",
        "n = 0; func next { return ++n; } x0 is next();",
        "%calc\nx0 = 1 + 2\n%eden",
    ],
)
@pytest.mark.parametrize("formula", ["{} + 1", "more({})"])
def test_few_statements_of_a_long_chain_are_tried(model, saved, copy_of, monkeypatch, start, formula):
    model.run("step = 1; func more { return abs($1) + step; }\n" + start)
    model.run("".join(f"x{n + 1} is {formula.format(f'x{n}')}; v{n} = {n};" for n in range(200)))
    tried, run = [], Replica.run
    monkeypatch.setattr(Replica, "run", lambda replica, code: (tried.append(code), run(replica, code)))
    saved(model)
    assert len(tried) < 20
    assert state(copy_of(model)) == state(model)


@pytest.mark.parametrize(
    "formula", ["a# ", 'a // ";"', "a // ';'", "1 /* ; */ + 2", "1 ## ;\n+ 2", "7 % 4", "6 / 2", '"\\";" // "/*"']
)
def test_a_definition_is_saved_to_its_very_end(model, saved, formula):
    model.run(f'a = "s"; x is {formula}; y = 1;')
    assert f"\nx is {formula};\n\n" in saved(model)
