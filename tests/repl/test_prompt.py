"""The prompt, typed at through prompt_toolkit's pipe input."""

import io
import stat
import sys

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from eden.repl.bar import bar_text
from eden.repl.input_history import MOST_ENTRIES, PrivateHistory
from eden.repl.prompt import converse
from eden.session import Session

UP, ESCAPE, CTRL_C = "\x1b[A", "\x1b", "\x03"


@pytest.fixture
def history(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("EDEN_HISTORY", str(tmp_path / "state" / "history"))
    return tmp_path / "state" / "history"


@pytest.fixture
def type_in(history, capsys):
    def type_in(keys):
        session = Session()
        with create_pipe_input() as pipe, create_app_session(pipe, DummyOutput()):
            pipe.send_text(keys)
            pipe.close()
            converse(session, shows_prompt=True)
        printed = capsys.readouterr()
        return session, printed.out.partition("\n")[2], printed.err

    return type_in


def test_the_lamp_follows_the_table(type_in):
    session, _, errors = type_in("table = 100\rlamp is table + 10\rtable = 120\r")
    assert (session["lamp"], errors) == (130, "")


def test_enter_waits_until_the_entry_is_complete(type_in):
    _, printed, errors = type_in("k = 0\rwhile (k < 3)\rk++\rfunc twice {\rreturn $1 * 2;\r}\rwriteln(twice(k))\r")
    assert (printed.splitlines()[-1], errors) == ("6", "")


def test_escape_and_enter_submit_an_unfinished_entry(type_in):
    session, _, errors = type_in(f"a = [1,{ESCAPE}\rb = 2\r")
    assert "the text ends here" in errors
    assert session["b"] == 2


def test_an_error_has_its_place_and_the_prompt_goes_on(type_in):
    session, _, errors = type_in("a = 1\rb = a / 0\rc = a + 1\r")
    assert errors == "<entry 2>:1:7: division by zero\n    b = a / 0\n          ^\n"
    assert session["c"] == 2


def test_ctrl_c_abandons_what_was_being_typed(type_in):
    session, _, errors = type_in(f"a = 1\ra = 2{CTRL_C}b = a\r")
    assert (session["b"], errors) == (1, "")


def test_a_template_file_in_the_current_folder_is_a_notation(type_in, tmp_path):
    (tmp_path / "chain.eden").write_text(
        'follow = ["pivot", "follows", ["ident", "ident"], ["action", ["now", "$s1 is $s2;"]]];\n'
        'notation("chain", "follow");'
    )
    session, _, errors = type_in("%chain\rlamp follows table\r%eden\rtable = 4\r")
    assert (session["lamp"], errors) == (4, "")


def test_a_view_follows_an_insert(type_in):
    session, _, errors = type_in("%eddi\rt (n int)\ru (n int)\rv is t +\ru\ru << [7]\r")
    assert (session["v"][1:], session.notation, errors) == ([[7]], "eddi", "")


def test_a_paste_runs_only_at_enter(type_in):
    paste = "\x1b[200~a = 1;\r\n%eddi\r\nt (n int);\r\n%eden\r\nb is a + t#;\x1b[201~"
    assert not type_in(paste)[0]["b"]
    assert type_in(paste + "\r")[0]["b"] == 2


def test_history_outlasts_the_prompt_and_is_private(type_in, history):
    type_in("a = 41 + 1\r")
    assert "a = 41 + 1" in history.read_text()
    assert sys.platform == "win32" or stat.S_IMODE(history.stat().st_mode) == 0o600


def test_a_folder_in_place_of_the_history_gives_one_warning(type_in, history):
    history.mkdir(parents=True)
    session, _, errors = type_in("a = 1\rb = 2\r")
    assert errors == f"warning: history will not be kept in {history}: it is a folder\n"
    assert session["b"] == 2


def test_without_a_prompt_entries_still_span_lines(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.StringIO("a = [1,\n2]\noops(\n);\nwrite(a)\n"))
    converse(Session(), shows_prompt=False)
    printed = capsys.readouterr()
    assert printed.out == "[1,2]"
    assert "no function called oops" in printed.err


def test_tab_completes_as_far_as_is_certain(type_in):
    session, _, errors = type_in("lamp_height = 3; lamp_hue = 4\rx = lam\te\t * 2\r")
    assert (session["x"], errors) == (6, "")


def test_enter_in_the_menu_takes_the_choice_and_runs_nothing(type_in):
    session, _, errors = type_in("lamp_height = 3; lamp_hue = 4\rx = lam\t\t\t\r * 2\r")
    assert (session["x"], errors) == (8, "")


def test_tab_at_the_start_of_a_line_indents(type_in, history):
    type_in("\ta = 1\r")
    assert "+  a = 1" in history.read_text()


def test_a_paste_of_commands_runs_them_in_order(type_in):
    session, _, errors = type_in("\x1b[200~a = 1;\n:set changes off\na = 2;\n:undo\nb = a;\x1b[201~\r")
    assert (session["b"], errors) == (1, "")


def test_a_faulty_span_is_edited_and_the_reply_stays_out_of_the_history(type_in, history):
    session, _, errors = type_in("%calc\rx = 1 + 2$\r\x7f77\r")
    assert (session["x"], "2$" in errors) == (278, True)
    assert "277" not in history.read_text()


def test_ctrl_c_abandons_a_correction(type_in):
    session, _, _ = type_in(f"%calc\rx = 1\rx = 1 + 2$\r{CTRL_C}y = x\r")
    assert session["y"] == 1


def test_a_long_history_file_is_cut_to_its_newest_entries(history):
    history.parent.mkdir()
    history.write_text(
        "".join(f"\n# when\n+a = [{n},\n+0]\n" for n in range(2 * MOST_ENTRIES)) + "\n+" + "x" * 10**6 + "\n"
    )
    kept = list(PrivateHistory(history, pytest.fail).load_history_strings())
    assert kept[0] == f"a = [{2 * MOST_ENTRIES - 1},\n0]"
    assert history.read_text().count("+a = ") == len(kept) == MOST_ENTRIES - 1
    assert list(PrivateHistory(history, pytest.fail).load_history_strings()) == kept
    assert sys.platform == "win32" or stat.S_IMODE(history.stat().st_mode) == 0o600


def test_the_bar_fits_a_narrow_window():
    assert bar_text([("a", "1"), ("b", "2")], 39) == "a = 1   b = 2"
    assert bar_text([("long", "x" * 99), ("b", "2")], 39) == "long = xxxxxxxxxxxxxx...   b = 2"
    assert bar_text([(name, "x" * 30) for name in "abcdef"], 39).splitlines()[3:] == ["and 3 more"]
