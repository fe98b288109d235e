import csv
import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import UNDEFINED, Model

FRUIT = [[["string", "float"], "item", "price"], ["fig", 0.5], ["café", 1200.0]]


@pytest.fixture
def model(tmp_path, monkeypatch, out, err):
    monkeypatch.chdir(tmp_path)
    return Model(out=out, err=err)


@pytest.fixture
def load(tmp_path, model):
    def load(content, options=""):
        (tmp_path / "f.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        model.run(f'load t from "f.csv" {options}', "eddi")
        return model["t"]

    return load


def sql(script):
    with closing(sqlite3.connect("f.db")) as connection:
        connection.executescript(script)


@pytest.mark.parametrize(
    "content",
    [
        *("item,price\r\nfig,0.5\r\ncafé,1200".encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        "item,price\rfig,0.5\rcafé,1200\r\x1a",
        "item;price\nfig;0,5\ncafé;1.200\n",
        "item\tprice\nfig\t0,5\ncafé\t1\u202f200\n",
        'item,price\nfig,.5\ncafé,"1,200"\n',
        "```csv\nitem,price\nfig,0.5\ncafé,1200\n```\n",
        "item,price\nfig,\uff10\uff0e\uff15\ncafé,\uff11\uff12\uff10\uff10\n",
        "sep=|\nitem|price\nfig|+0.5\ncafé|1.2E3\n",
        "\nitem,price,,\n\nfig,0.5,,\n,,,\ncafé,1200\n \n",
        '"item","price"\n"fig","0.5"\n"",""\n"café","1200"\n',
        "Fruit prices\nitem,price\nfig,0.5\ncafé,1200\n",
        "Prices,\n,\nitem,price\nfig,0.5\ncafé,1200\n",
        "Prices, March\nitem;price\nfig;0,5\ncafé;1200\n",
        "# made today, by hand\n# twice\nitem,price\nfig,0.5\ncafé,1200\n",
        'item , price\n"fig" , 0.5 \ncafé, "1200"\n',
    ],
)
def test_forms_of_one_table(load, content):
    assert load(content) == FRUIT


@pytest.mark.parametrize(
    ("cells", "kind", "values"),
    [
        (["1", "", "NA", "n/a", "null", "-"], "int", [1, *[UNDEFINED] * 5]),
        (["007", "12"], "string", ["007", "12"]),
        (["", ""], "string", ["", ""]),
        (["1,234,567", "1,234", "\u22125"], "int", [1234567, 1234, -5]),
        (["1.234", "2"], "float", [1.234, 2.0]),
        (["1e999", "nan", "1_0"], "string", ["1e999", "nan", "1_0"]),
        (["01/02/2024", " x "], "string", ["01/02/2024", " x "]),
        (["x" * 200_000], "string", ["x" * 200_000]),
    ],
)
def test_types(load, cells, kind, values):
    heading, *rows = load("id;x\n" + "".join(f"{at};{cell}\n" for at, cell in enumerate(cells)))
    assert (heading[0][1], [row[1] for row in rows]) == (kind, values)


@pytest.mark.parametrize(
    ("last", "is_told"),
    [("Total,,5", True), (",Grand total:,5", True), ("Total recall,b,5", False), ("c,sum,5", False)],
)
def test_a_row_of_totals_is_kept_and_told_of(load, err, last, is_told):
    assert len(load(f"film,kind,n\na,x,2\nb,y,3\n\n{last}\n")) == 4
    assert ("line 5: the row" in err.getvalue()) == is_told


def test_the_hosts_limit_on_csv_fields_is_never_changed(tmp_path):
    (tmp_path / "f.csv").write_text("n,text\n" + "".join(f"{n},{'x' * 200_000}\n" for n in range(5)))
    before, seen = csv.field_size_limit(), set()

    def load(_):
        model = Model()
        sys.setprofile(lambda *event: seen.add(csv.field_size_limit()))
        model.run(f'load t from "{(tmp_path / "f.csv").as_posix()}"', "eddi")
        sys.setprofile(None)
        return len(model["t"][5][1])

    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(load, range(2))) == [200_000] * 2
    assert seen == {before} == {csv.field_size_limit()}


def test_notices(load, err):
    table = load("Unit Price (£),n,,n\n1,2,a,4\n1,2,a,4\n2,many,b\n")
    assert table[0][1:] == ["Unit_Price", "n", "column_3", "n_2"]
    assert table[2] == [2, "many", "b", UNDEFINED]
    for told in ("is called Unit_Price", 'line 4: the column n is char, because "many"', "1 repeated row"):
        assert told in err.getvalue()


def test_a_stray_byte_spoils_no_other_accent(load, err):
    assert load("s\ncafé crème\n".encode() + b"\xa35\n")[1:] == [["café crème"], ["£5"]]
    assert "with encoding" in err.getvalue()


def test_options(load):
    content = "名:n\n柿:1,234\n".encode("cp932")
    assert load(content, 'with decimal ",", separator ":" encoding "cp932"')[1] == ["柿", 1.234]
    assert load("名;n\n柿;1,234\n", 'with decimal "."')[1] == ["柿", 1234]


def test_a_table_keeps_its_types_and_views(load, eddi, model):
    eddi("t (code char key, x real); v is t % code")
    assert load("X,CODE\n3,12\n") == [[["string", "float"], "code", "x"], ["12", 3.0]]
    assert model["v"][1:] == [["12"]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('k,n\n"a\nb",1\n\nc,2,3\n', "f.csv, line 5: this row has 3 cells"),
        ("k,n\na,1,2\nb,3,4\n", "line 2: this row has 3 cells"),
        ('k,n\na,1\n"b,2\nc,3\n', 'line 3: a cell that opens with "'),
        ("k,n\n\na,1\nb,x\n", 'line 4: the int column n cannot hold "x"'),
        ("k,n\na,1.5\n", 'line 2: the int column n cannot hold "1.5"'),
        ("k,n\na,1\na,2\n", "line 3: "),
        ('k,n\na,"1,234"\n', "in the column n could mark decimals or thousands"),
        ("k,m\na,1\n", "the names must be the same"),
        ("\n", "f.csv is empty"),
    ],
)
def test_a_bad_file_changes_nothing(tmp_path, eddi, fail, model, content, message):
    eddi('t (k char key, n int); t << ["old", 0]')
    (tmp_path / "f.csv").write_text(content, "utf-8", newline="")
    assert message in fail('load t from "f.csv"', "eddi").message
    assert model["t"][1:] == [["old", 0]]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ('load v from "f.csv"', "v is a view"),
        ('load u from "none.csv"', "no such file"),
        ('load u from "none.db" table s', "no such file"),
        ('load u from "f.db"', "add `table NAME`"),
        ('load u from "f.db" table none', "no table called none"),
        ('load u from "f.db" table blobs', "row 1 of blobs: the column b holds a blob"),
        ('load u from "f.db" table mixed', "row 2 of mixed: the column m mixes"),
        ('load u from "f.csv" with decimal ";"', "decimal mark must be"),
        ('save t to "f.db"', "add `table NAME`"),
        ('save t to "none/f.csv"', "no such folder"),
        ('save t to "f.csv" table s', "not a database"),
        ('save t % a, a >> A to "f.db" table mixed', "duplicate column"),
        ('save t % a, a >> A to "new.db" table s', "duplicate column"),
    ],
)
def test_a_failure_leaves_the_disk_alone(tmp_path, eddi, fail, statement, message):
    sql("CREATE TABLE blobs AS SELECT x'00' b; CREATE TABLE mixed (m); INSERT INTO mixed VALUES (1), ('a');")
    eddi('t (a int); t << [1]; v is t; save t to "f.csv"')
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert message in fail(statement, "eddi").message
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_sqlite_keys_and_empty_tables(eddi, fail, model):
    sql("""CREATE TABLE "a ""b" (k TEXT PRIMARY KEY, n INT, x DOUBLE); INSERT INTO "a ""b" VALUES ('z', NULL, NULL)""")
    eddi(r'load t from "f.db" table "a \"b"')
    assert model["t"] == [[["string", "int", "float"], "k", "n", "x"], ["z", UNDEFINED, UNDEFINED]]
    assert "key" in fail('t << ["z", 1, 1]', "eddi").message


@pytest.mark.skipif(sys.platform == "win32", reason="links and permissions are those of Unix")
def test_saving_guards_formulas_and_keeps_links_and_permissions(tmp_path, eddi):
    real = tmp_path / "real.csv"
    real.touch()
    real.chmod(0o640)
    (tmp_path / "f.csv").symlink_to(real)
    eddi("""t (s char, x real); t << ["=1+1", -2], ["'@a", @], ["'b, c", 0.1]; save t to "f.csv" """)
    assert real.read_bytes() == b"""s,x\n'=1+1,-2.0\n''@a,\n"'b, c",0.1\n"""
    assert real.stat().st_mode & 0o777 == 0o640


def test_a_rehearsal_writes_nothing(tmp_path, eddi, model):
    eddi("t (a int)")
    model.translate('save t to "f.csv"; save t to "f.db" table s', notation="eddi")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["load", "save", "loads", "table", "from", "to", "with"])
def test_the_words_may_be_names(eddi, model, name):
    eddi(f'{name} (to char); {name} << ["to"]; {name} = {name} : to == "to"; save({name}) to "f.db" table {name}')
    eddi(f'load {name} from "f.db" table {name}; copy = {name}; {name} is copy : to == "to"')
    assert model[name] == [[["string"], "to"], ["to"]]


_AWKWARD = st.text(" ,;|\t\r\n\"'=-+@#1.aé\x1a\ufeff", max_size=5)
_CELLS = {
    "string": _AWKWARD | st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=4),
    "int": st.integers(-(2**63), 2**63 - 1) | st.just(UNDEFINED),
    "float": st.floats(allow_nan=False, allow_infinity=False) | st.just(UNDEFINED),
}


@st.composite
def tables(draw):
    types = draw(st.lists(st.sampled_from(list(_CELLS)), min_size=1, max_size=3))
    rows = draw(st.lists(st.tuples(*map(_CELLS.get, types)), max_size=5, unique=True))
    return [[types, *["a", "é", "select"][: len(types)]], *map(list, rows)]


def test_round_trips(eddi, model):
    @settings(max_examples=150)
    @given(tables())
    def check(table):
        model["source"] = table
        eddi('save source to "f.csv"; t = source; ~t; load t from "f.csv"')
        eddi('save source to "f.db" table s; load u from "f.db" table s')
        assert model["t"] == model["u"] == table
        eddi("~~u")

    check()


def test_a_last_cell_keeps_its_ctrl_z(eddi, model):
    model["source"] = table = [[["string"], "a"], ["x\x1a"]]
    eddi('save source to "f.csv"; load t from "f.csv"')
    assert model["t"] == table


@pytest.mark.parametrize("target", ['"out.csv"', '"out.db" table t'])
def test_a_dry_run_saves_no_file(model, tmp_path, target):
    model.run("t (n int); t << [1];", "eddi")
    model["statement"] = f"save t to {target}".replace("out.", f"{tmp_path.as_posix()}/out.")
    model.run('translate(statement, "eddi");')
    assert not list(tmp_path.glob("out.*"))
    model.run(model["statement"], "eddi")
    assert len(list(tmp_path.glob("out.*"))) == 1
