from hypothesis import given
from hypothesis import strategies as st

from eden.plugin.markup import Node
from eden.view.live.patches import patches

WORDS = st.sampled_from(["", "a", "b"])
ATTRIBUTES = st.dictionaries(st.sampled_from(["x", "data-name"]), WORDS).map(lambda found: tuple(found.items()))
TAGS = st.sampled_from(["g", "text"])
NODES = st.recursive(
    st.builds(Node, TAGS, ATTRIBUTES, st.just(()), WORDS),
    lambda nodes: st.builds(Node, TAGS, ATTRIBUTES, st.lists(nodes, max_size=4).map(tuple), WORDS),
    max_leaves=10,
)


def built(node):
    return {"tag": node.tag, "has": dict(node.attributes), "in": list(map(built, node.children)), "text": node.text}


@given(NODES, NODES)
def test_patches_turn_one_drawing_into_the_other(old, new):
    holder = {"in": [built(old)]}
    for path, change, *run in patches(old, new):
        element = holder
        for number in path:
            element = element["in"][number]
        if run:
            element["in"][change : change + run[0]] = map(built, run[1])
        elif isinstance(change, str):
            element.update({"text": change, "in": []})
        else:
            element["has"] = {name: value for name, value in (element["has"] | change).items() if value is not None}
    assert holder["in"] == [built(new)]


def test_only_what_changed_is_sent():
    lines = [Node("line", (("data-name", name), ("x", "1"))) for name in "abc"]
    moved = Node("line", (("data-name", "c"), ("x", "2")))
    old, new = Node("svg", (), tuple(lines)), Node("svg", (), (lines[0], moved))
    assert patches(old, new) == [((0,), 1, 1, ()), ((0, 1), {"x": "2"})]
