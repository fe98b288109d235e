import io

import pytest
from hypothesis import settings

from eden import EdenError, Model

settings.register_profile("repeatable", derandomize=True, database=None, deadline=None)
settings.load_profile("repeatable")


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
