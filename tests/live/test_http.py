from urllib.parse import urlsplit

import pytest

from eden.view.live.server import LONGEST_BODY
from tests.live.serving import PlainTab, Served

ROOM = 'table = 100; lamp is table + 10; word = "a"; proc tell : table { writeln("table is ", table); }\n'
WINDOWS = """
%scout
window words = {frame: ([{0, 0}, {50, 20}], [{0, 30}, {50, 50}]), sensitive: ON + ENTER + LEAVE};
window plan = {type: DONALD, box: [{0, 0}, {200, 100}], xmin: -10, xmax: 10, ymax: 50, sensitive: ON + MOTION};
window lid = {frame: ([{150, 0}, {200, 20}])};
screen = <lid / words / plan>;
"""


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    """For tests that change nothing."""
    with Served(tmp_path_factory.mktemp("room"), ROOM, "--view") as served:
        yield served


def test_the_page_is_served_with_a_strict_policy(room):
    reply = room.ask("GET", "")
    assert (reply.status, reply.read(15)) == (200, b"<!doctype html>")
    policy = reply.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy


@pytest.mark.parametrize("method", ["GET", "POST"])
@pytest.mark.parametrize("path", ["/", "/frames", "/page.js", "/wrong/", "/wrong/frames", "//"])
def test_a_request_with_no_token_is_refused(room, method, path):
    assert room.ask(method, path).status == 403


@pytest.mark.parametrize("header", ["Host", "Origin"])
def test_a_foreign_host_or_origin_is_refused(room, header):
    port, scheme = urlsplit(room.address).port, "http://" * (header == "Origin")
    for value in (f"{scheme}example.invalid:{port}", f"{scheme}127.0.0.1:1", "null"):
        assert room.ask("GET", "", **{header: value}).status == 403
        assert room.ask("POST", PlainTab(room).route, "", **{header: value}).status == 403
    assert room.ask("GET", "", **{header: f"{scheme}127.0.0.1:{port}"}).status == 200


def test_only_the_pages_files_are_served(room):
    assert room.ask("GET", "../server.py").status == 404


def test_a_long_body_is_refused_unread(room):
    assert room.ask("POST", PlainTab(room).route, **{"Content-Length": str(LONGEST_BODY + 1)}).status == 413


def test_code_and_other_wrong_messages_are_refused(room):
    tab = PlainTab(room)
    for value in ["writeln(1)", "1; table = 2", "lamp", "1 + 1", "nan", "1e999", "", "9" * 2000]:
        assert tab.send(type="assign", name="table", value=value) == 400
    assert tab.send(type="run", code="table = 1;") == 400
    assert tab.send(type="assign") == 400
    for name in ["table = 1; x", "word", "tell", "autocalc"]:
        assert tab.send(type="assign", name=name, value=0) == 202
        assert "not a number in its table" in tab.next("notice")
    tab.look()
    assert tab.values() == {"table": "100", "lamp": "110", "word": '"a"', "tell": "action"}


@pytest.mark.parametrize("terminal", ["xterm", "dumb"])
def test_the_page_and_the_prompt_follow_each_other(serve, terminal):
    served = serve(ROOM, "-i", TERM=terminal)
    served.enter(":view")
    tab = PlainTab(served)
    tab.look()
    assert tab.values()["lamp"] == "110"
    served.enter("lamp is table + 1;")
    assert tab.values() == {"lamp": "101"}
    tab.send(type="assign", name="table", value="2.5")
    assert tab.values() == {"table": "2.5", "lamp": "3.5"}
    served.expect("table is 2.5")
    served.enter(":undo")
    assert tab.values() == {"table": "100", "lamp": "101"}
    served.enter(":reset")
    assert tab.next("table")["total"] == 0
    assert "HTTP" not in served.text


def test_only_the_rows_in_sight_are_sent(serve):
    tab = PlainTab(serve('for (i = 0; i < 5000; i++) `"v" // str(i)` = i;', "--view"))
    tab.look(search="V49", first=2, rows=2)
    assert tab.values() == {"v491": "491", "v492": "492"}
    tab.look(search="v*999", first=4)
    assert tab.values() == {"v4999": "4999"}


def test_with_no_prompt_it_serves_clocks_until_interrupted(serve):
    served = serve("edenclocks = [[&tick, 20]];", "--view")
    tab = PlainTab(served)
    tab.look(search="tick")
    assert int(tab.values()["tick"]) < int(tab.values()["tick"])
    served.send("\x03")
    assert served.process.wait(30) == 130


def test_the_topmost_window_hears_the_mouse_and_keys(serve):
    tab = PlainTab(serve(WINDOWS, "--view"))
    tab.look(search="*_*e*", rows=100)
    tab.values()

    def after(action, x, y, code=1, state=0):
        assert tab.send(type=action, picture="screen", code=code, state=state, x=x, y=y) == 202
        return tab.values()

    assert after("move", 5, 35)["words_mouseEnter_2"] == "1"
    assert after("press", 5, 35, state=1)["words_mouse_2"] == "[1,4,1,5,5]"
    assert after("down", 6, 35, code=97)["words_key_2"] == "[97,2,0,6,5]"
    assert after("move", 150, 80).items() >= {("words_mouseLeave_2", "1"), ("plan_mousePos", "[5.0,10.0]")}
    tab.send(type="press", picture="screen", code=1, state=0, x=160, y=10)  # on the lid, which senses nothing
    assert after("release", 100, 50, code=3, state=1024) == {"plan_mouse": "[3,5,1024,0.0,25.0]"}
    for x, y, position in ((160, 10, "6.0,45.0"), (300, 50, "20.0,25.0"), (5, 5, "-9.5,47.5")):
        assert after("press", 100, 50)["plan_mouse"] == "[1,4,0,0.0,25.0]"
        assert after("release", x, y, state=256)["plan_mouse"] == f"[1,5,256,{position}]"


def test_view_does_not_go_with_flags_that_hide_the_run(command):
    outcome = command("--view", "--check", "-e", "")
    assert outcome.status == 2 and "--view does not go with --check" in outcome.err


def test_a_closed_tab_is_forgotten(room):
    tab = PlainTab(room)
    tab.stream.close()
    assert any(tab.send(type="look", search="", first=0, rows=0, selected="") == 404 for _ in range(2000))


def test_a_fault_in_answering_one_request_loses_only_that_request(serve):
    fault = "import eden.view.live.messages as messages; messages.Typing = None"
    served = serve(ROOM, "--view", prelude=f"import eden.view.live.page; {fault}")
    tab = PlainTab(served)
    assert tab.send(type="text", picture="screen", window="w", text="", serial=1) == 500
    tab.look()
    assert tab.values()["lamp"] == "110"
    assert "Traceback" not in served.text
