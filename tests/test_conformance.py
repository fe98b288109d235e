"""Runs the scripts in conformance/. Adding a case needs no Python.

NAME.eden runs as `eden NAME.eden` would, in a scratch folder that holds it and a copy of data/, with empty input.
It must print exactly NAME.out. If there is a NAME.err, the status must be 1 and standard error must hold each of its
lines, in any letter case; otherwise the status must be 0. A script's first line says whether its output was
`recorded` from classic EDEN or `specified` by this project.
"""

import shutil
from pathlib import Path

import pytest

CASES = sorted(Path(__file__).with_name("conformance").glob("*/*.eden"))


def test_there_are_cases():
    assert CASES


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.parent.name}/{case.stem}")
def test_case(case, command, tmp_path):
    shutil.copyfile(case, tmp_path / case.name)
    if (data := case.with_name("data")).is_dir():
        shutil.copytree(data, tmp_path / "data", copy_function=shutil.copyfile)
    must_fail = case.with_suffix(".err").exists()
    words = case.with_suffix(".err").read_text(encoding="utf-8").splitlines() if must_fail else []

    status, out, err = command(case.name)

    assert out == case.with_suffix(".out").read_bytes().decode(errors="replace"), err
    assert status == int(must_fail), err
    assert [word for word in words if word.lower() not in err.lower()] == [], err
    assert "Traceback (most recent call last)" not in err
