import pytest

SETTING = """\
?k = 5; I_logo = ["image", "gif", "a.gif", 1, 1]; func twice { return $1 * 2; } func seven { return 7; }
int n, p2e, divide, unset
point p, gap
line l
openshape desk
char desk/name
n, p2e, divide = 3, 10, 2
p = {6, 8}
gap = {1, unset}
l = [{0, 0}, p]
desk/name = "oak"
"""

VALUES = [
    ("int", "010 + 00", "10"),
    ("real", "2. + .5 + .25 + 1.5e-3 * 1e+3", "4.25"),
    ("int", "p2e-3", "7"),
    ("int", "7 div divide", "3"),
    ("int", "n - -n - - 1", "7"),
    ("int", "7 mod -n * -1", "-1"),
    ("int", "k!-1", "4"),
    ("int", "k ! * twice ! (n) + seven!()", "37"),
    ("boolean", "k! == 5 && !false and n!=4", "1"),
    ("boolean", "not n == 4", "1"),
    ("boolean", "1 < 2 == 2 < 3", "1"),
    ("int", "2 * if n > 5 then 1 else 2 + 3", "10"),
    ("int", "(if true then 1 else 2) + 3", "4"),
    ("int", "if if true then false else true then 1 else 2", "2"),
    ("int", "if true then if false then 1 else 2 else 3", "2"),
    ("int", "if unset then 1 div 0 else -4", "-4"),
    ("point", "{if true then 1 else 2, if false then 3 else 4}", "['C',1,4]"),
    ("point", "{if true then 1 else 2 @ 0}", "['P',1,0]"),
    ("char", 'desk / name ///desk/name // "if ?1 $v (\\"#"', 'oakoakif ?1 $v ("#'),
    ("int", "12 div /n", "4"),
    ("int", "-l.2.1", "-6"),
    ("int", "l . 2 . 1", "6"),
    ("real", "{3, 4}.rad + p.x.1", "11"),
    ("int", "gap.1", "1"),
    ("point", "gap + p", "@"),
    ("point", "{7.9, -7.9} mod 4", "['C',3,-3]"),
    ("point", "{4 @ 1} div 8", "['P',0.5,1]"),
    ("line", "[gap, {1 @ 2}]", "['L',['C',1,@],['P',1,2]]"),
    ("label", "label(I!logo, p)", """['I',["image","gif","a.gif",1,1],['C',6,8]]"""),
    ("char", 'rtos(3, "5.1f") // itos(25)', "  3.025"),
    ("int", "rand(1) + trunc(rand(0.5))", "0"),
    ("point", "intersect(l, trans(l, 1, 0))", "@"),
    ("line", "parallel([{0, 0}, {0, 1}], p, 1, 2)", "['L',['C',6,7],['C',6,10]]"),
    ("boolean", "intersects(l, [p, {9, 0}])", "1"),
    ("boolean", "intersects(l, l)", "0"),
    ("boolean", "intersects(l, [{12, 16}, {9, 0}])", "0"),
    ("boolean", "incident(l, {12, 16}) and colinear(p, p, {1, 1})", "1"),
    ("boolean", "includes(circle({0, 0}, 1), {1 @ 0.7})", "1"),
    ("real", "dist(gap, p)", "@"),
    ("point", "scale({0, 1}, -1)", "['C',0,-1]"),
]


@pytest.mark.parametrize(("type_", "expression", "printed"), VALUES)
def test_value(run, err, type_, expression, printed):
    assert run(f"{SETTING}{type_} r\nr = {expression}\n?write(_r);", "donald") == printed
    assert err.getvalue() == ""


@pytest.mark.parametrize(
    ("type_", "expression", "cause"),
    [
        ("point", "l", "expected a point, but was given the line"),
        ("int", "p", "expected an int"),
        ("line", "desk", "expected a line, but was given the openshape"),
        ("point", "2 * p", "a point and then a number"),
        ("point", "p + 1", "two points"),
        ("point", "p div 0", "division by zero"),
        ("point", "l.x", "a point before .x"),
        ("point", "midpoint(p)", "midpoint: expected a line"),
    ],
)
def test_a_definition_fails_on_the_wrong_kind(run, err, type_, expression, cause):
    assert run(f"{SETTING}{type_} r\nr = {expression}\n?write(_r);", "donald") == "@"
    assert cause in err.getvalue()


def test_the_library_needs_no_notation(run):
    crossing = "intersect(line(cart(0, 0), cart(2, 2)), line(cart(0, 2), polar(2, 0)))"
    assert run(f"write({crossing}, ON, OFF);") == "['C',1,1]10"


def test_redefining_the_library_changes_no_meaning(run):
    run("func cart { return 0; } func sqrt { return 0; } func trans { return 0; } PI = line = 3;")
    assert run("line l\nl = trans([{sqrt(4), 0}, {0, trunc(pi)}], 1, 1)\n?write(_l);", "donald") == (
        "['L',['C',3,1],['C',1,4]]"
    )
