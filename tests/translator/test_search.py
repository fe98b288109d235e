"""The search, which reuses its scans, against one that reads every span afresh."""

import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from eden.translator.blocks import BlockSet, check_block
from eden.translator.search import Needle, Searcher
from tests.benchmarks.operands import MANY, NAMES, workload

BLOCKS = {
    "round": ["(", ")", ["round", "quoted"]],
    "quoted": ['"', '"', []],
    "staged": [["a", "b", "ab"], ["staged", "round"]],
    "wordy": ["a", "b", []],
}
FORMS = {name: check_block(value) for name, value in BLOCKS.items()}
TOKENS = [(token, False) for token in (",", ",,", "a", "ab", "(", " ")]
TOKENS += [(token, True) for token in ("a+", "b*", "a|ab", "(?<=a),", ",(?!b)", "^.", ".$", r"\bb", ",.*,")]


def naive_occurrences(text, token, is_pattern, whole_words, ignored):
    edge = r"(?!(?<=\w)\w)" if whole_words else ""

    def end_of(pattern, position):
        found = re.compile(f"{edge}(?:{pattern}){edge}").match(text, position)
        return found.end() if found and found.group() else None

    found, inside, position = [], [], 0
    while position < len(text):
        form, closers = inside[-1] if inside else (None, None)
        if form is None and (end := end_of(token if is_pattern else re.escape(token), position)):
            found.append((position, end))
        elif form and (end := end_of(re.escape(closers[0]), position)):
            inside[-1:] = [(form, closers[1:])] if closers[1:] else []
        else:
            for name in form.inner if form else ignored:
                if end := end_of(re.escape(FORMS[name].opener), position):
                    inside.append((FORMS[name], FORMS[name].closers))
                    break
            else:
                end = position + (2 if form and text[position] in form.escapes else 1)
        position = end
    return found


@settings(max_examples=300)
@example("a b,ba,", [(",", False), (" ", False)], True, ["wordy"], [(0, 7)])
@example(",a bb, b,", [(" ", False), (",", False)], True, ["wordy"], [(0, 4), (0, 9)])
@given(
    text=st.text('ab ,()"\\', min_size=4, max_size=16),
    tokens=st.lists(st.sampled_from(TOKENS), min_size=1, max_size=2),
    whole_words=st.booleans(),
    ignored=st.lists(st.sampled_from(list(BLOCKS)), unique=True),
    spans=st.lists(st.tuples(st.integers(0, 16), st.integers(0, 16)), min_size=1, max_size=12),
)
def test_search_agrees_with_a_naive_scan(text, tokens, whole_words, ignored, spans):
    searcher, blocks = Searcher(text), BlockSet(tuple(ignored), lambda name: (BLOCKS[name], FORMS[name]))
    for span in [*spans, (0, len(text)), *spans]:
        start, end = sorted(min(edge, len(text)) for edge in span)
        for token in tokens:
            scan, numbers = searcher.occurrences(Needle.of(*token, whole_words), blocks, start, end)
            found = [(scan.starts[number] - start, scan.ends[number] - start) for number in numbers]
            assert found == naive_occurrences(text[start:end], *token, whole_words, ignored)


@pytest.mark.parametrize("operation", NAMES)
def test_thousands_of_operands(model, operation):
    notation, statement, total = workload(operation, MANY)
    model.run(notation)
    model.run(statement, "sums")
    assert model["total"] == total
