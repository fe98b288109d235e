"""Definitions and actions. `t(x)` prints x and gives it, which shows what was evaluated, and when."""

import pytest

from eden import UNDEFINED
from tests.language.tables import table


@pytest.fixture(autouse=True)
def tracer(model):
    model.run("func t { write($1); return $1; }")


@table(
    "code, printed",
    """
    d is t(a) + b; a = 1; write("-"); b = 2;                                   => -1
    d is t(a); write("-"); d; d; a = @;                                        => -@@
    d is 1 / a + b; a = 0; write("no warning");                                => no warning
    d is t(1) + u; p = &d;                                                     => 1
    autocalc = 0; b is t(2); a is t(1); c is a + b; c;                         => 12
    a = 1; d is t(a); a = 1; p = &a; *p = 1;                                   => 111
    l = [1]; d is t(l#); l[1] = 1; append l, 2; shift l; l = l // @;           => 1121
    a = 1; d is t(eval(a)); a = 2; write(d);                                   => 11
    a = 1; d is t(&a); a = 2;                                                  => &a&a
    a = 1; p = &a; d is *p; a = 2; write(d); p = p; write(d);                  => 12
    a = 1; b = 2; n = "a"; d is t(`n`); a = 3; n = "b"; a = 4; b = 5;          => 1325
    n = "u"; d is t(`n`); u = 1;                                               => @1
    a = 1; d is [a]; autocalc = 0; a = 2; append d, 0; a = 3; write(d);        => [2,0]
    autocalc = 0; d is t(1); d = 2; autocalc = 1; write(d);                    => 2
    proc p { para k; auto j; j = 1; d is a * k + j; j = 0; } a = 1; p(5); a = 2; write(d);    => 11
    a = 1; for (i = 0; i < 3; i++) d is t(a); d is t(a);                       => 11
    proc p { d is t($1); } p(1); p(1);                                         => 11
    proc p { d is t(1); } p(); p(); d = 0; p();                                => 11
    d is f(1); write(d); func f { return 2; } write(d);                        => @2
    f = @; d is f(1); write(d); f = t;                                         => @1
    a = 1; d is type(a); func type { return "mine"; } write(d);                => mine
    a = 1; d is t(a); write(forget("a"), forget(&d), forget("d"), d); a = 2;   => 1201@
    a = 1; forget("a"); d is t(a); write("-"); a = 2;                          => -2
    forget("PI"); write(PI); func type { } forget("type"); write(type);        => @@
    k = 0; autocalc is k; a = 1; d is t(a); write("-"); k = 1; write("-");     => -1-
    a = 1; d is t(a); autocalc = 0; touch(&a); write("-");                     => 11-
    a = 0; d is t(1); a ~> [d]; write("-"); a = 0; d is t(2); a = 0;           => 1-12
    a = 0; v = 1; a ~> [v]; write(forget("a"));                                => 0
    a = 0; d is a + 1; for (i = 1; i < 5; i++) { a = i; write(d); if (i == 3) d is -a; }      => 234-4
    a = 0; for (i = 1; i < 5; i++) { a = i; if (i == 2) d is t(a); }           => 234
    """,
)
def test_definitions(run, err, code, printed):
    assert run(code) == printed
    assert err.getvalue() == ""


@table(
    "code, printed",
    """
    a = 1; b is a; proc q : b { t("q"); } proc p : a { t("p"); } t("-"); a = 2;           => qp-pq
    proc p : a { t("p"); } proc q : a { t("q"); } proc p : a { t("P"); } a = 1;           => qP
    b is a; c is a; proc p : a, b, c { t("p"); } a = 1;                                   => p
    proc p : a, b { t("p"); } a = 1; t("-"); b = @;                                       => -p
    proc p : a { t("p"); } write("<", a = 1, ">");                                        => p<1>
    proc p : a { t($#); } p(1, 2); a = 1;                                                 => 20
    proc p : a { t("p"); } proc q : p { t("q"); } t("-"); a = 1;                          => q-p
    d is b * 2; proc q : b { t("q"); } proc p : a { b = a; t(d); t("p"); } a = 1;         => 2pq
    proc q : b { t("q"); } proc p : a { b = 1; eager(); t("p"); } a = 1;                  => qp
    proc q : b { t("q"); } proc p : a { execute("b = 1;"); touch(&b); t("p"); } a = 1;    => pq
    proc q : b { t(b); } procmacro p : a { b = 1; if (1) { b = 2; b = 3; } } a = 1;       => 123
    proc p : a { t(a); if (a < 3) a++; t(","); } a = 1;                                   => 1,2,3,
    proc p : a { t("p"); } p is 1; a = 1; t("-");                                         => -
    a = 1; proc p { t("p"); } a ~> [p]; a = 2; proc p { t("P"); } a = 3;                  => pp
    a = 1; for (i = 0; i < 3; i++) proc p : a { t("p"); }                                 => p
    proc p : a { } proc q : b { } d is a; autocalc = 0; a = 1; b = 1; a = 2;
    ... write(formula_list(), action_list());                                             => [&d][&q,&p]
    todo("t(2); todo(\\"t(4);\\");"); todo("t(3);"); t(1);                                => 123
    """,
)
def test_actions(run, code, printed):
    assert run(code) == printed


def test_a_failing_definition_warns_holds_undefined_and_recovers(run, err):
    assert run("a = 1; d is 6 / a; e is t(d); a = 0; a = 2;") == "6@3"
    assert err.getvalue().splitlines()[0] == "<text>:1:15: warning: the definition of d failed: division by zero"
    assert err.getvalue().count("warning") == 1


def test_a_failure_in_a_change_that_is_being_replayed(run, err):
    assert run("d is 12 / a; e is d + a; for (a = 4; a > -2; a--) write(e, ' ');") == "7 7 8 13 @ -13 "
    assert err.getvalue().count("warning") == 1


@pytest.mark.parametrize("code", ["func f { return d; } d is f();", 'd is `"d"`;', 'e is d; d is `"e"`;'])
def test_reading_a_definition_during_its_own_evaluation(model, err, code):
    model.run(code)
    assert model["d"] is UNDEFINED
    assert "cycle" in err.getvalue()


def test_a_cycle_through_backticks_mends_when_it_is_broken(run):
    assert run('e is d + 1; d is `"e"`; e = 5; write(d); e = 6; write(d);') == "56"


def test_the_other_actions_run_after_one_fails(run, fail, out):
    run('proc bad : a { a = a; t("b"); error("no"); } proc good : a { t("g"); }')
    assert fail('a = 1; t("after");').message == "no"
    assert out.getvalue() == "bg"


def test_an_action_that_feeds_itself_meets_the_limit(model, run, fail):
    assert "eden_action_limit" in fail("eden_action_limit = 50; proc p : a { a++; } a = 0;").message
    assert model["a"] == 50
    assert run("write(action_list());") == "[]"


def test_a_query_shows_the_definition_and_the_dependants(run):
    assert run("a = 1; d is a + 1; e is d; write(?d);") == "d is a + 1; /* 2 */\nd ~> [e];\n@"


@pytest.mark.parametrize("name", ["if", "two words", "1st", 'a"b'])
def test_a_query_gives_text_that_can_be_run_whatever_the_name(model, run, name):
    model["name"] = name
    statement = run("`name` = &`name`; ?`name`;").splitlines()[0]
    assert run(f"`name` = 0; {statement} write(`name` == &`name`);") == "1"


def test_a_replayed_change_is_undone_with_the_notation_statement_that_made_it(model, fail):
    model.run(r"""
        a = 1; d is a + 1; e is d * 2;
        top = ["\n", "line", []];
        line = ["literal_re", "[0-9]+", ["action", ["now", "a = $i; 1 / a;"]]];
        installAOP("%set", "top");
    """)
    model.run("2\n3\n4\n5\n", "set")
    assert "division by zero" in fail("0\n", "set").message
    assert (model["a"], model["d"], model["e"]) == (5, 6, 12)


@pytest.mark.parametrize(
    "endless",
    [
        "shown is calls; total is shown + counted();",
        "shown is calls; autocalc = 0; total is shown + counted(); total; autocalc = 1;",
        "shown is calls + (eager() == @); total is shown + counted();",
        "shown is calls; func poke { touch(&calls); return 1; } total is shown + poke();",
        'func again { execute("total is again();"); return 1; } total is again();',
        "shown is calls; proc start : calls { total is shown + counted(); }",
    ],
)
def test_a_definition_that_keeps_changing_its_sources_meets_the_limit(model, fail, endless):
    model.run("eden_action_limit = 20; calls = 0; func counted { calls++; return 1; } twice is calls * 2;")
    assert fail(endless).message.startswith("total was evaluated 20 times for one change, which is eden_action_limit")
    assert model["total"] is UNDEFINED
    assert model["twice"] == model["calls"] * 2


def test_a_definition_may_change_its_sources_until_they_are_steady(model):
    model.run("eden_action_limit = 20; calls = 0; shown is calls; func more { if (calls < 19) calls++; return 0; }")
    model.run("total is shown + more();")
    assert model["total"] == 19


def test_many_definitions_may_each_change_something_once(model):
    model.run("eden_action_limit = 5; k = calls = 0; shown is calls; func counted { calls++; return 1; }")
    model.run("".join(f"d{n} is k + counted();" for n in range(30)) + "k = 1;")
    assert model["shown"] == 60
