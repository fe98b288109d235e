"""Machines against Python's `re`, and against counting paths by brute force."""

import io
import re
from collections import Counter
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import EdenError, Model

WORDS = ["".join(letters) for length in range(5) for letters in product("ab", repeat=length)]
ATOMS = {"0": [], "1": [("", "")], '"a"': [("a", "a")], '"b"': [("b", "b")], '"ab"': [("ab", "ab")]}
ATOMS |= {'"a":"bb"': [("a", "bb")], "lexicon": [("a", "a"), ("ba", ""), ("a", "a")]}

trees = st.recursive(
    st.sampled_from(list(ATOMS)),
    lambda inner: st.tuples(st.sampled_from("+."), inner, inner) | st.tuples(st.just("*"), inner),
    max_leaves=7,
)


@pytest.fixture(scope="module")
def shared():
    model = Model(out=io.StringIO())
    model["lexicon"] = [list(entry) for entry in ATOMS["lexicon"]]
    return model


def value(model, code):
    model.run(f"answer = {code};")
    return model["answer"]


def written(tree):
    if isinstance(tree, str):
        return tree
    return f"{written(tree[1])}*" if tree[0] == "*" else f"({written(tree[1])} {tree[0]} {written(tree[2])})"


def pattern(tree):
    if isinstance(tree, str):
        return "(?:" + ("|".join(dict(ATOMS[tree])) if ATOMS[tree] else "(?!)") + ")"
    if tree[0] == "*":
        return f"(?:{pattern(tree[1])}*)"
    return f"(?:{pattern(tree[1])}{'|' if tree[0] == '+' else ''}{pattern(tree[2])})"


def outputs(tree, word):
    """What each path for the word writes. None stands for endlessly many paths."""
    if isinstance(tree, str):
        return [right for left, right in ATOMS[tree] if left == word]
    if tree[0] == "+":
        return outputs(tree[1], word) + outputs(tree[2], word)
    is_star = tree[0] == "*"
    found = [""] if is_star and not word else []
    for cut in range(is_star, len(word) + 1):
        pairs = product(outputs(tree[1], word[:cut]), outputs(tree if is_star else tree[2], word[cut:]))
        found += [None if None in pair else "".join(pair) for pair in pairs]
    if None in found or (is_star and found and outputs(tree[1], "")):
        return [None]
    return found


@settings(max_examples=60)
@given(trees)
def test_a_machine_and_its_glushkov_automaton_accept_what_re_matches(shared, tree):
    shared.run(f"M is {written(tree)};", "machine")
    _, accepting, moves = value(shared, 'automaton(M, "glushkov")')
    items = ["initial s0", *(f"accept s{state}" for state in accepting)]
    for source, label, target in moves:
        atom = "lexicon" if label == ["lexicon"] else f'"{label if isinstance(label, str) else label[0]}"'
        items.append(f"s{source} -- {atom} --> s{target}")
    shared.run(f"G is {{ {', '.join(items)} }};", "machine")
    for word in WORDS:
        expected = int(bool(re.fullmatch(pattern(tree), word)))
        assert value(shared, f'[accepts(M, "{word}"), accepts(G, "{word}")]') == [expected, expected]


@settings(max_examples=80)
@given(trees)
def test_multiplicity_counts_the_paths(shared, tree):
    shared.run(f"M is {written(tree)};", "machine")
    for word in WORDS:
        expected = outputs(tree, word)
        if None in expected:
            with pytest.raises(EdenError, match="in M is infinite"):
                value(shared, f'multiplicity(M, "{word}")')
            continue
        assert value(shared, f'multiplicity(M, "{word}")') == len(expected)
        for output, count in Counter(expected).items():
            assert value(shared, f'multiplicity(M, "{word}", "{output}")') == count


def can_spin(tree):
    if isinstance(tree, str):
        return False
    return (tree[0] == "*" and bool(outputs(tree[1], ""))) or any(map(can_spin, tree[1:]))


@settings(max_examples=40)
@given(trees.filter(lambda tree: not can_spin(tree)), st.sampled_from(["depth", "breadth", "fair"]))
def test_each_complete_strategy_gives_a_result_for_each_path(shared, tree, strategy):
    shared.run(f"Part is {written(tree)}; M is Part;", "machine")
    paths = {word: outputs(tree, word) for word in WORDS}
    for word, expected in paths.items():
        assert sorted(value(shared, f'synthesise(M, "{word}", @, "{strategy}")')) == sorted(expected)
    generated = value(shared, f'generate(M, @, 4, "{strategy}")')
    assert Counter(generated) == Counter({word: len(expected) for word, expected in paths.items()})
