import io
from typing import NamedTuple

import pytest
from hypothesis import settings

from eden import EdenError, Model
from eden.cli import main

settings.register_profile("repeatable", derandomize=True, database=None, deadline=None)
settings.load_profile("repeatable")


@pytest.fixture(autouse=True, scope="session")
def private_state(tmp_path_factory):
    """No test touches the user's own history or recovery records."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("EDEN_HISTORY", str(tmp_path_factory.mktemp("state") / "history"))
        yield


@pytest.fixture
def out():
    """What `model` prints."""
    return io.StringIO()


@pytest.fixture
def err():
    """The warnings of `model`."""
    return io.StringIO()


@pytest.fixture
def model(out, err):
    return Model(out=out, err=err)


@pytest.fixture
def run(model, out):
    """`run(code)` runs it in `model` and gives what that call printed."""

    def run(code, notation="eden"):
        start = out.tell()
        model.run(code, notation)
        return out.getvalue()[start:]

    return run


@pytest.fixture
def fail(model):
    """`fail(code)` runs it in `model` and gives the error that it must raise."""

    def fail(code, notation="eden"):
        with pytest.raises(EdenError) as caught:
            model.run(code, notation)
        return caught.value

    return fail


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def command(tmp_path, monkeypatch, capfd):
    """`command(*words, stdin=b"")` runs `eden` in this process, in `tmp_path`, and gives its `Outcome`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("EDEN_PATH", raising=False)

    def command(*words, stdin=b""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin), encoding="utf-8"))
        try:
            status = main(words)
        except SystemExit as leaving:  # from argparse
            status = leaving.code
        return Outcome(status, *capfd.readouterr())

    return command
