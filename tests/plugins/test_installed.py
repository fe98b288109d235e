"""A notation that is installed beside eden. `.ci/run` also builds the example, and installs it with pip."""

import io
import re
import shutil
import sys
from pathlib import Path

import pytest

from eden import UNDEFINED, EdenError, Model
from eden.plugin import Context, builtin
from eden.repl.conversation import Conversation
from eden.session import Session
from tests.plugins.conftest import EXAMPLE
from tests.test_docs import BLOCK, ROOT, check_transcript

GAME = "%tally\nann: x.xx\nbob: .x\n%eden\n"
HEAD = "from eden.plugin import *\n"


@pytest.fixture
def say(install):
    install()
    printed = io.StringIO()
    conversation = Conversation(Session(printed, err=printed))

    def say(*entries):
        for entry in entries:
            start = printed.tell()
            conversation.enter(entry)
        return printed.getvalue()[start:]

    return say


def new_model(**options):
    return Model(io.StringIO(), err=io.StringIO(), **options)


def test_its_lines_become_definitions_that_follow_what_its_functions_read(say):
    assert say(GAME, "handicap = 1") == "  ann  3 → 2\n  bob  1 → 0\n"
    assert "%tally ann: x.xx" in say(":why ann")
    assert "handicap = 1" in say(":why ann")


def test_installing_it_changes_no_model_that_does_not_load_it(say):
    assert "there is no function called crosses" in say('crosses("x")')
    assert "eden_tally" not in sys.modules


def test_its_functions_come_when_it_is_loaded_and_go_when_that_is_undone(say):
    say('early is crosses("xx") + 1; early; proc seen : early { writeln("seen ", early); }')
    assert "seen 3\n" in say("%tally")
    assert say("%eden", 'crosses("x")') == "1\n"
    assert "there is no function called crosses" in say(":undo", 'crosses("x")')
    assert say(":redo", "%eden", "early") == "3\n"


def test_help_and_the_list_of_notations_know_it(say):
    assert "scores from marks" in say(":notations")
    assert "ann: x.xx" in say(":help %tally")
    assert "how many of the marks are x" in say(GAME, ":help crosses")


def test_undo_and_whatif_take_back_what_it_assigns_and_writes(say):
    say(GAME, "%tally", "cy: x", ":undo", "%eden")
    assert say("__tally_players") == '["ann","bob"]\n'
    assert "nothing would change" in say(':whatif write_scores("scores.txt")')
    assert not Path("scores.txt").exists()
    say('write_scores("scores.txt")')
    assert Path("scores.txt").read_text() == "ann 3\nbob 1\n"


def test_it_runs_in_safe_mode_but_cannot_write(install):
    install()
    model = new_model(safe=True)
    model.run(GAME)
    assert model["ann"] == 3
    with pytest.raises(EdenError, match=r"safe mode refuses to write scores\.txt"):
        model.run('write_scores("scores.txt");')


def test_check_passes_over_its_settings(install, command):
    install()
    assert command("--check", "-e", GAME).status == 0


def test_python_on_the_notation_path_is_never_run(install):
    shutil.copytree(EXAMPLE / "eden_tally", "notations")
    Path("notations/__init__.py").write_text("raise SystemExit('it ran')")
    model = new_model()
    with pytest.raises(EdenError, match="no function called"):
        model.run(GAME)


def test_a_saved_model_comes_back_live_and_says_which_plug_in_it_needs(install):
    site, model, loaded = install(), new_model(), new_model()
    model.run(GAME)
    model.save("game.eden")
    assert "%tally\nann: x.xx\nbob: .x\n" in Path("game.eden").read_text()
    loaded.load("game.eden")
    loaded["handicap"] = 2
    assert loaded["ann"] == 1
    shutil.rmtree(site / "eden_tally-1.0.dist-info")
    with pytest.raises(EdenError, match="needs the notation %tally, and no plug-in of that name is installed"):
        new_model().load("game.eden")


def test_its_picture_follows_the_model_and_its_players_merge_on_loading(say):
    say(GAME, ":save game.eden", ":reset", "%tally\ncy: xx\n%eden", ":load game.eden", "picture is svg()")
    assert re.findall(r">(\w+)</text>", say("write(picture)")) == ["cy", "ann", "bob"]
    assert re.findall(r'<rect [^>]*width="(\d+)"', say("handicap = 1", "write(picture)")) == ["20", "40", "0"]


def test_a_definition_of_the_picture_follows_the_loading_of_a_plug_in(say):
    assert ">ann</text>" in say("picture is svg()", GAME, "write(picture)")


def test_it_cannot_take_the_place_of_a_shipped_notation_or_break_its_functions(install):
    install("calc")
    install("mine", functions=HEAD + '@builtin("mine")\ndef project(a: Value, b: Value) -> int: return 7')
    model = new_model()
    model.run("%calc\ny = 1 + 2\n%mine\n%eddi\nt (a int, b int); t << [1, 2]; v is t % b;\n%eden\nz = project(t, 0);")
    assert (model["y"], model["v"][1:], model["z"]) == (3, [[2]], 7)


def test_each_grammar_calls_its_own_functions_whatever_they_are_called(install, say):
    code = (EXAMPLE / "eden_tally" / "functions.py").read_text().replace('count("x")', 'count(".")')
    install("dots", functions=code + '@builtin("mine")\ndef round_(x: int) -> int: return 77')
    assert "%dots is not alone in having crosses, adjusted, add_player, write_scores, round;" in say(GAME, "%dots")
    say("cy: x...", "%tally", "di: x...", "%eden")
    assert say('[cy, di, crosses("x.."), round(2), __dots_round(2)]') == "[3,1,2,2,77]\n"
    assert "mine" not in say(":help round")


def test_an_entry_point_that_names_no_package_is_reported(install):
    (install() / "eden_tally-1.0.dist-info" / "entry_points.txt").write_text("[eden.notations]\ntally = eden_taly\n")
    with pytest.raises(EdenError, match="its entry point names eden_taly, which is not an installed package"):
        new_model().run(GAME)


def test_an_exception_comes_with_its_line(install):
    install(functions=HEAD + '@builtin("")\ndef f():\n    return nowhere')
    with pytest.raises(EdenError) as caught:
        new_model().run("%tally\n%eden\nf();")
    assert re.fullmatch(r"at line 4 of .*functions\.py", caught.value.notes[0])


def test_a_list_that_it_changes_in_place_is_a_copy(install):
    code = """
@builtin("sorts")
def spoil(context: Context, items: list) -> Value:
    items.sort()
    context.read("l").clear()
    return tuple(items), True
"""
    install(functions=HEAD + code)
    model = new_model()
    model.run("l = [2, 1];\n%tally\n%eden\nr = spoil(l);")
    assert (model["l"], model["r"]) == ([2, 1], [[1, 2], 1])


@pytest.mark.parametrize(
    "files, cause",
    [
        ({"__init__": "1 / 0"}, "%tally is broken: importing eden_tally raised ZeroDivisionError"),
        ({"__init__": "NOTATION = 7"}, "%tally is broken: its package must say NOTATION ="),
        ({"__init__": HEAD + "notation = Notation()"}, "its package must say NOTATION ="),
        ({"__init__": HEAD + "NOTATION = Notation(functions='functions')"}, "takes tuples of names"),
        ({"__init__": HEAD + "NOTATION = Notation(canvas=Canvas)"}, "takes a name, such as"),
        ({"__init__": HEAD + "NOTATION = Notation(kinds={'k': 'functions:nope'})"}, "no attribute 'nope'"),
        ({"functions": HEAD + "@builtin\ndef f(): ..."}, "builtin needs a line of help"),
        ({"functions": "import nowhere"}, "%tally is broken: .*No module named 'nowhere'"),
        ({"functions": HEAD + '@builtin("")\ndef f(x: dict): ...'}, "the parameter x of f must be"),
        ({"functions": HEAD + '@builtin("")\ndef f(): return {}'}, "a Python dict cannot be an EDEN value"),
        ({"functions": HEAD + '@builtin("")\ndef f(): return [][0]'}, "f raised IndexError"),
        ({"functions": HEAD + '@builtin("")\ndef f(): raise ArgumentError("no")'}, ": f: no$"),
        ({"functions": HEAD + '@builtin("")\ndef f(c: Context): c.assign("r", {1})'}, "a Python set cannot be"),
    ],
)
def test_a_mistake_in_it_is_a_clear_error(install, files, cause):
    install(**files)
    model = new_model()
    with pytest.raises(EdenError, match=cause):
        model.run("%tally\n%eden\nr = f();")
    assert model["r"] is UNDEFINED


def test_annotations_are_resolved_as_types_however_they_are_spelt():
    def function(context: "Context", a: "None | int", b: list, *rest: "float"): ...  # noqa: RUF036

    assert builtin("")(function).usage("f") == "f(a, b, rest...)"


def test_a_pure_function_cannot_take_a_context():
    def function(context: Context): ...

    with pytest.raises(TypeError, match="cannot be pure"):
        builtin("", pure=True)(function)


def test_the_manual_shows_the_example_as_it_is_and_what_it_prints(install, capsys):
    install()
    blocks = BLOCK.findall((ROOT / "docs" / "plugins.md").read_text("utf-8"))
    shown = {file: text for _, file, text in blocks if file}
    files = [path for path in EXAMPLE.rglob("*.*") if path.suffix in (".py", ".eden", ".toml")]
    assert shown == {path.relative_to(EXAMPLE).as_posix(): path.read_text("utf-8") for path in files}
    session = Session()
    (transcript,) = (text for language, _, text in blocks if language == "session")
    check_transcript(transcript, Conversation(session), session, lambda: "".join(capsys.readouterr()))
