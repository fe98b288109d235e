import pytest


@pytest.fixture
def eddi(run):
    """`eddi(code)` runs it in `%eddi` and gives what that printed."""
    return lambda code: run(code, "eddi")


@pytest.fixture
def stock(eddi):
    eddi('stock (item char key, n int, price real); stock << ["fig", 3, 0.5], ["yam", -1, 2], ["nut", @, 1];')
