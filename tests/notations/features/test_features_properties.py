"""Random grammars, against a recursive parser that has neither lookahead nor memory."""

import io
from itertools import islice
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from eden import Model

MARKS = st.sampled_from(["", "", "", "?", "*", "+"])
MOST_TREES = 300


def rules(names, depth=1):
    body = st.sampled_from(names)
    item = st.tuples(body | rules(names, depth - 1) if depth else body, MARKS)
    return st.lists(st.lists(item, max_size=2), min_size=1, max_size=2)


def text(rule):
    return " | ".join(" ".join((b if type(b) is str else f"({text(b)})") + m for b, m in items) for items in rule)


def last_x(nodes):
    values = [content if name == "x" else last_x(content) for name, content, *_ in nodes if name != "y"]
    return next((value for value in reversed(values) if value is not None), None)


class Naive:
    """Each method yields the nodes made and the tokens left. `seen` are the nodes before them."""

    def __init__(self, grammar):
        self.grammar = grammar

    def rule(self, rule, tokens, seen):
        for items in rule:
            yield from self.sequence(items, tokens, seen)

    def sequence(self, items, tokens, seen):
        if not items:
            yield [], tokens
            return
        for nodes, rest in self.item(*items[0], tokens, seen):
            for more, left in self.sequence(items[1:], rest, seen + nodes):
                yield nodes + more, left

    def item(self, body, mark, tokens, seen):
        has_parse = False
        for nodes, rest in self.once(body, tokens, seen):
            has_parse = True
            again = mark in ("*", "+") and len(rest) < len(tokens)
            for more, left in self.item(body, "*", rest, seen + nodes) if again else [([], rest)]:
                yield nodes + more, left
        if not has_parse and mark in ("?", "*"):
            yield [], tokens

    def once(self, body, tokens, seen):
        if type(body) is list:
            yield from self.rule(body, tokens, seen)
        elif body in ("x", "y"):
            if tokens and tokens[0][0] == body:
                yield tokens[:1], tokens[1:]
        elif body != "d":
            yield from (([[body, nodes]], rest) for nodes, rest in self.rule(self.grammar[body], tokens, seen))
        elif x := last_x(seen):
            for nodes, rest in self.rule(self.grammar["d"], [["x", x - 1]], seen):
                if not rest:
                    yield [["d", nodes, 0.5]], tokens


@settings(max_examples=120)
@given(
    st.fixed_dictionaries({"S": rules(["x", "y", "a", "d"]), "a": rules(["x", "y", "d"]), "d": rules(["x"], 0)}),
    st.lists(
        st.lists(st.tuples(st.sampled_from("xxy"), st.integers(0, 2)).map(list), max_size=3), min_size=4, max_size=4
    ),
    st.sampled_from([0, 40]),
)
def test_lookahead_and_memory_change_no_tree(grammar, sentences, deep):
    model, calls = Model(out=io.StringIO()), []

    @model.function
    def less(x):
        calls.append(x)
        return [0.5, [["x", x - 1]]] if x else 0

    statements = f"S : {text(grammar['S'])}; a : {text(grammar['a'])}; detector d = less(x) : {text(grammar['d'])};"
    model.run("atom int x, y; " + statements, "features")
    for tokens in sentences:
        parses = list(islice(Naive(grammar).once("S", tokens, []), MOST_TREES))
        if len(parses) < MOST_TREES:
            expected = [nodes[0] for nodes, rest in parses if not rest]
            model["tokens"] = tokens
            with patch("eden.notations.features.backtracking.DEEP", deep):
                model.run("all = trees(S, tokens); best = detect(S, tokens);")
            assert model["all"] == expected
            assert model["best"] == min(expected, key=lambda tree: str(tree).count("'d'"), default=[])
    assert len(calls) == len(set(calls))
