"""The notations that a model has, and where others are looked for."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeAlias

from eden.maintainer.maintainer import Maintainer
from eden.translator.defaults import BLOCK_NAMES
from eden.translator.descriptions import Description
from eden.translator.packages import (
    SUFFIX,
    Package,
    entry_modules,
    installed_packages,
    package_called,
    shipped_packages,
)
from eden.values.errors import EdenError
from eden.values.near_names import did_you_mean, nearest
from eden.values.patterns import NAME_PATTERN, compile_pattern
from eden.values.pointers import Pointer
from eden.values.printing import short_literal
from eden.values.spelling import PRIVATE

EDEN = "eden"


class Installed(NamedTuple):
    """A notation whose description is read from an observable, afresh for each statement."""

    observable: str


class ByCharacter(NamedTuple):
    """A notation that is two of the model's procedures: one to start, and one for each character."""

    start: Pointer
    each: Pointer


Notation: TypeAlias = Installed | Description | ByCharacter


def registration(notation: str = "") -> str:
    """The name to follow to hear when this notation is registered, or with no name, any notation or listed block."""
    return f"{PRIVATE}registered_{notation}"


class Notations:
    def __init__(self, maintainer: Maintainer, cwd: Callable[[], Path]) -> None:
        self.registered: dict[str, Notation] = {}
        self.loaded_packages: dict[str, Package] = {}  # those whose own grammars have been run
        self.on_loading: Callable[[Package], None] = lambda _: None  # called before a package's grammar runs
        self._packages = dict(shipped_packages())
        self.listed_blocks = dict.fromkeys(BLOCK_NAMES)
        self.folders: list[Path] = []  # given on the command line
        self.environment_path = os.environ.get("EDEN_PATH", "")
        self.cwd = cwd
        # Given a path, what the user called it and who asks, it gives the path to open, or raises `EdenError`.
        self.gate: Callable[[Path, str, str], Path] = lambda path, name, asker: path
        self._maintainer = maintainer
        self._journal = maintainer.journal

    def register(self, name: str, notation: Notation) -> None:
        name = name.removeprefix("%")
        if name == EDEN:
            raise EdenError("%eden cannot be replaced")
        if not compile_pattern(NAME_PATTERN).fullmatch(name):
            raise EdenError(f"{short_literal(name)} cannot be the name of a notation: use letters, digits and _")
        self._journal.set(self, "registered", {**self.registered, name: notation})
        self._announce(registration(name), registration())

    def list_block(self, name: str) -> None:
        if name not in self.listed_blocks:
            self._journal.put(self.listed_blocks, name, None)
            self._announce(registration())

    def _announce(self, *names: str) -> None:
        propagator = self._maintainer.propagator
        for observable in filter(None, map(self._maintainer.find, names)):
            propagator.announce(observable)
            propagator.settle_if_free()

    def permitted(self, path: Path) -> Path | None:
        """The path to open, or None if the model may not know of it, and then the disk must not be asked about it."""
        try:
            return self.gate(path, "", "")
        except EdenError:
            return None

    def exists(self, path: Path) -> bool:
        permitted = self.permitted(path)
        return permitted is not None and os.path.exists(permitted)

    def named_folders(self) -> list[Path]:
        """The notation folders given by `-l` and `EDEN_PATH`."""
        return [*self.folders, *(self.cwd() / folder for folder in self.environment_path.split(os.pathsep) if folder)]

    def package(self, name: str) -> Package | None:
        """The shipped or installed notation of this name."""
        if name not in self._packages and (found := package_called(name)):
            self._packages[name] = found
        return self._packages.get(name)

    def package_of(self, path: Path | None) -> Package | None:
        """The package whose grammar this is."""
        package = self._packages.get(path.stem) if path else None
        return package if package and package.grammar == path else None

    def package_folders(self) -> list[Path]:
        """The folders of the shipped notations, and of the installed ones that have been named."""
        return [package.folder for package in self._packages.values()]

    def search_path(self, current_file: Path | None) -> list[Path]:
        """The folders that are searched for a notation's file, which hides a package of the same name."""
        cwd = self.cwd()
        beside = current_file.parent if current_file else cwd
        folders = dict.fromkeys([beside, cwd / "notations", *self.named_folders()])
        return list(filter(self.permitted, folders))

    def available(self, current_file: Path | None) -> list[str]:
        """The names that `%name` might find."""
        files = (file for folder in self.search_path(current_file) for file in sorted(folder.glob("*" + SUFFIX)))
        own = (file.stem for file in files if self.permitted(file))
        return list(dict.fromkeys([EDEN, *self.registered, *own, *shipped_packages(), *installed_packages()]))

    def not_found(self, name: str, current_file: Path | None) -> EdenError:
        try:
            for folder in self.search_path(current_file):
                self.gate(folder / (name + SUFFIX), name + SUFFIX, f"%{name}")
        except EdenError as refusal:
            return refusal
        if not self.package(name) and (module := entry_modules().get(name)):
            return EdenError(f"%{name} is broken: its entry point names {module}, which is not an installed package")
        near = nearest(name, (other for other in self.available(current_file) if other != name))
        error = EdenError(f"there is no notation called %{name}{did_you_mean(near, '%')}")
        folders = (str(folder) for folder in self.search_path(current_file))
        error.note(f"looked for {name}{SUFFIX} in {', '.join(folders)}, and among the shipped and installed notations")
        return error
