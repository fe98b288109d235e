import pytest

PRELUDE = """
seven = 7; two = 2; whole = [0, 0, 5, 5]; odd = "text";
%scout
integer seven, two, unset, odd; box whole, nowhere; point lost; display hidden; window absent;
point p1 = {10, 20}; box b = [p1, {30, 60}]; frame f = (b, whole);
window u = {string: "U" frame: f}; window v = {string: "V"}; display d = <u / v>;
"""


@pytest.fixture
def value(run):
    run(PRELUDE)

    def value(kind, expression):
        return run(f"%scout\n{kind} result = {expression};\n%eden\nwrite(result);")

    return value


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("010 + 2.5", "12.5"),
        ("10 - 3 - 2", "5"),
        ("2 * -3 - -1", "-5"),
        ("seven / two", "3.5"),
        ("seven % two * (1 + 2)", "3"),
        ("0.5 && 2", "1"),
        ("0 || 0 && 1", "0"),
        ("1 < 2 == 2 >= 2", "1"),
        ("1<2>-1", "1"),
        ('"a" < "b"', "1"),
        ("p1 == {10, 20}", "1"),
        ("2.5.c", "20"),
        ("-1 . r", "-17"),
        ("p1.2", "20"),
        ("p1.2.5", "20"),
        ("p1.(seven - 6)", "10"),
        ("u.frame.2.se.1", "5"),
        ("<u / v>.1.frame.1.nw.2 / 4", "5"),
        ("<u / v>.2.border < <u>.1.xmax", "1"),
        ("if 0.5 then 1 else 2 endif", "2"),
        ("if unset then 1 else 2 endif", "2"),
        ("if (1) then 1 else 1 / 0 endif", "1"),
        ("1 + if if 0 then 0 else 1 endif then if 0 then 2 else 3 endif else 4 endif * 2", "7"),
        ('strlen("a" // "bc") / 2', "1.5"),
        ("ON + MOTION + LEAVE", "11"),
        ("lost.1", "@"),
        ("absent.border", "@"),
    ],
)
def test_numbers(value, err, expression, printed):
    assert (value("integer", expression), err.getvalue()) == (printed, "")


@pytest.mark.parametrize(
    ("kind", "expression", "printed"),
    [
        ("string", r'"a\n\t\"\\; # if ( $v ?1 %%"', 'a\nt"\\; # if ( $v ?1 %%'),
        ("string", 'itos(4 / 2) // substr("abc", 2, 3.9)', "2bc"),
        ("string", "(<u> & <v / u>).2.string", "V"),
        ("string", "<if 1 < 2 then v else u endif / u>.1.string", "V"),
        ("string", "< <u / v>.2 / u>.1.string", "V"),
        ("string", "delete(d, 1).1.string", "V"),
        ("string", '{string: "a", string: "b",}.string', "b"),
        ("string", '{string:"x: y"bordercolour:"red"}.bdcolor', "red"),
        ("point", "{unset, 1}", "[@,1]"),
        ("point", "p1 - {1, 2} + lost", "@"),
        ("point", "whole.n", "[2,0]"),
        ("point", "b.e", "[30,40]"),
        ("box", "[p1, 2, 3]", "[10,20,35,53]"),
        ("box", "[p1, lost]", "@"),
        ("box", "intersect(b, shift(b, 5, 5))", "[15,25,30,60]"),
        ("box", "intersect(b, whole)", "@"),
        ("box", "enclose(b, whole)", "[0,0,30,60]"),
        ("frame", "(nowhere)", "[@]"),
        ("frame", "(f.2) & (if 1 then whole else b endif)", "[[0,0,5,5],[0,0,5,5]]"),
        ("frame", "append((b), 0, whole)", "[[0,0,5,5],[10,20,30,60]]"),
        ("display", "<absent>", "[@]"),
        ("display", "d & hidden", "@"),
        ("display", "<>", "[]"),
    ],
)
def test_other_types(value, err, kind, expression, printed):
    assert (value(kind, expression), err.getvalue()) == (printed, "")


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        ("p1 + 1", "needs a point"),
        ("odd && 1", "needs a number"),
        ("p1.3", "out of range"),
        ("p1.nw", "needs a box"),
        ("p1 & p1", "needs a frame or a display"),
        ("b.string", "needs a window"),
        ("1 / 0", "division by zero"),
    ],
)
def test_a_wrong_value_makes_the_definition_fail(value, err, expression, cause):
    assert value("integer", expression) == "@"
    assert cause in err.getvalue()
