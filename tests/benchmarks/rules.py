"""The firing rate as the productions grow in number, beside a matcher that has no classes and no control states."""

import io
import random
import statistics
import sys
import time
from itertools import cycle, islice

from eden import Model

NAMES = ("rules_rate",)
SIZES = (50, 200, 500, 2_000)
KINDS, SLOTS, MODULE, FIRINGS, NAIVE_MATCHES = 100, 10, 5, 50_000, 4_000


def _productions(count):
    """Each is the three kinds that its patterns ask for."""
    chance = random.Random(1)
    return [chance.sample(range(KINDS), 3) for _ in range(count)]


def _parts():
    return [{"kind": kind, "slot": slot, "uses": 0} for slot in range(SLOTS) for kind in range(KINDS)]


def _as_memory(parts):
    return [["part", *map(list, part.items())] for part in parts]


def _model(productions):
    lines = [
        f"p{n}: (part kind={a}) (part kind={b} slot=#1.slot) (part kind={c})"
        " => CHG (#1, uses:(#1.uses + 1)) CHG (#2, uses:#3.slot);"
        for n, (a, b, c) in enumerate(productions)
    ]
    starts = range(0, len(productions), MODULE)
    lines += [f"m{start} -> {' '.join(f'p{start + n}' for n in range(MODULE))};" for start in starts]
    lines.append("tick: (clock left>0) => CHG (#1, left:(#1.left - 1));")
    lines.append(f"loop -> tick {' '.join(f'm{start}' for start in starts)} loop | ;")
    model = Model(out=io.StringIO())
    model.run("\n".join(lines), "rules")
    model["search_limit"] = 10**8
    return model


def _rate(model, count):
    """The whole call is timed, with classifying the memory and building states. Ticks are not counted."""
    model["memory"] = [["clock", ["left", FIRINGS // count]], *_as_memory(_parts())]
    start = time.process_time()
    model.run("after = fire(loop, memory);")
    seconds = time.process_time() - start
    if ["clock", ["left", 0]] not in model["after"]:
        sys.exit("the loop stopped early")
    return FIRINGS / seconds


def _naive_match(parts, a, b, c):
    for first in reversed(parts):
        if first["kind"] == a:
            for second in reversed(parts):
                if second["kind"] == b and second["slot"] == first["slot"]:
                    for third in reversed(parts):
                        if third["kind"] == c:
                            return first, second, third
    return None


def _naive_rate(model, productions):
    """Each cycle matches every production against the whole memory, and then fires the one whose turn it is."""
    parts, firings = _parts(), NAIVE_MATCHES // len(productions)
    turns = list(islice(cycle(range(len(productions))), firings))
    start = time.process_time()
    for turn in turns:
        first, second, third = [_naive_match(parts, *kinds) for kinds in productions][turn]
        parts = [part for part in parts if part is not first and part is not second]
        parts += [first | {"uses": first["uses"] + 1}, second | {"uses": third["slot"]}]
    seconds = time.process_time() - start
    model["memory"] = _as_memory(_parts())
    model.run(f"same -> {' '.join(f'p{turn}' for turn in turns)};", "rules")
    model.run("after = fire(same, memory);")
    if model["after"] != _as_memory(parts):
        sys.exit("the naive matcher disagrees")
    return firings / seconds


def report(names, runs):
    rates = []
    for count in SIZES:
        productions = _productions(count)
        model = _model(productions)
        rates.append(statistics.median(_rate(model, count) for _ in range(runs)))
        naive = statistics.median(_naive_rate(model, productions) for _ in range(runs))
        rate = f"{rates[-1]:,.0f} firings a second (target: 10,000), naive {naive:,.1f}"
        print(f"{names[0]:<17}{count:>5,} productions {rate}")
    print(f"{names[0]:<17}the last rate is {rates[-1] / rates[0]:.2f} of the first (target: at least 0.67)")
