import io

import pytest

from eden import Model


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("(a v = 1) =>", "a test with no blanks"),
        ("(a v==1) =>", "a value"),
        ("(a) BY =>", "after BY"),
        ("a =>", "a pattern"),
        ("() =>", "a category"),
        ("(a)", "=>"),
        ("(a => REM (#1)", "closed brackets"),
        ("(a) => DEL (#1)", "ADD"),
        ("(a) => CHG (v:1)", "#n"),
        ("(a) => REM (#1, v:1)", "number"),
        ("(a) => ADD (b v)", "attribute:value"),
        ("(a) => ...", "ADD"),
        ("(a) => REM (#2)", "#2 points at nothing"),
        ("(a v=#0.v) =>", "#0 points at nothing"),
        ("(a (#2.v > 1)) NOT (b) =>", "NOT pattern"),
        ("(a (#1.v +)) =>", "(#1.v +)"),
        ("(a (#1.v = 1)) =>", "assign"),
    ],
)
def test_a_faulty_production_is_refused_by_name(run, fail, body, cause):
    run("load = 7;")
    message = fail(f"load:\n  {body};", "rules").message
    assert "production load" in message
    assert cause in message
    assert run("writeln(load);") == "7\n"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("fire(3, [])", "the control must be"),
        ("fire([p, S], [])", "item 2"),
        ("fire(p, 3)", "the memory must be"),
        ('fire(p, [["a"], ["b", ["v"]]])', '["b",["v"]]'),
        ('fire(p, [["a", ["v", 0]]])', "production p: division by zero"),
        ('fire(["%production", "", "q", [[0, "a", [3], []]], []], [])', "not a test"),
        ('fire(["%control", ""], [])', "not a control rule"),
        ("fire(S, [])", "search_limit"),
    ],
)
def test_a_faulty_call_says_why(run, fail, call, cause):
    run("p: (a (1 / #1.v)) => ; S -> A S p | p; A -> ;", "rules")
    assert cause in fail(f"search_limit = 500; {call};").message


def test_quotes_and_brackets_hide_marks(run):
    text = """m = (a s:") => #1.s; ##", n:((1 + 2) * 2) c:(')'))(b);
    p: (a s=") => #1.s; ##", (#1.s != "#9.x")) => ADD (c n:(#1.s#) is:NOT);
    ?fire(p, m);"""
    assert run(text, "rules").splitlines()[1:] == ['["b"]', '["c",["n",13],["is","NOT"]]']


def test_a_question_shows_the_text_and_warnings(run):
    assert run("p: => ; S -> q | ;\n?S;", "rules") == "S -> q | ;\n## unknown: q\n## unreachable: p\n"


def test_a_check_follows_productions_entered_later(model):
    model.run("p: => ;", "rules")
    model.run("found is rules_check(p);")
    model.run("q: => ;", "rules")
    assert model["found"] == [["unreachable", "q"]]
    model.run("q = 1;")
    assert model["found"] == []


def test_a_definition_waits_for_a_func(run, err):
    run("p: => ADD (a v:(later()));", "rules")
    assert run("r is fire(p, []); writeln(r); func later { return 4; } writeln(r);") == '@\n[["a",["v",4]]]\n'
    assert err.getvalue() == ""


def test_a_kept_production_outlives_its_name(run):
    run("p: => ADD (old);\n%eden\nkept = p;\n%rules\np: => ADD (new);", "rules")
    assert run("writeln(fire(kept, []), fire(p, []));") == '[["old"]][["new"]]\n'


def test_deep_stacks_need_no_recursion(model):
    model.run("take: (coin) => REM (#1); S -> take S | ;", "rules")
    model["m"] = [["coin"]] * 30_000
    model.run("found = rules_check(S, m);")
    assert model["found"] == []


def test_a_model_that_redefines_the_library_saves_and_loads(model, tmp_path):
    model.run("int = substr = error = string = 0; size = 2;")
    model.run("p: (a v>(size)) => CHG (#1, v:(#1.v - 1)); S -> p S | ; m is (a v:(size * 2));", "rules")
    model.run("after is fire(S, m); found is rules_check(S);")
    model.save(tmp_path / "saved.eden")
    loaded = Model(out=io.StringIO())
    loaded.load(tmp_path / "saved.eden")
    loaded["size"] = 5
    loaded.run("q: => ;", "rules")
    assert (loaded["after"], loaded["found"]) == ([["a", ["v", 5]]], [["unreachable", "q"]])


def test_a_run_follows_what_backticks_name(run):
    run('p: => ADD (b y:(`"big"`));', "rules")
    assert run("big = 2; d is fire(p, []); big = 3; write(d);") == '[["b",["y",3]]]'


def test_a_failure_names_a_reference_as_it_was_written(run, fail):
    run("p: (a) => ADD (b y:(#1.x[1]));", "rules")
    assert "#1.x is the int 1" in fail('fire(p, [["a", ["x", 1]]]);').message
