"""What Tab offers, and the colours of an entry."""

import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from eden.repl.completion import MOST_OFFERED, EntryCompleter
from eden.repl.highlighting import EntryLexer
from eden.repl.vocabulary import Vocabularies, words_in_pattern
from eden.session import Session

WALK = """
walk_go = ["prefix", "stroll", "walk_way", ["fail", "walk_link"]];
walk_way = ["literal_re", "north|south"];
walk_link = ["pivot", "=>", ["ident", "walk_go"], ["fail", "walk_missing"]];
walk_unreached = ["literal", "nowhere"];
notation("walk", "walk_go", ["comment", "--"]);
"""


@pytest.fixture
def session(tmp_path, monkeypatch, out):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my data").mkdir()
    (tmp_path / "my data" / "fruit.csv").touch()
    session = Session(out)
    session.run(WALK + "lamp = 110; label is [lamp]; func lantern {} __late = 1;")
    return session


def offered(session, text):
    found = EntryCompleter(session, Vocabularies(session)).get_completions(Document(text), CompleteEvent())
    return {completion.text: completion.display_meta_text for completion in found}


def colours(session, text):
    line = EntryLexer(session, Vocabularies(session)).lex_document(Document(text))
    lines = [line(number) for number in range(text.count("\n") + 1)]
    assert "\n".join("".join(word for _, word in parts) for parts in lines) == text
    return {word: style.removeprefix("class:pygments.") for parts in lines for style, word in parts}


def test_observables_come_with_their_values_and_functions_with_their_help(session):
    assert offered(session, "x is 1 + la") == {"label": "[110]", "lamp": "110", "lantern": "func"}
    assert offered(session, "deletet") == {"deletetimer": "(token) cancels a timer that has not run"}


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("whi", ["while"]),
        ("installA", ["installAOP"]),
        ("__", []),
        ("x = 1; ## la", []),
        ("x = 12", []),
        ("%wa", ["%walk"]),
        ("a = 1;\n%edd", ["%eddi"]),
        ("x = 7 %lam", ["lamp"]),
        (":und", [":undo"]),
        (":undo la", []),
        (":watch label lam", ["lamp"]),
        (":time x = lam", ["lamp"]),
        (":help und", ["undo"]),
        (":help %wa", ["%walk"]),
        (":help deletet", ["deletetimer"]),
        (":set cha", ["changes"]),
        (":set changes o", ["off", "on"]),
        (":trace o", ["off", "on"]),
        (":load my", ["my data/"]),
        (":load my data/", ["fruit.csv"]),
        (":load nowhere/", []),
        (":set changes off\nlam", ["lamp"]),
        ('include("my data/f', ["fruit.csv"]),
        ('%walk\nstroll "my', ["my data/"]),
        ("%walk\nstroll no", ["north"]),
        ("%walk\nwhi", []),
        ("%walk\n%eden\nstro", []),
    ],
)
def test_the_place_decides_what_is_offered(session, typed, words):
    assert list(offered(session, typed)) == words


def test_looking_changes_nothing(session, out):
    session.run('func loud { writeln("ran"); return ["literal", "x"]; } autocalc = 0; walk_way is loud();')
    names = set(session.host.maintainer.observables)
    assert offered(session, "walk_w") == {"walk_way": "waiting"}
    for typed in ("%walk\nstr", "%eddi\nlo", "sq", "unheard_of", ""):
        offered(session, typed)
        colours(session, typed)
    assert (out.getvalue(), set(session.host.maintainer.observables)) == ("", names)
    assert "eddi" not in session.host.translator.notations.registered


def test_a_menu_that_is_cut_short_still_shows_where_the_names_differ(session):
    session.run("".join(f"cell_a{n} = 0;" for n in range(2 * MOST_OFFERED)) + "cell_b = 0;")
    words = list(offered(session, "cell"))
    assert (len(words), words[-1]) == (MOST_OFFERED, "cell_b")


def test_each_stretch_has_the_colours_of_its_notation(session):
    found = colours(session, "if (a) b;\n%walk\nx => stroll north nowhere while -- why\n:undo\n%eden\nfor")
    assert [word for word, style in found.items() if style == "keyword"] == ["if", "stroll", "north", "for"]
    assert (found["=>"], found["-- why"], found[":undo"]) == ("keyword.pseudo", "comment.single", "comment.preproc")


def test_a_shipped_notation_has_its_words(session):
    session.run("%eddi")
    assert Vocabularies(session).of("eddi").words >= {"is", "load", "save", "int", "key", "from"}


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        (r"(?:north|south)\b", ["north", "south"]),
        (r"(?i)split\s+on(?=\s*\[)", ["split", "on"]),
        (r"[A-Za-z_][[:alnum:]]*|0x[0-9]+|colou?red|\w+ing|(?P<name>\d{2})", []),
    ],
)
def test_only_whole_words_are_taken_from_a_pattern(pattern, words):
    assert words_in_pattern(pattern) == words
