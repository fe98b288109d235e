import io

import pytest

from eden import UNDEFINED, Model

WINDOWS = "window a = {}; window b = {}; window c = {}; display d, e;"


def names(display):
    return "".join(window[17] for window in display)


@pytest.mark.parametrize(
    ("statement", "line", "cause"),
    [
        ("integer k = 1 +\n missing;", 3, "missing has not been declared"),
        ("k = 1;", 2, "k has not been declared"),
        ("?k;", 2, "k has not been declared"),
        ("point k, n;", 2, "n is already declared as integer"),
        ("integer k, frame;", 2, "reserved"),
        ("integer k, while;", 2, "reserved"),
        ("integer k, j = 1;", 2, "expected a name"),
        ("n = 1", 2, 'ends with ";"'),
        ("n = 1\nn = 2;", 2, "before the next statement"),
        ("integer k\ninteger j;", 2, "before the next statement"),
        ("window k = {\n}\n\nscreen &= <k>;", 2, "before the next statement"),
        ("n = 1 +;", 2, "expected an expression"),
        ("n = (1;", 2, "and then )"),
        ("n = if 1 then 2 endif;", 2, "followed by else"),
        ("n = if 1 then 2 else 3;", 2, "endif"),
        ("n = n.z;", 2, "expected a selector"),
        ("n = n + 1;", 2, "cycl"),
        ("n = ...;", 2, "hole"),
        ("n = sin(1);", 2, "one of Scout's functions"),
        ("n = itos(1, 2);", 2, "expected 1 argument for itos"),
        ("n &= screen;", 2, "expected a display"),
        ("point k = {1};", 2, "expected a point"),
        ("box k = [{1, 2}];", 2, "expected a box"),
        ("screen = <screen.1 / screen.2;", 2, "and then >"),
        ('window k = {\n border: 1\n colour: "red"\n};', 4, "the name of a field"),
        ("window k = {type: ARCA};", 2, "not offered"),
        ("box k = centre(n, n);", 2, "not offered"),
        ("box k = reduce(n, n);", 2, "not offered"),
        ('tcl("bell");', 2, "not offered"),
    ],
)
def test_an_error_says_where_and_why_and_changes_nothing(model, run, fail, statement, line, cause):
    before = run("integer n = 5; ?all;", "scout")
    error = fail("# first line\n" + statement, "scout")
    assert cause in error.message
    assert (error.line, run("?all;", "scout"), model["n"]) == (line, before, 5)


def test_the_vb_features_are_refused(fail):
    assert "not offered" in fail("%scout\n%eden\ntkeden_vbfeatures = 1;").message


def test_asking(run):
    run("real n = 1 + 2; integer n;; point p;", "scout")
    assert run("?n; ?p;", "scout") == "integer n = 1 + 2;\npoint p;\n"
    assert run("n = 4;\n%scout\n?all;").splitlines() == [
        *("display screen;", "integer screen_width;", "integer screen_height;"),
        *("integer n = 1 + 2;  # EDEN has since changed it", "point p;"),
    ]


def test_stacking_copies_the_present_formulas(model):
    model.run(WINDOWS + "e = <a>; d &= e; e = <b / c>; d &= e; e = <a>;", "scout")
    assert names(model["d"]) == "bca"
    model.run('e is [c] ## a remark\n;\n%scout\nd &= e; a = {string: "new"};')
    assert (names(model["d"]), model["d"][3][2]) == ("cbca", "new")


def test_stacking_does_not_nest_the_formula(run):
    run(WINDOWS + "e = <a>;" + "d &= e;" * 3, "scout")
    assert run('write(symboltext("d"));') == " __scout_join([a], [a], [a]);"


def test_stacked_formulas_survive_saving(model, tmp_path):
    model.run(WINDOWS + "e = <a>; d &= e; e = <b>; d &= e; screen &= e; e = <c>;", "scout")
    model.save(tmp_path / "stack.eden")
    loaded = Model(out=(out := io.StringIO()))
    loaded.load(tmp_path / "stack.eden")
    loaded.run("d &= e; ?d; ?screen;", "scout")
    assert (names(loaded["d"]), names(loaded["screen"])) == ("cba", "b")
    assert out.getvalue() == "display d = <c> & <b> & <a>;\ndisplay screen = <b>;\n"


def test_a_window_keeps_the_name_where_it_was_written(model):
    model.run(WINDOWS + "b = a; d = <b / {border: 1}>;", "scout")
    assert names(model["d"]) == "ad"


def test_first_values_keep_what_the_model_set(model):
    model.run("DFwidth = 300; fontWidth is later; screen_height = 9;\n%scout\n%eden\nlater = 5;")
    assert [model[name] for name in ("screen_width", "screen_height", "fontWidth", "LEAVE")] == [300, 9, 5, 8]


def test_an_image_is_held_under_another_name(model):
    model.run('image i = ImageFile("gif", "a.gif"); image j = ImageScale(i, 2, 3);', "scout")
    assert (model["I_j"], model["j"]) == (["image", "gif", "a.gif", 2, 3], UNDEFINED)


@pytest.mark.parametrize("notation", ["eden", "scout"])
def test_a_further_display(model, notation):
    model.run('OpenDisplay("side", 200, 100); DisplayScreen(&side, "side");', notation)
    model.run("side = <{border: side_width + side_height}>;", "scout")
    assert (model["side"][0][11], model["__scout_displays"]) == (300, ["side"])


def test_library_names_are_the_models_own(model):
    model.run('macro = str = int = substr = type = 0;\n%scout\nstring s = substr(itos(123), 1, 2) // "x";')
    assert model["s"] == "12x"


def test_a_saved_layout_goes_on(model, tmp_path):
    model.run("fontWidth = 6;\n%scout\ninteger n = 2.c; window w = {type: TEXTBOX, border: n}; screen = <w>;")
    model.run('OpenDisplay("side", 20, 10); DFbgcolor = "red";')
    model.save(tmp_path / "layout.eden")
    loaded = Model(out=(out := io.StringIO()))
    loaded.load(tmp_path / "layout.eden")
    loaded.run(
        '%scout\n?n; n = 3.c; side = <w>;\n%eden\nw_setText("hi"); write(w_getText(), side[1][10], side[1][12]);'
    )
    assert out.getvalue() == "integer n = 2.c;\nhired18"
