import io
import subprocess
import sys
import tracemalloc

import pytest

from eden import UNDEFINED, Model
from eden.session import Session

pytestmark = pytest.mark.usefixtures("stock")


def items(model, name="stock"):
    return [row[0] for row in model[name][1:]]


def test_wide_and_combining_characters_line_up(eddi):
    shown = eddi('t (word char, x real); t << ["日本語", 1e-7], ["e\u0301", @]; ?t')
    assert shown.splitlines()[1:5] == ["word   | x | ", "-" * 13, "日本語 | 0 | ", "e\u0301      |   | "]


def test_numbers_are_decimal_whatever_they_start_with(eddi, model):
    eddi("t (n int, x real); t << [010, -007.5], [-09, .5], [00, 1E+2]")
    assert model["t"][1:] == [[10, -7.5], [-9, 0.5], [0, 100.0]]


def test_columns_may_have_the_names_of_keywords(eddi, model):
    eddi('books (key CHAR key,type CHAR, table int); books << ["a", "b", 1]; v is books : key == "a" % table, type')
    assert model["v"] == [[["int", "string"], "table", "type"], [1, "b"]]


@pytest.mark.parametrize(
    ("statement", "column", "cause"),
    [
        ('stock << ["pea", 1, 1], ["fig", 4, 1]', 1, 'the key item "fig"'),
        ('stock << ["pea", 1, 1], ["pea", 2, 1]', 1, 'the key item "pea"'),
        ("stock << [@, 1, 1]", 1, "cannot be @"),
        ('stock << ["pea", 1]', 1, "has 2 values, but stock has 3 columns"),
        ('stock << ["pea", 1.5, 1]', 1, "int column n of stock cannot hold the float 1.5"),
        ('stock << ["pea", one, 1]', 18, 'found "one"'),
        ('stock << ["pea", ..., 1]', 18, "hole"),
        ('stock !! ["fig", 3, 0.5], [1, 1, 1]', 1, "cannot hold the int 1"),
        ("stock (a int)", 1, "already a table called stock"),
        ("t (a text)", 6, "char, int or real"),
        ("t (a int, a char)", 1, "two columns called a"),
        ("case (a int)", 1, "case cannot name a table"),
        ("low is stock + absent", 16, "no table called absent"),
        ("low is stock * (stock % size)", 17, "no column called size"),
        ("low is stock % n, price >> n", 8, "two columns called n"),
        ("low is stock : n = 1", 16, "a comparison"),
        ("low is stock : item < 1", 8, "cannot compare the char column item with the int 1"),
        ("low is stock : n < limit", 8, "limit is neither a column"),
        ("low is stock * (stock % item >> n)", 8, "text on one side"),
        ("low is stock - low", 1, "depend on itself"),
        ("low is stock : n < count", 8, "depend on itself"),
        ("low = stock . (stock % n)", 7, "same columns"),
        ("~low", 1, "low is a view"),
        ("~~stock", 1, "depend on it: low"),
        ("~~CATALOGUE", 1, "not changed or dropped"),
        ("CATALOGUE = stock", 1, "not changed or dropped"),
        ("?stock + ...", 2, "hole"),
        ("what now", 1, "a statement"),
    ],
)
def test_an_error_gives_its_place_and_cause_and_changes_nothing(eddi, run, fail, model, err, statement, column, cause):
    eddi("low is stock : n < 0")
    run("count is low#;")
    before = [model[name] for name in ("stock", "low", "CATALOGUE", "t")], set(model.graph.edges)
    error = fail("\n" + statement, "eddi")
    assert cause in error.message
    assert (error.line, error.column) == (2, column)
    assert ([model[name] for name in ("stock", "low", "CATALOGUE", "t")], set(model.graph.edges)) == before
    eddi('stock << ["pea", -9, 9]')
    assert (items(model, "low"), err.getvalue()) == (["yam", "pea"], "")


def test_a_statement_changes_its_table_once(run, eddi):
    run("proc count : stock { writeln(stock# - 1); }")
    assert eddi('stock << ["a", 1, 1], ["b", 1, 1]; stock !! ["a", 1, 1], ["b", 1, 1]; ~stock') == "5\n3\n0\n"


def test_keys_follow_changes_made_in_eden(run, eddi, fail, model):
    run('before = stock; stock[2][1] = "pea";')
    assert "pea" in fail('stock << ["pea", 0, 0]', "eddi").message
    eddi('stock << ["fig", 0, 0]')
    assert (items(model), items(model, "before")) == (["pea", "yam", "nut", "fig"], ["fig", "yam", "nut"])


def test_an_insert_leaves_copies_alone(run, eddi, model):
    run("copy = stock;")
    eddi('stock << ["pea", 0, 0]; snapshot = stock; stock << ["oat", 0, 0]')
    assert [len(items(model, name)) for name in ("copy", "snapshot", "stock")] == [3, 4, 5]


def test_an_undone_statement_frees_its_keys_and_names(eddi, model):
    with pytest.raises(KeyError), model.transaction():
        eddi('stock << ["pea", 1, 1]; t (n int)')
        raise KeyError
    eddi('stock << ["pea", 2, 2]; t (s char)')
    assert model["stock"][4:] == [["pea", 2, 2.0]]


def test_an_action_may_insert_into_the_table_that_fired_it(run, eddi, model):
    run(r'proc more : stock { if (stock# == 5) execute("%eddi\nstock << [\"oat\", 1, 1];\n%eden"); }')
    eddi('stock << ["pea", 1, 1]; stock << ["oat", 1, 1]')
    assert items(model)[3:] == ["pea", "oat"]


def test_an_insert_does_not_copy_the_table(eddi, model):
    rows = 50_000
    eddi("t (n int key)")
    model["t"] = [[["int"], "n"], *([n] for n in range(rows))]
    eddi("t << [-1]; t << [-2]")
    tracemalloc.start()
    try:
        peaks = []
        for n in range(3):
            tracemalloc.reset_peak()
            held = tracemalloc.get_traced_memory()[0]
            eddi(f"t << [{rows + n}]")
            peaks.append(tracemalloc.get_traced_memory()[1] - held)
    finally:
        tracemalloc.stop()
    assert min(peaks) < rows  # a copy takes eight bytes a row


def test_a_table_may_be_replaced_by_an_expression_of_itself(eddi, model, err):
    eddi("stock = stock : n > 0 % item >> name")
    assert (model["stock"], err.getvalue()) == ([[["string"], "name"], ["fig"]], "")


def test_a_view_that_breaks_is_undefined_until_it_is_mended(run, eddi, model, err):
    run("limit = 0;")
    eddi("low is stock : n < limit; names is low % item")
    run('limit = "none";')
    assert model["names"] is UNDEFINED
    assert err.getvalue().count("warning") == 1
    assert "the definition of low failed: cannot compare" in err.getvalue()
    run("limit = 9;")
    assert items(model, "names") == ["fig", "yam"]


def test_a_hole_in_a_view_can_be_filled(run, eddi, model):
    eddi("low is stock : ...")
    assert model["low"] is UNDEFINED
    run('fill(1, "n < 0");')
    assert items(model, "low") == ["yam"]


def test_statements_leave_no_variables_behind(eddi, model):
    eddi('stock << ["pea", 1, 1]; ?stock : n > 0 % item; v is stock * stock; ~~v')
    assert [name for name in model.graph if name.startswith("__v")] == []


def test_the_translation_has_the_effect_of_the_text(run, eddi, model):
    code = model.translate('low is stock : n < 0; stock << ["pea", -2, 1]', "eddi")
    assert (model["low"], len(items(model))) == (UNDEFINED, 3)
    run(code)
    assert items(model, "low") == ["yam", "pea"]
    assert items(model, "CATALOGUE") == ["CATALOGUE", "stock", "low"]


def test_library_names_may_be_redefined_before_the_notation_loads():
    model = Model(out=io.StringIO())
    names = "union njoin project showrel error installAOP string nothing anything eddi_insert size"
    model.run("".join(f"{name} = 0;" for name in names.split()))
    model.run('t (n int, s char); t << [01, ")"]; v is t * t + t % n, s; ?v', "eddi")
    assert model["v"][1:] == [[1, ")"]]


def test_the_engines_are_imported_at_first_use():
    script = "import sys, eden; eden.Model().run('x is f(1);'); print('eden.notations.eddi.tables' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"


INSERT = r'execute("%eddi\nt << [\"a\"];\n%eden");'


@pytest.mark.parametrize(
    "code",
    [
        f"proc add {{ {INSERT} }} add();",
        f"proc add : go {{ {INSERT} }} go = 1;",
        r'proc add { execute("%eddi\nt << [\"a\"]"); } add();',
        f'proc add {{ {INSERT} }} word = ["literal", "go", ["action", ["later", "add();"]]];'
        ' mine = ["\\n", "word", []]; installAOP("%mine", "mine");\n%mine\ngo\n%eden\n',
    ],
    ids=["procedure", "action", "no switch back", "notation"],
)
def test_eddi_can_be_executed_from_anywhere(run, eddi, err, code):
    eddi("t (s char); v is t")
    assert (run(code + " writeln(v[2]);"), err.getvalue()) == ('["a"]\n', "")


def test_a_column_called_key_is_not_a_key(eddi, model):
    eddi('books (key CHAR,type CHAR); books << ["a", "b"], ["a", "c"];')
    assert model["books"] == [[["string", "string"], "key", "type"], ["a", "b"], ["a", "c"]]


def test_a_table_is_read_and_assigned_as_an_eden_list(run, eddi, model):
    eddi("names is stock % item")
    assert run('writeln(stock# - 1, stock[2][1]); stock = [stock[1], ["oat", 1, 1]]; copy = stock;') == "3fig\n"
    eddi('stock << ["fig", 0, 0]; new is stock - copy')
    assert (items(model, "names"), items(model, "new")) == (["oat", "fig"], ["fig"])


@pytest.mark.parametrize("is_loaded", [False, True])
def test_a_model_keeps_its_own_catalogue(is_loaded):
    out = io.StringIO()
    model = Model(out=out)
    model.run("installeddi();" * is_loaded + "CATALOGUE = 3; func union { return 0; } size is 4;")
    model.run("t (n int); v is t + t; #", "eddi")
    assert (model["CATALOGUE"], model["v"]) == (3, [[["int"], "n"]])
    assert "v         | view    | \n" in out.getvalue()


def shown(rows, is_interactive):
    out = io.StringIO()
    session = Session(out)
    session.show_for_a_person(is_interactive)
    session["t"] = [[["string"], "s"], *([row] for row in rows)]
    session.run("?t", "eddi")
    return out.getvalue().splitlines()[3:]


def test_a_long_table_is_cut_only_at_the_prompt():
    rows = [str(n) for n in range(100, 201)]
    lines = [f"{row} | " for row in rows]
    assert shown(rows, True) == [*lines[:10], "... 81 more rows ...", *lines[-10:], "------", "(101 rows)"]
    assert shown(rows, False)[:-2] == lines
    assert shown(rows[:100], True)[:-2] == lines[:100]


def test_control_characters_are_escaped_only_at_the_prompt():
    assert shown(["a\tb\n", '"\\'], True)[:2] == ["a\\tb\\n | ", '"\\     | ']
    assert "\x1b" not in shown(["\x1b[2J"], True)[0]
    assert shown(["a\tb"], False)[0] == "a\tb | "
