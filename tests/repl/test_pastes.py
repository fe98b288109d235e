"""Pastes and pipes."""

import io
import re
import shutil

import pytest

from eden import UNDEFINED
from eden.repl.conversation import Conversation
from eden.session import Session
from tests.test_docs import BLOCK, ENTRY, ROOT


def printed_by(*entries):
    printed = io.StringIO()
    conversation = Conversation(Session(printed, err=printed))
    for entry in entries:
        assert conversation.is_complete(entry), entry
        conversation.enter(entry)
    return printed.getvalue()


def transcripts(page):
    return [text for language, _, text in BLOCK.findall((ROOT / page).read_text("utf-8")) if language == "session"]


def typed_in(transcript):
    return [re.sub(r"\n *\.\.\. ?", "\n", typed) for _, typed in ENTRY.findall(transcript)]


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/commands.md", "docs/prompt.md"])
def test_a_transcript_from_the_manual_runs_as_when_it_is_typed(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    monkeypatch.chdir(tmp_path)
    blocks = transcripts(page)
    assert printed_by(*blocks) == printed_by(*(entry for block in blocks for entry in typed_in(block))) != ""


@pytest.mark.parametrize(
    "lines",
    [
        ["table = 100", "lamp is table + 10", "table = 120", "lamp", "?lamp", "writeln(lamp)"],
        ["a = 1", "a is a", "b = a + 1", "b"],
        ["func double {\n  return $1 * 2;\n}", "x = 1\n  + 2", "double(x)"],
        ["x = 1", ":whatif x = 2", "x = 3", ":undo", "x"],
        ["x = 4", ":translate %calc y = x", "x"],
    ],
)
def test_lines_without_their_semicolons_run_as_when_they_are_typed(lines):
    assert printed_by("\n".join(lines)) == printed_by(*lines) != ""


def test_lines_may_switch_notation_without_a_semicolon_before():
    assert printed_by("x = 4\n%calc\ny = x + 1\n%eden\nx = 5\ny").splitlines()[-1] == "6"


@pytest.mark.parametrize(
    "paste, printed",
    [
        ("x = 1\n+ 2;\nif (x == 1) write(1);\nelse write(x);", "3"),
        ('write("\neden> a");', "\neden> a"),
        ("size = 5;\nsize> 3", "1\n"),
        ("x = 1\neden> x + 1\n2", "2\n"),
        ("eden> x = 2\ncalc> y = x * 4\neden> y", "8\n"),
        ("eden> func f {\nreturn 7;\n}\neden> f()", "7\n"),
    ],
)
def test_only_prompts_and_output_are_left_out_of_a_paste(paste, printed):
    assert printed_by(paste) == printed


def test_enter_waits_for_the_rest_of_an_entry_that_has_a_prompt():
    conversation = Conversation(Session())
    assert not conversation.is_complete("eden> func f {\n  ... return 1;")
    assert conversation.is_complete("eden> func f {\n  ... return 1;\n  ... }")


@pytest.mark.parametrize("entries", [["exit"], ["exit;"], ["x = 1\nexit"], ["%calc", "exit"], ["%eddi", "exit"]])
def test_exit_leaves(entries):
    with pytest.raises(SystemExit) as leaving:
        printed_by(*entries)
    assert leaving.value.code == 0


def test_exit_is_a_name_like_any_other_once_the_model_sets_it():
    assert printed_by('exit = "north"', "exit").endswith('"north"\n')


def test_exit_is_left_to_a_notation_that_has_that_word():
    game = 'go = ["literal", "exit", ["action", ["now", "writeln(\\"out\\");"]]]; notation("game", "go");'
    assert printed_by(game, "%game", "exit") == "out\n"


@pytest.mark.parametrize(
    "piped, printed",
    [
        ("a = 1; b is a + 1;\n:uses a\n", "a = 1\n└─ b = 2  is a + 1  <stdin>\n"),
        ("a = 1;\na = 2; a = 3;\n:undo\nwrite(a);", "undid: a = 2; a = 3;\n1"),
        ("a = 1;\n:whatif a = 2;\nwrite(a);\n:quit\nwrite(0);", "  a  1 → 2\n1"),
        ("a = 1;\n%calc\nb = a\nb = a + 1\n:undo\nc = b\n%eden\nwrite(c);", "undid: b = a + 1\n1"),
        ('a = 0;\nif (a) write(1);\nelse write(2);\ntodo("write(4);");\nwrite(3);\n:quit', "234"),
        ('write("a\n:quit\n"); /* and\n:quit\n*/ write(0 ? 1\n:quit);\n## the end\n:quit\nwrite(1);', "a\n:quit\n@"),
        ("lamp;\n:set correct off\n7;\n", ""),
    ],
)
def test_commands_work_in_a_pipe(command, piped, printed):
    assert command("-i", stdin=piped.encode()) == (0, printed, "")


def test_an_error_in_a_pipe_has_its_line_and_ends_the_run(command):
    status, out, err = command("-i", stdin=b"a = 1;\n:set correct off\n\nb = a / 0;\nwrite(a);")
    assert (status, out) == (1, "")
    assert err.startswith("<stdin>:4:7: division by zero")


def test_a_pipe_without_the_flag_takes_no_commands(command):
    assert command(stdin=b":list\n").status == 1


def test_an_error_abandons_the_rest_of_a_pasted_script():
    conversation = Conversation(Session(io.StringIO(), err=io.StringIO()))
    conversation.enter("a = 1 / 0;\n:list\nb = 2;")
    assert conversation.session["b"] is UNDEFINED
