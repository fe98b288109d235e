import networkx as nx
import pytest


def test_an_edge_through_agents_variables_joins_the_modellers_names(model):
    model.run("lone = 1; root is sqrt(cost); proc tell : root {}\n%calc\ncost = (area + 1) * rate")
    assert not model.graph.has_edge("area", "cost")
    assert set(model.folded_graph) == {"lone", "root", "tell", "cost", "area", "rate"}
    assert set(model.folded_graph.edges) == {("area", "cost"), ("rate", "cost"), ("cost", "root"), ("root", "tell")}


def test_the_folded_graph_cannot_be_changed(model):
    with pytest.raises(nx.NetworkXError):
        model.folded_graph.add_edge("a", "b")
