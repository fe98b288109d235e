"""The prompt on a real pseudo-terminal."""

import re
import sys
from contextlib import ExitStack

import pytest

from tests.repl.pseudo_terminal import PseudoTerminal

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="there are no pseudo-terminals")
CTRL_C = "\x03"
COLOUR = re.compile(rb"\x1b\[[0-9;]*\b(3[0-8]|9[0-7])\b[0-9;]*m")


@pytest.fixture
def start(tmp_path):
    with ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(PseudoTerminal(tmp_path, *arguments, **options))


def test_ctrl_c_undoes_a_tight_loop(start):
    terminal = start()
    terminal.enter("k = 0; d is k * 2;")
    terminal.enter("while (1) k++;")
    terminal.expect(" s  while (1) k++;")  # its progress
    terminal.send(CTRL_C)
    terminal.expect("interrupted")
    terminal.enter("writeln([k, d]); k = 4; writeln([k, d]);")
    terminal.expect("[0,0]")
    terminal.expect("[4,8]")
    assert COLOUR.search(terminal.raw)


def test_ctrl_c_stops_a_tight_loop_in_a_clock(start):
    terminal = start("-i", "-e", 'proc spin : t { if (t == 3) { writeln("spinning"); while (1); } }')
    terminal.enter("setedenclock(&t, 10);")
    terminal.expect("spinning")
    terminal.send(CTRL_C)
    terminal.expect("interrupted")
    terminal.enter("writeln(edenclocks)")
    terminal.expect(",@]]")


def test_keys_are_answered_and_the_bar_moves_with_the_fastest_clock(start):
    model = 'setedenclock(&t, 0); mark = 1e99; state is t > mark ? "PAST" : "....";'
    terminal = start("-i", "-e", model, columns=40, NO_COLOR="1")
    terminal.enter(":watch state")
    terminal.expect("state = ")
    terminal.send("mark = t + 500\r")
    terminal.expect("PAST")
    terminal.send("exit(6 * 7)\r")
    terminal.settle(1)
    assert terminal.process.wait(30) == 42
    assert not COLOUR.search(terminal.raw)


def test_a_clock_prints_above_half_typed_input(start, tmp_path):
    terminal = start(
        "-i", "-e", 'proc look : t { if (fopen("go", "r") != 0) { writeln("RING"); pauseedenclocks(); } } '
    )
    terminal.enter("setedenclock(&t, 20);")
    terminal.expect("eden>")
    terminal.send("writeln(1111*")
    terminal.expect("1111*")
    (tmp_path / "go").touch()
    terminal.expect("RING\r\n")
    terminal.expect("writeln(1111*")
    terminal.send("3)\r")
    terminal.expect("3333")


@pytest.mark.parametrize(
    ("code", "ending"),
    [
        ("proc bad : t { if (t > 1) x = t / 0; } setedenclock(&t, 0);", "the clocks are paused"),
        ('proc bad { createtimer("bad();", 1); x = 1 / 0; } createtimer("bad();", 1);', "are cancelled"),
    ],
)
def test_rounds_that_keep_failing_are_stopped(start, code, ending):
    terminal = start()
    terminal.enter(code)
    terminal.expect(ending)
    terminal.enter("writeln(1111 * 3)")
    terminal.expect("3333")
    assert terminal.text.count("division by zero") in (3, 4)  # one round is part of the entry


def test_a_definition_that_warns_at_every_tick_pauses_the_clocks(start):
    terminal = start()
    terminal.enter("bad is [1][t]; setedenclock(&t, 0);")
    terminal.expect("the clocks are paused after so many warnings")


@pytest.mark.parametrize(("arguments", "prompts"), [((), True), (("-n",), False)])
def test_a_plain_terminal_runs_rounds_and_gets_no_escapes(start, arguments, prompts):
    terminal = start(*arguments, TERM="dumb")
    terminal.send('x = [1,\r2];\rcreatetimer("writeln(x);", 50);\r')
    terminal.expect("[1,2]")
    assert b"\x1b" not in terminal.raw
    assert ("eden> " in terminal.text) == prompts


def test_a_file_shows_progress_and_erases_it(start, tmp_path):
    (tmp_path / "slow.eden").write_text('a = 1;\nwhile (fopen("go", "r") == 0);\nwriteln("done");\n')
    terminal = start("slow.eden")
    terminal.expect("12% of slow.eden")
    (tmp_path / "go").touch()
    terminal.expect(" " * 79 + "\rdone\r\n")


def test_waiting_for_a_command_or_input_shows_no_progress(start):
    terminal = start("-e", 'system("sleep 1.5"); writeln("name?"); writeln(gets());')
    terminal.expect("name?")
    terminal.settle(1.5)
    terminal.send("Ada\r")
    terminal.expect("Ada\r\nAda")
    assert terminal.text.split() == ["name?", "Ada", "Ada"]


def test_the_offer_of_a_correction_says_how_to_decline_it(start):
    terminal = start(columns=40)
    terminal.enter("%calc")
    terminal.expect("calc>")
    terminal.send("x = 1 + 2$\r")
    terminal.expect("replace with:")
    terminal.expect("Ctrl-C cancels")
    terminal.send(CTRL_C)
    terminal.expect("calc>")
