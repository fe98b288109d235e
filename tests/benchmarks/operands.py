"""How the cost of one statement of a notation grows with the number of its operands."""

import gc
import io
import statistics
import sys
import time

from eden import Model

FEW, MANY = 500, 5000
TARGET = 15

_OPERAND = """
    operand = ["prefix", "(", "closed", ["action", ["now", "$v is $p1;"]]];
    closed = ["suffix", ")", "anything", ["action", ["now", "$v is $s1;"]]];
    ignored = ["ignore", ["bras"]];
    adding = ["action", ["now", "$v is $p1 + $p2;"]];
    line = ["prefix", "total", "terms", ["action", ["now", "total is $p1;"]]];
    notation("sums", "line");
"""
_TERMS = {
    "pivot": '["pivot", "+", ["operand", "terms"], ignored, adding, ["fail", "operand"]]',
    "rev_pivot": '["rev_pivot", "+", ["terms", "operand"], ignored, adding, ["fail", "operand"]]',
    "split": '["split", "+", "operand", ignored, ["action", ["now", "$v is sum([$p*]);"]]]',
}
NAMES = tuple(_TERMS)


def workload(name, operands):
    """The notation, a statement in it, and the value that this gives `total`."""
    statement = "total " + " + ".join(f"({number} + 1)" for number in range(operands))
    return f"{_OPERAND} terms = {_TERMS[name]};", statement, operands * (operands + 1) // 2


def _seconds(name, operands):
    notation, statement, answer = workload(name, operands)
    model = Model(out=io.StringIO())
    model.run(notation)
    model.run(workload(name, 3)[1], "sums")  # so that checking the templates is not timed
    gc.collect()  # or the garbage of the run before would be charged to this one
    start = time.process_time()
    model.run(statement, "sums")
    total, seconds = model["total"], time.process_time() - start
    if total != answer:
        sys.exit(f"{name}: expected {answer}, but the total is {total}")
    return seconds


def report(names, runs):
    print(f"{'operation':<12}{FEW:>7,} operands{MANY:>7,} operands  ratio (target: at most {TARGET})")
    for name in names:
        few, many = (statistics.median(_seconds(name, count) for _ in range(runs)) for count in (FEW, MANY))
        print(f"{name:<12}{few:>14.3f} s{many:>14.3f} s{many / few:>7.1f}")
