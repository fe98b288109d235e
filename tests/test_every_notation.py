"""Everything that the product offers works with every shipped notation."""

import io
from typing import NamedTuple

import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from eden import UNDEFINED, EdenError
from eden.repl.completion import EntryCompleter
from eden.repl.conversation import Conversation
from eden.repl.vocabulary import Vocabularies
from eden.session import Session
from eden.translator import defaults
from eden.translator.packages import SHIPPED
from eden.values.printing import KEYWORDS


class Case(NamedTuple):
    """`answer` follows `source`, an EDEN variable, by way of `statement`, which makes `made`."""

    earlier: str  # statements that it needs first
    statement: str
    made: str
    answer: str
    values: tuple[object, object]  # of the answer, with source 1 and then 2
    faulty: str
    span: str
    word: str  # that completion offers


CASES = {
    "aop": Case(
        "", "<rule> = `token` <rest>;", "rule", "rule[2]", ("1", "2"), '<r> = "a" : ignor [b];', "ignor [b]", "ignore"
    ),
    "calc": Case("", "total = source * 10", "total", "total", (10, 20), "total = 1 + 2£", "2£", ""),
    "eddi": Case(
        "t (n int key);\nt << [1], [2], [3];",
        "v is t : n > source;",
        "v",
        "v# - 1",
        (2, 1),
        "u (n imt);",
        "imt",
        "load",
    ),
    "pl0": Case(
        "",
        "var total; begin total := 6 * 7 end.",
        "total",
        "total + source",
        (43, 44),
        "var x; x := 1 + £.",
        "£",
        "procedure",
    ),
    "palindrome": Case("", "level", "", "source", (1, 2), "lever", "", ""),
    "squares": Case("", "1111", "", "source", (1, 2), "111", "", ""),
    "donald": Case("point p", "p = {source!, 5}", "_p", "_p[2]", (1, 2), "p = {1, £}", "£", "openshape"),
    "scout": Case("integer source;\npoint p;", "p = {source, 5};", "p", "p[1]", (1, 2), "p = {1, £};", "£", "window"),
    "machine": Case("", "M is token . token*;", "M", '__accepts(M, "11")', (1, 0), 'N is "a" . £;', "£", "initial"),
    "behaviour": Case(
        "",
        "big :- $seen(n), ?(n > source);",
        "big",
        '__recognise(big, [["seen", 2]])[1]',
        (0, 2),
        "small :- $seen(n), £;",
        "£",
        "lattice",
    ),
    "rules": Case(
        "bench = (nut size:2);",
        "take: (nut size>(source)) => REM (#1);",
        "take",
        "__fire(take, bench)#",
        (0, 1),
        "drop: (nut) => DROP (#1);",
        "DROP (#1)",
        "ADD",
    ),
    "features": Case(
        "atom int ms;\nentry : ms slow;",
        "detector slow = [ {ms} > source ];",
        "slow",
        '__trees(entry, [["ms", 2]])#',
        (1, 0),
        "atom imt n;",
        "imt",
        "detector",
    ),
}
SETTING_UP = "source = 1; token is __str(source); rest = __anything;"


def script(notation):
    case = CASES[notation]
    return f"{SETTING_UP}\n%{notation}\n{case.earlier}\n{case.statement}\n%eden\nanswer is {case.answer};\n"


def answers(session):
    found = []
    for source in (1, 2, 1):
        session["source"] = source
        found.append(session["answer"])
    return tuple(found[:2])


def observables(session):
    return {
        name: (each.value, each.rule)
        for name, each in session.host.maintainer.observables.items()
        if each.rule or each.is_plain
    }


@pytest.fixture(params=CASES)
def notation(request):
    return request.param


@pytest.fixture
def case(notation):
    return CASES[notation]


@pytest.fixture
def session(out, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Session(out, err=out)


@pytest.fixture
def say(session, out):
    conversation = Conversation(session)

    def say(*entries):
        for entry in entries:
            start = out.tell()
            conversation.enter(entry)
        return out.getvalue()[start:]

    return say


def test_the_table_has_every_shipped_notation():
    assert set(CASES) == {path.stem for path in SHIPPED.glob("*/*.eden")}


def test_it_saves_and_loads(notation, case, session, say, tmp_path):
    say(script(notation), ":save first.eden", ":reset", ":load first.eden", ":save second.eden")
    assert (tmp_path / "second.eden").read_text("utf-8") == (tmp_path / "first.eden").read_text("utf-8")
    assert answers(session) == case.values
    assert "<entry" not in say(f"%{notation}", case.statement)


def test_a_statement_can_be_undone_and_redone(notation, case, session, say):
    say(SETTING_UP, f"answer is {case.answer};", f"%{notation}", case.earlier)
    before = observables(session)
    say(case.statement)
    if case.made:
        say(":undo")
        assert observables(session) == before
        say(":redo")
    assert answers(session) == case.values


def test_looking_shows_the_modellers_names_alone(notation, case, say):
    say(script(notation))
    listed, why = say(":list"), say(":why answer")
    assert case.made in listed
    assert case.made in why
    assert "source = 1" in why
    assert f"__{notation}" not in listed + why
    assert "__v" not in listed + why


def test_translating_gives_code_and_changes_nothing(notation, case, session, say):
    say(SETTING_UP, f"%{notation}", case.earlier)
    before = observables(session)
    code = say(f":translate {case.statement}")
    assert observables(session) == before
    session.run(f"{code}\nanswer is {case.answer};")
    assert answers(session) == case.values


@pytest.mark.parametrize("flag", ["--check", "--safe"])
def test_the_command_accepts_it(notation, flag, command, tmp_path):
    (tmp_path / "model.eden").write_text(script(notation), "utf-8")
    status, printed, errors = command(flag, "model.eden")
    assert (status, errors) == (0, ""), printed


def test_completion_offers_its_words_and_the_models_names(notation, case, session, say):
    def offered(text):
        completer = EntryCompleter(session, Vocabularies(session))
        return [found.text for found in completer.get_completions(Document(text), CompleteEvent())]

    assert any(text.endswith(notation) for text in offered(f"%{notation[:3]}"))
    say(SETTING_UP, f"%{notation}")
    assert "source" in offered("sour")
    assert not case.word or case.word in offered(case.word[:2])


def test_a_syntax_error_shows_its_span_and_changes_nothing(notation, case, session):
    session.run(script(notation))
    before = observables(session)
    with pytest.raises(EdenError) as caught:
        session.run(case.faulty, notation)
    place = caught.value.place.as_typed()
    assert (place.source.text, place.line) == (case.faulty, 1)
    assert not case.span or case.faulty[place.start : place.end] == case.span
    assert observables(session) == before


@pytest.mark.parametrize("notation", ["machine", "behaviour", "rules", "features", "eddi", "calc", "aop"])
def test_a_statement_replaces_a_function_of_the_same_name(notation, case, session):
    session.run(f"func {case.made} {{}}\n{script(notation)}")
    assert answers(session) == case.values


def test_a_model_may_redefine_every_library_name(notation, case):
    session = Session(io.StringIO(), err=io.StringIO())
    names = {*Session().host.catalogue.declarations(), *defaults.NAMES} - KEYWORDS
    session.run("".join(f"{name} = 7;" for name in names))
    session.run(script(notation))
    assert answers(session) == case.values
    assert session["answer"] is not UNDEFINED


@pytest.mark.parametrize("name", ["café", "नाम"])
@pytest.mark.parametrize(
    ("notation", "statement"),
    [
        ("eddi", "{} (n int);"),
        ("scout", "integer {} = 1;"),
        ("machine", '{0}2 is "a"; {0} is {0}2*;'),
        ("behaviour", "{} :- $e();"),
        ("rules", "{}: (a) => ;"),
        ("features", "atom int {};"),
    ],
)
def test_a_name_may_be_in_any_script(model, notation, statement, name):
    model.run(statement.format(name), notation)
    assert model[name] is not UNDEFINED
