import pytest

from eden import Model
from eden.repl.conversation import Conversation
from eden.session import Session

LOG = """
patience = 500; lines = [["line", "750"], ["line", "20"], ["line", "750"]];
%features
atom string line; atom int ms;
logfile : (line fields slow?)*;
detector fields = cut(line) : ms;
detector slow = [ judge({fields/ms}, patience) ];
%eden
note is detect(logfile, lines);
"""


def plug_in(model):
    calls = []

    @model.function
    def cut(line):
        calls.append(line)
        return 0.9, [("ms", int(line))]

    @model.function
    def judge(ms, patience):
        calls.append(ms)
        return ms > patience

    return calls


@pytest.fixture
def calls(model):
    calls = plug_in(model)
    model.run(LOG)
    assert calls == ["750", 750, "20", 20]
    calls.clear()
    return calls


def slow_ones(model):
    return [node[0] for node in model["note"][1]].count("slow")


def test_a_change_reruns_only_what_it_must(model, calls):
    model["patience"] = 10
    assert (slow_ones(model), calls) == (3, [750, 20])
    model.run('append lines, ["line", "020"];')
    assert (slow_ones(model), calls) == (4, [750, 20, "020"])


def test_a_rollback_brings_the_memory_back(model, calls):
    def attempt():
        with model.transaction():
            model["patience"] = 10
            assert slow_ones(model) == 3
            raise KeyError

    with pytest.raises(KeyError):
        attempt()
    calls.clear()
    model.run('append lines, ["line", "20"];')
    assert (slow_ones(model), calls) == (2, [])


@pytest.mark.parametrize(
    "detour", [["p = 1;", ":undo"], [":whatif p = 1;"], ["func f { calls++; return 1; }", ":undo"]]
)
def test_the_prompt_takes_the_memory_back(out, err, detour):
    session = Session(out=out, err=err)
    session.run("p = 5; calls = 0; func f { calls++; return $1 > $2; }")
    session.run("atom int x; S : x big?; detector big = [ f({x}, p) ];", "features")
    conversation = Conversation(session)
    for entry in ['t is detect(S, [["x", 3]]);', *detour]:
        conversation.enter(entry)
    conversation.enter('again = detect(S, [["x", 3]]);')
    assert (session["again"], session["calls"], err.getvalue()) == (["S", [["x", 3]]], 1, "")


def test_a_saved_model_gives_the_same_answers(model, calls, tmp_path):
    model.run("warnings is features_check(logfile);")
    model.save(tmp_path / "log.eden")
    other = Model()
    plug_in(other)
    other.load(tmp_path / "log.eden")
    assert other["note"] == model["note"]
    other.run("spare : ;", "features")
    assert other["warnings"] == [["unreachable", "spare"]]


def test_library_names_and_keywords_can_be_symbols(run):
    run("trees = 1; error = 2;")
    text = 'atom any string, case; atom : string(case)?; detector max = [ "}{;" != {atom/string} ]; S : atom max;'
    assert run(text + '?detect(S, [["string", 1]]);', "features") == "S\n  atom\n    string 1\n  max (1)\n"


def test_answers_show_trees_forests_and_warnings(run):
    run("atom int x; S : x | x;", "features")
    assert run("?S;", "features") == "S : x | x;\n  duplicate: S\n"
    assert run('?trees(S, [["x", 1]]);', "features") == "tree 1\n  S\n    x 1\ntree 2\n  S\n    x 1\n"
    assert run('?forest(S, [["x", 1]]);', "features") == "S  in [1,2]\n  x 1  in [1,2]\n"


def test_a_copy_of_a_symbol_holds_names_and_not_values(run):
    run("atom int x, y; S : x S?;\n%eden\nold = S;\n%features\nS : y;", "features")
    assert run('writeln(detect(old, [["x", 1], ["y", 2]]));') == '["S",[["x",1],["S",[["y",2]]]]]\n'


def test_long_lists_and_chains_need_no_recursion(model, run):
    model["xs"] = [["x", n] for n in range(20_000)]
    run("atom int x; l : x l | ; p : x (on | end); detector end = [ {x} == 0 ];", "features")
    run('detector on = [ {x} ? [1, [["x", {x} - 1]]] : 0 ] : &p(x);', "features")
    assert run('writeln(forest(l, xs)#, " ", trees(p, [["x", 12000]])#);') == "40001 1\n"


def test_tiny_products_are_still_compared(model, run):
    model["xs"] = [["x", 1]] * 400
    run("atom int x; detector a = [ 0.1 ]; detector b = [ 0.2 ]; S : (x a)* (a | b);", "features")
    assert run("writeln(detect(S, xs)[2][801][1]);") == "b\n"


@pytest.mark.parametrize(
    ("source", "cause"),
    [("[ 2 ]", "from 0 to 1"), ("[ [1, [3]] ]", "a token must be"), ("[ 1 / 0 ]", "zero"), ("[ [1] ]", "its result")],
)
def test_a_failing_detector_is_named(run, fail, source, cause):
    run(f"detector d = {source};", "features")
    message = fail("trees(d, []);").message
    assert "in the detector d" in message
    assert cause in message


@pytest.mark.parametrize(
    "statement",
    [
        *("atom bool b", "atom int", "atom int a if", "b : (x", "b : x)", "b : x**", "b : &p", "b", "b : ...", "..."),
        *("detector b = []", "detector b = [ {a / c} ]", "detector b = [ {a} + ]", "detector b = f(1)"),
        *("detector b = [ return a ]", "detector b = [ ... ]", "detector b = [ {a//} ]", "detector b"),
    ],
)
def test_a_malformed_statement_is_refused(model, fail, statement):
    assert "fault in eden" not in fail(statement + ";", "features").message
    assert not model["b"]


@pytest.mark.parametrize(
    "call", ["trees(1, [])", 'trees(["%symbol", "", "a", "plain", [1]], [])', 'xml(["a b", 1])', "xml([])"]
)
def test_a_malformed_value_is_an_error(fail, call):
    assert " not " in fail(call + ";").message


def test_a_failure_names_a_path_as_it_was_written(run, fail):
    run("atom int n; detector d = [ {n}[1] ]; S : n d;", "features")
    assert "{n} is the int 1" in fail('detect(S, [["n", 1]]);').message


def test_warnings_are_not_shown_as_trees(run):
    assert run("atom int n; S : n q; ?features_check(S);", "features") == '["unknown","q"]\n'
