import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import UNDEFINED, Model

pytestmark = pytest.mark.usefixtures("stock")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("stock : n == @", ["nut"]),
        ("stock : @ != n", ["fig", "yam"]),
        ("stock : n != 3", ["yam"]),
        ("stock : n == n", ["fig", "yam"]),
        ("stock : n >= @", []),
        ("stock : not n > 0", ["yam", "nut"]),
        ("stock . stock", ["fig", "yam", "nut"]),
        ("stock - stock", []),
        ("stock * stock", ["fig", "yam"]),
        ("stock : price > 1e+0 + stock : n > -.5", ["yam", "fig"]),
        ('stock % item, n : item != "%" % item', ["fig", "yam", "nut"]),
    ],
)
def test_missing_values_and_awkward_tokens(eddi, model, expression, expected):
    eddi(f"v is {expression}")
    assert [row[0] for row in model["v"][1:]] == expected


def test_a_table_from_eden_is_converted_and_has_no_row_twice(run, eddi, model):
    run('made = [[["string", "float"], "c", "x"], [\'a\', 1], ["a", 1.0]];')
    eddi("v is made")
    assert run('writeln(v, " ", type(v[2][2]));') == '[[["string","float"],"c","x"],["a",1]] float\n'


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("union(stock, 1)", "the second argument is the int 1, which is not a table"),
        ('project([[["int"], "n"], [[1]]], ["n"])', "cannot hold the list [1]"),
        ('project([[["int"], "n"], 1], ["n"])', "must be a list"),
        ("project(stock, [1])", "a column is"),
        ("project(stock, [])", "at least one column"),
        ('create("n")', "has no type"),
        ('create("n", "text")', "char, int or real"),
        ('restrict(stock, "n >")', "a name or a value"),
        ('showrel("absent")', "no table called absent"),
    ],
)
def test_functions_refuse_what_is_no_table(fail, call, cause):
    assert cause in fail(f"{call};").message


@pytest.mark.parametrize(
    "call", ["njoin(@, stock)", "diff(stock, @)", 'project(stock, ["n", @])', "addvals(stock, @)", "restrict(stock, @)"]
)
def test_functions_pass_undefined_on(run, model, call):
    run(f"x = {call};")
    assert model["x"] is UNDEFINED


def test_restrict_works_in_a_definition_before_the_notation_is_named():
    model = Model()
    model.run('t = addvals(create("n", "int"), [1], [2]); k = 1; test = "n > k"; v is restrict(t, test);')
    assert model["v"][1:] == [[2]]
    model["k"] = 0
    assert model["v"][1:] == [[1], [2]]
    model["test"] = "n == 1"
    assert model["v"][1:] == [[1]]


# Each operator as it is written, and as loops over pairs (x, y).
STEPS = {
    "{} + b": lambda a, b: a + b,
    "{} - b": lambda a, b: [row for row in a if row not in b],
    "{} . b": lambda a, b: [row for row in a if row in b],
    "{} : x < y or not x != 1": lambda a, b: [(x, y) for x, y in a if x < y or x == 1],
    "{} % y >> x, x >> y": lambda a, b: [(y, x) for x, y in a],
    "{} * (b % x >> y, y >> z) % x, z >> y": lambda a, b: [(x, z) for x, y in a for other, z in b if y == other],
}
pairs = st.tuples(st.integers(-1, 2), st.integers(-1, 2))


@settings(max_examples=30)
@given(
    st.lists(st.sampled_from(list(STEPS)), min_size=1, max_size=4),
    st.lists(st.tuples(st.sampled_from("ab"), st.sampled_from(["<<", "<<", "<<", "!!"]), pairs), min_size=8),
)
def test_a_view_agrees_with_plain_loops_in_rows_and_order(steps, changes):
    model, tables, expression = Model(out=io.StringIO()), {"a": [], "b": []}, "a"
    for step in steps:
        expression = step.format(f"({expression})")
    model.run(f"a (x int, y int); b (x int, y int); v is {expression}", "eddi")
    for name, verb, row in changes:
        model.run(f"{name} {verb} {list(row)}", "eddi")
        rows = tables[name]
        tables[name] = list(dict.fromkeys([*rows, row])) if verb == "<<" else [kept for kept in rows if kept != row]
        expected = tables["a"]
        for step in steps:
            expected = list(dict.fromkeys(STEPS[step](expected, tables["b"])))
        assert model["v"][1:] == [list(row) for row in expected]


@pytest.mark.parametrize("name", ["intersect", "inter"])
def test_intersect_serves_lines_whatever_the_model_has_named(run, fail, name):
    run("donald_crossing = 1; l = line(cart(0, 0), cart(4, 0));")
    assert run(f"write({name}(l, line(cart(1, -1), cart(1, 1))) == cart(1, 0));") == "1"
    assert fail(f"{name}(l, cart(1, 1));").message.startswith(f"{name}: expected a line")
