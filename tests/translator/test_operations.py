import pytest

LOWER = [["a", "z"]]
WORD = ["word", 1]


@pytest.mark.parametrize(
    ("operation", "token", "text", "succeeds"),
    [
        ("literal", "a b", " \ta b\n", True),
        ("literal", "a", "ab", False),
        ("literal", "", " ", True),
        ("literal_re", "a|ab", "ab", True),
        ("literal_re", "a", "ab", False),
        ("read_all", LOWER, "", True),
        ("read_all", [*LOWER, ["_"]], "a_z", True),
        ("read_all", LOWER, "aB", False),
        ("read_all", [["^"], ["]"], ["-"], ["\\"]], "^]-\\", True),
        ("read_all", [[]], "a\nb", True),
    ],
)
def test_operations_without_outputs(seen, operation, token, text, succeeds):
    assert (seen(text, t=[operation, token]) is not None) == succeeds
    assert (seen(text, t=[operation, token, []]) is not None) == succeeds


@pytest.mark.parametrize(
    ("operation", "token", "tags", "text", "outputs"),
    [
        ("prefix", "a", [], "a b", ["b"]),
        ("prefix", "", [], "a", ["a"]),
        ("prefix", "b", [], "ab", None),
        ("suffix", "b", [], "ab", ["a"]),
        ("suffix", "", [], "", [""]),
        ("prefix_re", "x*", [], "ab", ["ab"]),
        ("prefix_re", "b", [], "ab", None),
        ("suffix_re", "[0-9]+", [], "1a23", ["1a"]),
        ("suffix_re", "a|ab", [], "cab", ["c"]),
        ("read_prefix", [LOWER, 2], [], "abc", ["c"]),
        ("read_prefix", [LOWER, 2], [], "a", None),
        ("read_prefix", [LOWER, "*"], [], "1a", ["1a"]),
        ("read_suffix", [LOWER, "*"], [], "a1bc", ["a1"]),
        ("read_suffix", [LOWER, 2], [], "a1b", None),
        ("pivot", "+", [], "a+b+c", ["a", "b+c"]),
        ("rev_pivot", "+", [], "a+b+c", ["a+b", "c"]),
        ("rev_pivot", "==", [], "a===b", ["a", "=b"]),
        ("pivot_re", "[0-9]*", [], "a12b3", ["a", "b3"]),
        ("rev_pivot_re", "[0-9]+", [], "a1b23c", ["a1b", "c"]),
        ("split", ",", [], ",a,,", ["", "a", "", ""]),
        ("split", ",", [], "", [""]),
        ("pivot", "is", [WORD], "distance is 3", ["distance", "3"]),
        ("pivot", "is", [WORD, ["word", 0]], "disc", ["d", "c"]),
        ("pivot", "+", [WORD], "a+b", ["a", "b"]),
        ("prefix", "if", [WORD], "iffy", None),
        ("suffix", "fi", [WORD], "wifi", None),
        ("prefix_re", "a|ab", [WORD], "ab c", ["c"]),
        ("prefix", "(", [["ignore", ["bras"]]], "(a)", ["a)"]),
    ],
)
def test_outputs(seen, operation, token, tags, text, outputs):
    assert seen(text, t=[operation, token, "leaf", *tags]) == outputs


@pytest.mark.parametrize(
    ("block", "text", "pieces"),
    [
        (["<", ">", ["b"]], "<<,>,>,x", ["<<,>,>", "x"]),
        (["<", ">", []], "<<,>,>,x", ["<<,>", ">", "x"]),
        (["<", ">", []], "a,<b,c", ["a", "<b,c"]),
        ([",", ">", []], "a,b,c>", ["a", "b", "c>"]),
        ([["if", "then", "fi"], ["b"]], "if fi, then , fi,x", ["if fi, then , fi", "x"]),
        (["|", "|", []], r"|\|,|,x", [r"|\|,|", "x"]),
        (["|", "|", [], ["escape", ""]], r"|\|,x", [r"|\|", "x"]),
        ([["<", ">"], [], ["escape", "^"]], "<^>,>,x", ["<^>,>", "x"]),
        (["<", ">", ["string"]], '<">,">,x', ['<">,">', "x"]),
    ],
)
def test_blocks(seen, block, text, pieces):
    assert seen(text, b=block, t=["split", ",", "leaf", ["ignore", ["b"]]]) == pieces


def test_word_applies_to_delimiters(seen):
    assert seen("dog,do undo_od, od,x", b=["do", "od", []], t=["split", ",", "leaf", ["ignore", ["b"]], WORD]) == [
        "dog",
        "do undo_od, od",
        "x",
    ]


def test_children_repeat(seen):
    assert seen("a,1,b,2,c", t=["split", ",", ["leaf", "number"]]) == ["a", "b", "c"]


def test_only_the_agents_own_failure_goes_down_its_chain(seen):
    template = ["prefix", "#", "number", ["fail", "leaf"]]
    assert seen("x", t=template) == ["x"]
    assert seen("#x", t=template) is None


def test_a_pattern_sees_only_its_input(seen):
    assert seen("xab", t=["prefix", "x", "u"], u=["pivot_re", "^a", "leaf"]) == ["", "b"]


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ('splitaround(" a = b = c ", "=")', ["a", "b = c"]),
        ('splitaround("a", "=")', []),
        ('extract("(a,b),c", ",", ["bras"], 1)', 6),
        ('extract("(a,b),c", ",", ["bras"], 2)', 3),
        ('extract("a", ",", [], 9)', 0),
        ('ident_ex([[["word", 1]], ["fail", "f"]])[3]', ["word", 1]),
        ('ident_ex(["word", 1], ["fail", "f"])[4]', ["fail", "f"]),
    ],
)
def test_functions(model, expression, value):
    model.run(f"x = {expression};")
    assert model["x"] == value
