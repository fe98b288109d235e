"""Each error gives its place and its cause. In the tables, `^` stands just before the place."""

import pytest

from eden import UNDEFINED
from tests.language.tables import table


@table(
    "code, cause",
    """
    x = ^018;                               => octal
    x = ^'ab';                              => one character
    x = ^"never;                            => string is never closed
    ^/* /* */ x = 1;                        => comment is never closed
    x = 1^                                  => the text ends here
    x = a--^1;                              => expected ";"
    x = [1, ^];                             => expected a value
    x = (1^, 2);                            => expected ")"
    x *^= 2;                                => there is no *=
    x ^:= 2;                                => assign with =
    x = 1; ^// why                          => a comment starts with ##
    function ^f(a) { }                      => func name
    x = ^“a”;                               => straight quotes
    x = 2 ^– 1;                             => long dash
    x = ^while;                             => while is a keyword
    1 ^= 2;                                 => needs a variable
    x = &^1;                                => needs a variable
    ^l[1] is 2;                             => needs a name
    x is y ^= 1;                            => cannot assign
    x is y^++;                              => cannot assign
    ^return 1;                              => inside a function
    x = ^$1;                                => outside a function
    ^shift;                                 => outside a function
    ^break;                                 => inside a loop or a switch
    switch (1) { case 1: ^continue; }       => inside a loop
    while (0) { func f { ^break; } }        => inside a loop
    switch (1) { case 1: { ^case 2: } }     => keyword
    func f { para a; auto ^a; }             => declared twice
    func f { x = 1; ^auto a; }              => starts with
    func f { auto a; ^a is 1; }             => not a local
    func f { auto a; x = eval(^a); }        => cannot use a local
    ^%nosuch                                => no notation called %nosuch

    x = 1 + 2 ^/ 0;                         => division by zero
    a = 4; b = a / 2; c = a - 4; d = a / a; d = a ^/ c;     => division by zero
    l = [1]; l[1] = 1; l^[2] = 1;           => l has 1 item, so there is no item 2
    l = [[1]]; x = l[1]^[3];                => no item 3
    proc p { l^[2] = 1; } l = [1]; p();     => l has 1 item, so there is no item 2
    s = "a"; s^[1] = "b";                   => must be a char
    x^++;                                   => x is @
    x = 1; x ^+= "s";                       => needs a number
    x = 'a'; x ^+= 1e999 - 1e999;           => no character with that code
    s = "a"; while (1) s = s ^// s;         => past the limit of 50,000,000
    s = "a"; while (1) s = (s) ^// s;       => past the limit of 50,000,000
    x is 1; x^++;                           => x has a definition
    l is [1]; l[1] ^+= 1;                   => l has a definition
    s = "a"; ^append s, 'b';                => append needs a list
    l = [1]; ^insert l, 3, 0;               => nothing can go in at 3
    l = [1]; ^delete l, 2;                  => no item 2
    l = []; ^shift l;                       => no item 1
    p = @; ^*p = 1;                         => needs a pointer
    if (^"s") ;                             => a condition must be
    func f { } f ^= 1;                      => f is a func
    ^writln(1);                             => did you mean writeln?
    func f { para a, b; return ^b; } f(1);  => b is argument 2, but this call has 1 argument
    func f { return 1 ^/ $1; } x = f(0);    => division by zero
    func f { ^f(); } f();                   => nested too deeply, in f
    x = 1; ^error("my own");                => my own
    x = ^type();                            => type
    ^include("absent.eden");                => absent.eden
    a is b; b is c; c ^is a;                => cycle c -> a -> b -> c
    a ^is a + 1;                            => cycle a -> a
    proc ^p : p { }                         => cycle
    a is b; b is 1; a ^~> [b];              => cycle
    """,
)
def test_place_and_cause(fail, code, cause):
    error = fail("## a first line\n" + code.replace("^", ""))
    assert cause in error.message
    assert (error.line, error.column) == (2, code.index("^") + 1)


def test_the_report_shows_the_line_and_the_calls(fail):
    assert fail("func half {\n\treturn $1 / 0;\n}\nx = half(4);").report().splitlines() == [
        "<text>:2:12: division by zero",
        "     return $1 / 0;",
        "               ^",
        "  reached from <text>:4:5",
    ]


def test_an_unclosed_bracket_is_pointed_out(fail):
    assert 'the "{" at line 1, column 8' in fail("func f {\n  x = 1;\n").report()


@pytest.mark.parametrize("fault", ["x = ;", "{ x = 2; x = 1 / 0; x = 3; }"])
def test_what_came_before_an_error_stays(model, fail, fault):
    fail(f"before = 1; {fault} after = 1;")
    assert model["before"] == 1
    assert model["after"] is UNDEFINED
    assert (model["x"] == 2) == fault.startswith("{")


def test_execute_catches_an_error_and_the_caller_goes_on(run, err):
    assert run('write(10 + execute("write(1); x = 1 / 0; write(2);"), execute("x = 1;"));') == "1110"
    assert "<text>:1:12: division by zero" in err.getvalue()


@pytest.mark.parametrize(
    "code",
    [
        "x = " + "(" * 5000 + "1" + ")" * 5000 + ";",
        "{" * 5000 + "}" * 5000,
        "x = " + "!" * 5000 + "1;",
        "while (0)" * 30 + ";",
    ],
    ids=["brackets", "blocks", "prefixes", "loops"],
)
def test_nesting_past_a_limit_names_it(fail, code):
    assert "past the limit" in fail(code).message


def test_an_error_in_an_action_names_it(fail):
    error = fail('func check { error("too high"); } proc watchman : level { check(); } level = 2;')
    assert "in the action watchman" in error.notes


def test_extra_arguments_are_ignored_with_one_warning_for_each_call_that_is_written(run, err):
    assert run('for (i = 0; i < 3; i++) write(round(2.567, 2));\nwrite(substr("abc", 1, 2, 3, 4));') == "333ab"
    warnings = [line for line in err.getvalue().splitlines() if "warning" in line]
    assert len(warnings) == 2
    assert warnings[0] == "<text>:1:31: warning: round(x) was given 2 arguments, so the last is ignored"
    assert warnings[1].endswith("was given 5 arguments, so the last 2 are ignored")
