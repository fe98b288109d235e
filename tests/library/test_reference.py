from importlib import import_module
from pathlib import Path

from eden.built_ins import MODULES
from eden.host.catalogue import declarations_in, function_modules
from eden.session import Session
from eden.translator.packages import shipped_packages
from eden.view.reference import page


def test_the_library_page_is_up_to_date():
    written = (Path(__file__).parents[2] / "docs" / "library.md").read_text("utf-8")
    assert written == page(), "run `make docs`"


def test_no_name_is_declared_twice():
    modules = [*map(import_module, (*MODULES.classic, *MODULES.later))]
    modules += [module for package in shipped_packages().values() for module in function_modules(package)]
    names = [name for module in modules for name in declarations_in(module)]
    assert len(names) == len(set(names))


def test_a_call_finds_every_function():
    catalogue = Session().host.catalogue
    with_values = set(catalogue.names())
    assert [name for name in catalogue.declarations() if not (name in with_values or catalogue.fallback(name))] == []
