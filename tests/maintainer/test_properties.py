"""Random models, checked against slow and obvious ones."""

import io
from collections import Counter
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import UNDEFINED, EdenError, Model

NAMES = "abcdef"
names = st.sampled_from(NAMES)
numbers = st.integers(0, 9)
assignments = st.tuples(st.just("="), names, numbers)
definitions = st.tuples(st.just("is"), names, st.lists(names, min_size=1, max_size=3))
actions = st.tuples(st.just("proc"), st.sampled_from("pqr"), st.lists(names, min_size=1, max_size=2))
# A change that is made again and again is replayed from a stored order, so runs of one are worth drawing.
runs = st.builds(
    lambda name, values: [("=", name, v) for v in values], names, st.lists(numbers, min_size=3, max_size=4)
)


def programs(*steps, min_size=8):
    stretches = st.one_of(runs, *(step.map(lambda one: [one]) for step in steps))
    return st.lists(stretches, min_size=min_size, max_size=30).map(lambda found: [s for run in found for s in run])


def statement(kind, name, operand, traced=False):
    if kind == "=":
        return f"{name} = {operand};"
    if kind == "proc":
        return f'proc {name} : {", ".join(operand)} {{ write("{name}"); }}'
    formula = " + ".join(f"{weight} * {source}" for weight, source in enumerate(operand, 1))
    return f'{name} is trace("{name}", {formula});' if traced else f"{name} is {formula};"


class Naive:
    """Keeps only the rules, and works each value out afresh."""

    def __init__(self):
        self.rules = {}

    def sources(self, name):
        rule = self.rules.get(name)
        return rule if isinstance(rule, list) else []

    def needs(self, name, other):
        return name == other or any(self.needs(source, other) for source in self.sources(name))

    def refuses(self, kind, name, operand):
        return kind == "is" and any(self.needs(source, name) for source in operand)

    def value(self, name):
        if not self.sources(name):
            return self.rules.get(name, UNDEFINED)
        values = [self.value(source) for source in self.sources(name)]
        return UNDEFINED if UNDEFINED in values else sum(weight * v for weight, v in enumerate(values, 1))


class Queues(Naive):
    """The two queues that set the order of definitions and actions, with no shortcuts."""

    def __init__(self):
        super().__init__()
        self.fresh, self.definitions, self.actions, self.log = set(), [], [], ""

    def step(self, kind, name, operand, settles):
        self.rules.pop(name, None)
        self.rules[name] = operand
        if kind == "is":
            self.fresh.discard(name)
        else:
            self.fresh.add(name)
        if kind != "=":
            self.queue(name)
        self.announce(name)
        if settles:
            self.settle()

    def dependants(self, name):
        return [other for other in self.rules if name in self.sources(other)]

    def queue(self, name):
        queue = self.definitions if name in NAMES else self.actions
        queue[:] = [*(other for other in queue if other != name), name]

    def mark(self, name):
        if name in NAMES and name in self.fresh:
            self.fresh.remove(name)
            for dependant in self.dependants(name):
                self.mark(dependant)

    def announce(self, name):
        for dependant in self.dependants(name):
            self.mark(dependant)
            self.queue(dependant)

    def settle(self):
        while self.definitions:
            name = self.definitions.pop(0)
            if name not in self.fresh and self.fresh.issuperset(self.sources(name)):
                self.log += name
                self.fresh.add(name)
                self.announce(name)
        self.log += "".join(name for name in self.actions if self.fresh.issuperset(self.sources(name)))
        self.actions.clear()


def traced_model():
    """Its definitions print their names when they are evaluated, if they were made with `traced`."""
    out = io.StringIO()
    model = Model(out=out)
    model.run("func trace { write($1); return $2; }")
    return model, out


def state_of(model):
    return {name: model[name] for name in NAMES}, {edge for edge in model.graph.edges if edge[0] != "trace"}


def expected_state(naive):
    edges = {(source, name) for name in naive.rules for source in naive.sources(name)}
    return {name: naive.value(name) for name in NAMES}, edges


@pytest.mark.parametrize("traced", [True, False], ids=["calling a function", "only computing"])
@given(program=programs(assignments, definitions, definitions))
def test_values_equal_a_naive_recomputation(traced, program):
    (model, out), naive = traced_model(), Naive()
    for step in program:
        start = out.tell()
        _, name, operand = step
        if naive.refuses(*step):
            with pytest.raises(EdenError, match="cycle"):
                model.run(statement(*step, traced))
            affected = set()
        else:
            model.run(statement(*step, traced))
            naive.rules[name] = operand
            affected = {other for other in NAMES if naive.sources(other) and naive.needs(other, name)}
        # Reading every name evaluates the waiting definitions too, so the count is exact.
        assert state_of(model) == expected_state(naive)
        assert Counter(out.getvalue()[start:]) == Counter(affected if traced else ())


@pytest.mark.parametrize("traced", [True, False], ids=["calling a function", "only computing"])
@settings(max_examples=200)
@given(program=programs(assignments, definitions, actions, st.tuples(st.just("autocalc"), st.none(), st.booleans())))
def test_things_run_in_the_order_of_the_two_queues(traced, program):
    (model, out), queues, autocalc = traced_model(), Queues(), True
    for step in program:
        if step[0] == "autocalc":
            model["autocalc"] = int(autocalc := step[2])
            if autocalc:
                queues.settle()
        elif not queues.refuses(*step):
            model.run(statement(*step, traced))
            queues.step(*step, settles=autocalc)
        assert out.getvalue() == "".join(name for name in queues.log if traced or name not in NAMES)
    assert state_of(model) == expected_state(queues)


@given(*[programs(assignments, definitions, min_size=3)] * 3)
def test_an_abandoned_transaction_leaves_no_trace(before, abandoned, after):
    model, naive = Model(), Naive()

    def apply(program):
        for step in program:
            if not naive.refuses(*step):
                model.run(statement(*step))
                naive.rules[step[1]] = step[2]

    apply(before)
    with suppress(ZeroDivisionError), model.transaction():
        for step in abandoned:
            with suppress(EdenError):
                model.run(statement(*step))
        state_of(model)
        raise ZeroDivisionError
    assert state_of(model) == expected_state(naive)
    apply(after)
    assert state_of(model) == expected_state(naive)
    assert nx.is_directed_acyclic_graph(model.graph)
