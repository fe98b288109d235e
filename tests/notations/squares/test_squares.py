import math

import pytest


@pytest.mark.parametrize("length", range(1, 18))
def test_only_squares_are_accepted(run, fail, length):
    side = math.isqrt(length)
    if side * side == length:
        assert run("1" * length, "squares") == f"{length} is {side} squared\n"
    else:
        error = fail("1" * length, "squares")
        assert error.column == side * side + 1
        assert f"to make {(side + 1) ** 2}" in error.message


def test_library_names_belong_to_the_model(run):
    run("str = writeln = nothing = notation = 0;")
    assert run("1111", "squares") == "4 is 2 squared\n"
