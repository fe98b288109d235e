"""Running one case, and judging what came of it."""

import io
import shutil
import sys
from contextlib import chdir, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from eden import EdenError, Model
from eden.host.console import Exit
from tests.fuzzing.targets import ROOT, TABLE_FILE

FAULT = "a fault in eden itself"
MOST_STEPS = 200_000


class OutOfSteps(BaseException):
    """The input may be looping, as any program is free to."""


@contextmanager
def scratch_folder():
    """Work in a new folder that holds the seeds' data files, with nothing on standard input."""
    with TemporaryDirectory() as folder, chdir(folder), patch("sys.stdin", io.StringIO()):
        for data in [*ROOT.glob("tests/conformance/*/data"), ROOT / "scripts/data"]:
            shutil.copytree(data, "data", dirs_exist_ok=True)
        yield


@contextmanager
def step_budget():
    """Raise `OutOfSteps` after enough instructions of compiled EDEN. Unlike a clock, this is the same every time."""
    steps = 0

    def count(frame, event, argument):
        nonlocal steps
        steps += 1
        if steps > MOST_STEPS:
            raise OutOfSteps
        return count

    def enter(frame, event, argument):
        if frame.f_code.co_filename != "<eden>":
            return None
        frame.f_trace_opcodes = True  # an empty loop has no lines to count
        return count

    before = sys.gettrace()
    sys.settrace(enter)
    try:
        yield
    finally:
        sys.settrace(before)


class Trial:
    """A model in safe mode. Use it inside `scratch_folder`."""

    def __init__(self):
        self._warnings = io.StringIO()
        self._model = Model(io.StringIO(), err=self._warnings, safe=True)
        self._model["search_limit"] = 20_000

    def attempt(self, given):
        """Run the input, and give its `EdenError` if it has one. Whatever this raises is a finding."""
        if given.table is not None:
            Path(TABLE_FILE).write_bytes(given.table)
        failure = None
        try:
            with suppress(Exit):
                self._model.run(given.script)
        except EdenError as error:
            if FAULT in error.report():
                raise
            failure = error
        _, fault, cause = self._warnings.getvalue().partition(FAULT)
        assert not fault, fault + cause
        return failure
