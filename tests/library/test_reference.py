from pathlib import Path

from eden.host.catalogue import CLASSIC_MODULES, LATER_MODULES, declarations_in
from eden.library.reference import page


def test_the_library_page_is_up_to_date():
    written = (Path(__file__).parents[2] / "docs" / "library.md").read_text("utf-8")
    assert written == page(), "run `make docs`"


def test_no_name_is_declared_twice():
    names = [name for module in (*CLASSIC_MODULES, *LATER_MODULES) for name in declarations_in(module)]
    assert len(names) == len(set(names))
