"""`todo`, timers and clocks, on a time that the test moves."""

import pytest

from eden.session import Session


@pytest.fixture
def model(out, err):
    return Session(out, err=err)


@pytest.fixture
def wait(model):
    """`wait(ms)` moves the model's time on, and runs a round."""
    agenda, now = model._host.agenda, [0]
    agenda.now = lambda: now[0] / 1000

    def wait(milliseconds):
        now[0] += milliseconds
        model.run_round()

    return wait


def test_a_round_runs_only_the_entries_that_were_there(run):
    assert run('todo("write(1); todo(\\"write(3);\\");"); todo("write(2);"); write(0);') == "012"
    assert run("") == "3"


def test_timers_run_when_due_earliest_first(run, wait, out):
    run('createtimer("write(2);", 20); createtimer("write(1);", 10); createtimer("write(3);", 500);')
    wait(9)
    assert out.getvalue() == ""
    wait(30)
    assert out.getvalue() == "12"


def test_timers_can_be_cancelled(run, wait, out, model):
    run('t = createtimer("write(1);", 10); createtimer("write(2);", 20); createtimer("write(3);", 90); deletetimer(t);')
    wait(50)
    run("deletealltimers();")
    assert (out.getvalue(), model.seconds_to_wait()) == ("2", None)


def test_a_clock_ticks_at_once_and_then_on_its_beat(run, wait, model):
    run("setedenclock(&t, 100);")
    ticks = [model["t"]]
    for milliseconds in (60, 60, 90, 1000):
        wait(milliseconds)
        ticks.append(model["t"])
    assert ticks == [1, 1, 2, 3, 4]


def test_a_clock_of_no_interval_ticks_each_round(run, wait, model):
    run("t = 10; edenclocks = [[&t, 0]];")
    wait(0)
    assert model["t"] == 13


def test_clocks_pause_and_come_back(run, wait, model):
    run("setedenclock(&t, 100); setedenclock(&u, @); pauseedenclocks();")
    wait(500)
    assert run("write(t, u, edenclocks);") == "10[[&t,@],[&u,@]]"
    assert run("unpauseedenclocks(); write(t, u, edenclocks);") == "20[[&t,100],[&u,@]]"
    run("removeedenclock(&t);")
    assert model.seconds_to_wait() is None


def test_an_interrupt_stops_everything_and_calls_the_hook(run, wait, model, out):
    run('proc edeninterruptedhook { write("hook"); } setedenclock(&t, 5); createtimer("write(1);", 5);')
    model.interrupted()
    wait(100)
    assert (out.getvalue(), model["t"], model.seconds_to_wait()) == ("hook", 1, None)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ('createtimer("x = 1;", 0);', "1 millisecond or more"),
        ("removeedenclock(&t);", "t is not a clock"),
        ("setedenclock(&t, -1);", "cannot be negative"),
        ("edenclocks = [1];", "must be a list of [&name, milliseconds]"),
        ('todo("x = 1 / 0;");', "division by zero"),
    ],
)
def test_mistakes_are_errors(fail, code, message):
    assert message in fail(code).message
