"""Whatever a function is given, it gives a plain value or a clear error."""

import random
from importlib import import_module

import pytest

from eden import EdenError
from eden.host.catalogue import declarations_in

MODULES = ("text", "lists", "mathematics", "aggregates", "random_numbers", "symbols")
NAMES = [name for module in MODULES for name in declarations_in(import_module(f"eden.library.{module}"))]
ARGUMENTS = (
    *("@", "0", "1", "-1", "2", "97", "60000000", "huge", "-huge", "0.0", "-0.0", "0.5", "-2.5", "1e308", "5e-324"),
    *("1e999", "-1e999", "nan", "'a'", "''", '""', '"a"', '"f"', '"("', '"$1?1"', '"%n"', '"any"', '"1e999"'),
    *("[]", "[@]", "[1, 2.5]", "[huge, 0.5]", "[huge, 1]", "[nan, 1e999]", '["a", "b"]', "['a', 1]", "[[1], [[]]]"),
    *("&a", "&f", "&l[9]", "local()", "f", "[f]"),
)
SETTING = """
    huge = factorial(1800); nan = 1e999 - 1e999; l = [1]; func f {}
    func local { auto x; return &x; }
"""


@pytest.mark.parametrize("name", NAMES)
def test_any_arguments(model, name):
    model.run(SETTING + f"given = [{', '.join(ARGUMENTS)}];")
    chooser = random.Random(name)
    places = range(len(ARGUMENTS))
    cases = [[], *([place] for place in places), *(chooser.choices(places, k=k) for k in (2, 2, 3, 4) * 25)]
    faults = []
    for case in cases:
        arguments = ", ".join(f"given[{place + 1}]" for place in case)
        try:
            # `type` and `str` have no answer for a Python value that is not an EDEN one.
            model.run(f"result = {name}({arguments}); type(result); str(result);")
        except EdenError as error:
            if "a fault in eden itself" in error.message:
                faults.append(([ARGUMENTS[place] for place in case], error.message))
    assert faults == []
