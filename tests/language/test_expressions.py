"""Literals, operators and printing. The compiler has several routes for an expression, and each case takes them all."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import EdenError, Model
from tests.language.tables import table

ROUTES = {
    "shared by shape": "r = EXPRESSION;",
    "in a function": "func route { return EXPRESSION; } r = route();",
    "in a definition": "r is EXPRESSION;",
}


@table(
    "expression, printed",
    r"""
    [42, 017, 0x1F, 0X1f, 1.5, 2., .5, 1e3, 1E-2, 010.5]       => [42,15,31,31,1.5,2,0.5,1000,0.01,10.5]
    ['' + 0, '\n' + 0, '"' + 0, '\101', '\'']                  => [0,10,34,'A',''']
    ["\q\x41\\\"", "\1011", "a\0b"#, "/* ## */"]               => ["qx41\"","A1",3,"/* ## */"]
    1 /* a /* nested */ ## */ + 2                              => 3
    [1 / 3.0, 1e15, 1e-5, -0.0, 1e999, 1e999 - 1e999]          => [0.333333333333333,1e+15,1e-05,-0,inf,nan]
    [str(2.5), str([1.0, writeln]), str(writeln), str(@)]      => ["2.500000","[1.000000,@]",@,"@"]
    [writeln, &PI, type(writeln), type(&PI)]   => [(writeln is built-in function),&PI,"builtin","pointer"]

    [7 / 2, -7 / 2, 7 / -2, -7 / -2, 7 / 2.0]                  => [3,-3,-3,3,3.5]
    [7 % 2, -7 % 2, 7 % -2, 7.5 % 2, -7.5 % 2]                 => [1,-1,1,1.5,-1.5]
    ['a' + 1, -'a', 'b' - 'a', type('a' % 200)]                => [98,-97,1,"int"]
    4294967296 * 4294967296                                    => 18446744073709551616
    [@ + 1, 1 - @, @ / 0, @ * "s", @ + [], -@]                 => [@,@,@,@,@,@]
    ["a" // 'b', 'a' // 'b', [1] // [[2]], @ // 1, [] // @]    => ["ab","ab",[1,[2]],@,@]
    ["abc"#, [[1, 2]]#, 'a'#, 5#, @#, -[1, 2]#, ![]#]          => [3,1,1,@,@,-2,1]
    ["ab"[2], [[1, 2]][1][2], [5]['\1']]                       => ['b',2,5]
    [1 == 1.0, 'a' == 97, 'a' == "a", @ == @, @ == 0, @ != 0]  => [1,1,0,1,0,1]
    [[1, [@]] == [1.0, [@]], [] == "", write == writeln]       => [1,0,0]
    [1 < 1.5, 'a' <= 97, "B" < "a", "ab" >= "b"]               => [1,1,1,0]
    [1 < "a", 'a' < "b", [1] < [2], @ > 0]                     => [@,@,@,@]
    [@ && 1 / 0, 0 && 1 / 0, 2 && 3, 2 && 0, 2 && @]           => [@,0,1,0,@]
    [@ || 1 / 0, 2 || 1 / 0, 0 || 3, 0 || 0, 0 || @]           => [@,1,1,0,@]
    [0 and @, 1 or @, 2 and 3, 0 or 0]                         => [@,@,1,0]
    [!0, !5, !@, !'a', not 0, not @]                           => [1,0,1,0,1,@]
    [6 bitand 3, 6 bitor 3, -1 bitand 'a', @ bitor 1]          => [2,7,97,@]
    [1 ? 2 : 1 / 0, @ ? 1 / 0 : 3, 0 ? 1 : 0 ? 2 : 3]          => [2,3,3]
    [*@, `@`, `"P" // "I"` == PI, *&PI == PI, ~TRUE]           => [@,@,1,1,1]

    [1 + 2 * 3, 8 - 3 - 2, 16 / 4 / 2, 2 < 3 == 1, 3 > 2 > 1]  => [7,3,2,1,0]
    [1 bitor 2 bitand 2, 2 bitand 2 == 2, 1 || 0 && 0]         => [2,0,1]
    1 - 2 - 3 - 4 - 5 - 6 - 7 - 8 - 9 - 10 - 11                => -64
    """,
)
@pytest.mark.parametrize("route", ROUTES)
def test_value(run, err, route, expression, printed):
    assert run(ROUTES[route].replace("EXPRESSION", expression) + " write(r);") == printed
    assert err.getvalue() == ""


@table(
    "expression, cause",
    """
    1 / 0          => division by zero
    1.5 % 0.0      => division by zero
    "a" + 1        => + needs numbers, but was given the string "a" and the int 1
    "a" * @        => * needs numbers
    -[1]           => - needs a number
    [1] // "a"     => // needs two strings or two lists
    1.0 bitand 1   => bitand needs ints
    1.0 ? 1 : 2    => a condition must be
    1 && "s"       => a condition must be
    0 and []       => a condition must be
    !0.0           => a condition must be
    [1][2]         => has 1 item, so there is no item 2
    "ab"[0]        => has 2 characters, so there is no item 0
    [1][@]         => an index must be an int
    [1][1.0]       => an index must be an int
    @[1]           => has no items
    *1             => * needs a pointer
    `1`            => backticks need a string
    PI(1)          => PI is the float
    1e300 * 1 + HUGE  => too large
    """,
)
@pytest.mark.parametrize("route", ROUTES)
def test_refusal(model, err, fail, route, expression, cause):
    model["HUGE"] = 10**400
    code = ROUTES[route].replace("EXPRESSION", expression)
    if route == "in a definition":
        model.run(code)
        assert cause in err.getvalue()
    else:
        assert cause in fail(code).message


OPERANDS = ["0", "1", "7", "(-3)", "2.5", "'a'", "@", '"s"', "[4, 5]"]
OPERATORS = ["+", "-", "*", "/", "%", "//", "<", ">=", "==", "!=", "&&", "||", "and", "or", "bitand"]
expressions = st.recursive(
    st.sampled_from(["{0}", "{1}", "{2}", "0", "2"]),
    lambda inner: st.one_of(
        st.builds("({} {} {})".format, inner, st.sampled_from(OPERATORS), inner),
        st.builds(str.format, st.sampled_from(["(-{})", "(!{})", "(not {})", "({}#)"]), inner),
        st.builds("({} ? {} : {})".format, inner, inner, inner),
        st.builds("{}[{}]".format, st.sampled_from(["{0}", "[6, 8]"]), inner),
    ),
    max_leaves=6,
)


@settings(max_examples=200)
@given(expressions, st.tuples(*[st.sampled_from(OPERANDS)] * 3))
def test_an_expression_means_the_same_wherever_its_operands_are_kept(expression, values):
    def outcome(code):
        out = io.StringIO()
        try:
            Model(out=out).run(code.format(*values))
        except EdenError as error:
            assert "a fault in eden" not in error.message
            return "an error"
        return out.getvalue()

    shown = f"write([{expression.format('a', 'b', 'c')}]);"
    outcomes = {
        outcome(f"write([{expression}]);"),
        outcome("a = {}; b = {}; c = {};" + shown),
        outcome("autocalc = 0; a is {}; b is {}; c is {};" + shown),
        outcome("func f {{ para a, b, c;" + shown + "}} f({}, {}, {});"),
        outcome("func f {{ para a, b, c; &a; &b; &c;" + shown + "}} f({}, {}, {});"),
        outcome("func f {{ para a, b, c; shift;" + shown + "}} f(0, {}, {}, {});"),
    }
    assert len(outcomes) == 1


@table(
    "expression, printed",
    """
    l[grow()]                       => 9
    l[l[1] * grow()]                => 9
    grid[swap()][2]                 => 4
    grid[1][swap()]                 => 3
    s[lengthen()]                   => c
    `"l"`[grow()]                   => 9
    `name`[grow()]                  => 9
    (*p)[grow()]                    => 9
    doubled[grow() * 2]             => 9
    own()                           => 7
    copy()[grow() - 1]              => 2
    """,
)
@pytest.mark.parametrize("route", ROUTES)
def test_a_list_is_read_after_its_indices(run, route, expression, printed):
    run("""
        l = [1, 2]; grid = [[1, 2]]; s = "ab"; name = "l"; p = &l; doubled is l // l;
        func grow { if (l# == 2) append l, 9; name = "s"; p = &s; return 3; }
        func swap { grid = [[3, 4]]; return 1; }
        func lengthen { s = "abc"; return 3; }
        func own { auto mine; mine = [1]; return mine[(mine = [6, 7])#]; }
        func copy { return l; }
    """)
    if route == "in a definition" and ("doubled" in expression or expression.startswith(("`name`", "(*p)"))):
        run("autocalc = 0;")  # or what the call changes would have it evaluated again
    assert run(ROUTES[route].replace("EXPRESSION", expression) + "write(r);") == printed


@table(
    "expression, printed",
    """
    [l == l, l != l, l == [nan], [nan] == l]            => [0,1,0,0]
    [deep == deep, [1, deep] == [1, deep]]              => [0,0]
    [[inf % 2] == [inf % 2], [[inf % 2]] != [l]]        => [0,1]
    [[inf, 1.0] == [inf, 1], [l#, "a"] == [1, "a"]]     => [1,1]
    [-360.0 % 360, -4 % 2.0, -0.0 % 1, -7.5 % 2]        => [0,0,0,-1.5]
    [radians(-360), degrees(-2 * PI)]                   => [0,0]
    """,
)
@pytest.mark.parametrize("route", ROUTES)
def test_nan_equals_nothing_and_a_remainder_of_zero_has_no_sign(run, route, expression, printed):
    run("nan = sqrt(-1.0); inf = 1e999; l = [nan]; deep = [[1], [2, l]];")
    assert run(ROUTES[route].replace("EXPRESSION", expression) + "write(r);") == printed
