"""Values that statements made, such as machines, are shown, edited and saved as those statements."""

import shlex
import sys
from pathlib import Path

import pytest

from eden.repl.cards import definition
from eden.repl.conversation import Conversation
from eden.repl.rounds import Rounds
from eden.session import Session
from eden.view.live.messages import TableQuery
from eden.view.live.table import Table
from eden.view.svg import graph_svg

STATEMENTS = [
    ("machine", "machine", "M", 'M is "a" . "b"*;'),
    ("rules", "production", "wash", "wash: (cup) => REM (#1);"),
    ("rules", "control", "chores", "chores -> wash chores | wash;"),
    ("behaviour", "behaviour", "beep", "beep(x) :- $e(x);"),
    ("features", "symbol", "ms", "atom int ms, kb;"),
]
each_statement = pytest.mark.parametrize(("notation", "kind", "name", "text"), STATEMENTS)


@pytest.fixture
def model(out, err, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Session(out, err=err)


@pytest.fixture
def say(model, out):
    conversation = Conversation(model)

    def say(entry):
        start = out.tell()
        conversation.enter(entry)
        return out.getvalue()[start:].rstrip()

    return say


@each_statement
def test_the_prompt_and_the_page_show_the_statement(model, say, notation, kind, name, text):
    model.run(text, notation)
    label = f"%{notation} {text[:-1]}"
    assert say(f":why {name}") == say(f":uses {name}").splitlines()[0] == f"{name}  {kind}  {label}"
    assert say(f":list {name}").split() == [name, kind, *label.split()]
    assert say(name) == label
    assert say(f"[1, {name}]") == f"[1,<{label}>]"
    assert say(f"copy = {name};\n:why copy") == f"copy = {label}"
    assert say(f":whatif {name} = 1;") == f"  {name}  {label} → 1"
    assert say(f"writeln({name});").startswith(f'["%{kind}",')
    assert label.replace('"', "")[:12] in graph_svg(model.host, [name])


def test_the_watch_bar_and_the_table_show_the_statement(model):
    model.run('M is "a"*;', "machine")
    conversation = Conversation(model)
    conversation.enter(":watch M")
    assert Rounds(conversation).watched_values() == [("M", '%machine M is "a"*')]
    (row,) = Table(definition).rows(model.host, TableQuery(rows=5))[2]
    assert (row.value, row.definition) == ("machine", '%machine M is "a"*')


def test_edit_opens_the_statement(model, say, monkeypatch):
    script = "import sys, pathlib; p = pathlib.Path(sys.argv[1]); p.write_text(p.read_text().replace('+', '.'))"
    monkeypatch.setenv("VISUAL", shlex.join([Path(sys.executable).as_posix(), "-c", script]))
    model.run('%machine\nM is "a" + "b";\n%eden\nwords is generate(M);')
    say(":edit M")
    assert (model["words"], model.notation) == (["ab"], "eden")


@each_statement
def test_the_statement_is_saved_and_copies_are_saved_whole(model, saved, copy_of, notation, kind, name, text):
    model.run(text, notation)
    model.run(f"copy = {name}; held = [[{name}], 1];")
    assert f"%{notation}\n{text}\n%eden\n" in saved(model)
    assert f"\n{name} = " not in saved(model)
    copy = copy_of(model)
    assert [copy[each] for each in (name, "copy", "held")] == [model[each] for each in (name, "copy", "held")]


@pytest.mark.parametrize(
    "change",
    [
        'M[5][1][2] = "z";',
        r'M[2] = "\"z\"";',
        r'M[2] = "\"a\"; N is \"b\"";',
        r'M[2] = "\"a\";\n%eden\nwriteln(1)";',
        'M[2] = "(";',
        "M[3] = 7;",
        'M = ["%machine"];',
    ],
)
def test_a_list_that_was_changed_by_hand_stays_a_list(model, say, saved, copy_of, change):
    model.run(f'%machine\nM is "a";\n%eden\n{change}')
    assert say("M").startswith('["%machine"')
    assert '\nM = ["%machine"' in saved(model)
    assert copy_of(model)["M"] == model["M"]


@pytest.mark.parametrize(
    "later", ["%features\na : b;", "a = 1;", "a is 1 + 1;", "func a { return 1; }", 'forget("a");', "a = b;"]
)
def test_a_statement_that_made_two_names_is_saved_for_the_one_that_it_still_has(model, saved, copy_of, later):
    model.run(f"%features\natom int a, b;\n%eden\n{later}")
    assert "\natom int a, b;\n" in saved(model)
    assert '\na = ["%symbol", "a :' not in saved(model)
    copy = copy_of(model)
    assert (str(copy["a"]), copy["b"]) == (str(model["a"]), model["b"])


def test_a_format_1_sample_is_saved_again_as_statements(model, saved, copy_of):
    model.load(Path(__file__).parent / "format1" / "recognisers.eden")
    text = saved(copy_of(model))
    assert '["%' not in text
    assert {"atom string raw, site;", "chores -> feed chores | done;"} <= set(text.splitlines())


@pytest.mark.parametrize(
    ("body", "shown"),
    [
        ("return value[1] + ';'", "%marks abc"),
        ("return 1 / 0", '["%marks","abc"]'),
        ("return 5", '["%marks","abc"]'),
        ("return 'other;'", '["%marks","abc"]'),
    ],
)
def test_an_installed_notation_gets_the_same(model, say, saved, copy_of, tmp_path, monkeypatch, body, shown):
    package = tmp_path / "site" / f"marks_{tmp_path.name}"
    package.mkdir(parents=True)
    (package / "__init__.py").write_text(
        "from eden.plugin import Notation\nNOTATION = Notation(kinds={'marks': 'typed:statement'})"
    )
    (package / "typed.py").write_text(f"def statement(value):\n    {body}")
    (package / "marks.eden").write_text(
        r"""__marks_word = ["literal_re", "\\w+", ["action", ["later", "$i = [\"%marks\", \"$i\"];"]]];
        __marks_root = ["suffix", ";", "__marks_word"];
        __marks = [";", "__marks_root", []]; __installAOP("%marks", "__marks");"""
    )
    (info := package.parent / "marks-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: marks\nVersion: 1\n")
    (info / "entry_points.txt").write_text(f"[eden.notations]\nmarks = {package.name}\n")
    monkeypatch.syspath_prepend(package.parent)
    model.run("abc;", "marks")
    assert say("abc") == shown
    assert ("%marks\nabc;\n" in saved(model)) == (shown[0] == "%")
    assert copy_of(model)["abc"] == ["%marks", "abc"]
