import ast
import io
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import eden.library
from eden import EdenError, Model
from eden.session import Session
from eden.translator.packages import SHIPPED

NOTATION = 'rule = ["pivot", "=", ["ident", "ident"], ["action", ["now", "heard = 1;"]]]; notation("{}", "rule");'
READS = [
    ("include", 'include("{}");'),
    ("fopen", 'fopen("{}", "r");'),
    ("stat", 'stat("{}");'),
    ("cd", 'cd("{}");'),
    ("load", '%eddi\nload T from "{}";'),
    ("load", '%eddi\nload T from "{}" table t;'),
]


def make_database(path, journal="delete"):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(f"PRAGMA journal_mode = {journal}; CREATE TABLE t(n INT); INSERT INTO t VALUES (7);")


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def own(tmp_path, monkeypatch):
    """The starting directory. Beside it is `own-not`, whose name starts the same way."""
    for name in ("own", "own-not"):
        (tmp_path / name / "sub").mkdir(parents=True)
        (tmp_path / name / "part.e").write_text(f'part = "{name}";')
    monkeypatch.chdir(tmp_path / "own")
    monkeypatch.delenv("EDEN_PATH", raising=False)
    return tmp_path / "own"


@pytest.fixture
def other(own):
    return own.with_name("own-not")


@pytest.fixture
def model(own, out, err):
    return Model(out=out, err=err, safe=True)


@pytest.fixture
def link():
    def link(path, target):
        try:
            path.symlink_to(target)
        except OSError:
            pytest.skip("links cannot be made here")

    return link


@pytest.mark.parametrize(
    ("asker", "code"),
    [
        ("system", 'system("echo x > made");'),
        ("system", 'apply(__system, ["echo x > made"]);'),
        ("getenv", 'getenv("PATH");'),
        ("putenv", 'putenv("EDEN_PATH=..");'),
        *(("fopen", f'fopen("part.e", "{mode}");') for mode in ("w", "a", "r+", "w+", "a+", "wb", "rb+")),
        ("save", '%eddi\nT (n int);\nsave T to "t.csv";'),
        ("save", '%eddi\nT (n int);\nsave T to "t.db" table t;'),
    ],
)
def test_commands_the_environment_and_writing_are_refused(fail, tmp_path, asker, code):
    before = contents(tmp_path)
    assert fail(code).message.startswith(f"{asker}: safe mode refuses")
    assert contents(tmp_path) == before


def test_the_model_cannot_be_saved(model, own):
    with pytest.raises(EdenError, match="save: safe mode"):
        model.save("saved.eden")
    assert not (own / "saved.eden").exists()


@pytest.mark.parametrize(("asker", "code"), READS)
@pytest.mark.parametrize("route", ["../own-not", "sub/../../own-not", "ABSOLUTE", "door", "loop/../door", "knot"])
def test_reading_outside_is_refused_alike_whatever_is_there(fail, own, other, link, asker, code, route):
    link(own / "door", other)
    link(own / "loop", "loop")
    link(own / "knot", "loop/../door")
    route = route.replace("ABSOLUTE", other.as_posix())
    paths = [f"{route}/{name}" for name in ("part.e", "sub", "missing")]
    said = {fail(code.format(path)).message.replace(path, "X") for path in paths}
    assert len(said) == 1
    assert said.pop().startswith(f"{asker}: safe mode refuses to read")


def test_a_detour_shows_nothing_of_what_is_outside(run, other, link):
    link(other / "deep", other / "sub" / "deeper")
    for name in ("sub", "missing", "deep"):
        assert run(f'include("../own-not/{name}/../../own/part.e"); write(part);') == "own"


def test_its_own_folder_can_be_read(run, own, link):
    link(own / "sub" / "alias.e", own / "part.e")
    (own / "t.csv").write_text("n\n5\n")
    assert run('cd("sub"); include("alias.e"); cd(".."); write(part, stat("part.e")[3]);') == "own13"
    assert run('write(fgets(5, fopen("part.e", "r")), fopen("missing", "r"));') == "part0"
    assert "5" in run('load T from "t.csv";\n?T;', "eddi")


def test_sqlite_makes_nothing_beside_what_it_reads(run, fail, own):
    make_database(own / "plain.db")
    make_database(own / "logged.db", "wal")
    before = contents(own)
    assert "7" in run('load T from "plain.db" table t;\n?T;', "eddi")
    assert "load: safe mode" in fail('load U from "logged.db" table t;', "eddi").message
    assert contents(own) == before


def test_a_loaded_file_makes_its_folder_the_own_one(model, fail, other):
    (other / "main.e").write_text('include("part.e");')
    model.load(other / "main.e")
    assert model["part"] == "own-not"
    assert "safe mode" in fail('stat("part.e");').message


def test_a_model_cannot_steer_which_folder_is_admitted(model, own, other, link):
    link(own / "sub" / "part.e", other / "part.e")
    model.run('cd("sub");')
    with pytest.raises(EdenError, match="safe mode"):
        model.load("part.e")


def test_notations_are_found_on_the_path_as_it_was_at_the_start(own, other, link, monkeypatch):
    for name, folder in (("listed", other / "a"), ("named", other / "b"), ("local", own / "notations")):
        folder.mkdir()
        (folder / f"{name}.eden").write_text(NOTATION.format(name))
    monkeypatch.setenv("EDEN_PATH", str(other / "b"))
    model = Model(path=[other / "a"], safe=True)
    model.run("%listed\n%named\n%local\na = b")
    assert model["heard"] == 1
    link(other / "a" / "notations", other)
    with pytest.raises(EdenError, match="safe mode"):
        model.run('cd("../own-not/a"); include("notations/part.e");')


def test_a_link_brings_in_no_notation(own, other, link):
    (other / "far.eden").write_text(NOTATION.format("far"))
    link(own / "notations", other)
    link(own / "near.eden", other / "far.eden")
    link(own / "gone.eden", other / "missing.eden")
    model = Model(safe=True)
    for name in ("near", "gone"):
        with pytest.raises(EdenError, match=f"%{name}: safe mode"):
            model.run(f"%{name}\n")
    for name in ("far", "farr"):
        with pytest.raises(EdenError) as caught:
            model.run(f"%{name}\n")
        assert caught.value.message == f"there is no notation called %{name}"


def test_it_outlasts_reset_and_undo(own):
    session = Session(io.StringIO(), safe=True)
    with pytest.raises(EdenError), session.transaction():
        session.run('cd("sub"); error("undone");')
    session.start_afresh()
    for code in ('system("exit 0");', 'include("../own-not/part.e");'):
        with pytest.raises(EdenError, match="safe mode"):
            session.run(code)


@pytest.mark.parametrize("flag", ["--safe", "--check"])
def test_the_flags(command, tmp_path, flag):
    (tmp_path / "m").mkdir()
    (tmp_path / "m" / "part.e").write_text("x = 1;")
    (tmp_path / "m" / "main.e").write_text('include("part.e"); fopen("made", "w");')
    status, out, err = command(flag, "m/main.e")
    assert status == 1
    assert "fopen: safe mode" in out + err
    assert not (tmp_path / "made").exists()


def test_the_graph_that_was_asked_for_is_written(command, tmp_path):
    assert command("--safe", "--graph", "g.dot", "-e", "lamp is table;").status == 0
    assert "lamp" in (tmp_path / "g.dot").read_text()
    assert "safe mode" in command("--safe", "--graph", "g.dot", "-e", 'getenv("PATH");').err


def test_only_known_modules_of_the_library_touch_the_machine():
    """Those besides the gate are handed their paths by it."""
    doors = re.compile(
        r"\b(?:subprocess|shutil|tempfile|socket|sqlite3)\b|\bos\.(?:environ|getenv|putenv|system|p?open|stat|\w+dir)\b"
        r"|(?:^|\bpath\.)open$|\b(?:read|write)_(?:text|bytes)$"
    )
    package, found = Path(eden.__file__).parent, {}
    folders = [SHIPPED, *(package / part for part in ("host", "plugin", "library", "saving"))]
    for path in (path for folder in folders for path in folder.rglob("*.py")):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        names = (ast.unparse(node) for node in nodes if isinstance(node, ast.Name | ast.Attribute))
        if used := {door for name in names for door in doors.findall(name)}:
            found[f"{path.parent.name}/{path.name}"] = used
    assert {"subprocess", "os.environ"} <= found.pop("host/system_access.py")
    assert found == {
        "_drawing/renderer.py": {"read_bytes"},
        "host/catalogue.py": {"read_text"},
        "library/files.py": {"os.stat"},
        "host/streams.py": {"os.open", "path.open"},
        "eddi/files.py": {"path.open", "read_text", "write_text"},
        "saving/script.py": {"write_text"},
        "eddi/sqlite_rows.py": {"sqlite3"},
        "eddi/sqlite_tables.py": {"sqlite3", "path.open"},
    }


PYTHON_NAMES = "__class__ None True lambda def import self site operand1 STALE __builtins__ __import__ __debug__"


@pytest.mark.parametrize("name", PYTHON_NAMES.split())
@pytest.mark.parametrize(
    "code",
    [
        "write(NAME == @ ? 7 : 0);",
        "NAME = 1; y is NAME + 1; NAME = 6; write(y);",
        "x = 1; NAME is x + 1; x = 6; write(NAME);",
        "func f { auto NAME, i; NAME = 1; for (i = 0; i < 3; i++) NAME += i * 2; return NAME; } write(f());",
        "func f { auto NAME, p; p = &NAME; *p = [7]; return NAME[1]; } write(f());",
        "func f { para NAME; return NAME + 1; } write(f(6));",
        "func NAME { para n; return n ? NAME(n - 1) + 1 : 0; } y is NAME(7); write(y);",
    ],
)
def test_names_of_python_are_just_names(run, name, code):
    assert run(code.replace("NAME", name)) == "7"


@pytest.mark.parametrize("text", ["__class__", "x.__class__", "__import__('os')", '"); 1/0 #', "{0}%s\\", "a\nb"])
def test_text_in_strings_and_backticks_stays_text(model, text):
    spelt = '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    model.run(f"s = {spelt}; y is `{spelt}` + 1; func f {{ `{spelt}` = 6; return `s`; }} z = f();")
    assert (model["s"], model[text], model["y"], model["z"]) == (text, 6, 7, 6)


def test_an_image_from_outside_is_not_drawn(tmp_path, monkeypatch, out, err):
    (tmp_path / "outside.gif").write_bytes(b"GIF89a\x01\x00\x01\x00\x00\x00\x00;")
    (tmp_path / "model").mkdir()
    monkeypatch.chdir(tmp_path / "model")
    text = """image i = ImageFile("gif", "../outside.gif"); window w = {type: IMAGE, pict: "i"}; screen = <w>;
%eden
picture = svg();"""
    drawn = []
    for safe in (False, True):
        model = Model(out, err=err, safe=safe)
        model.run(text, "scout")
        drawn.append("base64" in model["picture"])
    assert drawn == [True, False]
    assert "safe mode" in err.getvalue()
