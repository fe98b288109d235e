"""Webs of backticks and `?:` that pass through cycles, checked against evaluating each name afresh."""

import io
import random
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import UNDEFINED, EdenError, Model
from eden.maintainer.observable import STALE
from eden.maintainer.propagator import DEEPEST_FOLLOWED_READ

NAMES = "abcde"
names = st.sampled_from(NAMES)
reads = st.one_of(
    st.tuples(st.just("through"), st.sampled_from("pqr")),
    st.tuples(st.just("through"), st.sampled_from("pqr")),
    st.tuples(st.just("name"), st.sampled_from([*NAMES, "unset"])),
    st.tuples(st.just("number"), st.integers(0, 3)),
)
expressions = st.recursive(
    reads,
    lambda inner: st.one_of(
        st.tuples(st.just("+"), inner, inner),
        st.tuples(st.just("?"), st.tuples(st.just("name"), st.just("flag")) | inner, inner, inner),
    ),
    max_leaves=4,
)
changes = st.one_of(
    st.tuples(st.sampled_from("pqr"), names),
    st.tuples(st.sampled_from("pqr"), names),
    st.tuples(st.just("flag"), st.integers(0, 1)),
    st.tuples(names, st.integers(0, 9)),
    st.tuples(names, expressions),
)
webs = st.tuples(*(st.tuples(st.just(name), expressions) for name in NAMES))


def text(expression):
    kind, *parts = expression
    if kind in ("+", "?"):
        return ("({} + {})" if kind == "+" else "({} ? {} : {})").format(*map(text, parts))
    return f"`{parts[0]}`" if kind == "through" else str(parts[0])


class CycleError(Exception):
    pass


def afresh(rules, name, open_names=()):
    if name in open_names:
        raise CycleError

    def value(kind, *parts):
        if kind == "+":
            terms = [value(*part) for part in parts]
            return UNDEFINED if UNDEFINED in terms else sum(terms)
        if kind == "?":
            return value(*parts[2 if value(*parts[0]) in (0, UNDEFINED) else 1])
        if kind == "number":
            return parts[0]
        return afresh(rules, rules[parts[0]] if kind == "through" else parts[0], (*open_names, name))

    rule = rules.get(name, UNDEFINED)
    return value(*rule) if isinstance(rule, tuple) else rule


def quiet_model():
    return Model(out=io.StringIO(), err=io.StringIO())


def change(model, rules, name, rule):
    with suppress(EdenError):  # a cycle of written names is refused
        if isinstance(rule, tuple):
            model.run(f"{name} is {text(rule)};")
        else:
            model[name] = rule
        rules[name] = rule


def check(model, rules, read):
    for name in read:
        value = model[name]
        try:
            assert value == afresh(rules, name)
            assert model._maintainer.observable(name).failure is None
        except CycleError:
            assert model._maintainer.failures.names()
    assert nx.is_directed_acyclic_graph(model.graph)


@settings(max_examples=150)
@given(webs, st.lists(st.tuples(st.lists(changes, min_size=1, max_size=3), st.lists(names, max_size=3)), max_size=10))
def test_what_is_on_no_cycle_has_the_value_of_a_fresh_evaluation(web, steps):
    model, rules = quiet_model(), {}
    for name, rule in [("p", "a"), ("q", "b"), ("r", "c"), ("flag", 0), *((name, 1) for name in NAMES), *web]:
        change(model, rules, name, rule)
    for together, read in steps:
        model["autocalc"] = 0
        for name, rule in together:
            change(model, rules, name, rule)
        model["autocalc"] = 1
        if not any("unset" in text(rule) for rule in rules.values() if isinstance(rule, tuple)):
            assert all(model._maintainer.observable(name).value is not STALE for name in NAMES)
        check(model, rules, read)
    check(model, rules, NAMES)
    with suppress(ZeroDivisionError), model.transaction():
        model.run('p = "e"; q = "d"; r = "a"; flag = !flag; a + b + c + d + e;')
        raise ZeroDivisionError
    change(model, rules, "flag", 1 - rules["flag"])
    check(model, rules, NAMES)


def test_two_definitions_may_take_turns_to_read_each_other():
    model = quiet_model()
    model.run("""
        typed = 100; in_celsius = 1;
        fahrenheit is in_celsius ? celsius * 9 / 5 + 32 : typed;
        celsius is in_celsius ? typed : (`"fahrenheit"` - 32) * 5 / 9;
        seen = [];
        proc show : celsius, fahrenheit { append seen, [celsius, fahrenheit]; }
        in_celsius = 0; typed = 32; in_celsius = 1;
    """)
    assert model["seen"] == [[100, 212], [37, 100], [0, 32], [32, 89]]


def test_a_cycle_is_warned_of_once():
    warnings = io.StringIO()
    model = Model(err=warnings)
    model.run('root = 0; up = "root"; x is `up` + 1; y is x + 1; up = "y"; other = 1;')
    assert warnings.getvalue().count("cycle") == 1
    assert all("cycle x -> y -> x" in model._maintainer.observable(name).failure.message for name in "xy")


@pytest.mark.parametrize("length", [150, 600])
def test_a_long_chain_may_be_linked_in_a_new_order_at_once(length):
    warnings = io.StringIO()
    model, order, shuffler = Model(err=warnings), list(range(length)), random.Random(1)
    model.run("root = 0;" + "".join(f"c{n} is `up{n}` + 1;" for n in order))
    for _ in range(3):
        shuffler.shuffle(order)
        links = zip(order, ["root", *(f"c{n}" for n in order)], strict=False)
        model.run("autocalc = 0;" + "".join(f'up{n} = "{up}";' for n, up in links) + f"c{order[-1]}; autocalc = 1;")
        assert [model[f"c{n}"] for n in order] == list(range(1, length + 1))
    assert length > DEEPEST_FOLLOWED_READ or not warnings.getvalue()


def test_a_call_finds_the_models_function_again_once_backticks_stop_closing_a_cycle():
    model = quiet_model()
    model.run('func nine { return 9; } name = "a"; max is `name`; a is max(1, 2); name = "nine";')
    assert model["a"] == 9
