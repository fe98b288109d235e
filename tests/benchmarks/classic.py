"""The workloads, as multiples of the time that ttyeden 1.73 (C, built with -O2) takes. Below 1 is faster.

ttyeden.json holds its times in yardsticks, recorded with CPython 3.11 on a quiet machine. So the multiples are
estimates: those times moved by up to 45% on a busy one.
"""

import json
from pathlib import Path
from statistics import geometric_mean, median

from tests.benchmarks.timing import work_seconds, yardstick
from tests.benchmarks.workloads import WORKLOADS

NAMES = tuple(WORKLOADS)


def report(names, runs):
    recorded = json.loads(Path(__file__).with_name("ttyeden.json").read_text(encoding="utf-8"))
    print(f"{'workload':14} {'CPU seconds':>11} {'x ttyeden':>10}")
    multiples = []
    for name in names:
        pairs = [(work_seconds(*WORKLOADS[name](1)), yardstick() * recorded[name]) for _ in range(runs)]
        multiples.append(median(ours / theirs for ours, theirs in pairs))
        print(f"{name:14} {median(ours for ours, _ in pairs):11.3f} {multiples[-1]:10.2f}", flush=True)
    print(f"{'geometric mean':26} {geometric_mean(multiples):10.2f}")
