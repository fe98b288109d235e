"""A saved model that is loaded into one with content adds to it, as its source would."""

import io
from itertools import permutations
from pathlib import Path

import pytest

from eden import EdenError, Model
from eden.repl.conversation import Conversation
from eden.session import Session

SAMPLES = Path(__file__).parent / "format1"
# Each ? becomes a letter that is the model's own. The other names are shared by the two models.
SOURCES = {
    "tables": '%eddi\nt? (k int key, s char);\nt? << [1, "?"];\nv? is t? : k > 0;\nboth = t? % s;\nlast is v? % k;',
    "dropped table": "%eddi\nt? (k int);\nboth = t?;\n~~both;",
    "figures": "%donald\nviewport V?\npoint p?, both\nline l?\np? = {1, 2}\nboth = p?\nl? = [p?, {5, 5}]",
    "openshape": "%donald\nviewport W\nopenshape s\nwithin s {\npoint m?\nint n?\nm? = {3, 4}\n}",
    "deleted figure": "%donald\nviewport W\npoint both, q?\ndelete both",
    "one name for two paths": "%donald\nviewport W\nopenshape a\nint a/a\nint a_?",
    "windows": '%scout\ninteger n? = 1;\ninteger both = 2;\nwindow w? = {string: "?"};\nscreen = <w?>;',
    "stacked window": '%scout\nwindow x? = {string: "?"};\nscreen &= <x?>;',
    "display": '%scout\ninteger both;\nOpenDisplay("d?", 20, 10);\nwindow y? = {type: TEXTBOX};\nd? = <y?>;',
    "clocks": "c? = 0; setedenclock(&c?, 3600000); setedenclock(&shared, @);",
    "holes": '%calc\nh? = 1 + ...\ng? = ... * 2\n%eden\nfill(holes()[holes()#][1], "4");',
    "notation": 'r? = ["read_all", [], ["action", ["now", "$v is $i; d? is $v;"]]]; notation("n?", "r?");\n%n?\n2 + 3',
    "grammar": '%aop\nblock b? = "<" to ">";\n<r?> = "x";\nnotation %g? = <r?> split on ";";',
    "machine": '%machine\nM? is "?" . "x"*;',
    "rules": "%rules\np?: (hen) => ;\nc? -> p?;\nm? = (hen);",
    "features": "%features\natom int f?;\ns? : f?;",
    "behaviour": "%behaviour\nlattice @top > @?;\nb?(x) :- $e(x);",
    "program": "%pl0\nvar z?; procedure p; z? := 2; begin call p end.",
}
KINDS = (
    ("tables", "dropped table"),
    ("figures", "openshape", "deleted figure", "one name for two paths"),
    ("windows", "stacked window", "display"),
)
PAIRS = [*((name, name) for name in SOURCES), *(pair for kind in KINDS for pair in permutations(kind, 2))]
QUESTIONS = (
    "%eddi\n#",
    *(f'%eddi\n??{name};\n{name} << [1, "again"];' for name in ("ta", "tb", "va", "both")),
    "%scout\n?all;",
    "%aop\n?symbols;",
    *(f'writeln(svg("{name}"));' for name in ("Va", "Vb", "W", "DoNaLD", "screen", "da", "db")),
    "%donald\npoint new\nnew = {9, 9}\n%eden\nwriteln(__donald_figures);",
    "%donald\ndelete s\n%eden\nwriteln(__donald_figures, _s_ma, _s_mb);",
    "writeln(holes()#); for (i = holes()#; i > 0; i--) fill(holes()[i][1], str(i)); writeln(ha, hb);",
)


def source(name, letter):
    return SOURCES[name].replace("?", letter) + "\n"


def values(model):
    """Of all but agents' variables, a count that only tells of a change, and what Scout's `?all` shows."""
    names = sorted(name for name in model.graph if not name.startswith(("__v", "__rules_entered", "__scout_about")))
    return {name: shown for name in names if (shown := repr(model[name])) != repr(model["never_set"])}


def answers(model, out):
    found = [values(model)]
    for question in QUESTIONS:
        start = out.tell()
        try:
            model.run(question)
        except EdenError as error:
            out.write(error.message)
        found.append(out.getvalue()[start:])
    return found


@pytest.fixture
def file_of(tmp_path):
    def file_of(text):
        model = Model(io.StringIO(), err=io.StringIO())
        model.run(text)
        model.save(tmp_path / "later.eden")
        return tmp_path / "later.eden"

    return file_of


@pytest.mark.parametrize(("earlier", "later"), PAIRS)
def test_loading_a_saved_model_agrees_with_running_its_source(model, out, err, file_of, earlier, later):
    expected = Model(out, err=err)
    expected.run(source(earlier, "a"))
    expected.run(source(later, "b"))
    model.run(source(earlier, "a"))
    model.load(file_of(source(later, "b")))
    assert answers(model, out) == answers(expected, out)
    assert err.getvalue() == ""


@pytest.mark.parametrize("name", sorted(SOURCES.keys() - {"holes", "stacked window"}))
def test_a_second_load_changes_nothing(model, file_of, saved, name):
    model.run(source(name, "a"))
    file = file_of(source(name, "b"))
    model.load(file)
    once = values(model), saved(model)
    model.load(file)
    assert (values(model), saved(model)) == once


@pytest.mark.parametrize("name", SOURCES)
def test_undo_takes_a_load_back_and_redo_repeats_it(out, err, file_of, saved, name):
    session = Session(out, err=err)
    conversation = Conversation(session)
    conversation.enter(source(name, "a") + "%eden")
    before = saved(session)
    conversation.enter(f":load {file_of(source(name, 'b'))}")
    after = saved(session)
    assert after != before
    conversation.enter(":undo")
    assert saved(session) == before
    conversation.enter(":redo")
    assert saved(session) == after


@pytest.mark.parametrize("times", [1, 2])
@pytest.mark.parametrize("sample", ["tables", "drawing", "clocks", "paused"])
def test_a_file_of_the_first_release_keeps_what_was_listed(model, sample, times):
    registries = ("__eddi_entries", "__donald_figures", "__donald_viewports", "__scout_names", "edenclocks")

    def listed(model):
        return {(name, repr(entry)) for name in registries for entry in model[name] or ()}

    for name in ("tables", "figures", "windows", "clocks"):
        model.run(source(name, "a"))
    alone, before = Model(io.StringIO(), err=io.StringIO()), listed(model)
    alone.load(SAMPLES / f"{sample}.eden")
    for _ in range(times):
        model.load(SAMPLES / f"{sample}.eden")
    assert listed(model) == before | listed(alone)
    assert len(listed(model)) == sum(len(model[name]) for name in registries)


def test_a_load_that_fails_keeps_the_catalogue(model, fail, file_of):
    model.run(source("tables", "a"))
    fail(file_of(source("tables", "b")).read_text().replace("%eddi", 'error("broken");\n%eddi'))
    assert {"ta", "va", "tb"} <= {row[0] for row in model["CATALOGUE"][1:]}


def test_figures_stay_in_the_viewport_that_they_were_saved_in(model, file_of):
    model.run("%donald\nviewport V\npoint a")
    model.load(file_of("%donald\nopenshape s\nwithin s {\npoint b\nb = {1, 1}\n}"))
    model.run("%donald\npoint c")
    assert model["__donald_figures"] == [["_a", "V"], ["_s_b", "DoNaLD"], ["_c", "V"]]


@pytest.mark.parametrize(("earlier", "later"), [("pauseedenclocks();", ""), ("", "pauseedenclocks();")])
def test_unpausing_runs_the_clocks_of_both_models(model, run, file_of, earlier, later):
    model.run(f"setedenclock(&a, 100000); {earlier}")
    model.load(file_of(f"setedenclock(&b, 200000); {later}"))
    assert run("unpauseedenclocks(); writeln(edenclocks);") == "[[&a,100000],[&b,200000]]\n"


def test_a_running_clock_keeps_its_beat(model, file_of):
    agenda = model._host.agenda
    agenda.now = lambda: 0
    model.run("setedenclock(&a, 10000);")
    agenda.now = lambda: 6
    model.load(file_of("setedenclock(&b, 50000);"))
    assert (agenda.seconds_to_wait(), model["a"], model["b"]) == (4, 1, 1)


@pytest.mark.parametrize(
    "later", ["func f { return k; } k = 1; x is f(); k = 2;", "x = 0; func f { x++; } d is f(); x = 1;"]
)
def test_an_earlier_definition_follows_the_value_that_was_saved(model, file_of, later):
    model.run("y is x * 10; z is y + 1;")
    model.load(file_of(later))
    assert (model["x"], model["z"]) == (1, 11)


def test_work_that_was_queued_stays_queued(model, run, file_of):
    model.run('a = 1; b is a * 2; proc p : a { writeln("a"); } proc q : b { writeln(b); } autocalc = 0; a = 5;')
    model.load(file_of("c = 1;"))
    assert run("autocalc = 1;") == "a\n10\n"
