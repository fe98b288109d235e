"""Counting the paths of long words, and the rate of a depth-first search."""

import io
import random
import statistics
import sys
import time

from eden import EdenError, Model

NAMES = ("machine_count", "machine_lexicon", "machine_depth")
LETTERS, TEXT_LETTERS, WORDS, TASKS = 15_000, 10_000, 50_000, 1_000_000

_MACHINES = 'L is ("a"* . "b" + "a" . "a" . "b"*)*; Phrase is lexicon . ("":" " . lexicon)*;'


def _model(**values):
    model = Model(out=io.StringIO())
    model.run(_MACHINES, "machine")
    for name, value in values.items():
        model[name] = value
    return model


def _counting_seconds(machine, expected, **values):
    model = _model(**values)
    start = time.process_time()
    model.run(f"n = multiplicity({machine}, w);")
    seconds = time.process_time() - start
    if model["n"] != expected:
        sys.exit(f"the multiplicity in {machine} is wrong")
    return seconds


def _count(runs):
    short, long = (
        statistics.median(_counting_seconds("L", 3**copies, w="aab" * copies) for _ in range(runs))
        for copies in (LETTERS // 3, 2 * LETTERS // 3)
    )
    return f"{LETTERS:,} letters {short:.2f} s (target: 3), twice as many {long / short:.1f} times that (target: 2.5)"


def _lexicon(runs):
    chance, words = random.Random(1), set()
    while len(words) < WORDS:
        words.add("".join(chance.choices("etaoinshrdlu", k=chance.randint(2, 10))))
    lexicon, text = sorted(words), ""
    while len(text) < TEXT_LETTERS:
        text += chance.choice(lexicon)
    ways = [1]
    for end in range(1, len(text) + 1):
        ways.append(sum(ways[start] for start in range(max(end - 10, 0), end) if text[start:end] in words))
    seconds = statistics.median(_counting_seconds("Phrase", ways[-1], w=text, lexicon=lexicon) for _ in range(runs))
    return f"{TEXT_LETTERS:,} letters and {WORDS:,} words {seconds:.2f} s (target: 3)"


def _seconds_to_the_limit():
    model = _model(search_limit=TASKS)
    start = time.process_time()
    try:
        model.run("generate(L, @, 40);")
    except EdenError as error:
        if "search_limit" in error.message:
            return time.process_time() - start
    sys.exit("the search did not reach its limit")


def _depth(runs):
    seconds = statistics.median(_seconds_to_the_limit() for _ in range(runs))
    return f"{TASKS / seconds:,.0f} tasks a second (target: at least 200,000)"


def report(names, runs):
    measures = dict(zip(NAMES, (_count, _lexicon, _depth), strict=True))
    for name in names:
        print(f"{name:<17}{measures[name](runs)}")
