import subprocess
import sys
from pathlib import Path

import pytest

from eden.version import VERSION

EDEN = [sys.executable, "-m", "eden"]


def test_files_code_and_standard_input_run_in_order_in_one_model(command):
    Path("a b é.eden").write_text("x = x // 'f';")
    words = ("-e", 'x = "e";', "a b é.eden", "-", "-e", "write(x);", "a b é.eden", "-e", "write(x);")
    assert command(*words, stdin=b"x = x // 's';") == (0, "efsefsf", "")


@pytest.mark.parametrize(
    ("words", "printed"),
    [((), "in"), (("-n",), "in"), (("-e", "write(1);"), "1"), (("-i", "-e", "write(1);"), "1in")],
)
def test_when_piped_input_is_run(command, words, printed):
    assert command(*words, stdin=b'write("in");') == (0, printed, "")


@pytest.mark.parametrize(
    ("code", "status", "printed", "said"),
    [
        ("write(1); x = 1 / 0; write(2);", 1, "1", "<-e>:1:17: division by zero"),
        ("write(1); write(2", 1, "1", "the text ends here"),
        ('execute("1 / 0;"); write(1);', 1, "1.", "division by zero"),
        ("a = 0; d is 1 / a; write(1);", 1, "1.", "still failing: d"),
        ("a = 0; d is 1 / a; a = 1;", 0, ".", "the definition of d failed"),
        ('warning("mind");', 0, ".", "mind"),
        ("write(1); exit(7); write(2);", 7, "1", ""),
        ('execute("exit();"); write(2);', 0, "", ""),
        ("func f { exit(3); } d is f();", 3, "", ""),
        ('todo("write(2);"); write(1);', 0, "12.", ""),
        ('todo("1 / 0;");', 1, "", "division by zero"),
        ('proc p : a { error("no"); } proc q : a { write(1); } a = 1;', 1, "", "no"),
    ],
)
def test_status(command, code, status, printed, said):
    outcome = command("-e", code, "-e", 'write(".");')
    assert (outcome.status, outcome.out) == (status, printed)
    assert said in outcome.err
    assert bool(said) == bool(outcome.err)


def test_the_run_waits_for_timers(command):
    assert command("-e", 'createtimer("write(2);", 20); write(1);') == (0, "12", "")


@pytest.mark.parametrize("words", [("--nonsense",), ("-e",), ("-l",), ("-e", "write(1);", "a.eden", "-z")])
def test_wrong_arguments_run_nothing(command, words):
    status, out, err = command(*words)
    assert (status, out) == (2, "")
    assert "usage: eden" in err


@pytest.mark.parametrize("flag", ["-v", "--version"])
def test_version(command, flag):
    assert command(flag) == (0, f"eden {VERSION}\n", "")


@pytest.mark.parametrize("flag", ["-u", "-h", "--help"])
def test_help(command, flag):
    status, out, _ = command(flag)
    assert status == 0
    assert "-e CODE" in out


def test_a_file_may_be_named_like_a_flag(command):
    Path("-e").write_text("write(1);")
    assert command("--", "-e") == (0, "1", "")


@pytest.mark.parametrize("name", ["absent.eden", "folder", "picture.png", "endless.eden"])
def test_a_file_that_cannot_be_run_is_named(command, name):
    Path("folder").mkdir()
    Path("picture.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0")
    Path("endless.eden").write_text('include("endless.eden");')
    status, out, err = command(name)
    assert (status, out) == (1, "")
    assert name in err.splitlines()[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("name", ["model.eden", "-"])
def test_a_script_as_people_save_it(command, encoding, name):
    script = '#!/usr/bin/env eden\r\n## £\rwrite("café €");\r\n\x1a'.encode(encoding)
    Path("model.eden").write_bytes(script)
    status, out, err = command(name, stdin=script)
    assert (status, out) == (0, "café €")
    assert ("notice" in err) == (encoding == "cp1252")


def test_an_error_gives_the_file_the_line_and_a_caret(command):
    Path("model.eden").write_text("a = 1;\nb = a // 2;\n")
    first, *rest = command("model.eden").err.splitlines()
    assert first.startswith("model.eden:2:7: // needs")
    assert rest == ["    b = a // 2;", "          ^^"]


@pytest.mark.parametrize("way", ["-l", "EDEN_PATH"])
def test_more_folders_for_notations(command, monkeypatch, way):
    Path("mine").mkdir()
    Path("mine/shout.eden").write_text(r"""
        top = ["\n", "line", []];
        line = ["literal_re", "[a-z]+", ["action", ["now", "write(\"$i!\");"]]];
        installAOP("%shout", "top");
    """)
    assert command(stdin=b"%shout\nhey\n").status == 1
    if way == "EDEN_PATH":
        monkeypatch.setenv(way, "mine")
    assert command(*(["-l", "mine"] if way == "-l" else []), stdin=b"%shout\nhey\n") == (0, "hey!", "")


def test_a_closed_pipe_ends_the_run_quietly():
    endless = [*EDEN, "-e", "while (1) writeln(1);"]
    with subprocess.Popen(endless, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"1\n"
            process.stdout.close()
            assert (process.wait(60), process.stderr.read()) == (0, b"")
        finally:
            process.kill()


def test_output_is_utf8_in_any_locale(monkeypatch):
    for name, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
        monkeypatch.setenv(name, value)
    done = subprocess.run(EDEN, input='write("é€"#, "é€");'.encode(), capture_output=True, timeout=60)
    assert (done.returncode, done.stdout.decode()) == (0, "2é€")


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ('%aop\n<step> = "go";\n', r'notation %turtle = <its_root> split on "\n";'),
        ('%aop\n<step> = "go";\n%eden\n', 'notation("turtle", "its_root");'),
    ],
)
def test_a_file_that_registers_nothing_is_told_how_in_the_notation_it_ends_in(command, text, ending):
    Path("turtle.eden").write_text(text, "utf-8")
    assert f"end it with {ending}" in command("-e", "%turtle\n").err
