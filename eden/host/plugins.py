"""What a notation's package declares, and importing the Python that it names."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from itertools import chain
from types import ModuleType
from typing import Any

from eden.translator.packages import Package
from eden.values.errors import EdenError


@dataclass(frozen=True, kw_only=True)
class Notation:
    """What a notation has besides its grammar. Its package's `__init__.py` keeps one as `NOTATION`.

    Python is named here and not imported, so that it costs nothing until it is used. A module is named from the
    package, as `"functions"`, and a thing in one as `"functions:draw"`.

    A list that starts with `"%tally"` is of the kind `"tally"`. The function that `kinds` names for it is given the
    list, and gives the one statement that would store it, or None. The list is then shown, edited and saved as that
    statement, provided that running it in an empty model stores the same list and defines and prints nothing.
    Otherwise, or if the function fails, it stays a plain list.
    """

    functions: tuple[str, ...] = ()  # the modules that hold its `@builtin`s
    settings: tuple[str, ...] = ()  # names that its functions read, but that a model need not set
    kinds: Mapping[str, str] = field(default_factory=dict)  # for each kind of value, what writes its statement
    canvas: str | None = None  # its subclass of `Canvas`
    registries: tuple[str, ...] = ()  # observables that list its names, so that loading a saved model adds to them
    merge: str | None = None  # its subclass of `Merge`, if adding to them is not enough
    replaces: tuple[str, ...] = ()  # classic files that `include` passes over if they are missing

    def __post_init__(self) -> None:
        lists = (self.functions, self.settings, self.registries, self.replaces)
        if any(isinstance(each, str) for each in lists):
            raise TypeError('a Notation takes tuples of names, as in functions=("functions",)')
        for name in (*chain(*lists), *self.kinds.values(), self.canvas or "", self.merge or ""):
            if not isinstance(name, str):
                raise TypeError(f'a Notation takes a name, such as "module" or "module:Class", not {name!r}')


@cache
def declared_by(package: Package) -> Notation:
    """The package's `NOTATION`, or an empty one if it has no Python."""
    if not (package.folder / "__init__.py").exists() and package.is_shipped:
        return Notation()
    members = vars(imported(package, ""))
    is_misnamed = any(isinstance(member, Notation) for member in members.values())
    declared = members.get("NOTATION", None if is_misnamed else Notation())
    if not isinstance(declared, Notation):
        raise EdenError(f"%{package.name} is broken: its package must say NOTATION = Notation(...)")
    if isinstance(declared.registries, str):
        raise EdenError(f'%{package.name} is broken: its registries must be a tuple, like ("{declared.registries}",)')
    return declared


def imported(package: Package, name: str) -> Any:
    """The module, or the thing in one, that a `Notation` names."""
    module, _, member = name.partition(":")
    try:
        found: ModuleType = import_module(f".{module}" if module else package.module, package.module)
        return getattr(found, member) if member else found
    except Exception as error:
        if isinstance(error, RecursionError | MemoryError):
            raise
        cause = f"{type(error).__name__}: {error}"
        raise EdenError(f"%{package.name} is broken: importing {package.module} raised {cause}") from error


def statement_proposed(package: Package, kind: str, value: list[Any]) -> str | None:
    """What the notation says that a list of this kind was typed as. A mistake in its Python leaves the list plain."""
    with suppress(Exception):
        if writer := declared_by(package).kinds.get(kind):
            text = imported(package, writer)(value)
            return text.strip() if type(text) is str else None
    return None
