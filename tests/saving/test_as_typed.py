"""A statement of a notation is saved as it was typed, whatever has been redefined since."""

import pytest

TABLE = "%eddi\nt (n int, m int);\nt << [1, 2], [3, 4];\n"
BLOCK = "within s {\npoint a, b\na = {1, 2}\nb = a + {1, 1}\n}"
# What comes before the statement, the statement, what comes after it, and a later change.
CASES = {
    "a view over a redefined view": (TABLE + "v is t;", "w is v % n;", "v is t : n > 1;", "%eddi\nt << [5, 6];"),
    "a view that fails now": (TABLE + "v is t;", "w is v % n;", "v is t % m;", "%eddi\nv is t;"),
    "a view over a redefined limit": ("k is 0;\n" + TABLE, "w is t : n > k;", "%eden\nk is 2;", "k = 0;"),
    "a view over a table that is gone": (TABLE, "w is t % n;", "%eden\nu = t; t = @;", "t = u;"),
    "a block with a redefined line": ("%donald\nopenshape s", BLOCK, "s/a = {3, 3}", "_s_a = cart(7, 7);"),
    "a block with an assigned line": ("%donald\nopenshape s", BLOCK, "%eden\n_s_a = __cart(1, 2);", "_s_a = @;"),
    "two definitions in one": ("%donald\nint a, b", "a, b = 1, a + 1", "%eden\n_a is k; k = 4;", "k = 5;"),
    "a text box": ("%scout", "window w = {type: TEXTBOX};", "%eden\nfunc w_getText { return 1; }", "DFxmin = 3;"),
    "a Scout name": ("%scout\ninteger a = 1;", "integer w = a + 1;", "a = 2;", "a = 3;"),
    "a calculation": ("%calc\na = 1", "w = a + 1", "a = 2", "a = 3;"),
    "a memory": ("k is 1;\n%rules", "w is (a x:(k));", "%eden\nk is 2;", "k = 3;"),
}


def values(model):
    return {name: repr(model[name]) for name in model.graph if not name.startswith("__")}


@pytest.mark.parametrize("case", CASES)
def test_it_is_saved_as_typed_and_stays_live(model, saved, copy_of, case):
    before, statement, after, change = CASES[case]
    model.run(f"{before}\n{statement}\n{after}")
    assert f"\n{statement}\n" in saved(model)
    copy = copy_of(model)
    assert values(copy) == values(model)
    for each in (model, copy):
        each.run(change)
    assert values(copy) == values(model)


def test_a_line_that_would_make_a_cycle_on_the_way_is_left_out(model, saved, copy_of):
    model.run("%donald\nint a, b, c\na, c = b, 1\n%eden\n_a is 1; _b is _a + 1; _a is 2;")
    assert "a, c = b, 1" not in saved(model)
    assert copy_of(model)["_b"] == 3


def test_views_are_checked_again_after_a_load(model, fail):
    model.run(TABLE)
    model.run("## eden model, format 1\n__loading(); __loaded();")
    assert "no table called missing" in fail("w is missing;", "eddi").message
