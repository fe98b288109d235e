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
