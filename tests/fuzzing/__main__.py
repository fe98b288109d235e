"""Fuzz for a long time: `python -m tests.fuzzing [TARGET...] --minutes N`. It needs Unix, for its limits."""

import argparse
import hashlib
import re
import resource
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from hypothesis import HealthCheck, Phase, given, settings

from tests.fuzzing.targets import TARGETS, cases
from tests.fuzzing.trial import OutOfSteps, Trial, scratch_folder, step_budget

MOST_BYTES = 2 << 30
USUAL_SECONDS = 1
MOST_SECONDS = 5
SECONDS_PER_CHARACTER = 2e-5  # repeats can make an input of megabytes, which may take time in proportion


class OutOfTime(BaseException):
    pass


@contextmanager
def alarm(seconds):
    """It counts processor time, so that a busy machine makes no findings."""

    def ring(number, frame):
        raise OutOfTime

    signal.signal(signal.SIGPROF, ring)
    signal.setitimer(signal.ITIMER_PROF, seconds, 1)  # and again, since a garbage collector's callback can swallow it
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def outcomes_of(case):
    """Counting steps is slow, so it is done only to tell an input that loops from one that eden is stuck on."""
    trial = Trial()
    for number, entry in enumerate(case):
        try:
            with alarm(USUAL_SECONDS):
                failure = trial.attempt(entry)
        except OutOfTime:
            trial = Trial()
            try:
                for again in case[: number + 1]:
                    with alarm(MOST_SECONDS + SECONDS_PER_CHARACTER * len(repr(again))), step_budget():
                        failure = trial.attempt(again)
            except OutOfSteps:
                yield "looped"
                return
        yield "refused" if failure else "ran"


def signature(error):
    """What the findings of one fault have in common."""
    while error.__cause__:
        error = error.__cause__
    if isinstance(error, AssertionError):
        return re.sub(r"\d+|'.*'", "_", str(error).partition("\n")[0])[:100]
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if "eden" in Path(frame.filename).parts]
    where = f"{Path(frames[-1].filename).name}, {frames[-1].name}" if frames else "the fuzzer"
    return f"{type(error).__name__} in {where}"


def save(file, case, error):
    """The inputs are written as Python, ready for a test. The last is the one that failed."""
    account = [f"{entry!a}\n" for entry in case] + traceback.format_exception(error, limit=-12)
    file.write_text("".join(account), "utf-8", "backslashreplace")


def fuzz(target, minutes, folder):
    """Keep the shortest case of each distinct finding, and give how many there were."""
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    sys.unraisablehook = lambda lost: lost.exc_type is OutOfTime or sys.__unraisablehook__(lost)
    started, outcomes, shortest = time.process_time(), Counter(), {}

    def minutes_spent():
        """Of processor time, so that a target gets its share however few cores there are."""
        return (time.process_time() - started) / 60

    @settings(
        max_examples=200, database=None, deadline=None, phases=[Phase.generate], suppress_health_check=HealthCheck
    )
    @given(cases(target))
    def batch(case):
        if minutes_spent() >= minutes:
            return
        before = outcomes.total()
        try:
            for outcome in outcomes_of(case):
                outcomes[outcome] += 1
        except (Exception, OutOfTime) as error:
            outcomes["failed"] += 1
            case = case[: outcomes.total() - before]
            kind, size = signature(error), len(repr(case))
            file = folder / f"{target}-{hashlib.sha256(ascii(kind).encode()).hexdigest()[:8]}.txt"
            if kind not in shortest:
                print(f"{file}: {kind!a}", flush=True)
            if size < shortest.get(kind, sys.maxsize):
                shortest[kind] = size
                save(file, case, error)

    with scratch_folder():
        while minutes_spent() < minutes:
            batch()
    spent = f"{minutes_spent():.1f} minutes"
    print(f"{target}: {outcomes.total()} inputs in {spent}, {dict(outcomes)}, {len(shortest)} findings", flush=True)
    return len(shortest)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.fuzzing", description="Fuzz eden's parsers, side by side.")
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"any of {', '.join(TARGETS)} (default: all)")
    parser.add_argument("--minutes", type=float, default=10, help="processor time for each target (default: 10)")
    parser.add_argument("--findings", type=Path, help="where to save findings (default: a new temporary folder)")
    options = parser.parse_args()
    if unknown := [target for target in options.targets if target not in TARGETS]:
        parser.error(f"there is no target {unknown[0]}: choose from {', '.join(TARGETS)}")
    targets = options.targets or list(TARGETS)
    folder = (options.findings or Path(tempfile.mkdtemp(prefix="eden-findings-"))).absolute()
    folder.mkdir(parents=True, exist_ok=True)
    # Only a forked worker can find functions in a package's __main__.
    with ProcessPoolExecutor(mp_context=get_context("fork")) as pool:
        return int(any(list(pool.map(partial(fuzz, minutes=options.minutes, folder=folder), targets))))


if __name__ == "__main__":
    sys.exit(main())
