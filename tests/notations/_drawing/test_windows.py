import struct

import pytest
from eden.notations._drawing.images import image_in

from eden.library.pictures import Pictures
from eden.session import Session

BOX = [0, 0, 100, 100]
GIF = b"GIF89a" + struct.pack("<HH", 20, 10)


def screen_regions(model):
    return model.host.state(Pictures).shown()["screen"].regions("screen")


def lines_in(element):
    return [[line.text for line in box.iter("text")] for box in element.iter("svg")]


def test_the_first_window_lies_on_top_and_one_with_no_position_is_left_out(model, window, drawn):
    model["screen"] = [window(name="a", frame=[BOX]), window(frame=[None]), 3, window(name="b", frame=[BOX])]
    assert [found.get("data-name") for found in drawn()] == [None, "b", "a"]
    assert [found.name for found in screen_regions(model)] == ["a", "b"]


def test_the_screen_grows_to_hold_its_windows(model, window, drawn):
    model["screen"] = [window(frame=[[0, 0, 600, 100]], border=4)]
    model["screen_height"] = 200
    assert (drawn().get("viewBox"), drawn()[0].get("fill")) == ("0 0 604 200", "#859397")


def test_an_undefined_field_follows_its_default(model, window, element):
    model["screen"] = [window(frame=[BOX], string="a", fgcolor=7)]
    model["DFbgcolor"] = "red"
    assert [element("w").find(path).get("fill") for path in ("rect", "svg/g")] == ["#ff0000", "#000000"]


@pytest.mark.parametrize(
    ("text", "frame", "lines"),
    [
        ("one two three\nfour", [[0, 0, 57, 100]], [["one two", "three", "four"]]),
        ("abcdefghij", [[0, 0, 33, 100]], [["abcd", "efgh", "ij"]]),
        ("ab cdefghij", [[0, 0, 33, 33], [0, 50, 33, 66]], [["ab c", "defg"], ["hij"]]),
        ("<b>", [BOX], [["<b>"]]),
    ],
)
def test_text_wraps_and_flows(model, window, element, text, frame, lines):
    model["screen"] = [window(frame=frame, string=text)]
    assert lines_in(element("w")) == lines


@pytest.mark.parametrize(("alignment", "x"), [(0, "0"), (1, "0"), (2, "100"), (3, "50"), (4, "0")])
def test_alignment(model, window, element, alignment, x):
    model["screen"] = [window(frame=[BOX], string="a", alignment=alignment)]
    assert element("w").find(".//text").get("x") == x


@pytest.mark.parametrize(
    ("relief", "shades"),
    [("other", ["#646464"]), ("raised", ["#3c3c3c", "#b2b2b2"]), ("sunken", ["#b2b2b2", "#3c3c3c"])],
)
def test_borders(model, window, element, relief, shades):
    model["screen"] = [window(frame=[BOX], border=2, bdcolor="#646464", relief=relief)]
    assert [part.get("fill") for part in element("w").iter("path")] == shades


def test_a_text_box_is_measured_in_letters_and_shows_what_was_typed(model, window, element):
    model["screen"] = [window(type=4, frame=[[10, 50, 20, 1]], string="first")]
    assert screen_regions(model)[0].boxes == ((10, 50, 171, 66),)
    assert lines_in(element("w")) == [["first"]]
    model["w_TEXT_1"] = "typed\n"
    assert lines_in(element("w")) == [["typed"]]


def test_a_window_stretches_its_viewport_which_alone_is_drawn_the_same(model, figure, window, element, drawn):
    figure("['E', C(0, 0), 1]", viewport="v")
    model["screen"] = [
        window(type=1, pict="v", box=[50, 50, 250, 150], xmin=-2, ymin=-2, xmax=2, ymax=2, fgcolor="red")
    ]
    expected = {"cx": "100", "cy": "50", "rx": "50", "ry": "25", "stroke": "#ff0000"}
    assert expected.items() <= element().attrib.items()
    assert (drawn('"v"').get("viewBox"), drawn('"v"')[1].attrib) == ("0 0 200 100", element().attrib)


def test_the_default_window(model, figure, window, element):
    figure("C(5, 5)")
    model["DoNaLDdefaultWin"] = window(type=1, pict="DoNaLD", box=BOX, xmax=10, ymax=10)
    assert element().get("cx") == "50"


def test_further_displays(model, window, drawn):
    model["__scout_displays"] = ["side"]
    model["side"] = model["screen"] = [window(frame=[BOX])]
    model.run("side_width = 120; side_height = 130;")
    assert list(model.host.state(Pictures).shown()) == ["screen", "side"]
    assert drawn('"side"').get("viewBox") == "0 0 120 130"


def test_an_image_is_embedded_and_an_unreadable_one_warns_once(model, window, element, err, tmp_path):
    path = tmp_path / "a.gif"
    model["I_a"] = ["image", "gif", str(path), 2, 1]
    model["screen"] = [window(type=3, pict="a", box=BOX)]
    assert [element("w").find(".//image") for _ in range(2)] == [None, None]
    assert err.getvalue() == f"warning: cannot show the image {path}: No such file or directory\n"
    path.write_bytes(GIF)
    image = element("w").find(".//image")
    assert [image.get(name) for name in ("x", "y", "width", "height")] == ["30", "45", "40", "10"]
    assert image.get("href").startswith("data:image/gif;base64,")


def test_an_image_label_follows_its_file(model, figure, element, tmp_path):
    path = tmp_path / "a.gif"
    model["logo"] = ["image", "gif", str(path), 1, 1]
    figure("['I', logo, C(500, 500)]")
    assert element() is None
    path.write_bytes(GIF)
    assert element().get("x") == "240"


def test_safe_mode_keeps_images_within_bounds(window, out, err, tmp_path):
    (tmp_path / "a.gif").write_bytes(GIF)
    model = Session(out, err=err, safe=True)
    model["I_a"] = ["image", "gif", str(tmp_path / "a.gif"), 1, 1]
    model["screen"] = [window(type=3, pict="a", box=BOX)]
    model.run("write(svg());")
    assert "<image" not in out.getvalue()
    assert "safe mode refuses" in err.getvalue()


@pytest.mark.parametrize(
    "data",
    [GIF, b"\x89PNG\r\n\x1a\n" + struct.pack(">8xII", 20, 10), b"\xff\xd8\xff\xe0\0\4ab\xff\xc0\0\x0b\x08\0\x0a\0\x14"],
)
def test_the_size_of_an_image(data):
    assert image_in(data)[1:] == (20, 10)
    with pytest.raises(ValueError, match="cut short"):
        image_in(data[:-1])
