"""The closest match in long streams: whole runs, start-up included."""

import statistics
from pathlib import Path

from tests.benchmarks.timing import process_seconds

_RULES = (Path(__file__).parents[1] / "conformance/behaviour/long-stream.eden").read_text("utf-8").split("%eden")[0]
_BAGGAGE = """%eden
events = [];
for (i = 1; i <= 250; i++) {
    append events, ["arrives", i, "@forklift", 100 * i];
    append events, ["arrivesatah", i, "@forklift", 100 * i + 1];
    append events, ["leavesah", i, "@forklift", 100 * i + (i == 200 ? 20 : 5)];
    append events, ["leaves", i, "@forklift", 100 * i + 30];
}
writeln(recognise(baggageload, events, [@, 10])[3][1][2]);"""
_TICKING = """%behaviour
ticking :- $"tick", $"tock", &ticking | ?(1);
%eden
sounds = [];
for (i = 1; i <= 100; i++) append sounds, i % 9 == 0 ? "hum" : (i % 2 == 1 ? "tick" : "tock");
writeln(recognise(ticking, sounds)[1]);"""
# Each has its script, its answer and its target in seconds.
_WORKLOADS = {"behaviour_baggage": (_RULES + _BAGGAGE, "200", 3), "behaviour_ticking": (_TICKING, "22", 5)}
NAMES = tuple(_WORKLOADS)


def report(names, runs):
    for name in names:
        script, answer, target = _WORKLOADS[name]
        seconds = statistics.median(process_seconds(script, answer) for _ in range(runs))
        print(f"{name:<20}{seconds:.2f} s (target: at most {target})")
