"""Entries and commands, given straight to the conversation."""

import re
import shlex
import sys
from pathlib import Path

import pytest

from eden import UNDEFINED
from eden.repl.commands import COMMANDS
from eden.repl.conversation import Conversation
from eden.session import Session
from eden.translator.packages import SHIPPED

ROOM = "table = 100; lamp is table + 10;"


@pytest.fixture
def model(out, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Session(out, err=out)


@pytest.fixture
def conversation(model):
    return Conversation(model)


@pytest.fixture
def say(conversation, out):
    """Enters each text in turn, and gives what the last one printed."""

    def say(*entries):
        for entry in entries:
            start = out.tell()
            conversation.enter(entry)
        return out.getvalue()[start:]

    return say


@pytest.fixture
def replies(conversation):
    """Fill it with replies; each is replaced by the suggestion that it was given for."""
    given = []
    asked = iter(range(100))

    def ask(question, suggestion):
        number = next(asked)
        reply, given[number] = given[number], suggestion
        return reply

    conversation.ask = ask
    return given


@pytest.mark.parametrize(
    ("entry", "printed"),
    [
        ("lamp", "110\n"),
        ("lamp * 2;", "220\n"),
        ("\"a\\033b\" // 'c'", '"a\\033bc"\n'),
        ("max(1, lamp)", "110\n"),
        ("1; 2; x = 3", ""),
        ('write("x")', "x"),
        ('execute("x = 1;")', ""),
        ("[eval(lamp)]", "[110]\n"),
    ],
)
def test_a_bare_expression_shows_its_value(say, entry, printed):
    assert say(ROOM, entry) == printed


def test_a_huge_value_is_shortened(say):
    printed = say("array(1000000, [1, 2])")
    assert len(printed) < 1000
    assert printed.endswith("... (1000000 items)\n")


def test_an_undefined_name_says_what_it_waits_for(say):
    assert re.match(r"@ +lamp waits for ofset", say("table = 1", "lamp is table + ofset", "lamp"))


def test_an_error_suggests_a_near_name(say):
    assert "did you mean prices?" in say("prices = [1]", "x = pirces[1]")


def test_an_entry_shows_what_changed_as_a_result(say):
    assert say(ROOM) == ""
    assert say("table = 120") == "  lamp  110 → 130\n"
    assert say("log = []; proc note : lamp { append log, lamp; }", "table = 1") == (
        "  lamp  130 → 11\n  log   [130] → [130,11]\n"
    )
    assert say("table = 1", ":set changes off", "table = 2") == ""


def test_many_changes_are_counted(say):
    printed = say("x0 = 0;" + "".join(f"x{n} is x{n - 1} + 1;" for n in range(1, 50)), "x0 = 1")
    assert printed.splitlines()[4:] == ["  x5  5 → 6", "  and 44 more"]


def test_a_refused_cycle_is_shown_in_order(say, model):
    assert "a -> c -> b -> a" in say("a = 1; b is a; c is b; a is c;")
    assert model["a"] == 1


def test_undo_and_redo_fire_no_actions_and_pass_over_looking(say, model):
    say(ROOM, 'proc p : lamp { writeln("fired"); }', "table = 5", "lamp", "nothing_yet", ":list")
    assert (say(":undo"), model["lamp"]) == ("undid: table = 5\n", 110)
    assert (say("lamp", ":redo"), model["lamp"]) == ("redid: table = 5\n", 15)
    assert say(":redo") == "there is nothing to redo\n"


def test_undo_goes_back_over_a_hundred_entries(say, model):
    say(*(f"n = {n}" for n in range(150)), *[":undo"] * 149)
    assert model["n"] == 0
    assert say(":undo", ":undo") == "there is nothing to undo\n"


def test_a_new_entry_ends_redo(say):
    assert say("a = 1", ":undo", "b = 2", ":redo") == "there is nothing to redo\n"


def test_undo_takes_back_a_notation_and_leaves_it(say, model):
    say("%eddi", "t (n int key)", "t << [1]", ":undo", "t << [2]")
    assert (model["t"][1:], model.notation) == ([[2]], "eddi")
    say(":undo", ":undo", ":undo")
    assert (model["t"], model.notation, model.host.translator.notations.registered) == (UNDEFINED, "eden", {})


def test_ticks_go_with_the_entry_before_them(say, conversation, model):
    say("d is t * 2", "setedenclock(&t, 0)")
    for _ in range(500):
        conversation.attempt(model.run_round)
    assert len(conversation.timeline._eras[-1].history.done[-1].entries) < 20
    say(":undo")
    assert (model["d"], model.seconds_to_wait()) == (UNDEFINED, None)
    say(":redo")
    assert model["d"] == 2 * model["t"] > 1000


def test_ctrl_c_undoes_the_entry(say, model):
    @model.function
    def ctrl_c():
        raise KeyboardInterrupt

    assert say("k = 0; d is k * 2;", "while (1) if (++k > 5) ctrl_c();") == "interrupted, and undone\n"
    assert (model["k"], model["d"]) == (0, 0)
    assert say("k = 4") == "  d  0 → 8\n"


def test_whatif_changes_nothing(say, model, tmp_path):
    say(ROOM, 'ratio is 100 / table; proc p : lamp { writeln("fired"); }')
    printed = say(':whatif table = 0; fprintf(fopen("made", "w"), "x"); todo("table = 9;")')
    assert printed == "  table  100 → 0\n  lamp   110 → 10\n  ratio  1 → @\n  would fail: ratio\n"
    assert (model["table"], model["ratio"], list(tmp_path.iterdir())) == (100, 1, [])
    assert say(":whatif exit(1)") == "  the run would end\n"
    assert say(":undo").startswith("undid: ratio is")


def test_forget_asks_about_dependants_and_can_be_undone(say, model, replies):
    replies += ["n", "y"]
    assert say(ROOM, "%calc\nmoth = lamp + 1\n%eden", ":forget table") == (
        "these depend on it: lamp, moth\nnothing was forgotten\n"
    )
    say(":forget table")
    assert [name for name in model.graph if not name.startswith("__") or name.startswith("__v")] == []
    say(":undo", "table = 1")
    assert model["moth"] == 12


def test_reset_can_be_undone_and_redone(say, model):
    say(ROOM, "max = 3", "%eddi", ":reset")
    assert (say("max(1, 2)"), model["lamp"], model.notation) == ("2\n", UNDEFINED, "eden")
    say("fresh = 1", ":undo", ":undo")
    assert (model["lamp"], model.notation) == (110, "eddi")
    say(":redo", ":redo")
    assert (model["lamp"], model["fresh"]) == (UNDEFINED, 1)


def test_save_and_load(say, model):
    say(ROOM, ":save my room.eden", ":reset", ':load "my room.eden"')
    assert say("table = 1") == "  lamp  110 → 11\n"


def test_edit_opens_the_statement_in_its_own_notation(say, model, monkeypatch):
    script = "import sys, pathlib; p = pathlib.Path(sys.argv[1]); p.write_text(p.read_text().replace('+', '*'))"
    monkeypatch.setenv("VISUAL", shlex.join([Path(sys.executable).as_posix(), "-c", script]))
    say("%calc\nx = 4\ny = x + 3\n%eden", ":edit y")
    assert (model["y"], model.notation) == (12, "eden")
    monkeypatch.setenv("VISUAL", "no-such-editor")
    assert "cannot run the editor" in say(":edit")


def test_only_the_faulty_span_is_typed_again(say, model, replies):
    replies += ["2$", "20"]
    say("%calc\na = 1\nb = a + 2£ * 3\nc = b + 1")
    assert (replies, model["c"]) == (["2£", "2$"], 62)


def test_an_empty_reply_abandons_the_statement(say, model, replies):
    replies += [""]
    assert say("%calc", "b = 2£").count("expected") == 1
    assert model["b"] is UNDEFINED


def test_trace_shows_definitions_actions_and_agents(say):
    say(ROOM, "proc p : lamp {}", "table = 1", "table = 2", ":set changes off", ":trace on")
    assert say("table = 3") == "  lamp is now 13\n  p fires\n"
    assert '    calc_name on "y"' in say("%calc", "y = 1")
    assert say(":trace off", "table = 4") == ""


def test_translate(say, model):
    assert "is x;" in say(":translate %calc y = x + 1")
    assert "y" not in model.graph


def test_watch_and_unwatch(say, conversation):
    say(":watch a b, c", ":unwatch b")
    assert conversation.watched == ["a", "c"]
    say(":unwatch")
    assert conversation.watched == []


def test_a_paste_may_mix_commands_and_statements(say, model):
    say("a = 1;\nb = a ? 2\n  :time;\n:undo\nc = 3;")
    assert (model["a"], model["c"]) == (UNDEFINED, 3)


def test_time_and_quit(say):
    assert re.fullmatch(r"3\ntook [\d.e+]+ m?s\n", say(":time 1 + 2"))
    with pytest.raises(SystemExit):
        say(":quit")


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        (":help", ":whatif STATEMENTS"),
        (":help why", "for example"),
        (":help substr", "substr(text, first, last)"),
        (":help %eddi", "low is stock"),
        (":help autocalc", "changes pile up"),
        (":help subsrt", "did you mean substr?"),
        ("help", "did you mean :help?"),
        ("autocalc = 0; table = 1", "lamp  110 → out of date"),
        (":udno", "did you mean :undo?"),
        (":set colour on", "no setting called colour"),
        (":trace", "needs on or off"),
        (":forget lmap", "did you mean lamp?"),
        (":load nowhere.eden", "no such file"),
    ],
)
def test_help_and_mistakes(say, entry, said):
    assert said in say(ROOM, entry)


@pytest.mark.parametrize("path", sorted(SHIPPED.glob("*/*.eden")), ids=lambda path: path.stem)
def test_the_example_at_the_head_of_each_notation_runs(model, path):
    head = path.read_text("utf-8").partition("\n\n")[0]
    example = "\n".join(re.findall(r"^##     (.*)", head, re.MULTILINE))
    assert example
    model.run(example, path.stem)
    assert model.final_status() == 0


def test_the_manual_lists_each_command_as_it_is_declared():
    page = (Path(__file__).parents[2] / "docs" / "commands.md").read_text("utf-8").replace("\\|", "|")
    assert [name for name, command in COMMANDS.items() if f"| `{command.usage}` | {command.help} |" not in page] == []


@pytest.mark.parametrize("name", [name for name, command in COMMANDS.items() if not command.arguments])
def test_a_command_with_no_arguments_refuses_them(say, name):
    assert f":{name} takes nothing after it" in say("a = 1;", f":{name} 2")
    assert say("writeln(a);") == "1\n"


def test_save_asks_before_it_replaces_a_file_that_is_no_saved_model(say, conversation, replies, tmp_path):
    source = tmp_path / "room.eden"
    source.write_text("## my notes\n")
    replies[:] = ["n", "y"]
    assert say(ROOM, ":save room.eden") == "nothing was saved\n"
    assert source.read_text() == "## my notes\n"
    assert say(":save room.eden") == say(":save room.eden") == "saved room.eden\n"
    source.write_text("## my notes\n")
    conversation.ask = None
    assert "is not a saved model" in say(":save room.eden")
    assert source.read_text() == "## my notes\n"


def test_a_change_that_a_definition_cannot_see_is_pointed_out_once(say):
    say("rate = 2; area = 3; calls = 0; func per { calls++; return rate; } func price { return $1 * per(); }")
    say("cost is price(area); other is price(1); honest is price(rate);")
    hint = "  cost and 1 other did not follow rate, which per reads unseen: pass it as an argument\n"
    assert say("rate = 3").endswith(hint)
    assert "follow" not in say("rate = 4") + say("area = 1") + say("calls = 0")


def test_no_hint_is_given_for_a_definition_that_was_evaluated_anyway(say):
    assert "follow" not in say("k = 1; rate is k * 2; func f { return rate; } cost is f() + k;", "k = 2")
