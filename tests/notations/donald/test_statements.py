import io

import pytest

from eden import Model
from eden.translator.entries import finished_entry

DESK = "openshape desk\nint size\nsize = 4\n"


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ('within desk {\nint a\n?func f {\n  ?  return "}"# + $1#; ## {\n?}\na = f!("ab")\n?write(_desk_a);\n}', "3"),
        ("within desk  # here\n\n# soon\n{\n?write(1);\nint a\n}  # done\n?write(_desk);", "1['O',&_desk_a]"),
        ("within desk {\nopenshape top\nwithin top\n{\nint a\n}\nint b\n}\n?write(_desk_top);", "['O',&_desk_top_a]"),
        ("openshape desk/top\nwithin desk within top {\nint a\n}\nint a\n?write(_desk_top);", "['O',&_desk_top_a]"),
        ('char c\nc = "1/2;" // ("=")//itos(/size)\n?write(_c);', "1/2;=4"),
        ("within desk /size = 5\n?write(_size);", "5"),
        ('within desk {\n?execute("%donald\\nsize = 6");\nint a\n}\n?write(_size, _desk);', "6['O',&_desk_a]"),
        ("?write(1, \\\n2);\n## dropped\n?write(3);", "123"),
        ("int desk/a, desk/b, desk/a\n?write(_desk);", "['O',&_desk_b,&_desk_a]"),
        ("int desk/a\nreal desk_a\ndesk_a = 2\n?write(_desk_a);", "2"),
        ("delete size\n?write(_size);\npoint size", "4"),
        (
            "point desk/p, desk/q\nshape s\ns = desk\ndesk/p = {1, 2}\ndesk/q = desk/p\ndelete desk/q\n?write(_s);",
            "['S',['C',1,2]]",
        ),
        (
            "openshape desk/in\nshape s\ns = scale(desk, 2)\npoint desk/in/p\ndesk/in/p = {1, 2}\n?write(_s);",
            "['S',['S',['C',2,4]]]",
        ),
        ("int u\npoint desk/p\ndesk/p = {u, 1}\nshape s\ns = trans(desk, 1, 1)\n?write(_s);", "['S',@]"),
        ("point p, q\nviewport v\npoint p\n?write(__donald_figures);", '[["_q","DoNaLD"],["_p","v"]]'),
    ],
)
def test_effect(run, err, text, printed):
    assert run(DESK + text, "donald") == printed
    assert err.getvalue() == ""


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("size = 1 +", 1, "expected an expression"),
        ("size = 1;", 1, "no semicolon"),
        ("within desk {\npoint a\na = {1, 2};\n}", 3, "no semicolon"),
        ("int a;", 1, "no semicolon"),
        ("int a = 3", 1, "define each on a later line"),
        ("size = (size + 1) / size", 1, "expected div"),
        ("size = .1", 1, "the number is 0.1"),
        ("size = if true then 1", 1, "followed by else"),
        ("size = {1, 2\nint a", 1, "closing }"),
        ("size = [1]", 1, "expected a line"),
        ("size = dist(1)", 1, "expected 2 arguments for dist"),
        ("size = f(1)", 1, "with ! after its name"),
        ("size = size / 2", 1, "expected div"),
        ("size = ~/size", 1, "above the root"),
        ("size = size/a", 1, "expected an openshape"),
        ("size = ...", 1, "no holes"),
        ("size, size = 1", 1, "expected 2 expressions"),
        ("desk = 1", 1, "never defined"),
        ("int a, line", 1, "expected a name"),
        ("point a, size", 1, "size is an int"),
        ("hello", 1, "expected a declaration"),
        ("}", 1, "closes no within"),
        ("within size {\n}", 1, "expected an openshape"),
        ("within desk { int a }", 1, "a new line"),
        ("within desk", 1, "an openshape and then {"),
        ("within desk {\nopenshape a\nwithin a {\n?write(1);\n}", 1, "close this block"),
        ("within desk {\nint a\n/size = 9\n\na = size\n}", 5, "size has not been declared in desk"),
        ("within desk {\nint a, b\na = b\nb = a\n}", 4, "_desk_b"),
        ("within desk {\npoint a\na = {1, 2\n}\nint b", 3, "closing }"),
        ("?_size = 9;\n?x = 1;\n?y = ;", 3, "expected"),
        ('within desk {\n?x = 1;\n?error("no");\n}', 3, "no"),
        ("graph g", 1, "graph is not offered"),
        ("size = inf", 1, "inf is not offered"),
        ("size = x<i>", 1, "not offered"),
        ('tcl("x")', 1, "tcl is not offered"),
    ],
)
def test_an_error_gives_its_line_and_changes_nothing(model, run, fail, out, text, line, message):
    run(DESK, "donald")
    error = fail(text, "donald")
    assert (error.line, out.getvalue()) == (line, "")
    assert message in error.message
    assert run("char a\n?write(_size, _desk, __donald_figures);", "donald") == "4@[]"


@pytest.mark.parametrize(
    ("entry", "is_finished"),
    [
        ("int a", True),
        ("within desk", False),
        ("within desk {\n?x = '}';", False),
        ("within desk {\n}", True),
        ("?func f {", False),
        ("?func f {\n?}", True),
    ],
)
def test_the_prompt_waits_for_the_rest(model, entry, is_finished):
    model.run("%donald")
    assert (finished_entry(model._host.translator, entry, "donald") is not None) == is_finished


def test_a_function_on_raw_lines_knows_its_own_lines(run, fail):
    run('int a\n?func f {\n?  a = 1;\n?  error("no");\n?}', "donald")
    assert fail("f();").line == 4


def test_a_saved_drawing_goes_on(model, tmp_path):
    model.run(DESK + 'viewport v\npoint desk/p\ndesk/p = {size, 1}\nshape s\ns = desk\n?A_s = "color=red";', "donald")
    model.save(tmp_path / "desk.eden")
    assert "desk/p = {size, 1}" in (tmp_path / "desk.eden").read_text("utf-8")
    loaded = Model(out=(out := io.StringIO()))
    loaded.load(tmp_path / "desk.eden")
    loaded.run("size = 7\npoint desk/q\ndesk/q = {0, 0}\n?write(_s, A_s, __donald_figures[3]);", "donald")
    assert out.getvalue() == """['S',['C',0,0],['C',7,1]]color=red["_desk_q","v"]"""


def test_a_name_cannot_land_on_one_of_the_notations_own(run, fail):
    assert "cannot start with _" in fail("int _string", "donald").message
    assert run("%donald\nopenshape o\nint o/_n\no/_n = 2\n%eden\nwrite(_o__n);") == "2"
