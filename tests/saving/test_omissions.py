"""Saving says what it could not keep."""

import pytest

from eden.repl.conversation import Conversation
from eden.saving.script import script_of
from eden.session import Session


@pytest.fixture
def model(out, err, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Session(out, err=err)


@pytest.mark.parametrize(
    ("code", "omission"),
    [
        ('proc again { todo("again();"); } again();', 'the todo entry "again();"'),
        ('createtimer("x = 1;", 1e6); createtimer("y = 2;", 1e6);', 'the timers "x = 1;", "y = 2;"'),
        ('for (i = 0; i < 7; i++) createtimer(";", 1e6);', 'the timers ";", ";", ";", ";", ";" and 2 more'),
        ('f = fopen("log", "w"); fclose(fopen("closed", "w"));', 'the open file "log"'),
    ],
)
def test_each_kind_is_named(model, err, code, omission):
    model.run(code)
    model.save("m.eden")
    assert err.getvalue() == f"notice: m.eden does not hold {omission}\n"


def test_a_python_function_is_named(model, err):
    model.function(divmod)
    model.save("m.eden")
    assert err.getvalue() == "notice: m.eden does not hold the Python function divmod\n"


def test_what_is_over_is_not_named(model, err):
    model.run('todo("x = 1;"); deletetimer(createtimer(";", 1e6)); fclose(fopen("log", "w")); setedenclock(&t, 1e6);')
    model.save("m.eden")
    assert err.getvalue() == ""


def test_the_prompt_says_so_too(model, err):
    conversation = Conversation(model)
    conversation.enter('t = createtimer("x = 1;", 1e6);')
    conversation.enter(":save m.eden")
    assert 'm.eden does not hold the timer "x = 1;"' in err.getvalue()


def test_the_script_alone_leaves_no_trace(model, out, err, saved, tmp_path):
    conversation = Conversation(model)
    conversation.enter('n = 0; func f { writeln("f"); return ++n + rand(); } d is f(); e is abs(d); w is later;')
    conversation.enter('t = createtimer(";", 1e6);\n%eddi\nr (k int);\nv is r;')
    maintainer = model.host.maintainer

    def trace():
        values = [(o.name, o.value, o.rule) for o in maintainer.observables.values()]
        journal = maintainer.journal.since(0), maintainer.journal.next_stamp
        return values, journal, out.getvalue(), err.getvalue(), list(tmp_path.iterdir())

    before = trace()
    script = script_of(model.host)
    assert trace() == before
    assert script == (saved(model), ['the timer ";"'])
