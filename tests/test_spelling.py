import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("typed", "meant"), [("writelm", "writeln"), ("showrell", "showrel"), ("dfprase", "dfparse"), ("intre", "inter")]
)
def test_any_built_in_is_offered_for_a_mistyped_call(fail, command, typed, meant):
    assert fail(f"{typed}(1);").message == f"there is no function called {typed} (did you mean {meant}?)"
    assert f"(did you mean {meant}?)" in "".join(command("--check", "-e", f"x is {typed}(1);")[1:])


def test_a_python_helper_that_models_cannot_call_is_not_offered(fail):
    assert "table_named" not in fail("table_namde(1);").message


def test_a_hint_imports_only_the_notation_that_it_names():
    script = """
import contextlib, sys, eden
model = eden.Model()
before = set(sys.modules)
with contextlib.suppress(eden.EdenError):
    model.run("showrell(1);")
print(*(name for name in set(sys.modules) - before if name.endswith(".functions")))
"""
    imported = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=60).split()
    assert "eden.notations.eddi.functions" in imported
    assert "eden.notations.machine.functions" not in imported
