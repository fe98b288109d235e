import io

import pytest

from eden import Model


@pytest.fixture
def ask(run):
    """`ask(machines, expression)` enters the machines, and gives the expression's value as it is printed."""
    return lambda machines, expression: run(f"%machine\n{machines}\n%eden\nwrite({expression});")


@pytest.mark.parametrize(
    ("machines", "expression", "printed"),
    [
        ('M is "\\"" . "$v;" . "##" . "\'" . "--" . ":";', "generate(M)", '[""$v;##\'--:"]'),
        ('M is { initial initial, initial -- "," --> accept, accept accept };', "generate(M)", '[","]'),
        (
            'M is { initial p, p--0-->q, p--1-->q, p--"a":"a"-->q };',
            "automaton(M)[3]",
            '[["p",@,"q"],["p",["a","a"],"q"]]',
        ),
        ("M is ?abs . abs;", 'automaton(M, "glushkov")[3]', '[[0,["?abs"],1],[1,["abs"],2]]'),
        ('M is "a";', '[accepts(M, "a", @), accepts(@, "a"), simulate(M, @), analyse(M, @)]', "[@,@,@,@]"),
        ("M is 0 . later;", '[generate(M), generate(M, @, @, "deterministic"), automaton(M)]', "[@,@,@]"),
        ('M is "" + 1;', "simulate(M, 7)", "[7]"),
        ('A is "a" . "a"*; M is A . "b";', 'simulate(M, "aab", @, "deterministic")', "[]"),
        ('A is "a" . "x"; M is A + "a";', 'simulate(M, "ab", @, "deterministic")', '["b"]'),
        ('M is M + "a";', 'accepts(M, "a")', "1"),
        ('E is 1 + 1; M is E . E . "a" . E;', 'multiplicity(M, "a")', "8"),
    ],
)
def test_answers(ask, machines, expression, printed):
    assert ask(machines, expression) == printed


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ('M is "a" "b";', "one atom"),
        ('M is "a" + ;', "one atom"),
        ("M is 2;", "one atom"),
        ('M is ("a";', "closing )"),
        ('M is "a":b;', 'a "string"'),
        ('M = "a";', "NAME is"),
        ('2M is "a";', "a name"),
        ("M is { accept p };", "no initial state"),
        ("M is { initial };", "state"),
        ('M is { initial p, p -- "a"* --> q };', "one atom"),
        ('M is { initial p, p -- "a" -> q };', "-->"),
        ("M is ...;", "hole"),
        ("M is 1 + (...);", "hole"),
    ],
)
def test_a_malformed_statement_is_refused_and_changes_nothing(run, fail, statement, said):
    run('M is "old";', "machine")
    assert said in fail(statement, "machine").message
    assert run("?M;", "machine") == '"old"\n'


@pytest.mark.parametrize(
    ("machine", "code", "said"),
    [
        ("thing", "thing = 3; generate(M);", "thing must be a machine"),
        ("thing", 'thing = ["a", ["b"]]; generate(M);', "item 2 of the lexicon thing"),
        ("?thing", 'thing = "a"; simulate(M, 1);', "oracle thing must be a func"),
        ("1 + 0 . abs", 'accepts(M, "");', "abs is a generator"),
        ("?f", 'func f { return "yes"; } simulate(M, 1);', "in the oracle f: a condition"),
        ("f", 'func f { error("no"); } simulate(M, 1);', "in the generator f: no"),
        ("1", "generate(M, -1);", "negative"),
        ("1", "generate(M, 1, -1);", "bound"),
        ("1", 'generate(M, 1, 1, "best");', 'no strategy "best"'),
        ("1", 'automaton(M, "");', 'no construction ""'),
        ("1", "accepts(M, 1);", "must be a string"),
        ("1", 'generate("a");', "must be a machine"),
        ("1", 'M[5] = [["+"]]; generate(M);', "not a machine"),
        ("1", "M[3] = []; generate(M);", "not a machine"),
        ('M + "a"', 'multiplicity(M, "a");', "in M is infinite"),
        ('M . "a"', 'search_limit = 99; simulate(M, "a", @, "deterministic");', "search_limit"),
        ('"a"*', 'search_limit = 9; accepts(M, "aaaaaaaa");', "search_limit"),
    ],
)
def test_a_call_says_what_is_at_fault(run, fail, machine, code, said):
    run(f"M is {machine};", "machine")
    assert said in fail(code).message


def test_a_query_prints_a_line_for_each_item(run):
    assert run('M is "a"  + 1; ?[M, \';\', "b"];', "machine") == '"a"  + 1\n;\nb\n'


def test_deep_calls_and_long_paths_use_no_recursion(model, ask):
    model["w"] = "(" * 6000 + ")" * 6000
    calls = '[multiplicity(M, w), synthesise(M, w) == [w], simulate(M, w, 1, "deterministic")]'
    assert ask('M is "()" + "(" . M . ")";', calls) == '[1,1,[""]]'


def test_a_change_inside_a_lexicon_is_followed(run):
    run("M is words;", "machine")
    assert run('words = [["a", "x"]]; r is synthesise(M, "a"); write(r); words[1][2] = "y"; write(r);') == '["x"]["y"]'


def test_a_saved_model_stays_live(model, run, tmp_path):
    run('words = ["a"];\n%machine\nM is words . N; N is { initial p, accept p };\n%eden\nr is generate(M);')
    model.save(tmp_path / "saved.eden")
    loaded = Model(out=io.StringIO())
    loaded.load(tmp_path / "saved.eden")
    loaded.run('append words, "b";')
    assert loaded["r"] == ["a", "b"]


def test_library_names_may_be_redefined(run):
    run("machine_made = machine_joined = machine_show = string = error = 1;")
    assert run('M is "a" + "b"; ?generate(M);', "machine") == "a\nb\n"
