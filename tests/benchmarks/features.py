"""Annotating a long log and changing it, and listing the trees of an ambiguous grammar."""

import io
import statistics
import sys
import time

from eden import Model

NAMES = ("features_log", "features_trees")
LINES, CHOICES = 10_000, 12

_LOG = """
calls = 0; patience = 500;
func cut { calls++; return [0.9, [["level", substr($1, 1, 1)], ["ms", int(substr($1, 3, $1#))]]]; }
%features
atom string line, level;
atom int ms;
logfile : entry*;
entry : line fields slow?;
detector fields = cut(line) : level ms;
detector slow = [ {fields/ms} > patience ];
"""


def _seconds(model, code, check):
    start = time.process_time()
    model.run(code)
    seconds = time.process_time() - start
    model.run(f"is_right = {check};")
    if model["is_right"] != 1:
        sys.exit(f"after {code} it is not so that {check}")
    return seconds


def _log_seconds():
    model = Model(out=io.StringIO())
    model.run(_LOG)
    model["lines"] = [["line", f"W {number}"] for number in range(LINES)]
    return (
        _seconds(model, "note is detect(logfile, lines);", f"calls == {LINES} && note[2][700][2]# == 3"),
        _seconds(model, "patience = 900;", f"calls == {LINES} && note[2][700][2]# == 2"),
        _seconds(model, 'append lines, ["line", "E 1"];', f"calls == {LINES + 1} && note[2]# == calls"),
    )


def _log(runs):
    first, changed, longer = map(statistics.median, zip(*(_log_seconds() for _ in range(runs)), strict=True))
    return (
        f"{LINES:,} lines {first:.2f} s (target: 3), a new threshold {changed:.2f} s and no call (target: 1.5), "
        f"one more line {longer:.2f} s and one call"
    )


def _trees(runs):
    model = Model(out=io.StringIO())
    model.run(f"atom int x; left : x; right : x; row : {'(left | right) ' * CHOICES};", "features")
    model["xs"] = [["x", number] for number in range(CHOICES)]
    seconds = statistics.median(_seconds(model, "t = trees(row, xs);", f"t# == {2**CHOICES}") for _ in range(runs))
    return f"{2**CHOICES:,} trees {seconds:.2f} s (target: 2)"


def report(names, runs):
    measures = dict(zip(NAMES, (_log, _trees), strict=True))
    for name in names:
        print(f"{name:<17}{measures[name](runs)}")
