"""Inputs that once broke eden, each with what it must say now."""

import pytest

from tests.fuzzing.targets import Input
from tests.fuzzing.trial import Trial, scratch_folder, step_budget

FINDINGS = {
    "a NUL in an encoding's name": (
        Input('%eddi\nload t from "input.csv" with encoding "a\\0";\n', b"a\n1\n"),
        "there is no encoding called",
    ),
}


@pytest.mark.parametrize(("entry", "message"), FINDINGS.values(), ids=FINDINGS)
def test_a_finding_is_an_ordinary_error(entry, message):
    with scratch_folder(), step_budget():
        assert message in Trial().attempt(entry).message
