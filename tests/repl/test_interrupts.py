"""Ctrl-C at any line of a prompt entry: what the prompt says of it is true, and the history stays sound."""

import gc
import io
import os
import signal
import sys
from contextlib import suppress

import pytest

from eden.maintainer.observable import STALE
from eden.repl.conversation import Conversation
from eden.repl.rounds import Rounds
from eden.session import Session
from tests.maintainer.test_interruptions import CHANGES, MODEL, assert_consistent

SMALL_MODEL = 'a = 1; which = "a"; b is a * 2; c is b + `which`; log = 0; proc count : c { log++; }'
# The larger entries are struck at this many lines. Set it higher to search harder.
SAMPLE = int(os.environ.get("EDEN_INTERRUPTS", "8"))

# A signal may land in a callback of Python's own, which reports it and goes on.
pytestmark = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


@pytest.fixture(autouse=True)
def ctrl_c_raises():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def lines_during(work, presses=()):
    """The place of each line that it runs, with a real SIGINT sent at the lines with these numbers."""
    lines = []

    def trace(frame, event, _):
        if event == "line":
            lines.append((frame.f_code.co_filename, frame.f_lineno))
            if len(lines) in presses:
                signal.raise_signal(signal.SIGINT)
        return trace

    def traced():
        """Raising from a tracer can leave an exception in hand for good, but a generator keeps that to itself."""
        with suppress(KeyboardInterrupt):  # as the prompt's loop does, for one that comes before or after the entry
            sys.settrace(trace)
            try:
                yield work()
            finally:
                sys.settrace(None)

    gc.disable()
    list(traced())
    gc.enable()
    return lines


def state(conversation):
    maintainer = conversation.session.host.maintainer
    own = [each for each in maintainer.observables.values() if each.rule or each.is_plain]
    named = {each.name: each for each in own if not each.name.startswith("__") and each.kind in ("var", "formula")}
    values = {name: "waiting" if each.value is STALE else repr(each.value) for name, each in named.items()}
    return values, len(own), conversation.session.notation


def prepared(model):
    printed = io.StringIO()
    conversation = Conversation(Session(printed, err=printed))
    conversation.enter(model)
    states = [state(conversation)]
    conversation.enter("earlier = 1;")
    printed.seek(0)
    printed.truncate()
    return conversation, printed, [*states, state(conversation)]


def check_every(model, entry, choose):
    conversation, _, (first, before) = prepared(model)
    lines = lines_during(lambda: conversation.enter(entry))
    after, outcomes = state(conversation), set()
    for press in choose(lines):
        conversation, printed, _ = prepared(model)
        lines_during(lambda: conversation.enter(entry), [press])  # noqa: B023
        said, now, where = printed.getvalue(), state(conversation), lines[press - 1]
        assert "fault in eden" not in said, where
        if "undone" in said or "already finished" in said:
            assert now == (after if "already finished" in said else before), where
        else:
            assert now in (before, after), where
        outcomes.add("undone" in said)
        for _ in range(1 + (now[0] != before[0]) if now[0] != first[0] else 0):
            conversation.enter(":undo")
        assert state(conversation)[:2] == first[:2], where
        conversation.enter(":redo")
        conversation.enter("%eden\nautocalc = 1; a = 100;")
        assert conversation.session["b"] == 200, where
        assert conversation.session.host.maintainer.journal.depth == 1, where
        assert conversation.session._calls == 0, where
        assert_consistent(conversation.session)
    return outcomes


def each_line_once(lines):
    return {line: number for number, line in enumerate(lines, 1)}.values()


@pytest.mark.parametrize("entry", ["a = 5;", ":undo", ":whatif a = 7"])
def test_an_interrupt_at_every_line(entry):
    assert check_every(SMALL_MODEL, entry, each_line_once) == ({False} if entry == ":undo" else {False, True})


@pytest.mark.parametrize("entry", CHANGES)
def test_an_interrupt_in_a_larger_entry(entry):
    def sample(lines):
        numbers = list(each_line_once(lines))
        return numbers[:: max(len(numbers) // SAMPLE, 1)]

    assert True in check_every(MODEL, entry, sample)


def test_an_interrupt_at_every_line_of_a_round_leaves_the_clock_stopped_or_sound():
    def ticking():
        conversation, printed, _ = prepared("t = 0; twice is t * 2; setedenclock(&t, 0);")
        return conversation, printed, Rounds(conversation)

    for press in range(1, len(lines_during(ticking()[2].run)) + 1):
        conversation, printed, rounds = ticking()
        lines_during(rounds.run, [press])
        assert (rounds.seconds_to_wait() is None) == ("interrupted" in printed.getvalue()), press
        conversation.enter("unpauseedenclocks();")
        rounds.run()
        assert "fault in eden" not in printed.getvalue(), press
        assert conversation.session["twice"] == conversation.session["t"] * 2 > 0, press


def test_a_second_interrupt_does_not_spoil_the_undoing_of_the_first():
    def entered(presses):
        conversation, printed, (_, before) = prepared(SMALL_MODEL)

        @conversation.session.function
        def ctrl_c():
            raise KeyboardInterrupt

        lines = lines_during(lambda: conversation.enter("a = 5; ctrl_c();"), presses)
        assert state(conversation)[0] == before[0], presses
        assert "fault in eden" not in printed.getvalue(), presses
        conversation.enter("a = 7;")
        assert conversation.session["c"] == 21, presses
        return lines

    lines = entered(())
    first = next(number for number, (file, _) in enumerate(lines, 1) if file == __file__ and number > 100)
    for press in each_line_once(lines):
        if press > first:
            entered([press])


def test_an_interrupt_that_falls_in_a_finaliser_is_not_lost():
    conversation, printed, _ = prepared(SMALL_MODEL)

    class Garbage:
        def __del__(self):
            signal.raise_signal(signal.SIGINT)

    @conversation.session.function
    def litter():
        Garbage()

    conversation.enter("a = 5; litter(); for (i = 0; i < 100000000; i++) {}")
    assert (printed.getvalue(), conversation.session["a"]) == ("interrupted, and undone\n", 1)
