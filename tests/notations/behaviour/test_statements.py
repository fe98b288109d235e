import io

import pytest

from eden import Model

RULES = """lattice @a > @b;
inner(x) :- $e(x, @a), ?(x > least);  ## a comment; with a semicolon
outer(x) :- &inner(x), $f(x, y), ?(y < 3);
"""
ASK = 'writeln(recognise(outer, [["e", 2, "@b"], 0]));'
ANSWER = '[3,-2,[["x",2],["y",@]],[1],[2],[["f",2,@]],["outer"]]\n'


def test_a_query_prints_a_rule_as_written_and_a_match_in_words(run):
    run("least = 0;")
    assert run(RULES + "?inner;", "behaviour") == "inner(x) :- $e(x, @a), ?(x > least);\n"
    assert run('?recognise(outer, [["e", 2, "@b"], 0]);', "behaviour").splitlines() == [
        "closeness 3 (noise 1, missing 1, junk 1), confidence -2",
        "  x = 2",
        "  y = @",
        "  event 1: matched",
        "  event 2: junk",
        '  missing: ["f",2,@]',
        "  assumed: a constraint of outer",
    ]


def test_a_saved_model_gives_the_same_answer(model, run, tmp_path):
    run(RULES, "behaviour")
    assert run("least = 0;" + ASK) == ANSWER
    model.save(tmp_path / "saved.eden")
    again = Model(out=(out := io.StringIO()))
    again.load(tmp_path / "saved.eden")
    again.run(ASK)
    assert out.getvalue() == ANSWER


def test_library_names_may_be_redefined(run):
    run("least = string = error = bras = behaviour_check = behaviour_pairs = installAOP = 0;")
    run(RULES, "behaviour")
    assert run(ASK) == ANSWER


def test_text_in_strings_and_chars_is_not_syntax(run):
    run("""r(c) :- $"a;|,:-)##$i\\"", $[c, -2.5, [], k()], ?(c == ')' || c == '"');""", "behaviour")
    assert run("""writeln(recognise(r, ["a;|,:-)##$i\\"", [')', -2.5, [], ["k"]]])[1]);""") == "0\n"


def test_a_rule_replaces_a_definition_or_a_library_function(run):
    run("a is b;")
    run("a :- $1; time :- &a;", "behaviour")
    assert run("b = 3; writeln(recognise(time, [1])[1]);") == "0\n"


@pytest.mark.parametrize(
    "statement",
    [
        *("r([x]) :- $x;", "r :- &s(k(x));", "r :- ;", "r :- $a, ;", "r :- a;", "r :- ?x;", "r :- ?(x +);"),
        *("r :- ?(x = 1);", "r :- $a $b;", "r :- ...;", "r :- $k(...);", "if :- $a;", "lattice @a > b;", "r;"),
    ],
)
def test_a_malformed_statement_is_refused(run, fail, statement):
    assert fail(statement, "behaviour").line == 1
    assert run("writeln(r, lattice);") == "@@\n"


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("s = 1; recognise(r, []);", "r calls s, which holds no rule"),
        ("recognise(r, [], []);", "r takes 1 argument, but args has 0"),
        ("recognise(r, 1);", "events must be a list"),
        ("recognise(r, [], 1);", "args must be a list"),
        ("recognise(r, [0]);", "in a constraint of r: division by zero"),
        ('recognitions(r, [], [@], "some");', "controller"),
        ("combineconf = 1; recognise(r, []);", "combineconf must be a func"),
        ("func combineconf { } recognise(r, []);", "combineconf must return a number"),
        ('lattice = [["@a"]]; recognise(r, []);', "pairs of classes"),
        ('lattice = [["@a", "@a"]]; recognise(r, []);', "cycle: @a > @a"),
        ('class_glb([["@a","@c"], ["@a","@d"], ["@b","@c"], ["@b","@d"]], "@x", "@x");', "@a and @b"),
        ("search_limit = 2; recognise(r, [1]);", "search_limit"),
        ('search_limit = 3000; recognitions(left, [1], [], "best");', "search_limit"),
        ("r[5] = [1]; recognise(r, []);", "not a rule"),
    ],
)
def test_errors_name_the_fault(run, fail, code, cause):
    run("r(x) :- $x, ?(1 / x), &s; s :- ?(1); left :- &left, $1 | $1;", "behaviour")
    assert cause in fail(code).message


def test_long_streams_and_deep_events_need_no_recursion(run):
    run("left :- &left, $1 | ?(1); twice :- $x, $x;", "behaviour")
    run("ones = []; a = b = 1; for (i = 0; i < 3000; i++) { append ones, 1; a = [a, a]; b = [b, b]; }")
    assert run("writeln(recognise(left, ones)[1], recognise(twice, [a, b])[1]);") == "00\n"
