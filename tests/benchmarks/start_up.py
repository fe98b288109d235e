"""How long the command takes to start, beside the import of networkx, and what naming each notation adds."""

import sys
from statistics import median

from eden.translator.packages import SHIPPED
from tests.benchmarks.timing import command_seconds

NAMES = ("start-up",)
# Each run is short, so each takes this many samples.
SAMPLES = 5
EDEN = (sys.executable, "-m", "eden", "-e", "a = 1; b is a;")


def report(names, runs):
    def samples(command, baseline):
        return [(command_seconds(command)[0], command_seconds(baseline)[0]) for _ in range(runs * SAMPLES)]

    pairs = samples(EDEN, (sys.executable, "-c", "import networkx"))
    seconds, multiple = median(ours for ours, _ in pairs), median(ours / theirs for ours, theirs in pairs)
    print(f"start-up: {seconds:.3f} s, {multiple:.2f} times the import of networkx (target: at most 1.4)")
    for path in sorted(SHIPPED.glob("*/*.eden")):
        more = median(named - plain for named, plain in samples((*EDEN, "-e", f"%{path.stem}"), EDEN))
        print(f"  naming %{path.stem:<12}{more * 1000:4.0f} ms more (target: at most 60)", flush=True)
