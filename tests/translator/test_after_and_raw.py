import pytest

TEMPLATES = """
pair = ["pivot", ",", "side", ["action", ["later", "write(\\"L\\");"], ["after", "write(\\"A\\");"]]];
side = ["prefix", "-", "word", ["script", ["after", "write(\\"-\\");"]]];
word = ident_ex(["action", ["now", "write(\\"$i\\");"]]);
"""


@pytest.mark.parametrize("parse", ["dfparse", "bfparse"])
def test_after_code_runs_once_the_children_are_done(run, parse):
    assert run(f'{TEMPLATES} {parse}("-a, -b", "pair");') == "a-b-AL"


def test_raw_lines_are_kept_whole_and_together(run):
    run("""echo = ["read_all", [], ["action", ["now", "write(\\"<$i>\\");"]]];""")
    run("""notation("echo", "echo", ["comment", "#"], ["raw", ">"]);""")
    assert run("a # b\n> c # d\n > e\nf\n", "echo") == "<a><> c # d\n > e><f>"
