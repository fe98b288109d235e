"""A file as people really save it gives the same result as a clean one."""

import os
import subprocess
import sys

import pytest

# Each is a text and what it prints. The notation's agents would show a CR if they saw one.
NOTATION = """## café
shout = ["literal_re", "[^;]*", ["action", ["later", "writeln(\\"$i\\", \\"é!\\");"]]];
notation("loud", "shout");
"""
TEXTS = {
    "eden": ('## café\nx = 2;\ny is x + 1;\nwriteln("café ", y);\n', "café 3\n"),
    "notation": (NOTATION + "%loud\nhey\nyou\n", "heyé!\nyoué!\n"),
    "eddi": ('%eddi\nt (name char);\nt << ["café"];\n%eden\nwriteln(t[2]);\n', '["café"]\n'),
}
FORMS = {
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "utf-16-be with a mark": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-32-be with a mark": lambda text: ("\ufeff" + text).encode("utf-32-be"),
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "mixed": lambda text: text.replace("\n", "\r", 1).replace("\n", "\r\n", 1).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "Ctrl-Z": lambda text: text.encode() + b"\x1a",
    "Ctrl-Z padding": lambda text: text.encode() + b"\x1a\x1a\r\n",
    "shebang": lambda text: b"#!/usr/bin/env eden\n" + text.encode(),
    "no-break space": lambda text: text.replace(" = ", "\xa0=\xa0").replace(" << ", "\xa0<<\xa0").encode(),
    "zero-width space": lambda text: text.replace(" = ", "\u200b=\u200b").replace(" << ", "\u200b<<\u200b").encode(),
}


@pytest.fixture(params=["file", "standard input"])
def read(request, command, tmp_path):
    def read(data):
        if request.param != "file":
            return command("-", stdin=data)
        (tmp_path / "my café.e").write_bytes(data)
        return command("my café.e")

    return read


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", TEXTS)
def test_every_form_is_the_same_text(read, kind, form):
    text, printed = TEXTS[kind]
    status, out, err = read(FORMS[form](text))
    assert (status, out) == (0, printed), err
    assert "Windows-1252" in err if form == "cp1252" else not err


@pytest.mark.parametrize("form", FORMS)
def test_a_notation_file_is_found_in_every_form(command, tmp_path, form):
    (tmp_path / "loud.eden").write_bytes(FORMS[form](NOTATION))
    assert command("-e", "%loud\nhey")[:2] == (0, "heyé!\n")


@pytest.mark.parametrize("form", FORMS)
def test_a_file_that_starts_in_eddi(command, tmp_path, form):
    text, printed = TEXTS["eddi"]
    (tmp_path / "t.eddi").write_bytes(FORMS[form](text.removeprefix("%eddi\n")))
    assert command("t.eddi")[:2] == (0, printed)


@pytest.mark.parametrize("line", ["%{} \t", "  %{}", "\t%{} ", "%{}\xa0", "\xa0%{}\xa0"])
@pytest.mark.parametrize("spell", [str.lower, str.upper])
def test_switching(read, line, spell):
    text = f"x = 1;\n{line.format(spell('eddi'))}\nt (n int);\n{line.format(spell('eden'))}\nwriteln(t#);\n"
    assert read(text.encode()) == (0, "1\n", "")


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("x = “a”;", "straight quotes"),
        ("x = 3 – 1;", "long dash"),
        ("// a note\nx = 1;", "a comment starts with ##"),
        ("x = 1; // a note\n", "a comment starts with ##"),
        ("x := 1;", "assign with ="),
        ('<step> = "forward" <number>;', "needs the line %aop"),
        ("function f(a) { return a; }", "func name { para"),
        ("%edi\n", "%eddi"),
        ("%edi\n", "notations"),
        ("%eddi\nt (s char);\nt << [“a”];\n", "straight quotes"),
        ("\0\1\2\3\x7fELF" * 9 + "\0" * 99, "binary file"),
    ],
)
def test_a_slip_is_explained(read, text, advice):
    status, _, err = read(text.encode())
    assert status == 1
    assert advice in err


@pytest.mark.parametrize(
    ("name", "cause"), [("gone.e", "no such file"), ("folder", "a folder"), ("blob", "binary"), ("self.e", "250 deep")]
)
def test_a_file_that_cannot_be_run_is_named(command, tmp_path, name, cause):
    (tmp_path / "folder").mkdir()
    (tmp_path / "blob").write_bytes(bytes(range(256)))
    (tmp_path / "self.e").write_text('include("self.e");')
    status, _, err = command(name)
    assert status != 0
    assert name in err
    assert cause in err


def test_any_locale(tmp_path):
    path = tmp_path / "my café.e"
    path.write_bytes(TEXTS["eden"][0].encode())
    plain = {**os.environ, "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = subprocess.run([sys.executable, "-m", "eden", path], env=plain, capture_output=True, timeout=60, check=True)
    assert done.stdout.decode().strip() == "café 3"


def test_a_closed_pipe_ends_the_run_quietly():
    words = [sys.executable, "-m", "eden", "-e", "while (1) writeln(1);"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.communicate(timeout=60)[1] == b""
