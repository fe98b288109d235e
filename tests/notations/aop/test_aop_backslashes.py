import pytest


@pytest.mark.parametrize(
    ("written", "pattern"), [(r"(\\w\\()", r"\w\("), (r"(\\\\)", r"\\"), (r"(\(x)", r"\(x"), (r"(a\\\\\\))", r"a\\\)")]
)
def test_a_bracket_after_a_doubled_backslash_need_not_balance(model, written, pattern):
    model.run(f'<first> = {written};\n<second> = "x";', "aop")
    assert (model["first"], model["second"]) == (["literal_re", pattern], ["literal", "x"])
