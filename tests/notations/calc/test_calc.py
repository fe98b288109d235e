import io
import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import UNDEFINED, EdenError, Model


def divide(left, right):
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


OPERATORS = {"+": (1, operator.add), "-": (1, operator.sub), "*": (2, operator.mul), "/": (2, divide)}
TIGHTEST = 3
trees = st.recursive(
    st.integers(0, 99) | st.sampled_from("ab"),
    lambda inner: st.tuples(inner) | st.tuples(inner, st.sampled_from(list(OPERATORS)), inner),
    max_leaves=10,
)


def written(tree, gap="", level=0):
    """With only the brackets that are needed. A tuple of one is a negation."""
    if not isinstance(tree, tuple):
        return str(tree)
    if len(tree) == 1:
        return "-" + written(tree[0], gap, TIGHTEST)
    left, sign, right = tree
    own = OPERATORS[sign][0]
    text = gap.join([written(left, gap, own), sign, written(right, gap, own + 1)])
    return f"({text})" if own < level else text


def value(tree, names):
    if not isinstance(tree, tuple):
        return names.get(tree, tree)
    if len(tree) == 1:
        return -value(tree[0], names)
    return OPERATORS[tree[1]][1](value(tree[0], names), value(tree[2], names))


@given(trees, st.sampled_from(["", " "]), st.integers(-9, 9))
def test_a_definition_agrees_with_direct_evaluation_before_and_after_a_change(tree, gap, changed):
    model = Model(out=io.StringIO(), err=io.StringIO())
    model.run(f"a = 7\nb = -3\ny = {written(tree, gap)}", "calc")
    for a in (7, changed):
        model.run(f"a = {a}", "calc")
        try:
            expected = value(tree, {"a": a, "b": -3})
        except ZeroDivisionError:
            expected = UNDEFINED
        assert model["y"] == expected


def snapshot(model, out):
    """The queues, the symbol table and the graph. It evaluates nothing, so what is queued stays queued."""
    start = out.tell()
    model.run("writeln(formula_list(), action_list(), holes(), autocalc, symboltable());")
    return out.getvalue()[start:], set(model.graph.nodes), set(model.graph.edges)


@settings(max_examples=60)
@given(trees, st.sampled_from(["y = {} +", "new = ({}) * $", "a = y + {}", "?... + other * {} 1"]), st.booleans())
def test_a_failing_statement_leaves_the_model_exactly_as_it_was(tree, faulty, autocalc):
    def outcome(statement):
        out = io.StringIO()
        model = Model(out=out, err=io.StringIO())
        model.run("a = 7\nb = 2\ny = a * b", "calc")
        model.run(f"runs = 0; proc count : y {{ runs++; }} autocalc = {int(autocalc)}; b = 3;")
        if statement:
            with pytest.raises(EdenError):
                model.run(statement, "calc")
        structure = snapshot(model, out)
        model.run("autocalc = 1;")
        return structure, {name: model[name] for name in ("a", "b", "y", "new", "runs")}

    assert outcome(faulty.format(written(tree))) == outcome(None)


def test_redefinitions_leave_the_number_of_observables_flat(run):
    count = 'writeln(symbols("any")#);'
    run("x = 1\ny = x + 0", "calc")
    before = run(count)
    run("".join(f"y = x + {n}\n" for n in range(10_000)), "calc")
    assert (run(count), run("y", "calc")) == (before, "10000\n")


def test_five_thousand_operands(run):
    assert run("x = 1\ny = " + " - ".join(["x"] * 5000) + "\nx = 2\ny", "calc") == "-9996\n"


@pytest.mark.parametrize(
    ("line", "printed"),
    [("010", "10"), ("?00.50", "0.5"), ("0", "0"), ("7 / 2", "3"), ("7 / 2.0", "3.5"), ("1 - -1 # two", "2")],
)
def test_printing(run, line, printed):
    assert run(line, "calc") == printed + "\n"


def test_a_hole_is_filled_later(run):
    assert run("y = ... - 1\ny", "calc") == "@\n"
    assert run('fill(1, "2 * 3"); writeln(y);') == "5\n"


@pytest.mark.parametrize(
    ("line", "column", "message"),
    [
        ("y = 1 + 2x", 9, "expected a number or a name"),
        ("y = (1", 6, "closing )"),
        ("2x = 1", 1, "expected a name"),
        ("if = 1", 1, "keyword"),
        ("... = 1", 1, "hole"),
    ],
)
def test_errors(fail, line, column, message):
    error = fail(line, "calc")
    assert error.column == column
    assert message in error.message


def test_library_names_belong_to_the_model(run):
    run("ident = bras = number = str = notation = 0;")
    assert run("writeln = (1 + 2) * 3\nwriteln", "calc") == "9\n"
