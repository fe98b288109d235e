import os

import pytest

from tests.live.serving import chromium, why_no_browser

DRAWING = """
reach = 200; twice is reach * 2; share = 0.25;
%donald
line arm
arm = [{0, 0}, {reach!, 500}]
label sign
sign = label("<script>document.title = 1</script>", {500, 800})
"""
FORM = """
%scout
window go = {frame: ([{10, 10}, {110, 40}]), string: "Go", sensitive: ON};
window entry = {type: TEXTBOX, frame: ([{10, 60}, {20, 1}]), sensitive: ON};
screen = <go / entry>;
%eden
proc clicked : go_mouse_1 { writeln("mouse ", go_mouse_1); }
proc keyed : go_key_1 { writeln("key ", go_key_1); }
proc typed : entry_TEXT_1 { if (entry_TEXT_1 == "a\\"b\\n") { writeln("typed it"); entry_setText("thanks"); } }
"""
BREAKABLE_SOCKETS = """
window.isCut = false;
window.WebSocket = class extends WebSocket {
  constructor(address) { super(isCut ? `${address}/nowhere` : address); window.socket = this; }
};
"""


@pytest.fixture(scope="module")
def browser():
    if why := why_no_browser():
        (pytest.fail if os.environ.get("EDEN_NEEDS_BROWSER") else pytest.skip)(why)
    with chromium() as browser:
        yield browser


@pytest.fixture
def expect(browser):
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    return expect


@pytest.fixture
def page(browser):
    """A test fails if a script does, or if the page breaks its own security policy."""
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    yield page
    page.close()
    assert faults == []


def value_cell(page, name):
    return page.locator(f'.row[data-name="{name}"] > span').nth(1)


def arm(page):
    return page.locator('#pictures [data-name="_arm"]')


def test_a_redefinition_moves_a_figure_and_a_label_stays_text(serve, page, expect):
    served = serve(DRAWING)
    page.goto(served.address)
    expect(arm(page)).to_have_attribute("x2", "100")
    served.enter("reach is 300 + 300;")
    expect(arm(page)).to_have_attribute("x2", "300")
    expect(page.locator('#pictures [data-name="_sign"]')).to_have_text("<script>document.title = 1</script>")
    assert (page.locator("main script").count(), page.title()) == (0, "eden")


def test_clicks_keys_and_typing_fire_actions(serve, page, expect):
    served = serve(FORM, "--view")
    page.goto(served.address)
    surface = page.locator(".surface")
    surface.click(position={"x": 30.5, "y": 20.5})
    served.expect("mouse [1,4,0,20,10]")
    served.expect("mouse [1,5,256,20,10]")
    page.keyboard.press("Shift+A")
    served.expect("key [65,2,1,20,10]")
    surface.click(position={"x": 30, "y": 66})
    page.keyboard.type('a"b')
    expect(page.locator("textarea")).to_have_value("thanks")
    served.expect("typed it")


def test_numbers_are_edited_and_dragged(serve, page, expect):
    page.goto(serve(DRAWING, "--view").address)
    for typed, shown, words in (("21", value_cell(page, "twice"), "42"), ("1+1", page.locator("#notice"), "not a")):
        value_cell(page, "reach").click()
        page.keyboard.type(typed + "\n")
        expect(shown).to_contain_text(words)
    for name, pixels, value in (("reach", 31, "31"), ("share", -16, "0.2")):
        box = value_cell(page, name).bounding_box()
        page.mouse.move(box["x"] + 5, box["y"] + 5)
        page.mouse.down()
        page.mouse.move(box["x"] + 5 + pixels, box["y"] + 5, steps=4)
        page.mouse.up()
        expect(value_cell(page, name)).to_have_text(value)


def test_searching_and_selecting_show_the_graph(serve, page, expect):
    page.goto(serve(DRAWING, "--view").address)
    page.fill("#search", "twi")
    expect(page.locator("#rows .name")).to_have_text(["twice"])
    page.click("#rows .name")
    page.click('#graph [data-name="reach"]')
    expect(page.locator('#graph [data-name="_arm"]')).to_be_visible()


def test_a_lost_connection_recovers(serve, page, expect):
    served = serve(DRAWING)
    page.add_init_script(BREAKABLE_SOCKETS)
    page.goto(served.address)
    expect(arm(page)).to_have_attribute("x2", "100")
    page.evaluate("isCut = true; socket.close()")
    expect(page.locator("#status")).to_have_attribute("data-state", "lost")
    served.enter("reach = 800;")
    page.evaluate("isCut = false")
    expect(arm(page)).to_have_attribute("x2", "400")
    expect(value_cell(page, "twice")).to_have_text("1600")
    expect(page.locator("#status")).to_have_text("live")


def test_many_visible_tabs_all_stay_live(serve, browser, expect):
    served = serve(DRAWING, "--view")
    with browser.new_context() as context:  # its pages share the six connections
        pages = [context.new_page() for _ in range(9)]
        for page in pages:
            page.goto(served.address)
            expect(value_cell(page, "twice")).to_have_text("400")
        value_cell(pages[0], "reach").click()
        pages[0].keyboard.type("21\n")
        for page in pages:
            assert page.evaluate("document.visibilityState") == "visible"
            expect(value_cell(page, "twice")).to_have_text("42")
            expect(page.locator("#status")).to_have_text("live")


def test_it_says_live_only_while_the_model_answers(serve, page, expect):
    served, status = serve(DRAWING), page.locator("#status")
    page.goto(served.address)
    expect(status).to_have_text("live")
    served.enter("while (1) ;")
    expect(status).to_have_attribute("data-state", "waiting")
    served.send("\x03")
    expect(status).to_have_text("live")
    served.process.kill()
    expect(status).to_have_attribute("data-state", "lost")


def test_a_fault_in_one_part_is_shown_and_the_rest_goes_on(serve, page, expect):
    fault = "import eden.view.svg as svg; real = svg.lay_out; svg.lay_out = lambda n, edges: real(n // (n > 1), edges)"
    page.goto(serve(DRAWING, "--view", prelude=fault).address)
    page.click('.row[data-name="share"] .name')
    expect(page.locator("#status")).to_contain_text("cannot show the dependencies: a fault in eden itself")
    value_cell(page, "share").click()
    page.keyboard.type("7\n")
    expect(value_cell(page, "share")).to_have_attribute("data-value", "7")
    page.click('.row[data-name="twice"] .name')
    expect(page.locator('#graph [data-name="reach"]')).to_be_visible()
    expect(page.locator("#status")).to_have_text("live")


def test_a_long_frame_arrives(serve, page, expect):
    page.goto(serve(DRAWING + f'sign = label("{"x" * 70000}", {{5, 5}})', "--view").address)
    expect(page.locator('#pictures [data-name="_sign"]')).to_have_text("x" * 70000)
