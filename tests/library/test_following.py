"""A definition follows what a built-in reads for it by name, and no built-in remembers past a change."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eden import Model
from eden.repl.conversation import Conversation
from eden.session import Session

CHAIN = """
left = ["literal_re", "[a-z]+"];
line = ["pivot", "~", ["left", "anything"], ["ignore", ["box"]], ["action", ["now", "$s1 = 1;"]]];
other = ["read_all", [], ["action", ["now", "q = 2;"]]];
box = ["<", ">"];
about = ["\\n", "line", []];
notation("chain", "line");
installAOP("%described", "about");
"""
SPEND = "%rules\nspend: (coin) => REM (#1);\n%eden\n"
TABLE = 't = addvals(create("n", "int"), [1], [2]); least = 0;'


@pytest.mark.parametrize(
    ("setup", "call", "change"),
    [
        (CHAIN, 'translate("a ~ b", "chain")', 'line[5][2][2] = "$s1 = 3;";'),
        (CHAIN, 'translate("a1 ~ b", "chain")', "left = ident;"),
        (CHAIN + "left = anything;", 'translate("<~> ~ b", "chain")', "line = other;"),
        (CHAIN, 'translate("a ~ b", "chain")', "box = @;"),
        (CHAIN, 'translate("a ~ b", "chain")', 'notation("chain", "other");'),
        (CHAIN, 'translate("a ~ b", "later")', 'notation("later", "other");'),
        (CHAIN + 'notation("n", "later");', 'translate("a", "n")', "later = other;"),
        (CHAIN, 'translate("a ~ b", "described")', 'about[2] = "other";'),
        (CHAIN, 'translate("%chain\\na ~ b", "eden")', "line = other;"),
        (
            'k = 1; r = ["read_all", [], ["script", ["execute", "y = $$;", "v_string"]]]; notation("n", "r");',
            'translate("k", "n")',
            "k = 2;",
        ),
        (
            'k = "1"; r is ["read_all", [], ["action", ["now", "y = " // k // (unset == @ ? ";" : "")]]];'
            'notation("n", "r");',
            'translate("k", "n")',
            'k = "2";',
        ),
        (
            'proc start {} proc each { error("no"); } newNotation("%n", &start, &each);',
            'translate("k", "n")',
            "proc each {}",
        ),
        (CHAIN, 'dfparse("a1 ~ b", "line")', "left = ident;"),
        (CHAIN, 'bfparse("a ~ b", "line")', "left = number;"),
        (CHAIN, 'verbose_dfparse("a", "later")', "later = ident;"),
        (CHAIN, 'extract("<,>,", ",", ["box"])', 'box = ["(", ")"];'),
        (CHAIN + 'outer = ["(", ")", ["box"]];', 'extract("(<),>),", ",", ["outer"])', 'box = ["[", "]"];'),
        (CHAIN + "\n%aop\n%eden\n", 'aop_show("left")', "left = number;"),
        (CHAIN + "\n%aop\n%eden\n", 'aop_show_notation("described")', 'about[2] = "other";'),
        (CHAIN + "\n%aop\n%eden\n", 'aop_show_grammar("chain")', "left = number;"),
        (CHAIN, 'aop_show_all("blocks")', 'addblocks("box");'),
        (CHAIN, 'aop_show_all("symbols")', 'notation("more", "line");'),
        ("y is a + 1;", 'symboltext("y")', "y is a + 2;"),
        ("", 'symboltext("y")', "func y { return 1; }"),
        ("n = 1;", 'symboldefinition("n")', "n = 2;"),
        ("n = 1; p = &n;", "symboldefinition(p)", "n = 2;"),
        ("n = 1;", 'symboldetail("n")[2]', "n is 2;"),
        (TABLE, 'restrict(t, "n > least")', "least = 1;"),
        ("", 'showrel("t")', TABLE),
        ('lex = ["b"];\n%machine\nM is "a" . lex;\n%eden\n', 'accepts(M, "ac")', 'lex = ["c"];'),
        (
            "func f { return [$1 + 1]; } g = f;\n%machine\nM is g;\n%eden\n",
            "simulate(M, 1)",
            "func f { return [$1 + 2]; }",
        ),
        (
            SPEND + "%rules\nloop -> spend loop | ;\n%eden\ncopy = loop;",
            'fire(copy, [["coin"], ["coin"], ["coin"]])',
            "%rules\nloop -> spend;\n",
        ),
        (
            'func f { return 0.5; } combineconf = f; r = ["%behaviour", "", "r", [], ["token", ["value", "b"]]];',
            'recognise(r, ["b"])',
            "func f { return 0.25; }",
        ),
        ("%donald\npoint p\np = {1, 2}\n%eden\n", "svg()", "_p = cart(300, 400);"),
        (
            "%donald\nopenshape s\nwithin s {\npoint p\np = {1, 2}\n}\n%eden\n",
            "trans(_s, 1, 1)",
            "_s_p = cart(3, 4);",
        ),
    ],
)
def test_a_definition_follows_what_the_built_in_read(model, out, setup, call, change):
    def state():
        return model["d"], out.getvalue()

    model.run(f"{setup}\nd is {call};")
    before = state()
    model.run(change)
    assert state() != before
    model.run(f"fresh is {call};")
    assert model["d"] == model["fresh"]


def test_translating_follows_nothing_else(model, run):
    model.run(CHAIN + 'code is translate("a ~ b", "chain"); proc tell : code { writeln("again"); }')
    assert run('other = ident; a = 5; notation("more", "other");\n%calc\nx = 1\n') == ""
    assert run("touch(&left);") == "again\n"


def test_a_notation_that_the_definition_itself_loads_is_followed(model, tmp_path):
    (tmp_path / "chain.eden").write_text(CHAIN)
    (tmp_path / "m.eden").write_text('code is translate("a ~ b", "chain"); line = other;')
    model.load(tmp_path / "m.eden")
    assert model["code"] == "q = 2;\n"


def test_a_template_that_the_text_made_is_not_left_behind(model):
    model.run('code is translate("t = ident; notation(\\"n\\", \\"t\\");\\n%n\\nab", "eden");')
    assert "t" not in model.graph


@pytest.mark.parametrize(
    ("notation", "call"),
    [
        ("squares", 'dfparse("1111", "__squares_line")'),
        ("palindrome", 'dfparse("abcba", "__palindrome_line")'),
        ("palindrome", 'translate("abcba", "palindrome")'),
    ],
)
def test_a_parse_that_changes_its_own_templates_does_not_start_itself_again(model, notation, call):
    calls = []

    @model.function
    def counted(value):
        calls.append(value)
        assert len(calls) < 10
        return value

    model.run(f"%{notation}\n%eden\na is counted({call}); b is counted({call});")
    assert len(calls) == 2
    assert model["a"] == model["b"] != 0


def test_the_other_sources_of_a_template_that_the_parse_changes_are_followed(model):
    model.run('n = 0; word = "a"; t is ["literal", word, ["expect", str(n)], ["action", ["now", "n++;"]]];')
    model.run('ok is dfparse("a", "t"); word = "b";')
    assert (model["ok"], model["n"]) == (0, 1)


def test_a_definition_may_ask_about_itself_and_its_dependants(model, err):
    model.run('user = 0; me is symboltext("me"); asker is symboltext("user"); user is asker // "!";')
    assert (model["me"], model["user"], err.getvalue()) == (' symboltext("me");', ' asker // "!";!', "")


def test_asking_about_a_definition_does_not_evaluate_it(run):
    assert run('func f { writeln("ran"); } y is f() + unset; t is symboltext("y"); write(t);') == " f() + unset;"


# Detectors

DETECTOR = """
calls = 0; func counted { calls++; return $1; }
k = 1; twice is k * 2; lex = ["b"]; least = 0; word = ident;
%machine
W is "a" . lex;
%rules
spend: (coin n>(least)) => REM (#1);
%features
atom string s;
top : s ok?;
detector ok = [ counted(EXPR) ];
%eden
tokens = [["s", "ab"]];
"""
EXPRESSIONS = {
    "accepts(W, {s})": "lex",
    'fire([spend], [["coin", ["n", 1]]])# == 0': "least",
    '`"k"` == 1': "k",
    "k == 1": "k",
    "twice == 2": "k",
    'dfparse({s}, "word")': "word",
    'symboldefinition("k") == "k=1;"': "k",
}
REFUSING = 'lex = ["c"]; least = 5; k = 2; word = number;'


@pytest.mark.parametrize("expression", EXPRESSIONS)
@pytest.mark.parametrize(
    "asking", ["func now { return detect(top, tokens); }", "d is detect(top, tokens); func now { return d; }"]
)
def test_a_detector_forgets_at_a_change_or_a_touch_and_at_nothing_else(model, expression, asking):
    def after(change):
        model.run(change + " nodes = now()[2]#;")
        return model["nodes"], model["calls"]

    name = EXPRESSIONS[expression]
    model.run(DETECTOR.replace("EXPR", expression) + asking)
    assert after("") == after("unrelated = 1; touch(&tokens);") == (2, 1)
    assert after(f"touch(&{name});") == (2, 2)
    assert [after(f"{name} = {name};") for _ in range(4)] == [(2, 3), (2, 4), (2, 5), (2, 6)]
    assert after(REFUSING) == (1, 7)


def test_a_second_definition_follows_what_the_remembered_result_reached(model):
    model.run(DETECTOR.replace("EXPR", "accepts(W, {s})") + "a is detect(top, tokens); b is detect(top, tokens);")
    model.run('lex = ["c"];')
    assert (model["a"], model["b"], model["calls"]) == (["top", [["s", "ab"]]], ["top", [["s", "ab"]]], 2)


def test_each_result_follows_only_what_it_reached(model, err):
    model.run(DETECTOR.replace("EXPR", "`{s}` != 0"))
    model.run('a is detect(top, [["s", "k"]]); b is detect(top, [["s", "a"]]); k = 0;')
    assert (len(model["a"][1]), len(model["b"][1]), err.getvalue()) == (1, 2, "")


def test_a_detector_leaves_no_trace_among_dependants(model, run):
    model.run(DETECTOR.replace("EXPR", "least == 0") + "least = 0; x = detect(top, tokens); autocalc = 0; least = 1;")
    assert run('writeln(symboldetail("least")[4], formula_list(), forget("least"));') == "[][]0\n"


@pytest.mark.parametrize("detour", [['lex = ["c"];', ":undo"], [':whatif lex = ["c"];']])
def test_taking_a_change_back_brings_back_a_result_that_reached_it(out, err, detour):
    session = Session(out=out, err=err)
    session.run(DETECTOR.replace("EXPR", "accepts(W, {s})"))
    conversation = Conversation(session)
    for entry in ["d is detect(top, tokens);", *detour, "again = detect(top, tokens);"]:
        conversation.enter(entry)
    assert (len(session["again"][1]), session["calls"], err.getvalue()) == (2, 1, "")


STEPS = [
    *('lex = ["b"];', 'lex = ["c"];', 'lex[1] = "b";', 'append lex, "c";', 'lex is [k == 1 ? "b" : "c"];'),
    *("k = 1;", "k = 2;", 'tokens = [["s", "ac"]];', 'tokens = [["s", "ab"]];', "touch(&lex);"),
    *(
        "autocalc = 0;",
        "autocalc = 1;",
        "d is detect(top, tokens);",
        ":undo",
        ":redo",
        ":whatif k = 2; x = detect(top, tokens);",
    ),
]


@given(st.lists(st.tuples(st.sampled_from(STEPS), st.booleans()), max_size=12))
def test_a_detector_agrees_with_its_expression_after_any_history(steps):
    session = Session(out=io.StringIO(), err=io.StringIO())
    session.run(DETECTOR.replace("EXPR", "accepts(W, {s})") + "d is detect(top, tokens);")
    conversation = Conversation(session)
    for step, looks in [*steps, ("", True)]:
        conversation.enter(step)
        if looks:
            session.run("seen = [d[2]#, detect(top, tokens)[2]#]; wanted = 1 + accepts(W, tokens[1][2]);")
            assert session["seen"] == [session["wanted"]] * 2


def test_a_saved_model_goes_on_following(model, tmp_path):
    model.run(DETECTOR.replace("EXPR", "accepts(W, {s})") + CHAIN)
    model.run('d is detect(top, tokens); code is translate("a ~ b", "chain");')
    model.save(tmp_path / "m.eden")
    loaded = Model()
    loaded.load(tmp_path / "m.eden")
    loaded.run('lex = ["c"]; notation("chain", "other");')
    assert (loaded["d"], loaded["code"]) == (["top", [["s", "ab"]]], "q = 2;\n")
