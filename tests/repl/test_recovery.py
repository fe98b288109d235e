"""A prompt is really killed, or loses its terminal, and the next one brings its model back."""

import os
import signal
import sys
import time

import pytest

from eden.repl.conversation import Conversation
from eden.session import Session
from tests.repl.pseudo_terminal import PseudoTerminal

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")


def work_on(terminal):
    for entry in (
        "table = 100",
        "lamp is table + 10",
        "oops = 1",
        ":undo",
        'writeln("printed", "once")',
        "table = 120",
    ):
        terminal.enter(entry)
    terminal.expect("110 → 130")
    terminal.expect("eden>")


def kill(terminal):
    os.killpg(terminal.process.pid, signal.SIGKILL)
    terminal.process.wait()


def hang_up(terminal):
    terminal.close()
    terminal.process.wait(30)


def first_words(folder, *arguments):
    with PseudoTerminal(folder, *arguments) as terminal:
        terminal.expect("eden>")
        return terminal.text


@pytest.mark.parametrize(
    "end, prelude",
    [(kill, ""), (hang_up, ""), (hang_up, "import signal; signal.signal(signal.SIGHUP, signal.SIG_IGN)")],
)
def test_the_next_prompt_offers_the_model_and_recover_brings_it_back(tmp_path, end, prelude):
    with PseudoTerminal(tmp_path, prelude=prelude) as terminal:
        work_on(terminal)
        end(terminal)
    with PseudoTerminal(tmp_path) as terminal:
        terminal.expect(":recover brings its model back")
        terminal.enter(":recover")
        terminal.enter('table++; writeln([lamp, oops], "!")')
        terminal.expect("[131,@]!")
        assert "printedonce" not in terminal.text
        terminal.enter("exit")
        assert terminal.process.wait(30) == 0
    assert ":recover" not in first_words(tmp_path)
    assert not list((tmp_path / "history-recovery").iterdir())


def test_what_a_paste_has_done_is_kept_while_the_rest_of_it_runs(tmp_path):
    with PseudoTerminal(tmp_path) as terminal:
        terminal.enter('\x1b[200~c = 5;\n:list\nwriteln("spin", "ning"); while (1) {}\x1b[201~')
        terminal.expect("spinning")
    with PseudoTerminal(tmp_path) as terminal:
        terminal.enter(":recover")
        terminal.enter('writeln(c, "!")')
        terminal.expect("5!")


def test_a_model_that_ends_the_prompt_with_a_failure_is_kept(tmp_path):
    with PseudoTerminal(tmp_path) as terminal:
        terminal.enter("proc bye : a { exit(3); }")
        terminal.enter("a = 1")
        assert terminal.process.wait(30) == 3
    assert ":recover" in first_words(tmp_path)


def test_a_recovered_model_is_kept_again(tmp_path):
    with PseudoTerminal(tmp_path) as terminal:
        work_on(terminal)
    for expected in ("130", "130"):
        with PseudoTerminal(tmp_path) as terminal:
            terminal.enter(":recover")
            terminal.enter('writeln(lamp, "!")')
            terminal.expect(f"{expected}!")


def test_the_record_of_a_prompt_that_is_still_open_is_left_alone(tmp_path):
    with PseudoTerminal(tmp_path) as terminal:
        work_on(terminal)
        assert ":recover" not in first_words(tmp_path)
    assert ":recover" in first_words(tmp_path)


def test_a_safe_model_is_offered_only_to_a_safe_prompt(tmp_path):
    with PseudoTerminal(tmp_path, "--safe") as terminal:
        work_on(terminal)
    assert ":recover" not in first_words(tmp_path)
    with PseudoTerminal(tmp_path, "--safe") as terminal:
        terminal.enter(":recover")
        terminal.enter('writeln(lamp, "!")')
        terminal.expect("130!")


def test_a_record_can_be_discarded_or_not_kept(tmp_path):
    with PseudoTerminal(tmp_path) as terminal:
        work_on(terminal)
    with PseudoTerminal(tmp_path) as terminal:
        for entry in (":recover discard", "a = 1", ":set recovery off", "a = 2", ":recover"):
            terminal.enter(entry)
        terminal.expect("there is nothing to recover")
    assert ":recover" not in first_words(tmp_path)


def test_a_clocks_ticks_are_recorded_while_the_prompt_waits(tmp_path):
    quick = "import eden.repl.crash_recovery; eden.repl.crash_recovery.INTERVAL = 0.05"
    with PseudoTerminal(tmp_path, prelude=quick) as terminal:
        terminal.enter("t = 0; proc stop : t { if (t == 9) { pauseedenclocks(); } } setedenclock(&t, 5);")
        deadline = time.monotonic() + 30
        while not any("\nt = 9;" in text for text in snapshots(tmp_path)):
            assert time.monotonic() < deadline
            terminal.settle()


def snapshots(folder):
    for path in folder.glob("history-recovery/*/*.eden"):
        try:
            yield path.read_text()
        except FileNotFoundError:  # a later one has replaced it
            continue


def test_without_fork_the_prompt_writes_the_record_itself(tmp_path, monkeypatch, out):
    monkeypatch.setenv("EDEN_HISTORY", str(tmp_path / "history"))
    monkeypatch.delattr("os.fork")
    conversation = Conversation(Session(out))
    conversation.enter("a = 41; b is a + 1;")
    conversation.recovery.after_entry()
    assert ["b is a + 1;" in text for text in snapshots(tmp_path)] == [True]
    conversation.recovery.discard()


def test_a_record_that_cannot_be_written_is_warned_of_once(tmp_path, monkeypatch, out):
    monkeypatch.setenv("EDEN_HISTORY", str(tmp_path / "history"))
    (tmp_path / "history-recovery").write_text("in the way")
    conversation = Conversation(Session(out, err=out))
    for entry in ("a = 1", "a = 2"):
        conversation.enter(entry)
        conversation.recovery.after_entry()
    assert out.getvalue().count("no recovery record could be written") == 1
