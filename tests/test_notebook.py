"""The extension, in a real IPython shell."""

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config


@pytest.fixture
def cell(tmp_path, capsys):
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}), ipython_dir=str(tmp_path))
    shell.run_cell("%load_ext eden").raise_error()

    def cell(text):
        return shell.run_cell(text), "".join(capsys.readouterr())

    yield cell
    shell.cleanup()
    InteractiveShell.clear_instance()


def test_cells_share_one_model(cell):
    cell("%%eden\ntable = 100;\nlamp is table + 10;")
    assert cell("%%eden\ntable = 120; writeln(lamp);")[1] == "130\n"
    assert cell("%eden writeln(lamp + 1)")[1] == "131\n"


def test_python_can_reach_the_model(cell):
    cell("%%eden\nlamp is table + 10;")
    assert cell("model = %eden\nmodel['table'] = 1\nmodel['lamp']")[0].result == 11


def test_a_cell_may_name_its_notation_which_does_not_outlast_it(cell):
    cell("%%eden eddi\nt (n int);\nt << [4];")
    cell("%%eden\n%eddi\nt << [5];")
    assert cell("%%eden\nwriteln(t[2], t[3]);")[1] == "[4][5]\n"


def test_an_error_fails_the_cell_without_a_traceback(cell):
    result, printed = cell("%%eden\na = 1;\nb = a / 0;")
    assert not result.success
    assert printed == "<cell 1>:2:7: division by zero\n    b = a / 0;\n          ^\n"
    assert cell("%eden writeln(a);")[1] == "1\n"


def test_pythons_variables_are_not_put_into_a_line(cell):
    cell("n = 99; name = 'eddi'")
    assert cell('%eden n = 1; if (n) {n++;} writeln("{n} $n {{n}} $$", n);')[1] == "{n} $n {{n}} $$2\n"
    assert cell("%eden func first { return $1; } writeln(first(7));")[1] == "7\n"
    result, printed = cell("%%eden {name}\nt (n int);")
    assert not result.success and "{name}" in printed
