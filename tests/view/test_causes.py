import pytest

from eden.session import Session
from eden.view.causes import near_name, why_undefined

ONLY_A_CALL = " (only a call, scale(...), finds the library's function)"


def host_of(code, out):
    session = Session(out, err=out)
    session.run(code)
    return session.host


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("x = 1;", None),
        ("x = @;", None),
        ("", "x has no value"),
        ("offset = 1; x is ofset;", "x waits for ofset, which has no value (did you mean offset?)"),
        ("x is f(1);", "x waits for f, which has no value"),
        ('x is `"y"`;', "x waits for y, which has no value"),
        ("x is scale * 2;", f"x waits for scale, which has no value{ONLY_A_CALL}"),
        ('x is `"scale"`;', f"x waits for scale, which has no value{ONLY_A_CALL}"),
        ("x is lattice + 1;", "x waits for lattice, which has no value"),
        ("y = @; x is scale(y, 2);", "x needs y, which was set to @"),
        ('func f { translate("1", "calc"); } x is f();', None),
        (
            "%features\natom int n; S : n ok T; detector ok = [ dist(cart(0, 0), cart(1, 1)) > 0 ];\n%eden\n"
            "x is [detect(S, [])][1];",
            "x waits for T, which has no value",
        ),
        ("y = @; x is y + 1;", "x needs y, which was set to @"),
        ("x is 1 / 0;", "x failed: division by zero"),
        ("y is 1 / 0; x is y;", "x needs y, which failed at <text>:1:3: division by zero"),
        ("y = 1; x is y; autocalc = 0; y = 2;", "x waits to be brought up to date, as autocalc is 0"),
        ("%calc\nx = 2 * (1 / 0)\n", "x failed: division by zero"),
        ("%calc\nx = 1 + ...\n", "x waits for hole 1, in x = 1 + ..."),
    ],
)
def test_why_undefined(code, reason, out):
    assert why_undefined(host_of(code, out), "x") == reason


@pytest.mark.parametrize(
    ("name", "near"),
    [("widht", "width"), ("Width", "width"), ("tablsiz", "table_size"), ("sqr", "sqrt"), ("y", None), ("totl", None)],
)
def test_near_name(name, near, out):
    assert near_name(host_of("width = table_size = x = 1; total is totl;", out), name) == near
