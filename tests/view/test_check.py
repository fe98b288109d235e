from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
NOTATION = '\nnotation("n", "top");'


@pytest.fixture
def check(command, tmp_path):
    def check(code):
        (tmp_path / "m.eden").write_text(code)
        outcome = command("--check", "m.eden")
        found = [line for line in outcome.out.splitlines()[:-1] if not line.startswith(" ")]
        assert (outcome.status, outcome.err) == (int(bool(found)), "")
        return found

    return check


@pytest.mark.parametrize(
    ("code", "finding"),
    [
        ("width = 3;\narea is 2 * widht;", "2:13: widht is used but never set (did you mean width?)"),
        ("writeln(nope);", "1:9: nope is used but never set"),
        ("func f { return nope; }", "1:17: nope is used but never set"),
        ("proc p : nope {}", "1:10: nope is used but never set"),
        ("%calc\ny = 1 + nope\n", "2:9: nope is used but never set"),
        ("z = 0;\nq is 1 / z;", "2:8: the definition of q fails: division by zero"),
        ("k = 1; func f { return k; } a is f(); b is f();", "1:24: f reads k unseen, so a will not follow k"),
        ('top = ["prefix", "a", "idnet"];' + NOTATION, "1:23: top has the child idnet, but there is no such template"),
        (NOTATION, "2:15: %n starts at top, but there is no such template"),
        ('top = ["prefix", "a"];' + NOTATION, "1:1: in the template top: its children are missing"),
        (
            'top = ["pivot", "a", "ident", ["ignore", ["no"]]];' + NOTATION,
            "1:1: in the template top: there is no block",
        ),
        ('top = ["literal", "a"];\nlost = ["literal", "b"];' + NOTATION, "2:1: no notation reaches the template lost"),
        (
            'top = ["literal", "a", ["fail", "b"]]; b = ["literal", "b", ["fail", "top"]];' + NOTATION,
            "1:1: this fail chain loops: top -> b -> top",
        ),
        ("a is later; b = [1][2]; later = 1;", "1:20: "),
        ("a is nope; exit(3);", "1:6: nope is used"),
    ],
)
def test_each_fault_is_found_once_with_its_place(check, code, finding):
    (found,) = check(code)
    assert found.startswith("m.eden:" + finding)


@pytest.mark.parametrize(
    "code",
    [
        'writeln("hidden");',
        "proc start { n = 0; } d is n;",
        "setedenclock(&tick, 1); proc p : tick {}",
        "k = 1; func f { return k; } d is f() + k;",
        "z = 0; q is 1 / z; z = 1;",
        'top = ["literal", "a"]; other = ["literal", "b"]; dfparse("b", "other");' + NOTATION,
    ],
)
def test_sound_models_pass(check, code):
    assert check(code) == []


def test_a_fault_in_a_notation_file_is_placed_there(check, tmp_path):
    (tmp_path / "n.eden").write_text('top = ["prefix", "a", "gone"];' + NOTATION)
    assert check("%n\n") == ["n.eden:1:23: top has the child gone, but there is no such template"]


@pytest.mark.parametrize("script", sorted(ROOT.glob("scripts/*.*")), ids=lambda path: path.name)
def test_the_example_scripts_pass(command, monkeypatch, script):
    monkeypatch.chdir(ROOT)
    assert command("--check", str(script)) == (0, "", "")


def test_what_the_mouse_would_set_is_not_reported(command, tmp_path):
    (tmp_path / "m.eden").write_text("%scout\nwindow w = {sensitive: ON};\n%eden\nproc p : w_mouse_1, v_mouse_1 {}\n")
    printed = "".join(command("--check", "m.eden")[1:])
    assert ("v_mouse_1 is used" in printed, "w_mouse_1 is used" in printed) == (True, False)


def test_sprintf_sets_its_first_argument(check):
    assert check('proc f { sprintf(s, "%d", 1); } proc g { writeln(s); }') == []


@pytest.mark.parametrize(
    ("code", "place"),
    [
        ("w is NAME * 2;", "1:6"),
        ("proc p : NAME {}", "1:10"),
        ("writeln(NAME);", "1:9"),
        ("func f { return NAME; }", "1:17"),
        ("%calc\ny = 1 + NAME\n", "2:9"),
    ],
)
@pytest.mark.parametrize("name", ["scale", "fire", "lattice"])
def test_a_name_is_not_let_off_because_the_library_has_a_use_for_it(check, code, place, name):
    (found,) = check(code.replace("NAME", name))
    assert found.startswith(f"m.eden:{place}: {name} is used but never set")


@pytest.mark.parametrize(
    "code",
    [
        'w is `"scale"` * 2;',
        '%machine\nM is "a" . scale;\n%eden\nok is accepts(M, "a");',
        "big is scale(cart(1, 1), 2);\nw is scale * 2;",
        "big is scale(cart(1, 1), scale);",
        "func f { return scale(cart(1, 1), scale); }",
    ],
)
def test_a_read_is_told_from_a_call(check, code):
    (found,) = check(code)
    assert "scale is used but never set" in found


def test_a_function_reads_such_a_name_unseen(check):
    assert "m.eden:1:17: f reads scale unseen, so w will not follow scale" in check(
        "func f { return scale; } w is f();"
    )


@pytest.mark.parametrize(
    "code",
    [
        "big is scale(cart(1, 1), 2);",
        'big is `"scale"`(cart(1, 1), 2);',
        "func f { return scale(cart(1, 1), 2); } big is f();",
        "if (0) scale(cart(1, 1), 2);",
        "%donald\ncircle c\n%eden\nc = circle(cart(0, 0), 1);",
        'r = ["%behaviour", "", "r", [], ["token", ["value", "b"]]]; m is recognise(r, ["b"]);',
        '%machine\nM is "a";\n%features\natom string s; top : s ok; detector ok = [ accepts(M, {s}) ];\n'
        '%eden\nd is detect(top, [["s", "a"]]);',
    ],
)
def test_what_the_library_makes_up_for_is_let_off(check, code):
    assert check(code) == []


@pytest.mark.parametrize(
    ("door", "is_reported"),
    [
        ("door = 1;", True),
        ("%scout\ninteger door = 1;\nwindow other = {sensitive: ON};\n%eden", True),
        ("%scout\nwindow door = {type: DONALD, sensitive: ON};\n%eden", False),
        ('%scout\nwindow w = {type: DONALD, sensitive: ON};\n%eden\ndoor = w; door[18] = "door";', False),
    ],
)
def test_only_a_window_has_events(check, door, is_reported):
    found = check(door + "\nopen is door_key == 1;")
    assert ["door_key is used but never set" in line for line in found] == [True] * is_reported


def test_a_name_that_is_set_only_in_a_nested_comment_is_never_set(command, tmp_path):
    (tmp_path / "m.eden").write_text("/* /* */ y = 1; */ writeln(y);")
    assert "m.eden:1:28: y is used but never set" in "".join(command("--check", "m.eden")[1:])
