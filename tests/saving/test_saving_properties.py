import io
import random

import pytest

from eden import EdenError, Model

NAMES = "abcdef"
STEPS = (
    *["{x} = {n};", "{x} is {y} + {z};", "{x} is {y} * {n};", "%calc\n{x} = {y} + {n} * {z}"] * 3,
    "{x} is {n} / {y};",
    "{x} is {y} > 1 ? {y} : {z};",
    '{x} is `which`; which = "{y}";',
    'which = "{y}";',
    "{x} is g({y});",
    "func g {{ calls++; return $1 + hidden; }}",
    "hidden = {n};",
    "pointer = &{x};",
    "{x} is *pointer;",
    'proc p{n} : {x}, {y} {{ writeln("p{n} ", {x}); }}',
    'proc q{n} : {x} {{ writeln("q{n}"); total = {y}; }}',
    "{x} ~> [{y}, p{n}];",
    "writeln({x});",
    'forget("{x}");',
    "touch(&{x});",
    "autocalc = {n} > 0;",
    "%calc\n{x} = ... - {y}",
    'fill({n}, "{y}");',
    "%eddi\nt{n} (k int key);",
    "%eddi\nt{n} << [{m}];",
    "%eddi\nv{m} is t{n} : k > 0;",
    "%eddi\n~~v{n};",
    "%eddi\n#",
    "writeln(v{n});",
)
EVERYTHING = f"autocalc = 1; writeln([{', '.join(NAMES)}, calls, total, v0, v1, v2, v3], holes());"


def steps(chance, count):
    for _ in range(count):
        x, y, z = chance.sample(NAMES, 3)
        yield chance.choice(STEPS).format(x=x, y=y, z=z, n=chance.randrange(4), m=chance.randrange(4))


def outcome(model, out, step):
    start = out.tell()
    try:
        model.run(step)
    except EdenError as error:
        out.write(error.message)
    return out.getvalue()[start:]


@pytest.mark.parametrize("seed", [*range(40), 284, 285, 361])
def test_a_loaded_model_goes_on_as_the_saved_one_does(seed, saved, tmp_path):
    chance, out = random.Random(seed), io.StringIO()
    model, copy = Model(out=out, err=io.StringIO()), Model(out=out, err=io.StringIO())
    for step in ["calls = hidden = 0;", *steps(chance, 35)]:
        outcome(model, out, step)
    printed, text = out.getvalue(), saved(model)
    copy.load(tmp_path / "saved.eden")
    assert out.getvalue() == printed
    assert saved(copy) == text
    for step in [*steps(chance, 20), EVERYTHING]:
        assert outcome(copy, out, step) == outcome(model, out, step), step
