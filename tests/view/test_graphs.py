import subprocess
import sys
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden.session import Session
from eden.view.folding import folded_graph
from eden.view.graphs import as_dot
from eden.view.layout import lay_out
from eden.view.svg import graph_svg

AWKWARD = r'`"<b>\"&\\"` = "</text><script>\001"; c is `"<b>\"&\\"`;'


def host_of(code):
    session = Session()
    session.run(code)
    return session.host


def test_names_and_values_stay_text_in_svg():
    picture = ElementTree.fromstring(graph_svg(host_of(AWKWARD), {"c"}))
    assert [group.get("data-name") for group in picture.findall("{*}g")] == ['<b>"&\\', "c"]
    assert r'"</text><script>\001"' in picture.itertext()
    assert len(picture.findall("{*}path")) == 1


def test_names_stay_text_in_dot():
    assert r'  "<b>\"&\\" -> "c";' in as_dot(folded_graph(host_of(AWKWARD))).splitlines()


def test_an_empty_model_has_a_picture():
    assert "the model is empty" in ElementTree.fromstring(graph_svg(host_of(""))).itertext()


@settings(max_examples=60)
@given(st.sets(st.sampled_from(list(combinations(range(14), 2))), max_size=40))
def test_edges_run_rightwards_and_nodes_keep_apart(edges):
    layout = lay_out(14, sorted(edges))
    assert (set(layout.nodes), set(layout.routes)) == (set(range(14)), edges)
    for (source, target), route in layout.routes.items():
        assert all(a.column < b.column for a, b in pairwise([layout.nodes[source], *route, layout.nodes[target]]))
    for a, b in combinations(layout.nodes.values(), 2):
        assert a.column != b.column or abs(a.row - b.row) > 0.99


def test_a_tangle_keeps_all_its_edges():
    edges = list(combinations(range(30), 2))
    layout = lay_out(30, edges)
    assert all(layout.nodes[source].column < layout.nodes[target].column for source, target in layout.routes)
    assert sorted(layout.routes) == edges


def crossings(layout):
    paths = ([layout.nodes[source], *route, layout.nodes[target]] for (source, target), route in layout.routes.items())
    steps = [step for path in paths for step in pairwise(path)]
    return sum(
        a.column == c.column and (a.row - c.row) * (b.row - d.row) < 0 for (a, b), (c, d) in combinations(steps, 2)
    )


def test_trees_and_grids_have_no_crossings():
    tree = [(child // 3, child) for child in (*range(39, 2, -2), *range(4, 40, 2))]
    grid = [(n, n + 1) for n in range(25) if n % 5 < 4] + [(n, n + 5) for n in range(20)]
    for count, edges in ((40, tree), (40, [edge[::-1] for edge in tree]), (25, grid)):
        assert crossings(lay_out(count, edges)) == 0


def test_a_chain_is_level_and_a_source_stands_next_to_its_dependant():
    assert lay_out(3, [(0, 1), (1, 2)]).nodes == {0: (0, 0), 1: (1, 0), 2: (2, 0)}
    assert lay_out(5, [(0, 1), (1, 2), (2, 3), (4, 3)]).nodes[4].column == 2


def test_the_flag_hides_output_and_stops_a_clock(command):
    assert command("-e", "a = 1; b is a; writeln(b); setedenclock(&a, 1);", "--graph", "-").out.startswith("a → b\n")


@pytest.mark.parametrize(("file", "start"), [("g.svg", "<svg"), ("g.dot", "digraph"), ("g.txt", "a → b")])
def test_the_flag_writes_a_file(command, tmp_path, file, start):
    assert command("--graph", file, "-e", "b is a;") == (0, "", "")
    assert (tmp_path / file).read_text("utf-8").startswith(start)


def test_no_file_is_written_after_an_error(command, tmp_path):
    assert command("--graph", "g.dot", "-e", "b is;").status == 1
    assert not (tmp_path / "g.dot").exists()


def test_the_flags_do_not_need_the_prompt():
    script = "import sys, eden.cli; eden.cli.main(['--check', '--graph', '-', '-e', 'a = 1;']); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-X", "utf8", "-c", script], timeout=60).decode().split()
    assert "eden.view.check" in modules
    assert "prompt_toolkit" not in modules
