"""Saving large models."""

import io
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from eden import Model
from tests.benchmarks.scale import chain

SIZE = 100_000
LAST = f"x{SIZE}"
NAMES = ("saving",)


def models():
    return {
        "a chain": ["x0 = 0;", *chain("x", SIZE)],
        "made by execute": [
            f'x0 = 0; for (i = 1; i <= {SIZE}; i++) execute(macro("x?1 is x?2 + 1;", str(i), str(i - 1)));'
        ],
        "below a random number": ["n = rand(); x0 is rand();", *chain("x", SIZE)],
        "calls, and as many variables": [
            "rate = 2; func cost { return max($1, 1) * rate; }",
            *(f"n{number} = {number}; x{number} is cost(n{number});" for number in range(1, SIZE + 1)),
        ],
        "backticks, which are all tried": [
            'n = 1; name = "n";',
            *(f"x{n} is `name` + {n};" for n in range(1, SIZE + 1)),
        ],
    }


def seconds_to_save(model, path):
    cpu, clock = time.process_time(), time.perf_counter()
    model.save(path)
    return time.process_time() - cpu, time.perf_counter() - clock


def report(names, runs):
    print(f"saving {SIZE:,} definitions (target: under 3 s)")
    for title, lines in models().items():
        model, copy = Model(io.StringIO()), Model(io.StringIO())
        model.run("\n".join(lines))
        with tempfile.TemporaryDirectory() as scratch:
            path = Path(scratch, "model.eden")
            cpu, clock = zip(*(seconds_to_save(model, path) for _ in range(runs)), strict=True)
            copy.load(path)
        if not copy[LAST] or copy[LAST] != model[LAST]:
            sys.exit(f"saving: {LAST} came back as {copy[LAST]}, not {model[LAST]}")
        spread = f"{min(cpu):.2f} to {max(cpu):.2f}"
        print(f"  {title:<32}{median(cpu):5.2f} s of CPU ({spread}), {median(clock):5.2f} s by the clock", flush=True)
