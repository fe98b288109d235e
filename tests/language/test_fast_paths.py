"""Random programs print the same, errors and all, with the fast paths on and off."""

import io

from hypothesis import given, settings
from hypothesis import strategies as st

from eden import EdenError, Model

GLOBALS = ["a", "b", "c", "d", "e"]
LITERALS = ["0", "1", "2", "3", "7", "1", "2", "-4", "2.5", "'x'", '"ab"', "@", "[4, 5, 6]"]
OPERATORS = ["+", "-", "*", "/", "%", "+", "-", "<", ">=", "==", "&&", "||", "bitand", "//"]


def template(text, *parts):
    return st.tuples(*parts).map(lambda chosen: text.format(*chosen))


def expressions(names, calls):
    return st.recursive(
        st.sampled_from([*names, *names, *LITERALS]),
        lambda inner: st.one_of(
            *[template("({} {} {})", inner, st.sampled_from(OPERATORS), inner)] * 4,
            template("(- {})", inner),
            template("({} ? {} : {})", inner, inner, inner),
            template("{}[{}]", st.sampled_from(["l", "s"]), inner),
            template("({}#)", st.sampled_from([*names, "l", "s"])),
            template("{}({})", st.sampled_from(calls), inner),
        ),
        max_leaves=5,
    )


def statements(names, calls):
    name, value = st.sampled_from(names), expressions(names, calls)
    # Sizes are kept small, since loops would otherwise square them again and again.
    simple = st.one_of(
        template("{} = ({}) % 50;", name, value),
        template("{} = {};", name, st.sampled_from(LITERALS)),
        template("{}++;", name),
        template("{} -= {} % 9;", name, value),
        template("l[{}] = {};", value, name),
        template("append l, {};", name),
        template("s = s // {};", st.sampled_from(["'y'", '"z"', "@", "s[1]", *names])),
        template("writeln({});", value),
    )
    return st.lists(simple | template("if ({}) {}", value, simple), min_size=1, max_size=4).map(" ".join)


NAME, CALLS = st.sampled_from(GLOBALS), ["abs", "char", "f"]
STEPS = st.one_of(
    *[template("{} is {};", NAME, expressions(GLOBALS, CALLS))] * 2,
    # Definitions of one shape, which a plan evaluates in bulk.
    template("c is {0} {1} 2; d is c {1} 3; e is d {1} 5;", NAME, st.sampled_from(OPERATORS)),
    template('proc p{} : {} {{ write("<", {}, ">"); }}', st.integers(1, 3), NAME, NAME),
    template("proc q : {} {{ {} }}", NAME, statements(GLOBALS, CALLS)),
    template(
        'func f {{ para x; auto i, j, l, s; l = [1, 2]; s = "k"; i = 1; j = 2; {} return {}; }}',
        statements(["x", "i", "j"], ["abs"]),
        expressions(["x", "i", "j", "s", "a"], ["abs"]),
    ),
    *[template("for (n = -2; n < 4; n++) {{ {} = n; {} }}", NAME, statements(GLOBALS, CALLS))] * 2,
    template("for (n = 3; n > -3; n--) {} = n;", NAME),
    statements(GLOBALS, CALLS),
    st.sampled_from(["autocalc = 0;", "autocalc = 1;", "eager();", "writeln(f(2), f(b));"]),
)


def transcript(steps, fast_paths):
    printed = io.StringIO()
    model = Model(printed, err=printed)
    model._maintainer.fast_paths = fast_paths
    model.run('eden_action_limit = 5; a = 1; b = 2; c = 3; l = [1, 2, 3]; s = "abc";')
    for step in [*steps, "writeln([a, b, c, d, e, l, s]);"]:
        try:
            model.run(step + " writeln(formula_list(), action_list());")
        except EdenError as error:
            print(error, file=printed)
    return printed.getvalue()


@settings(max_examples=200)
@given(st.lists(STEPS, min_size=4, max_size=10))
def test_fast_paths_change_nothing_that_shows(steps):
    assert transcript(steps, fast_paths=True) == transcript(steps, fast_paths=False)


def test_a_local_that_is_ever_given_a_float_is_not_taken_for_an_int(run):
    assert run("func f { auto i, j; i = 7; j = i; write(j / 2); i += 0.5; j = i; write(' ', j / 2); } f();") == "3 3.75"


def test_a_product_has_a_limit(fail):
    for code in ("x = 3; while (1) x = x * x;", "func f { auto x; x = -3; while (1) x = x * x * -x; } f();"):
        assert "past the limit of 200,000 digits" in fail(code).message
