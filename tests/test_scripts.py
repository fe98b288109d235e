"""Each example in scripts/ prints what its file in tests/script_outputs/ holds."""

from pathlib import Path

import pytest

from eden.cli import main

ROOT = Path(__file__).parents[1]
SCRIPTS = sorted(path for path in (ROOT / "scripts").iterdir() if path.is_file())


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.name)
def test_script(script, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    status = main([f"scripts/{script.name}"])
    expected = (ROOT / "tests" / "script_outputs" / f"{script.stem}.out").read_text("utf-8")
    assert (status, *capsys.readouterr()) == (0, expected, "")
