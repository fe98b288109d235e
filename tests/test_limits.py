"""Below each limit things work. Above it the error names the limit, and the model goes on."""

import contextlib
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eden import EdenError, Model
from eden.language import cursor, parser
from eden.maintainer import propagator
from eden.translator import runner, switcher
from eden.values import limits, nesting, operators, printing

DEEP = "a = []; b = []; for (i = 0; i < {}; i++) {{ a = [a]; b = [b]; }}"
DOUBLED = "a = [1]; b = [1]; for (i = 0; i < 100; i++) { a = [a, a]; b = [b, b]; }"
RECURSIONS = {
    "direct": "func f { para n; return n ? 1 + f(n - 1) : 0; }",
    "apply": "func f { para n; return n ? 1 + apply(f, [n - 1]) : 0; }",
    "value": "func f { para n; auto g; g = f; return n ? 1 + g(n - 1) : 0; }",
    "dollar": "func f { return $[1] ? 1 + f($[1] - 1) : 0; }",
    "too few arguments": "func f { para n, m; return n ? 1 + f(n - 1) : 0; }",
}
BELOW = {
    "brackets": ("y = " + "(" * 200 + "7" + ")" * 200 + ";", 7),
    "blocks": ("if (x) {" * 240 + "y = 7;" + "}" * 240, 7),
    "prefixes": ("y = " + "- " * 400 + "x;", 1),
    "operators": ("y = x" + " + 1" * 5000 + ";", 5001),
    "else if": ("if (x == 0) y = 0; else " * 1000 + "y = 7;", 7),
    "conditionals": ("y = " + "x == 0 ? 0 : " * 1000 + "7;", 7),
    "list literal": ("y = [" + "1, " * 20_000 + "1]#;", 20_001),
    "deep literal": ("y = str(" + "[x, " * 1000 + "x" + "]" * 1000 + ")#;", 4001),
    "loops": ("for (i = 0; i < 1; i++) " * 18 + "y = 7;", 7),
    "execute": ('func f { y = $1; if (y < 100) execute("f(y + 1);"); } f(1);', 100),
    "digits": ("y = str(" + "7" * 100_000 + ")#;", 100_000),
    "deep text": (DEEP.format(50_000) + "y = str(a)#;", 100_002),
    "deep comparison": (DEEP.format(50_000) + "y = [a == b, a != b, a == [b]];", [1, 0, 0]),
    "shared comparison": (DOUBLED + "func f { return $1 == $2; } y = [a == b, f([a, 1], [b, 2])];", [1, 0]),
}
ABOVE = {
    "brackets": ("y = " + "(" * 50_000, "limit of 500"),
    "blocks": ("{" * 50_000, "limit of 500"),
    "prefixes": ("y = " + "- " * 50_000, "limit of 500"),
    "indices": ("y = x" + "[1]" * 50_000, "limit of 500"),
    "assignments": ("y = " * 50_000, "limit of 500"),
    "lists": ("y = " + "[" * 50_000, "limit of 2,000"),
    "operators": ("y = x" + " + x" * 50_000, "limit of 10,000"),
    "conditionals": ("y = " + "x ? 1 : " * 50_000, "limit of 10,000"),
    "else if": ("if (x) ; else " * 50_000, "limit of 10,000"),
    "loops": ("while (x) " * 100, "limit of 18"),
    "decimal": ("y = " + "7" * 1_000_000 + ";", "limit of 200,000 digits"),
    "hexadecimal": ("y = 0x" + "7" * 1_000_000 + ";", "limit of 200,000 digits"),
    "squaring": ("y = 3; while (1) y = y * y;", "limit of 200,000 digits"),
    "adding": ("y = 0x" + "f" * 166_000 + "; for (i = 0; i < 999; i++) y = y + y; str(y);", "limit of 200,000 digits"),
    "array": ("array(1000000000);", "limit of 50,000,000"),
    "shared text": (DOUBLED + "str(a);", "limit of 50,000,000"),
    "shared in a message": (DOUBLED + "a + 1;", "was given the list [[[["),
    "eager": ("proc p : k { k++; eager(); } k = 0;", "nested too deeply, in p: the limit is "),
    "spin": ("eden_action_limit = 50; n = 0; proc spin : n { n++; }", "spin fired 50 times"),
}


@pytest.mark.parametrize("case", BELOW)
def test_below_a_limit(model, case):
    code, expected = BELOW[case]
    model.run("x = 1; " + code)
    assert model["y"] == expected


@pytest.mark.parametrize("case", ABOVE)
def test_above_a_limit(run, fail, case):
    code, expected = ABOVE[case]
    run("x = 1; twice is 2 * x;")
    assert expected in fail(code).message
    assert run("x = 4; write(twice);") == "8"


@pytest.mark.parametrize("way", RECURSIONS)
def test_recursion(run, fail, way):
    assert run(RECURSIONS[way] + "write(f(10000));") == "10000"
    assert "in f: the limit is 24,000" in fail("f(100000);").message


@pytest.mark.parametrize("store", ["l[1]++;", "append l, 1;", "l = [l[1] + 1];", "l = l // [1];"])
@pytest.mark.parametrize("start", ["f();", 'execute("f();");'])
def test_running_out_of_stack_in_a_store_leaves_definitions_true(model, monkeypatch, store, start):
    monkeypatch.setattr("eden.values.python_settings.RECURSION_LIMIT", 1000)
    model.run(f"l = [0]; n is l# + l[1]; m is n + 1; func f {{ {store} f(); }}")
    with contextlib.suppress(EdenError):  # `execute` catches it
        model.run(start)
    total = len(model["l"]) + model["l"][0]
    assert total > 100
    assert (model["n"], model["m"]) == (total, total + 1)


@pytest.mark.parametrize(
    "growth", ["s // s", "strcat(s, s)", 'macro("?1?1", s)', 'regreplace(".+", "$0$0", s)', "substr(s, 1, 2 * s#)"]
)
def test_a_string_that_doubles(fail, monkeypatch, growth):
    monkeypatch.setattr(operators, "MOST_ITEMS", 1000)
    assert "limit of 1,000" in fail(f's = "a"; while (1) s = {growth};').message


def test_a_join_is_counted_before_it_is_made(run, fail, monkeypatch):
    monkeypatch.setattr(operators, "MOST_ITEMS", 1000)
    run("a (x int); b (y int);", "eddi")
    run("for (i = 0; i < 40; i++) { append a, [i]; append b, [i]; }")
    assert fail("c is a * b;", "eddi").message == "a join would make a value of length 1600, past the limit of 1,000"


def test_a_deep_list_is_saved_and_crosses_to_python(model, tmp_path):
    model.run(DEEP.format(1000))
    model.save(tmp_path / "deep.eden")
    again = Model()
    again.load(tmp_path / "deep.eden")
    again["c"] = model["a"]
    again.run("y = [a == c, str(a)#];")
    assert again["y"] == [1, 2002]


def test_a_list_that_doubled_by_sharing_is_not_copied_to_python(model):
    model.run(DOUBLED)
    with pytest.raises(EdenError, match="limit of 50,000,000 items"):
        model["a"]


def test_a_very_deep_list_is_freed_without_a_crash():
    code = DEEP.format(300_000) + "a = 0; writeln(1);"
    done = subprocess.run([sys.executable, "-m", "eden", "-e", code], capture_output=True, timeout=60, check=False)
    assert (done.returncode, done.stdout.strip()) == (0, b"1")


LISTS = st.lists(st.recursive(st.integers(0, 1), lambda inner: st.lists(inner, max_size=3), max_leaves=6), max_size=3)


@given(LISTS, LISTS)
def test_walking_lists_agrees_with_python(one, other):
    shared = [one, other, [one], one]
    assert printing.printed_text(shared) == repr(shared).replace(" ", "")
    assert nesting.equal_lists(one, other) == (one == other)
    assert nesting.equal_lists(shared, nesting.nested(re.sub(r"\d", ".", _bare(shared)), _digits(shared)))


def _bare(items):
    return re.sub("[, ]", "", repr(items))


def _digits(items):
    return [int(digit) for digit in re.findall(r"\d", repr(items))]


def test_the_manual_gives_the_real_limits():
    page = (Path(__file__).parent.parent / "docs" / "limits.md").read_text(encoding="utf-8")
    table = page.partition("## Small stacks")[0]
    assert [int(figure.replace(",", "")) for figure in re.findall(r"\| ([\d,]+) \|", table)] == [
        *(cursor.MOST_NESTING, limits.DEEPEST_LIST, cursor.LONGEST_CHAIN, parser.MOST_NESTED_LOOPS),
        *(limits.RECURSION_LIMIT, switcher.MOST_NESTING, limits.MOST_DIGITS, limits.MOST_ITEMS, limits.MOST_PRINTED),
        *(propagator.ACTION_LIMIT, runner.MOST_AGENTS, limits.SEARCH_LIMIT),
    ]
