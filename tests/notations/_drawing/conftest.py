from xml.etree import ElementTree

import pytest

from eden.session import Session

FIELDS = (
    "type frame string box pict xmin ymin xmax ymax bgcolor fgcolor border alignment sensitive bdcolor font relief name"
)


@pytest.fixture
def model(out, err):
    return Session(out=out, err=err)


@pytest.fixture
def figure(model):
    """`figure(value)` declares and sets one as DoNaLD would. Points are written `C(x, y)`."""
    model.run("func C { return ['C', $1, $2]; } __donald_figures = [];")

    def figure(value, attributes="", name="_f", viewport="DoNaLD"):
        if [name, viewport] not in model["__donald_figures"]:
            model.run(f'append __donald_figures, ["{name}", "{viewport}"];')
        model[f"A{name}"] = attributes
        model.run(f"{name} = {value};")

    return figure


@pytest.fixture
def window():
    """`window(**fields)` is the value of one, with the other fields undefined."""
    return lambda **given: [{"name": "w", **given}.get(field) for field in FIELDS.split()]


@pytest.fixture
def drawn(run):
    """`drawn()` parses `svg()`, so what is not well formed fails."""

    def drawn(argument=""):
        root = ElementTree.fromstring(run(f"write(svg({argument}));"))
        for element in root.iter():
            element.tag = element.tag.partition("}")[2]
        return root

    return drawn


@pytest.fixture
def element(drawn):
    return lambda name="_f": drawn().find(f".//*[@data-name='{name}']")
