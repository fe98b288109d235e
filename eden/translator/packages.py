"""Finding the notations that come as Python packages: those that eden ships, and those installed beside it."""

import os
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from eden import notations

SUFFIX = ".eden"
SHIPPED = Path(notations.__path__[0])
ENTRY_POINTS = "eden.notations"


class Package(NamedTuple):
    """A notation's folder. Finding one runs none of its Python."""

    name: str  # as in `%name`
    module: str
    folder: Path

    @property
    def grammar(self) -> Path:
        return self.folder / (self.name + SUFFIX)

    @property
    def is_shipped(self) -> bool:
        return self.folder.parent == SHIPPED


@cache
def shipped_packages() -> MappingProxyType[str, Package]:
    found = (Package(name, f"{notations.__name__}.{name}", SHIPPED / name) for name in sorted(os.listdir(SHIPPED)))
    return MappingProxyType({package.name: package for package in found if os.path.isfile(package.grammar)})


def entry_modules() -> dict[str, str]:
    """The module that each installed entry point names, by the notation's name."""
    from importlib.metadata import entry_points  # slow to import, and needed only for a name that is not shipped

    return {entry.name: entry.module for entry in entry_points(group=ENTRY_POINTS)}


def installed_packages() -> dict[str, Package]:
    """The packages that declare the entry point. None can take the name of a shipped notation."""
    modules = ((name, module) for name, module in entry_modules().items() if name not in shipped_packages())
    return {name: Package(name, module, folder) for name, module in modules if (folder := _folder_of(module))}


def package_called(name: str) -> Package | None:
    return shipped_packages().get(name) or installed_packages().get(name)


def _folder_of(module: str) -> Path | None:
    top, *inner = module.split(".")  # given the whole name, `find_spec` would import the outer packages
    spec = find_spec(top)
    folders = (Path(folder, *inner) for folder in (spec and spec.submodule_search_locations) or ())
    return next((folder for folder in folders if folder.is_dir()), None)
