from pathlib import Path

ROOT = Path(__file__).parents[3]
MODEL = """__donald_figures = [["_p", "DoNaLD"]]; _p = ['C', 2, 4]; writeln("hidden");"""


def test_it_writes_the_picture_and_no_clock_keeps_it_going(command, tmp_path):
    assert command("--svg", "out.svg", "-e", MODEL + "t = 0; setedenclock(&t, 10); svg = 1;") == (0, "", "")
    assert 'data-name="_p"' in (tmp_path / "out.svg").read_text("utf-8")


def test_after_an_error_nothing_is_written(command, tmp_path):
    assert command("--svg", "out.svg", "-e", MODEL + "nothing();").status == 1
    assert not (tmp_path / "out.svg").exists()


def test_it_will_not_write_over_a_model(command):
    assert command("--svg", "a.eden") == (2, "", "eden: cannot write a picture to a.eden: its name must end in .svg\n")


def test_it_does_not_go_with_the_prompt(command):
    assert "--svg does not go with -i" in command("--svg", "-", "-i").err


def test_a_blank_picture_is_explained(command):
    status, out, err = command("--svg", "-", "-e", MODEL.replace("DoNaLD", "sky"))
    assert (status, out[:4]) == (0, "<svg")
    assert "svg(NAME) draws sky" in err


def test_the_picture_in_the_readme_is_up_to_date(command):
    """To renew it: eden --svg docs/study.svg scripts/study.eden"""
    expected = (ROOT / "docs" / "study.svg").read_text("utf-8")
    assert command("--svg", "-", str(ROOT / "scripts" / "study.eden")) == (0, expected, "")
