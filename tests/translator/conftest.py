import pytest

CALCULATOR = r"""
line = ["pivot", "=", ["ident", "sum"], ["action", ["now", "$s1 is $p2;"]], ["fail", "show"]];
show = ["prefix", "?", "sum", ["action", ["later", "writeln($p1);"]]];
sum = ["rev_pivot", "+", ["sum", "ratio"], ["action", ["now", "$v is $p1 + $p2;"]], ["fail", "ratio"]];
ratio = ["rev_pivot", "/", ["ratio", "atom"], ["action", ["now", "$v is $p1 / $p2;"]], ["fail", "atom"]];
atom = ["literal_re", "\\w+", ["action", ["now", "$v is $i;"]], ["expect", "a number or a name"]];
notation("sums", "line");
"""


@pytest.fixture
def sums(model):
    """Gives `model` the notation %sums."""
    model.run(CALCULATOR)


@pytest.fixture
def seen(model):
    """`seen(text, **templates)` parses from `t`, and gives the inputs that reached `leaf`, or None on a failure."""
    model.run(r'leaf = ["read_all", [], ["action", ["now", "append log, \"$i\";"]]];')

    def seen(text, parse="dfparse", **templates):
        for name, value in {**templates, "text": text, "log": []}.items():
            model[name] = value
        model.run(f'parsed = {parse}(text, "t");')
        return model["log"] if model["parsed"] else None

    return seen
