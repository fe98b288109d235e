"""Retry, and holes."""

import pytest

RETRY = ["retry", 1]


@pytest.mark.parametrize("parse", ["dfparse", "bfparse"])
@pytest.mark.parametrize(
    ("operation", "children", "tags", "text", "inputs"),
    [
        ("pivot", ["leaf", "number"], [], "a-b-1", ["a-b"]),
        ("pivot_re", ["leaf", "number"], [], "a-b-1", ["a-b"]),
        ("rev_pivot", ["number", "leaf"], [], "1-a-b", ["a-b"]),
        ("pivot", ["leaf", "number"], [], "a-b", None),
        ("pivot", ["leaf", "number"], [["fail", "leaf"]], "a-b", ["a-b"]),
        ("prefix", "number", [["fail", "leaf"]], "-b", ["-b"]),
    ],
)
def test_retry(seen, parse, operation, children, tags, text, inputs):
    assert seen(text, parse, t=[operation, "-", children, RETRY, *tags]) == inputs


def test_retry_takes_back_later_code_and_holes(seen, run, out):
    seen(
        "...-a-1",
        t=["pivot", "-", ["u", "number"], RETRY, ["action", ["later", 'write("$s1");']]],
        u=["suffix", "a", "anything"],
    )
    assert out.getvalue() == "...-a"
    assert run("write(holes());") == "[]"


def test_the_first_failure_is_reported(seen, err):
    seen("a-b-c", t=["pivot", "-", ["leaf", "number"], RETRY, ["fail", "nothing"]])
    assert 'found "b-c"' in err.getvalue()


def test_a_choice_is_final_once_its_descendants_have_acted(seen, err):
    seen("a-b-c,x", "verbose_dfparse", t=["pivot", ",", ["u", "number"]], u=["pivot", "-", "leaf", RETRY])
    assert err.getvalue().count("u on ") == 1


def test_the_memo_keeps_retrying_polynomial(seen, err):
    operands = 14
    assert seen("1-" * operands + "x", "verbose_dfparse", t=["pivot", "-", "t", RETRY, ["fail", "number"]]) is None
    assert operands < err.getvalue().count(" on ") < 2 * operands**3


def test_the_memo_forgets_when_a_template_changes(seen):
    change = ["action", ["now", 'w = ["read_all", []];']]
    templates = {
        "t": ["prefix", "", "u", RETRY, ["fail", "again"]],
        "again": ["prefix", "", "u", change],
        "u": ["pivot", "-", ["leaf", "w"], RETRY],
        "w": ["literal", "no"],
    }
    assert seen("a-b", **templates) == ["a"]


def test_holes(sums, run, fail):
    run("y = 1 + ...\nz = ...", "sums")
    assert run("write(y, holes());") == '@[[1,"ratio","y = 1 + ..."],[2,"sum","z = ..."]]'
    assert "expected" in fail('fill(1, "$");').message
    assert "no hole 9" in fail('fill(9, "1");').message
    fail("w = ... + $", "sums")
    assert run('fill(1, "8 / ..."); fill(2, "y"); write(holes());') == '[[3,"atom","8 / ..."]]'
    assert run('fill(3, "2"); write(y, z, holes());') == "55[]"


def test_a_notation_may_have_its_own_use_for_dots(seen, run):
    assert seen("...", t=["prefix", ".", "leaf"]) == [".."]
    assert seen("...", t=["pivot", ".", ["leaf", "number"]]) == []
    assert run("write(holes());") == '[[1,"t","..."]]'
