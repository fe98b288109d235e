"""`save` onto an SQLite table that exists."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from eden import UNDEFINED, EdenError, Model

KINDS = {str: "string", int: "int", float: "float"}
BINS = "CREATE TABLE s (id INTEGER PRIMARY KEY, holds TEXT); INSERT INTO s VALUES (1, 'bolts'), (2, 'tacks');"
NOTED = BINS + "ALTER TABLE s ADD note; UPDATE s SET note = x'00ff';"
LOGGED = """CREATE TABLE log (what);
    CREATE TRIGGER added AFTER INSERT ON s BEGIN INSERT INTO log VALUES ('+' || new.id); END;
    CREATE TRIGGER changed AFTER UPDATE ON s BEGIN INSERT INTO log VALUES ('~' || new.id); END;
    CREATE TRIGGER removed AFTER DELETE ON s BEGIN INSERT INTO log VALUES ('-' || old.id); END;"""
CHILD = "CREATE TABLE child (bin REFERENCES s ON DELETE CASCADE); INSERT INTO child VALUES (2);"


@pytest.fixture
def model(tmp_path, monkeypatch, out, err):
    monkeypatch.chdir(tmp_path)
    return Model(out=out, err=err)


@pytest.fixture
def save(model):
    def save(names, *rows):
        model["t"] = [[[KINDS[type(cell)] for cell in rows[0]], *names.split()], *map(list, rows)]
        model.run('save t to "f.db" table s', "eddi")

    return save


def sql(script):
    with closing(sqlite3.connect("f.db")) as connection:
        connection.executescript(script)


def select(source):
    with closing(sqlite3.connect("f.db")) as connection:
        return connection.execute(f"SELECT * FROM {source}").fetchall()


def files():
    return {path: path.read_bytes() for path in Path().iterdir()}


@pytest.mark.parametrize(
    "script",
    [
        "CREATE TABLE s (id INT, holds VARCHAR(9))",
        "CREATE TABLE S (ID INTEGER PRIMARY KEY AUTOINCREMENT, Holds TEXT NOT NULL CHECK (holds != ''))",
        "CREATE TABLE s (id INT, holds TEXT, PRIMARY KEY (id, holds)) WITHOUT ROWID;" + LOGGED,
        "CREATE TABLE s (id ANY, holds ANY) STRICT",
        "CREATE VIRTUAL TABLE s USING fts5 (id, holds)",
        BINS + "CREATE UNIQUE INDEX i ON s (lower(holds)); CREATE VIEW v AS SELECT holds FROM s;" + CHILD,
        BINS + CHILD + "INSERT INTO child VALUES (99);",
        BINS + "CREATE TABLE odd (x REFERENCES s (holds)); PRAGMA journal_mode = wal;",
    ],
)
def test_only_the_rows_are_replaced(save, script):
    sql(script)
    before = select("sqlite_master")
    save("holds id", ("x", 2), ("y", 7))
    save("holds id", ("007", 2), ("nuts", 3))
    assert (select("sqlite_master"), select("s")) == (before, [(2, "007"), (3, "nuts")])


def test_rows_keep_the_saved_order_and_may_exchange_unique_values(save, err):
    sql("CREATE TABLE s (k TEXT PRIMARY KEY, n REAL UNIQUE); INSERT INTO s VALUES ('a', 1), ('b', 2);")
    save("k n", ("b", 1), ("a", 2))
    assert (select("s"), err.getvalue()) == ([("b", 1.0), ("a", 2.0)], "")


def test_columns_that_load_renamed_go_back(eddi):
    sql('CREATE TABLE s ("Unit Price (€)" REAL NOT NULL, "2024" INT); INSERT INTO s VALUES (0.5, 1);')
    eddi('load t from "f.db" table s; t << [2, 2]; save t to "f.db" table s')
    assert select("""(SELECT s."Unit Price (€)" FROM s)""") == [(0.5,), (2.0,)]


def test_triggers_fire_only_for_rows_that_differ_and_nothing_cascades(save, err):
    sql(BINS + "INSERT INTO s VALUES (3, 'pins');" + CHILD + LOGGED)
    save("id holds", (1, "bolts"), (2, "tacks"), (3, "pins"))
    assert (select("log"), err.getvalue()) == ([], "")
    save("id holds", (1, "bolts"), (2, "nails"), (4, "pins"))
    assert (select("log"), select("child")) == ([("-3",), ("~2",), ("+4",)], [(2,)])
    assert "the triggers of s made changes" in err.getvalue()


def test_a_trigger_may_change_a_saved_row(save, err):
    sql(BINS + "CREATE TRIGGER loud AFTER INSERT ON s BEGIN UPDATE s SET holds = upper(holds) WHERE id = new.id; END")
    save("id holds", (1, "bolts"), (3, "nuts"))
    assert select("s") == [(1, "bolts"), (3, "NUTS")]
    assert "s holds 1 row differently" in err.getvalue()


def test_further_columns_keep_their_data(save, err):
    sql(NOTED)
    save("id holds", (3, "nuts"), (2, "nails"), (1, "bolts"))
    assert (select("s"), err.getvalue()) == ([(1, "bolts", b"\0\xff"), (2, "nails", b"\0\xff"), (3, "nuts", None)], "")
    save("id holds", (2, "nails"))
    assert select("s") == [(2, "nails", b"\0\xff")]
    assert "deleted 1 row of s, along with the data in note" in err.getvalue()


def test_a_unique_column_serves_as_the_key_and_values_may_shift_along(save):
    sql("CREATE TABLE s (id INTEGER PRIMARY KEY, k TEXT UNIQUE, n INT UNIQUE);")
    save("k n", ("a", 1), ("b", 2), ("c", 3))
    save("k n", ("a", 2), ("b", 3), ("c", 4))
    assert select("s") == [(1, "a", 2), (2, "b", 3), (3, "c", 4)]


def test_generated_columns_are_left_to_sqlite(save, err):
    sql("CREATE TABLE s (n INT, twice INT AS (2 * n), thrice INT AS (3 * n) STORED)")
    save("n twice", (1, 2))
    assert (select("s"), err.getvalue()) == ([(1, 2, 3)], "")
    save("n twice", (5, 2))
    assert select("s") == [(5, 10, 15)]
    assert "s generates twice itself" in err.getvalue()


@pytest.mark.parametrize(
    ("names", "row", "told"),
    [
        ("a", (1,), "so the table was replaced, and the data in n, check is gone"),
        ("n", (1,), "the data in check is gone"),
        ("n check", ("007", "x"), "the column n of s would turn"),
    ],
)
def test_a_bare_table_that_does_not_fit_is_replaced_with_a_notice(save, err, names, row, told):
    sql("""CREATE TABLE s (n INT, "check" TEXT /* not unique */); INSERT INTO s VALUES (5, 'y');""")
    save(names, row)
    assert select("s") == [row]
    assert told in err.getvalue()


def test_a_table_that_save_made_follows_a_change_of_type(save, eddi, model, err):
    save("n", (1,))
    save("n", (2.0,))
    eddi('load u from "f.db" table s')
    assert model["u"][0] == [["float"], "n"]
    assert "the column n of s is INTEGER, not REAL, so the table was replaced" in err.getvalue()


@pytest.mark.parametrize(
    ("script", "named"),
    [
        (BINS, "its primary key"),
        ("CREATE TABLE s (n check(n > 0))", "a CHECK constraint"),
        ("CREATE TABLE s (n DEFAULT 1)", "a default value"),
        ("CREATE TABLE s (n INT) STRICT", "its STRICT types"),
        ("CREATE TABLE s (n); CREATE INDEX i ON s (n)", "the index i"),
        ("CREATE TABLE s (id);" + LOGGED, "the trigger added"),
        ("CREATE TABLE s (n); CREATE VIEW v AS SELECT n FROM [S]", "the view v"),
        ("CREATE TABLE s (n); CREATE TABLE u (m); CREATE TRIGGER g DELETE ON u BEGIN DELETE FROM s; END", "trigger g"),
        ("CREATE TABLE s (n);" + CHILD, "the foreign key of child"),
        ("CREATE VIEW s AS SELECT 1 a", "s is a view"),
    ],
)
def test_other_columns_are_refused_if_anything_is_attached(save, script, named):
    sql(script)
    before = files()
    with pytest.raises(EdenError, match=named):
        save("a", (1,))
    assert files() == before


UNIQUE = """CREATE TABLE s (id INTEGER PRIMARY KEY, holds TEXT UNIQUE {}, note);
    INSERT INTO s VALUES (1, 'a', 0), (2, 'b', 0);"""
NULL_KEYS = "CREATE TABLE s (k TEXT UNIQUE, n INT, note); INSERT INTO s VALUES (NULL, 1, 'one'), (NULL, 2, 'two');"


@pytest.mark.parametrize(
    ("script", "names", "rows", "message"),
    [
        (BINS, "id holds", [(1, "a"), (1, "b")], 'refuses to insert the row [1,"b"]: UNIQUE'),
        (BINS, "id holds", [(1, 12)], "the column holds of s would turn"),
        (BINS, "id holds", [("01", "a")], "the column id of s would turn"),
        (BINS, "id holds", [(7, "a"), (UNDEFINED, "b")], 'keep the row [@,"b"]'),
        (BINS, "id holds more", [(1, "a", 1)], "s has the columns (id, holds), not (id, holds, more)"),
        ("CREATE TABLE s (x REAL NOT NULL)", "x", [(2**60 + 1,)], "would turn"),
        (BINS + CHILD, "id holds", [(1, "bolts")], "1 row of child would match none of s"),
        ("CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE s (n REFERENCES p)", "n", [(1,)], "foreign key"),
        (BINS + CHILD + "CREATE UNIQUE INDEX i ON s (holds)", "holds", [("bolts",), ("new",)], "foreign key"),
        ("CREATE TABLE S (id INTEGER PRIMARY KEY, up REFERENCES s)", "id up", [(1, 9)], "1 row of S would match"),
        (NOTED, "holds", [("bolts",), ("nails",)], "also has data in id, note"),
        (NULL_KEYS, "k n", [("a", 0), (UNDEFINED, 20), (UNDEFINED, 10)], "also has data in note"),
        (UNIQUE.format(""), "id holds", [(1, "b"), (2, "a")], "refuses to update"),
        (UNIQUE.format("ON CONFLICT ROLLBACK"), "id holds", [(1, "b"), (2, "c")], "refuses to update"),
        (UNIQUE.format("ON CONFLICT REPLACE"), "id holds", [(1, "b"), (2, "c")], "keep the row"),
        (UNIQUE.format("ON CONFLICT IGNORE"), "id holds", [(1, "a"), (3, "a")], "keep the row"),
        (BINS + "CREATE TRIGGER g DELETE ON s BEGIN SELECT raise(IGNORE); END", "id", [(1,)], "without the row [2]"),
        (BINS + "CREATE TRIGGER g DELETE ON s BEGIN SELECT raise(FAIL, 'kept'); END", "id", [(1,)], "[2]: kept"),
    ],
)
def test_what_cannot_be_kept_is_an_error_that_changes_nothing(save, err, script, names, rows, message):
    sql(script)
    before = files()
    with pytest.raises(EdenError) as caught:
        save(names, *rows)
    assert message in caught.value.message
    assert (files(), err.getvalue()) == (before, "")


# The rows overflow SQLite's cache, so the file is half written by the time of the commit.
STOPS_AT_THE_COMMIT = """
import sqlite3, sys, eden

def connect(*arguments, real=sqlite3.connect, **options):
    connection = real(*arguments, **options)
    connection.set_trace_callback(lambda statement: statement == "COMMIT" and (print(flush=True), sys.stdin.read()))
    return connection

sqlite3.connect = connect
model = eden.Model()
model["t"] = [[["int", "string"], "id", "holds"], *([n, "x" * 4000] for n in range(2000))]
model.run('save t to "f.db" table s', "eddi")
"""


@pytest.fixture
def killed_save(model):
    sql(BINS)
    size = Path("f.db").stat().st_size
    command = [sys.executable, "-c", STOPS_AT_THE_COMMIT]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        child.kill()
        child.wait()
    assert Path("f.db-journal").exists() and Path("f.db").stat().st_size > size


def test_load_gives_the_old_rows_after_a_killed_save(killed_save, eddi, model, err):
    eddi('load t from "f.db" table s')
    assert model["t"][1:] == [[1, "bolts"], [2, "tacks"]]
    assert "cut short has been undone" in err.getvalue()


def test_safe_mode_writes_nothing_after_a_killed_save(killed_save, command):
    before = files()
    assert "safe mode refuses" in command("--safe", "-e", '%eddi\nload t from "f.db" table s;').err
    assert files() == before


@pytest.mark.parametrize("is_deleted", [False, True])
def test_saving_again_after_a_killed_save(killed_save, save, is_deleted):
    if is_deleted:
        Path("f.db").unlink()
    save("id holds", (3, "nuts"))
    assert (select("s"), list(files())) == ([(3, "nuts")], [Path("f.db")])
