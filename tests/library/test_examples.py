import io
import re

import pytest

from eden import EdenError
from eden.repl.screen import value_preview
from eden.session import Session

FOR_USERS = {
    declaration.names[0]: declaration
    for declaration in Session().host.catalogue.declarations().values()
    if not declaration.help.startswith("for `%") and declaration.function.__module__ != "eden.saving.restoring"
}
RAISED = {"exit": SystemExit, "error": EdenError}


@pytest.mark.parametrize("name", FOR_USERS)
def test_each_function_has_a_one_line_example_that_calls_it(name):
    example = FOR_USERS[name].example
    assert re.search(rf"\b{name}\(", example)
    assert "\n" not in example


@pytest.mark.parametrize("name", FOR_USERS)
def test_the_example_runs_and_gives_its_result(name, tmp_path, monkeypatch, out, err):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(), encoding="utf-8"))
    example = FOR_USERS[name].example
    session = Session(out, err=err)
    if name in RAISED:
        with pytest.raises(RAISED[name]):
            session.enter(example, "example")
        return
    values = []
    session.enter(example, "example", lambda value, _: values.append(value_preview(session.host, value, 1000)))
    assert bool(err.getvalue()) == (name in ("warning", "verbose_dfparse")), err.getvalue()
    if result := example.partition("  ## ")[2]:
        assert values == [result]
