import pytest

from eden.repl.conversation import Conversation
from eden.repl.screen import Screen
from eden.session import Session
from eden.values.fitting import columns

CHAIN = "".join(f"v{n + 1} is v{n} + 1;" for n in range(3000))
DIAMONDS = "a0 = b0 = 1;" + "".join(f"a{n + 1} is a{n} + b{n}; b{n + 1} is a{n} - b{n};" for n in range(60))
FAN = "hub = 1;" + "".join(f"v{n} is hub;" for n in range(3000))


@pytest.fixture
def session(tmp_path, monkeypatch, out):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("EDEN_PATH", raising=False)
    return Session(out, err=out)


@pytest.fixture
def look(session, out):
    def look(model, command):
        session.run(model)
        start = out.tell()
        Conversation(session).enter(command)
        return out.getvalue()[start:]

    return look


def test_why_suggests_a_near_name(look):
    assert look("width = 3; area is widht * 2;", ":why area").splitlines() == [
        "area  waiting  is widht * 2  <text>",
        "└─ widht  never set",
        "area waits for widht, which has no value (did you mean width?)",
    ]


def test_why_finds_a_failure_far_down_a_chain(look):
    said = look("z = 0; v0 is 1 / z;" + CHAIN, ":why v3000")
    assert "v0  failed  is 1 / z" in said
    assert said.splitlines()[-1].startswith("v3000 needs v0, which failed at")


def test_the_source_of_an_undefined_value_is_not_crowded_out(look):
    names = [f"v{n}" for n in range(40)]
    said = look(f"{' = '.join(names)} = 1; total is {' + '.join(names)} + gap;", ":why total")
    assert "gap  never set" in said


@pytest.mark.parametrize(
    ("model", "command", "wanted"),
    [
        ("v0 = 0;" + CHAIN, ":why v3000", "2,993 more in all, ending in:\n  v0 = 0"),
        ("v0 = 0;" + CHAIN, ":uses v0", "v3000 = 3000"),
        (DIAMONDS, ":why a60", "(above)"),
        (FAN, ":uses hub", "2,992 more"),
        (FAN, ":list", "2,941 more"),
        (FAN, ":graph hub", "2,951 more"),
    ],
    ids=range(6),
)
def test_large_models_give_short_answers(look, model, command, wanted):
    said = look(model, command)
    assert wanted in said
    assert len(said.splitlines()) <= 61


def test_why_names_what_is_read_unseen_through_nested_calls(look):
    model = "k = j = 2; func g { tmp = k; return tmp + j; } func f { return g() * $1; } d is f(j);"
    assert [line for line in look(model, ":why d").splitlines() if "unseen" in line] == [
        "│ does not follow k, which g reads unseen (k = 2)"
    ]


def test_agents_variables_are_folded_away(look):
    model = "x = 1;\n%calc\ny = (x + 2) * 3\n"
    assert look(model, ":why y") == "y = 9  %calc y = (x + 2) * 3  <text>:3\n└─ x = 1\n"
    assert look("", ":graph") == "x → y\n"


def test_list_leaves_out_the_library_and_notations(look):
    said = look("r is sqrt(PI);\n%eddi\nt (n int);\nv is t : n > 1;\n", ":list")
    assert [line.split()[0] for line in said.splitlines()] == ["r", "t", "v"]


def test_list_takes_patterns(look):
    look("table = stable = tab = 1;", ":list")
    assert sorted(line.split()[0] for line in look("", ":list table").splitlines()) == ["stable", "table"]
    assert sorted(line.split()[0] for line in look("", ":list t*").splitlines()) == ["tab", "table"]


def test_uses_shows_actions(look):
    assert "└─ tell  action  on b" in look("a = 1; b is a; proc tell : b {}", ":uses a")


@pytest.mark.parametrize("command", [":list", ":why b", ":uses a", ":graph", ":graph b g.svg", ":why max", ":why no"])
def test_looking_changes_nothing(session, look, command):
    calls = []

    @session.function
    def probe(value):
        calls.append(value)

    session.run("a = 1; b is probe(a); autocalc = 0; a = 2;")
    names = list(session.host.maintainer.observables)
    assert look("", command)
    assert calls == [1]
    assert list(session.host.maintainer.observables) == names


@pytest.mark.parametrize("width", [40, 80])
@pytest.mark.parametrize("command", [":list", ":why v9", ":uses 名前", ":graph", ":notations"])
def test_every_line_fits(look, monkeypatch, width, command):
    monkeypatch.setattr(Screen, "width", width)
    model = (
        f'名前 = "{"語" * 99}"; v0 is [名前, a_name_that_is_long_and_was_never_set];' + CHAIN[:400].rpartition(";")[0]
    )
    assert max(map(columns, look(model + ";", command).splitlines())) <= width


def test_notations_tells_loaded_from_available_and_skips_models(look, tmp_path):
    (tmp_path / "room.eden").write_text("a = 1;")
    (tmp_path / "mine.eden").write_text('notation("mine", "anything");')
    loaded, others = look("%calc\n", ":notations").split("on the path")
    assert "%calc" in loaded
    assert "%mine" in others
    assert "%room" not in others


@pytest.mark.parametrize(
    ("command", "wanted"),
    [
        (":why", "takes one name"),
        (":uses widht", "did you mean width?"),
        (":graph g.png", "must end in .svg"),
        (":graph nowhere/g.dot", "no such folder"),
    ],
)
def test_mistakes_are_explained(look, command, wanted):
    assert wanted in look("width = 1;", command)


@pytest.mark.parametrize("command", [":why w", ":list", ":graph"])
def test_a_name_that_is_read_is_shown_though_the_library_has_a_function_of_that_name(look, command):
    said = look("w is scale * 2; p is cart(1, 2);", command).replace("is scale * 2", "").replace("is cart(1, 2)", "")
    assert ("scale" in said, "cart" in said) == (True, False)
