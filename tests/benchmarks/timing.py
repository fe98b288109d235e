"""Measuring CPU time, which a busy machine disturbs less than it does the clock."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TIMEOUT_SECONDS = 300


def yardstick():
    """Seconds for a fixed Python loop: the unit that carries a time from one machine to another."""
    start, total = time.process_time(), 0
    for i in range(2_000_000):
        total = (total + i % 7) % 1000
    return time.process_time() - start


def process_seconds(script, answer):
    """Seconds for a whole run of `eden`, whose last word must be the answer."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "workload.eden")
        path.write_text(script + "\n", encoding="utf-8")
        seconds, printed = command_seconds([sys.executable, "-m", "eden", str(path)])
    if printed.split()[-1:] != [answer]:
        sys.exit(f"expected {answer}, but eden printed {printed[-80:]!r}")
    return seconds


def command_seconds(command):
    """Seconds for a command that must succeed, and what it printed."""
    start = _children_seconds()
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=TIMEOUT_SECONDS)
    if done.returncode:
        sys.exit(f"the run ended with status {done.returncode}\n{done.stderr[-400:]}")
    return _children_seconds() - start, done.stdout


def work_seconds(script, answer):
    """The same, less the time for a trivial script."""
    start_up = process_seconds("a = 1; b is a; writeln(b);", "1")
    return max(process_seconds(script, answer) - start_up, 0.001)


def _children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
