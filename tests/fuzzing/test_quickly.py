import random

import pytest
from hypothesis import given, settings

from eden import EdenError
from eden.host.console import Console
from eden.values.errors import as_eden_error
from tests.fuzzing.mutations import mutate_lists
from tests.fuzzing.targets import TARGETS, Input, cases
from tests.fuzzing.trial import FAULT, OutOfSteps, Trial, scratch_folder, step_budget

CASES = {"eden": 30, "templates": 20, "formats": 10}
USUAL_CASES = 4


@pytest.fixture(autouse=True)
def in_scratch_folder():
    with scratch_folder():
        yield


@pytest.mark.parametrize("target", TARGETS)
def test_a_mutant_runs_or_is_refused(target):
    outcomes = set()

    @settings(max_examples=CASES.get(target, USUAL_CASES))
    @given(cases(target))
    def check(case):
        trial = Trial()
        for entry in case:
            try:
                with step_budget():
                    outcomes.add("refused" if trial.attempt(entry) else "ran")
            except OutOfSteps:
                return

    check()
    assert outcomes == {"ran", "refused"}


@pytest.mark.parametrize("script", ["for (;;) {}", "n = 0; proc spin : n { n++; }"])
def test_the_budget_stops_a_loop(script):
    with pytest.raises(OutOfSteps), step_budget():
        Trial().attempt(Input(script))


def test_trials_are_in_safe_mode():
    assert "safe mode" in Trial().attempt(Input('fopen("made.txt", "w");')).message


def test_a_fault_is_a_finding(monkeypatch):
    monkeypatch.setattr(Console, "write", lambda console, text: {}[text])
    with pytest.raises(EdenError, match=FAULT):
        Trial().attempt(Input("writeln(1);"))


def test_a_fault_in_a_warning_is_a_finding():
    with pytest.raises(AssertionError, match=FAULT):
        Trial().attempt(Input(f'fprintf(stderr, "{as_eden_error(KeyError())}");'))


def test_a_report_that_raises_is_a_finding(monkeypatch):
    monkeypatch.setattr(EdenError, "report", lambda error: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        Trial().attempt(Input("x = ;"))


def test_mutating_lists_leaves_the_rest_alone():
    mutants = {mutate_lists(random.Random(seed), 't = ["literal", "a"]; f(t);', "") for seed in range(20)}
    assert len(mutants) > 10
    assert all(mutant.startswith("t = [") and mutant.endswith("; f(t);") for mutant in mutants)
