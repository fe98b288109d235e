"""Whatever the size of the stack, going too deep is an error that gives the limit, and never a crash."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import eden
from tests import deep_models

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs ulimit")

# Python's own default limit does not save a small stack from this one.
NEEDS_A_USUAL_STACK = "python sorting"
CASES = [case for case in deep_models.RUNAWAYS | deep_models.DEEP if case != NEEDS_A_USUAL_STACK]
NAMES_A_LIMIT = re.compile(r"(the limit is|past the limit of) \d")


def python(kilobytes, *words, cwd=None):
    done = subprocess.run(
        ["sh", "-c", f'ulimit -s {kilobytes} && exec "$@"', "sh", sys.executable, *words],
        env={**os.environ, "PYTHONPATH": str(Path(eden.__file__).parent.parent)},
        cwd=cwd,
        capture_output=True,
        text=True,
        timeout=120,
        check=False,
    )
    assert done.returncode >= 0, f"it crashed after printing {done.stdout}"
    return done


def endings(folder, main, thread, cases):
    done = python(main, deep_models.__file__, str(thread), *cases, cwd=folder)
    found = {case: message for case, message, goes_on in map(json.loads, done.stdout.splitlines()) if goes_on}
    assert list(found) == cases, done.stderr
    return found


@pytest.mark.parametrize(("main", "thread"), [(512, 0), (1000, 0), (2000, 0), (8192, 512)])
def test_a_small_stack(tmp_path, main, thread):
    found = endings(tmp_path, main, thread, CASES)
    for case, message in found.items():
        assert NAMES_A_LIMIT.search(message) or (case in deep_models.DEEP and not message), (case, message)
    assert [found[case] for case in ("plain calls", "backticks", "pointers", "lists", "saving")] == [""] * 5
    assert f"on a stack of {thread or main:,} KB" in found["machine"]


def test_the_usual_stack(tmp_path):
    found = endings(tmp_path, 8192, 0, ["plain calls", "applied calls", "indices", "python alone", NEEDS_A_USUAL_STACK])
    assert [bool(NAMES_A_LIMIT.search(message)) for message in found.values()] == [False, False, False, True, True]
    assert found["plain calls"] == found["applied calls"] == found["indices"] == ""


def test_the_limit_that_is_given_is_the_one_in_force():
    code = "proc p : x { if (x < %d) { x++; eager(); } } x = 1;"
    failed = python(512, "-m", "eden", "-e", code % 100_000)
    assert "in p: the limit is 384 calls through built-in functions, on a stack of 512 KB" in failed.stderr
    assert [python(512, "-m", "eden", "-e", code % (1 + calls)).returncode for calls in (384, 385)] == [0, 1]


def test_a_browser_has_a_lower_limit_and_neither_resource_nor_ctypes():
    script = """if True:
        import sys, threading
        sys.modules["resource"] = sys.modules["ctypes"] = None
        platform, sys.platform = sys.platform, "emscripten"
        import eden
        sys.platform = platform

        def run(code):
            try:
                eden.Model().run(code)
            except eden.EdenError as error:
                print(error.message)

        run("func f { f(); } f();")
        threading.Thread(target=run, args=["proc p : x { x++; eager(); } x = 1;"]).start()
    """
    plain, in_thread = python(2000, "-c", script).stdout.splitlines()
    assert "the limit is 4,000 levels" in plain
    assert "on a stack of 512 KB" in in_thread
