"""An installed notation's canvas, in `svg()`, `--svg`, `--check` and the live page."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from eden.plugin import Canvas, Context, Event, Node, Region
from eden.plugin.guarded_canvas import GuardedCanvas
from eden.plugin.markup import as_text
from eden.session import Session
from eden.values.errors import EdenError
from tests.live.serving import PlainTab
from tests.live.test_browser import browser, expect, page  # noqa: F401

PICTURE = """
from eden.plugin import Canvas, Node, Region

class Lamps(Canvas):
    def names(self):
        return ["lamps"]

    def draw(self, name):
        if name != "lamps" or self.context.read("forgets"):
            return None
        lamps = [
            Node("circle", {"data-name": f"lamp{n}", "cx": 50 + 100 * n, "cy": 50, "r": 40, "fill": self._colour(n)})
            for n in range(2)
        ]
        title = Node("text", (("x", "10"), ("y", "115")), text=self.context.read("title") or "")
        return Node("svg", {"width": 200, "height": 120, "viewBox": "0 0 200 120"}, [*lamps, title])

    def regions(self, name):
        return [Region(f"lamp{n}", [(100 * n, 0, 100 * n + 100, 100)], data=n) for n in range(2)]

    def respond(self, name, event):
        if event.action == "press":
            return {"lit": event.region.data if event.code == 1 else {"no value"}}

    def may_set(self, observable):
        return observable == "lit"

    def _colour(self, n):
        return "gold" if self.context.read("lit") == n else "grey"
"""
FILES = {
    "eden_lamps/__init__.py": "from eden.plugin import Notation\n"
    'NOTATION = Notation(canvas="picture:Lamps", registries=("__lamps_names",))',
    "eden_lamps/picture.py": PICTURE,
    "eden_lamps/lamps.eden": 'if (__lamps_names == @) __lamps_names = [];\n__lamps = ["read_all", [], ["action", '
    '["now", "append __lamps_names, \\"$i\\";"]]];\nnotation("lamps", "__lamps");\n',
    "eden_lamps-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: eden-lamps\nVersion: 1\n",
    "eden_lamps-1.dist-info/entry_points.txt": "[eden.notations]\nlamps = eden_lamps\n",
}
HOSTILE = "</text><script>document.title = 1</script>"
MODEL = f'%lamps\n%eden\ntitle = "{HOSTILE}"; next is lit + 1;\n'
FIGURE = "%donald\npoint p\np = {1, 2}\n%eden\n"


@pytest.fixture
def python_path(tmp_path):
    for name, text in FILES.items():
        path = tmp_path / "site" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    return os.pathsep.join(filter(None, [str(tmp_path / "site"), os.environ.get("PYTHONPATH")]))


@pytest.fixture
def eden(python_path, tmp_path):
    def eden(*words, typed=""):
        variables = {**os.environ, "PYTHONPATH": python_path}
        command = [sys.executable, "-m", "eden", *words]
        done = subprocess.run(
            command, input=typed, cwd=tmp_path, env=variables, capture_output=True, text=True, timeout=60, check=False
        )
        return done.stdout + done.stderr

    return eden


def test_the_only_picture_is_the_default_and_its_text_stays_text(eden):
    root = ElementTree.fromstring(eden("--svg", "-", "-e", MODEL))
    assert [element.text for element in root.iterfind("{http://www.w3.org/2000/svg}text")] == [HOSTILE]


def test_a_drawing_stays_the_default_and_a_definition_follows_the_named_picture(eden):
    code = 'd is svg("lamps"); lit = 1; write(svg(), "|", d);'
    default, named = eden("-e", MODEL + FIGURE + code).split("|")
    assert 'data-name="_p"' in default
    assert 'fill="gold"' in named


def test_there_is_no_picture_until_the_notation_is_loaded(eden):
    assert 'there is no viewport or display called "lamps"' in eden("-e", 'svg("lamps");')


def test_a_picture_that_is_listed_must_be_drawn(eden):
    assert '%lamps lists the picture "lamps", but draw() gave None' in eden("--svg", "-", "-e", MODEL + "forgets = 1;")


def test_check_lets_off_only_what_the_canvas_may_set(eden):
    found = eden("--check", "-e", MODEL + "other is dark + 1;")
    assert "dark is used but never set" in found
    assert "lit is used" not in found


def test_loading_a_saved_model_adds_to_a_registry(eden):
    eden("-e", "%lamps\nhall\n", "-i", typed=":save hall.eden\n")
    assert eden("-e", '%lamps\nporch\n%eden\ninclude("hall.eden"); write(__lamps_names);') == '["porch","hall"]'


def test_a_model_with_no_drawing_imports_no_code_that_draws(tmp_path):
    script = """import sys, eden, eden.cli
model = eden.Model(); model.run("a is b;"); model.save("m.eden"); model.load("m.eden")
print(*sys.modules); eden.cli.main(["--check", "m.eden", "-e", "c is d;"]); print(); print(*sys.modules)"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True, timeout=60).splitlines()
    assert "._drawing" not in printed[0]
    assert [name for name in printed[-1].split() if "._drawing" in name] == ["eden.notations._drawing"]


def test_a_bad_value_from_a_press_is_told_and_the_page_goes_on(serve, python_path):
    served = serve(MODEL, PYTHONPATH=python_path)
    tab = PlainTab(served)
    tab.send(type="press", picture="lamps", code=3, state=0, x=150, y=50)
    assert "%lamps failed in respond(): a Python set cannot be an EDEN value" in tab.next("notice")
    tab.send(type="press", picture="lamps", code=1, state=0, x=150, y=50)
    tab.look(search="next")
    while tab.values().get("next") != "2":
        pass


def test_a_click_lights_a_lamp(serve, python_path, page, expect):  # noqa: F811
    page.goto(serve(MODEL, PYTHONPATH=python_path).address)
    lamp = page.locator('#pictures [data-name="lamp1"]')
    expect(lamp).to_have_attribute("fill", "grey")
    lamp.click()
    expect(lamp).to_have_attribute("fill", "gold")
    expect(page.locator("#pictures text")).to_have_text(HOSTILE)


def guarded(method, result):
    subclass = type("Faulty", (Canvas,), {method: lambda *_: result() if callable(result) else result})
    return GuardedCanvas(Context(Session().host), "lamps", subclass)


def holding(*attributes, tag="g"):
    return Node("svg", (), (Node(tag, attributes),))


ARGUMENTS = {"names": (), "respond": ("p", Event("press", Region("r", ())))}


@pytest.mark.parametrize(
    ("method", "result", "cause"),
    [
        ("names", "lamps", "expected a list of strings"),
        ("names", [1], "expected a name"),
        ("draw", lambda: 1 / 0, "it raised ZeroDivisionError"),
        ("draw", "<svg/>", "expected a Node, but found a Python str"),
        ("draw", Node("g"), "must be an svg element"),
        ("draw", Node("svg", (), ("text",)), "expected a Node"),
        ("draw", Node("svg", text=None), "must be a string or a number"),
        ("draw", holding(tag="script"), 'the element "script"'),
        ("draw", holding(tag="g><script"), "may not have the element"),
        ("draw", holding(("onclick", "go()")), 'the attribute "onclick"'),
        ("draw", holding(('data-a="" onload', "go()")), "may not have the attribute"),
        ("draw", holding(("x", "1"), ("x", "2")), "the same attribute twice"),
        ("draw", holding("xy"), "must be a pair"),
        ("draw", holding(("href", "javascript:go()")), "nothing outside itself"),
        ("draw", holding(("fill", "URL(other.svg#a)")), "nothing outside itself"),
        ("draw", holding(("fill", "\\75rl(other.svg#a)")), "nothing outside itself"),
        ("draw", holding(("xmlns", "other")), "xmlns must be"),
        ("regions", [(0, 0, 1, 1)], "expected a Region"),
        ("regions", [Region("r", (0, 0, 1, 1))], "four finite numbers"),
        ("regions", [Region("r", [(0, 0, 1, float("nan"))])], "four finite numbers"),
        ("regions", [Region("r", [], text=1)], "expected a string"),
        ("respond", [("a", 1)], "expected a dict"),
        ("respond", {1: 1}, "expected a name"),
        ("respond", {"a": [object()]}, "cannot be an EDEN value"),
        ("may_set", lambda: {}["x"], "it raised KeyError"),
    ],
)
def test_a_mistake_is_an_error_that_names_the_canvas(method, result, cause):
    with pytest.raises(EdenError) as raised:
        getattr(guarded(method, result), method)(*ARGUMENTS.get(method, ("p",)))
    assert raised.value.message.startswith(f"the canvas of %lamps failed in {method}(): ")
    assert cause in raised.value.message


def test_a_picture_may_refer_to_its_own_parts_and_hold_any_text():
    picture = holding(("fill", "url(#shade)"), ("href", "#a"), ("data-name", '\\"url(x)'))
    assert ElementTree.fromstring(as_text(guarded("draw", picture).draw("p")))[0].attrib == dict(
        picture.children[0].attributes
    )
