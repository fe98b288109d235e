import errno
import io
import os
from pathlib import Path

import pytest

from eden import EdenError, Model

SCRIPTS = sorted((Path(__file__).parents[2] / "scripts").glob("*.eden"))


def generated_in(model):
    return [name for name in model.graph if name.startswith("__v")]


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.stem)
def test_each_example_comes_back(model, copy_of, err, script):
    model.load(script)
    warned = err.getvalue()
    copy = copy_of(model)
    names = [name for name in model.graph if not name.startswith("__v")]
    assert [repr(copy[name]) for name in names] == [repr(model[name]) for name in names]
    assert err.getvalue() == warned


def test_a_plain_model_is_a_plain_script(model, saved):
    model.run("w = 2; area is w  *  h; h = 3; proc p : area { writeln(area); }")
    assert saved(model) == (
        "## eden model, format 1\n__loading();\n\nh = 3;\nw = 2;\n\n"
        "area is w  *  h;\nproc p : area { writeln(area); }\n\n__loaded();\n"
    )


def test_saving_evaluates_nothing_and_loading_repeats_no_side_effect(model, run, copy_of, tmp_path):
    model["log"] = str(tmp_path / "log")
    run('func f { n++; writeln("f"); fclose(fopen(log, "w")); todo("n = 99;"); return $1; }')
    run("n = 0; a = 1; d is f(a); w is f(never);")
    (tmp_path / "log").unlink()
    model["n"] = 1
    copy = copy_of(model)
    assert (model["n"], copy["n"], copy["d"]) == (1, 1, 1)
    assert not (tmp_path / "log").exists()


def test_every_character_comes_back(model, copy_of):
    model["s"] = text = "".join(map(chr, [*range(0xD800), 0xFEFF, 0xFFFF, 0x10FFFF]))
    assert copy_of(model)["s"] == text


def test_a_failing_definition_fails_still(model, copy_of, err):
    model.run("z = 0; func f { return 1 / z; } d is f(); e is 1 / 0; z = 1;")
    err.truncate(0)
    copy_of(model)
    assert "definition of d failed" in err.getvalue()
    assert "definition of e failed" in err.getvalue()


def test_a_running_clock_does_not_tick_on_loading_but_runs(model, copy_of):
    model.run("setedenclock(&t, 100000);")
    copy = copy_of(model)
    assert copy["t"] == 1
    assert copy._host.agenda.seconds_to_wait() > 0


def test_agents_variables_are_dropped_as_before(model, copy_of):
    model.run('%calc\ny = ... + 1\n%eden\nfill(1, "2");')
    copy = copy_of(model)
    assert generated_in(copy)
    copy.run("y = 0;")
    assert generated_in(copy) == []


def test_loading_leaves_another_models_parts_and_holes_alone(model, saved, tmp_path):
    model.run('%calc\ny = ... + ...\n%eden\nfill(1, "2");')
    saved(model)
    other, seen = Model(), []
    other.run("%calc\nz = 10 * 4 + ...")
    other.run("y = 0;")
    other.load(tmp_path / "saved.eden")
    other.watch("y", seen.append)
    other.run('fill(1, "1"); fill(3, "5");')
    assert (other["z"], seen) == (41, [7])


def test_a_watch_hears_of_a_load(model, saved, tmp_path):
    model.run("a = 1; b is a + 1;")
    saved(model)
    other, seen = Model(), []
    other.watch("b", seen.append)
    other.load(tmp_path / "saved.eden")
    assert seen == [2]


def test_a_statement_that_does_more_than_define_is_saved_as_eden(model, saved, copy_of):
    model.run('t = ["read_all", [], ["action", ["now", "d is $i; writeln(d);"]]]; notation("n", "t"); a = 1;')
    model.run("a + 1", "n")
    assert "\nd is a + 1;\n" in saved(copy_of(model))


def test_notations_do_not_depend_on_the_folder(saved, tmp_path):
    (tmp_path / "own.eden").write_text('t = ["read_all", [], ["action", ["now", "d is $i;"]]]; notation("own", "t");')
    model = Model(path=[tmp_path])
    model.run("%own\n2 + 3\n%calc\ne = d * 2")
    assert "%own\n2 + 3\n%calc\ne = d * 2\n" in saved(model)
    (tmp_path / "own.eden").unlink()
    (tmp_path / "calc.eden").write_text('error("not the shipped one");')
    copy = Model()
    copy.load(tmp_path / "saved.eden")
    assert copy["e"] == 10


def test_python_functions_are_named(model, saved, tmp_path):
    @model.function
    def area(w):
        return w * w

    model.run("w = 2; d is area(w); g = [area];")
    assert "## Python functions are not saved: area\n" in saved(model)
    copy = Model()
    copy.load(tmp_path / "saved.eden")
    assert copy["d"] == 4
    copy.function(area)
    copy.run("w = 3; e = g[1](4);")
    assert (copy["d"], copy["e"]) == (9, 16)


def test_a_later_format_is_refused_before_it_runs(model, fail):
    assert "format 2" in fail("## eden model, format 2\nran = 1;").message
    assert not model["ran"]


@pytest.mark.parametrize("ending", ['error("broken");', '__restore("hole", 1);', "__loading();", "a = ;"])
def test_a_load_that_fails_leaves_actions_working(run, fail, out, err, ending):
    fail(f"## eden model, format 1\n__loading(); a = 1; proc p : a {{ writeln(a); }} {ending} __loaded();")
    assert out.getvalue() == ""
    assert run("a = 2;") == "2\n"
    assert "only part of the model" in err.getvalue()


@pytest.mark.parametrize("step", ["pathlib.Path.write_bytes", "os.fsync", "pathlib.Path.replace"])
@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EACCES])
def test_a_failed_save_leaves_the_old_file(model, saved, tmp_path, monkeypatch, step, code):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    old = saved(model)
    model["a"] = 1
    monkeypatch.setattr(step, refuse)
    with pytest.raises(EdenError, match="cannot write"):
        saved(model)
    assert [path.read_text() for path in tmp_path.iterdir()] == [old]


@pytest.mark.parametrize(
    ("code", "afterwards", "expected"),
    [
        ("k = 2; func g { return eval(k); } k = 5;", "x = g();", 2),
        ("k = [-2]; proc g : t { x is eval(k[1]) + t; } k = 5;", "t = 1;", -1),
        ('k = 2; func g { return eval(k); } copyproc("g", "h"); k = 5;', "x = h();", 2),
        ("a = 1; x is *eval(&a);", "a = 3;", 1),
        ("func g { return 1; } x is eval(g)();", "func g { return 2; }", 1),
        ("func make { para p; x is *p; } a = 1; make(&a);", "a = 2;", 1),
        ("a = 1; x is a\n% a comment\n;", "a = 2;", 2),
        ('x is "a\0b\\\\\0";', "", "a\0b\\\0"),
    ],
)
def test_a_rule_comes_back_with_its_meaning(model, copy_of, err, code, afterwards, expected):
    model.run(code)
    for each in (copy_of(model), model):
        each.run(afterwards)
        assert each["x"] == expected
    assert err.getvalue() == ""


def test_a_model_with_an_endless_definition_is_saved_with_that_failing(model, fail, tmp_path):
    model.run("eden_action_limit = 9; calls = 0; shown is calls; func counted { calls++; return 1; } work = 42;")
    fail("total is shown + counted();")
    model.save(tmp_path / "endless.eden")
    loaded = Model(io.StringIO(), err=io.StringIO())
    loaded.load(tmp_path / "endless.eden")
    assert [loaded[name] for name in ("work", "calls", "shown", "total")] == [42, 9, 9, model["total"]]
