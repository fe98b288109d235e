"""A call from Python leaves the settings of the process as it found them."""

import contextlib
import gc
import itertools
import os
import random
import signal
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest

from eden import EdenError, Model
from eden.values import python_settings

DESCENT = "func f { para n; return n ? 1 + f(n - 1) : 0; } y = f(10000);"


def settings():
    return sys.getrecursionlimit(), gc.get_threshold(), gc.isenabled()


@pytest.fixture(autouse=True)
def hosts():
    limit, threshold, _ = settings()
    sys.setrecursionlimit(1234)
    gc.set_threshold(701, 11, 12)
    yield settings()
    sys.setrecursionlimit(limit)
    gc.set_threshold(*threshold)
    gc.enable()


@contextlib.contextmanager
def thread_inside(context):
    """Gives a function that lets the thread leave, and waits for it."""
    entered, may_leave = threading.Event(), threading.Event()

    def stay():
        with context:
            entered.set()
            may_leave.wait(60)

    def leave():
        may_leave.set()
        thread.join()

    thread = threading.Thread(target=stay, daemon=True)
    thread.start()
    assert entered.wait(20)
    try:
        yield leave
    finally:
        leave()


def test_they_are_restored_while_another_thread_is_alive(model, fail, hosts):
    with thread_inside(contextlib.nullcontext()):
        model.run(DESCENT)
        fail("f(-1);")
        assert settings() == hosts


@pytest.mark.parametrize("change", [python_settings.model_limits, python_settings.collector_paused])
def test_the_last_thread_to_leave_restores_them(change, hosts):
    with thread_inside(change()) as first_leaves, thread_inside(change()) as second_leaves:
        changed = settings()
        first_leaves()
        assert settings() == changed != hosts
        second_leaves()
        assert settings() == hosts


def test_threads_do_not_take_the_room_from_each_other(hosts):
    def descend(_):
        model = Model()
        model.function(abs)
        model.run("func f { para n; return n ? (n % 100 ? 1 : abs(1)) + f(n - 1) : 0; }")
        for _ in range(3):
            model.run("y = f(5000);")
        return model["y"]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(descend, range(8))) == [5000] * 8
    assert settings() == hosts


def test_the_host_keeps_what_it_sets_during_a_call(model):
    @model.function
    def change():
        sys.setrecursionlimit(2345)
        gc.set_threshold(802, 13, 14)

    model.run("change();" + DESCENT)
    assert settings() == (2345, (802, 13, 14), True)


def test_a_collector_that_was_off_stays_off(model):
    gc.disable()
    gc.set_threshold(0)
    with python_settings.model_limits(), python_settings.collector_paused():
        assert gc.get_threshold()[0] == 0
    assert settings() == (1234, (0, 11, 12), False)


def test_the_hosts_code_has_less_room_than_a_model_that_it_calls(model):
    with model.transaction():
        model.run(DESCENT)
        assert 1234 <= sys.getrecursionlimit() < 10_000


def interrupt_at(moment):
    lines = itertools.count()

    def trace(frame, event, _):
        if event in ("call", "line") and next(lines) == moment:
            raise KeyboardInterrupt
        return trace

    return trace


@pytest.mark.parametrize("change", [python_settings.model_limits, python_settings.collector_paused])
def test_ctrl_c_at_any_line(change, hosts):
    def interrupted(moment):
        def use():
            with change(), python_settings.callback_limits():
                pass

        def traced():  # raising from a tracer can leave an exception in hand, which a generator keeps to itself
            tracer = sys.gettrace()
            try:
                sys.settrace(interrupt_at(moment))
                use()
            except KeyboardInterrupt:
                yield True
            finally:
                sys.settrace(tracer)

        return bool(list(traced()))

    moment = 0
    while interrupted(moment):
        assert settings() == hosts, moment
        with thread_inside(change()):  # no lock is left held
            assert settings() != hosts
        moment += 1
    assert moment > 50


def test_nothing_else_is_left_changed(model, tmp_path):
    def others():
        return (
            *(sys.get_int_max_str_digits(), signal.getsignal(signal.SIGINT), os.getcwd(), dict(os.environ)),
            *(list(warnings.filters), random.getstate(), list(sys.path), threading.stack_size(), settings()),
        )

    before = others()
    model.run(f'cwd("{tmp_path.as_posix()}"); putenv("A=b"); srand(1); rand(); regmatch("[[q]", "q");')
    model.run("y = str(" + "7" * 5000 + ");")
    model.run("t (a int);\nt << [1];\nu is t : a == 1;", "eddi")
    model.save(tmp_path / "saved.eden")
    with pytest.raises(EdenError):
        model.run("func f { f(); } f();")
    assert others() == before
