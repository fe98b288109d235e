import math
from xml.etree import ElementTree

import pytest
from eden.notations._drawing.colours import colour_of
from eden.notations._drawing.figures import Projection, figure_element
from eden.notations._drawing.lettering import font_of
from hypothesis import given
from hypothesis import strategies as st

from eden.library.pictures import Pictures
from eden.plugin.markup import as_text
from eden.values.kinds import Char

LINE = "['L', C(0, 0), C(1000, 500)]"
CIRCLE = "['E', C(500, 500), 100]"


@pytest.mark.parametrize(
    ("value", "attributes", "tag", "expected"),
    [
        ("C(100, 200)", "color=red", "circle", {"cx": "50", "cy": "400", "r": "0.5", "fill": "#ff0000"}),
        ("['P', 200, PI / 2]", "", "circle", {"cx": "0", "cy": "400"}),
        (LINE, "", "line", {"x1": "0", "y1": "500", "x2": "500", "y2": "250", "stroke": "#000000"}),
        (LINE, " locus=1, linewidth = 3 ,color=Blue", "line", {"stroke-width": "3", "stroke": "#0000ff"}),
        (LINE, "linestyle=dotted", "line", {"stroke-dasharray": "1 2"}),
        (LINE, "color=nothing,linewidth=nan", "line", {"stroke": "#000000", "stroke-width": None}),
        (CIRCLE, "color=red", "circle", {"r": "50", "fill": "none", "stroke": "#000000"}),
        (CIRCLE, "color=red,fill=solid,outlinecolor=blue", "circle", {"fill": "#ff0000", "stroke": "#0000ff"}),
        ("['G', C(400, 100), C(200, 300)]", "", "rect", {"x": "100", "y": "350", "width": "100", "height": "100"}),
        ("['U', C(0, 0), C(200, 0), 180]", "", "path", {"d": "M0 500A50 50 0 0 1 100 500"}),
        ("['U', C(0, 200), C(200, 0), -270]", "", "path", {"d": "M0 400A100 100 0 1 0 100 500"}),
        ("['U', C(0, 200), C(200, 0), 90]", "fill=solid", "path", {"d": "M0 400A100 100 0 0 1 100 500L0 500Z"}),
        ("['U', C(0, 0), C(200, 0), 0.9]", "", "line", {"x2": "100"}),
        (
            "['Q', C(0, 0), C(60, 80), C(-40, 30)]",
            "color=red",
            "ellipse",
            {"rx": "50", "ry": "25", "transform": "rotate(-53.13 0 500)", "stroke": "#ff0000"},
        ),
        ("['T', 7, C(500, 0)]", "font={times 12 {bold italic}}", "text", {"font-size": "16", "font-style": "italic"}),
    ],
)
def test_a_figure_is_one_element(figure, element, value, attributes, tag, expected):
    figure(value, attributes)
    found = element()
    assert (found.tag, {name: found.get(name) for name in expected}) == (tag, expected)


@pytest.mark.parametrize(("arrow", "tips"), [("first", ["0 500"]), ("last", ["500 250"]), ("none", [])])
def test_arrows(figure, element, arrow, tips):
    figure(LINE, f"arrow={arrow}")
    assert [" ".join(head.get("points").split()[:2]) for head in element().iter("polygon")] == tips


@pytest.mark.parametrize(
    "value",
    ["@", "3", "[]", "['L']", "['L', C(0, @), C(1, 1)]", 'C("1", 2)', "['T', @, C(0, 0)]", "['S', @]", "C(big, 0)"],
)
@pytest.mark.parametrize("big", [math.inf, math.nan, 10**400], ids=["inf", "nan", "huge"])
def test_a_malformed_figure_is_left_out_and_the_rest_is_drawn(model, figure, element, value, big):
    model["big"] = big
    figure(value)
    figure(LINE, name="_g")
    assert element() is None
    assert element("_g") is not None


def test_a_transparent_figure_is_left_out(figure, element):
    figure(CIRCLE, "color=transparent")
    assert element() is None


def test_a_shape_loses_only_its_bad_members_and_its_first_lies_on_top(figure, element):
    figure(f"['S', {LINE}, ['L', @, @], ['S', {CIRCLE}]]", "linewidth=2")
    assert [(part.tag, part.get("stroke-width")) for part in element()] == [("circle", "2"), ("line", "2")]


def test_a_very_deep_shape_is_drawn(run, figure, element):
    figure(LINE)
    run("for (i = 0; i < 20000; i++) _f = ['S', _f];")
    assert len(element()) == 1


def test_text_and_attributes_add_no_markup(model, figure, drawn):
    model["text"] = '</text><script a="b">&\x00'
    figure("['T', text, C(0, 0)]", 'color=red" onload="x,font={a"><b> 12},linewidth=1"')
    assert [(found.tag, found.get("onload")) for found in drawn()] == [("rect", None), ("text", None)]
    assert drawn()[1].text == '</text><script a="b">&\\000'


LEAVES = st.none() | st.integers() | st.floats() | st.text(max_size=3)
POINTS = st.tuples(st.sampled_from(b"CP").map(Char), st.floats(), st.floats() | LEAVES).map(list)
FIGURES = st.builds(
    lambda tag, parts: [Char(tag), *parts], st.sampled_from(b"LUEQGTIS"), st.lists(POINTS | LEAVES, max_size=3)
)


@given(FIGURES, st.sampled_from(["", "arrow=both", "fill=solid"]) | st.text())
def test_any_value_is_drawn_well_or_not_at_all(value, attributes):
    node = figure_element(
        "_f", value, attributes, Projection(0, 1000, 0.5, -0.25, "#000000", font_of("times"), lambda _: None)
    )
    if node:
        values = [value for part in ElementTree.fromstring(as_text(node)).iter() for value in part.attrib.values()]
        assert not any("nan" in value or "inf" in value for value in values)


@pytest.mark.parametrize(
    ("name", "colour"),
    [
        ("#A0b1C2", "#a0b1c2"),
        ("#f80", "#ff8800"),
        ("Light Grey", "#d3d3d3"),
        ("grey60", "#999999"),
        ("gray1", "#030303"),
        ("PaleGreen1", "#9aff9a"),
        ("red4", "#8c0000"),
        ("gray101", None),
        ("url(x)", None),
        ("", None),
    ],
)
def test_colours(name, colour):
    assert colour_of(name) == colour


def test_viewports(model, figure, drawn, fail):
    figure(LINE, name="_a")
    figure(CIRCLE, name="_b", viewport="sky")
    figure(CIRCLE, name="_c")
    assert [found.get("data-name") for found in drawn()] == [None, "_a", "_c"]
    assert [found.get("data-name") for found in drawn('"sky"')] == [None, "_b"]
    assert (drawn().get("viewBox"), drawn()[0].get("fill")) == ("0 0 500 500", "#ffffff")
    assert list(model.host.state(Pictures).shown()) == ["DoNaLD", "sky"]
    assert fail('svg("sea");').message == 'svg: there is no viewport or display called "sea"'


def test_a_definition_follows_what_it_drew(model, figure, run):
    run("shown is svg();")
    figure(LINE)
    assert 'x2="500"' in model["shown"]
    run('_f[3][2] = 20; A_f = "color=red";')
    assert 'x2="10"' in model["shown"]
    assert "#ff0000" in model["shown"]


def test_drawing_updates_a_waiting_definition_and_makes_no_names(model, figure, run, element):
    figure(LINE)
    run("autocalc = 0; _f is C(x, 0); x = 8;")
    assert element().get("cx") == "4"
    assert model.host.maintainer.find("screen") is None


def test_an_unchanged_figure_is_the_same_node(model, figure):
    figure(LINE, name="_a")
    figure(LINE, name="_b")
    figure(LINE, name="_c")
    before = model.host.state(Pictures).find("DoNaLD").children[1:]
    model.run(f"_b = {LINE}; _c[2][2] = 5;")
    after = model.host.state(Pictures).find("DoNaLD").children[1:]
    assert [old is new for old, new in zip(before, after, strict=True)] == [True, True, False]
