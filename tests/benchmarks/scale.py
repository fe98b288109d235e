"""How costs grow with the size of a model."""

import io
import resource
import sys
import time
from statistics import median

from eden import Model
from tests.benchmarks.timing import work_seconds
from tests.benchmarks.workloads import WORKLOADS

CHANGES = 2000


def chain(name, length):
    return [f"{name}{number} is {name}{number - 1} + 1;" for number in range(1, length + 1)]


def locality(runs):
    """A change that affects 10 definitions, in a small model and a large one."""
    models = [Model(io.StringIO()), Model(io.StringIO())]
    for model, size in zip(models, (2_000, 200_000), strict=True):
        model.run("\n".join(["far0 = 0; near0 = 0;", *chain("far", size - 10), *chain("near", 10)]))

    def seconds(model, before):
        script = "\n".join(f"{before} near0 = {number};" for number in range(1, CHANGES + 1))
        start = time.process_time()
        model.run(script)
        spent = time.process_time() - start
        if model["near10"] != CHANGES + 10:
            sys.exit(f"locality: near10 is {model['near10']}")
        return spent / CHANGES

    for title, before in (("a change", ""), ("a redefinition and a change", "near5 is near4 + 1;")):
        pairs = [[seconds(model, before) for model in models] for _ in range(runs * 3)]
        small, ratio = median(pair[0] for pair in pairs), median(large / small for small, large in pairs)
        print(f"{title}: {small * 1e6:.0f} µs among 2,000 definitions, {ratio:.2f} times that among 200,000", end="")
        print(" (target: at most 1.5)")


def backwards(runs):
    """Definitions entered last first, and then each redefined in turn with autocalc off."""

    def seconds(size):
        again = [line.replace("+ 1", "+ 2") for line in chain("x", size)]
        lines = [*reversed(chain("x", size)), "x0 = 0; autocalc = 0;", *again, f"autocalc = 1; writeln(x{size});"]
        return median(work_seconds("\n".join(lines), str(2 * size)) for _ in range(runs))

    few, many = seconds(10_000), seconds(100_000)
    print(f"last first, then redefined: {many:.2f} s for 100,000, which is {many / few:.1f} times that for 10,000")


def memory(runs):
    size = 1_000_000
    seconds = work_seconds("\n".join(["x0 = 0;", *chain("x", size), f"x0 = 1; writeln(x{size});"]), str(size + 1))
    # This is the largest child's peak, and no other comes near.
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(f"1,000,000 definitions: {seconds:.0f} s and {peak / 1e9:.2f} GB (target: under 2.5)")


def growth(runs):
    print("the cost of ten times the work (target: at most 14)")
    for name, workload in WORKLOADS.items():
        ratio = median(work_seconds(*workload(10)) / work_seconds(*workload(1)) for _ in range(runs))
        print(f"  {name:<12}{ratio:5.1f}", flush=True)


BENCHMARKS = {benchmark.__name__: benchmark for benchmark in (growth, locality, backwards, memory)}
NAMES = tuple(BENCHMARKS)


def report(names, runs):
    for name in names:
        BENCHMARKS[name](runs)
