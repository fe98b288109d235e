"""The drawn examples in scripts/, used as the mouse would use them."""

from pathlib import Path

SCRIPTS = Path(__file__).parents[3] / "scripts"


def click(model, name, x=0, y=0):
    model[name] = [1, 4, 0, x, y]
    model[name] = [1, 5, 256, x, y]


def test_the_lamp_follows_the_table_only_while_it_is_held(model, element):
    model.load(SCRIPTS / "study.eden")
    before = float(element("_lamp").get("cx"))
    model["plan_mouse"] = [1, 4, 0, 300.0, 200.0]
    model["plan_mousePos"] = [250.0, 200.0]
    model["plan_mouse"] = [1, 5, 256, 250.0, 200.0]
    model["plan_mousePos"] = [100.0, 200.0]
    assert float(element("_lamp").get("cx")) == before - 50


def test_a_click_shuts_the_door(model, element):
    model.load(SCRIPTS / "study.eden")
    click(model, "plan_mouse", 40, 80)
    assert element("_door_leaf").get("x1") == element("_door_leaf").get("x2")


def test_the_jugs_can_be_solved(model, element):
    model.load(SCRIPTS / "pouring.eden")
    for button in ("empty_b", "pour_a", "fill_a", "pour_a"):
        click(model, f"{button}_mouse_1")
    assert element("title").find(".//text").text == "Solved: 4 litres."


def test_the_button_starts_and_stops_the_clock(model):
    model.load(SCRIPTS / "clock.eden")
    click(model, "button_mouse_1")
    assert model.seconds_to_wait() is not None
    click(model, "button_mouse_1")
    assert model.seconds_to_wait() is None
