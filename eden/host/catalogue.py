"""Finding what the library has under a name."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from math import pi
from types import MappingProxyType, ModuleType
from typing import NamedTuple

from eden.host.console import STDERR, STDIN, STDOUT
from eden.host.declaration import Declaration
from eden.host.not_offered import refusal
from eden.host.plugins import declared_by, imported, may_declare, possible_functions
from eden.maintainer.observable import STALE
from eden.maintainer.propagator import ACTION_LIMIT
from eden.translator import defaults
from eden.translator.defaults import PRIVATE
from eden.translator.packages import Package, shipped_packages
from eden.values.kinds import Builtin, Value
from eden.values.limits import SEARCH_LIMIT


class Modules(NamedTuple):
    """The modules that hold the general built-ins, by name. The layers above the host say which they are."""

    classic: tuple[str, ...]  # their functions are values from the start, as in classic EDEN
    later: tuple[str, ...]  # theirs, like a notation's, are found only by a call of a name that the model has not set


class Setting(NamedTuple):
    value: Value
    help: str


VARIABLES = MappingProxyType(
    {
        "autocalc": Setting(1, "while it is 0, changes pile up and nothing is brought up to date until it is read"),
        "eden_action_limit": Setting(
            ACTION_LIMIT, "how often one action, or one definition that changes things, may run for one change"
        ),
        "eden_error_index_range": Setting(1, "while it is 0, reading an item that is out of range gives `@`"),
        "edenclocks": Setting(None, "the clocks: a list of `[&x, milliseconds]`, which may be assigned directly"),
        "search_limit": Setting(SEARCH_LIMIT, "how many steps one search or run of rules may take"),
        "PI": Setting(pi, "half a turn, in radians"),
        "TRUE": Setting(1, "what a true comparison gives"),
        "FALSE": Setting(0, "what a false comparison gives"),
        "ON": Setting(1, "true, as drawings say it"),
        "OFF": Setting(0, "false, as drawings say it"),
        "stdin": Setting(STDIN, "the file handle of standard input"),
        "stdout": Setting(STDOUT, "the file handle of standard output, where `write` prints"),
        "stderr": Setting(STDERR, "the file handle of standard error, where warnings go"),
        **dict.fromkeys(
            ("eden_notice_undef_reference", "eden_debug_notations", "eden_debug_edenclocks"),
            Setting(0, "has no effect; classic models set it"),
        ),
    }
)


@cache
def declarations_in(module: ModuleType) -> MappingProxyType[str, Declaration]:
    members = vars(module).values()
    return MappingProxyType({name: d for d in members if isinstance(d, Declaration) for name in d.names})


def function_modules(package: Package) -> list[ModuleType]:
    return [imported(package, module) for module in declared_by(package).functions]


class Catalogue:
    """One model's built-ins: the general ones, the shipped notations', and those of each plug-in that it has loaded."""

    def __init__(self, modules: Modules, bind: Callable[[Declaration, str, Package | None], Builtin]) -> None:
        """Index the built-ins. `bind` makes one for this model, given its declaration, its name and its notation."""
        self.modules = modules
        self.plugins: dict[str, Package] = {}  # changed only through the journal
        self._bind = bind
        self._classic = _declarations(map(import_module, modules.classic))
        self._with_values = {*self._classic, *VARIABLES, *defaults.NAMES}
        self._with_values |= {PRIVATE + name for name in self._with_values}
        self._bound: dict[tuple[str, Package | None], Builtin | None] = {}

    def initial_value(self, name: str) -> Value:
        if name not in self._with_values:
            return STALE
        name = name.removeprefix(PRIVATE)
        if name in self._classic:
            return self._bind(self._classic[name], name, None)
        return VARIABLES[name].value if name in VARIABLES else defaults.default_value(name)

    def fallback(self, name: str) -> Builtin | None:
        """The built-in that a call of this name finds while the model has not set the name.

        A plug-in's function comes first, so that a new one of ours breaks no plug-in. `__name` prefers ours.
        """
        if not self.plugins:
            return self._function(name, None)
        owners = [*reversed(self.plugins.values()), None]
        owners = owners[::-1] if name.startswith(PRIVATE) else owners
        return next(filter(None, (self._function(name, owner) for owner in owners)), None)

    def possible_fallbacks(self) -> set[str]:
        """Every name that has a fallback, and a few that have none. No shipped notation's functions are imported."""
        plugins = (module for package in self.plugins.values() for module in function_modules(package))
        names = set(_declarations([*map(import_module, self.modules.later), *plugins]))
        for package in shipped_packages().values():
            for module in declared_by(package).functions:
                names.update(possible_functions(package, module) or ())
        return names

    def refusal(self, name: str) -> str | None:
        return refusal(name)

    def names(self) -> Iterator[str]:
        return (name for name in sorted(self._with_values) if not name.startswith(PRIVATE))

    def packages(self) -> list[Package]:
        """The notations whose Python this model may use."""
        return [*shipped_packages().values(), *self.plugins.values()]

    def declarations(self) -> dict[str, Declaration]:
        """The declaration of every function, by name. This imports all their modules."""
        general = map(import_module, (*self.modules.classic, *self.modules.later))
        return _declarations([*general, *(module for each in self.packages() for module in function_modules(each))])

    def is_optional_setting(self, name: str) -> bool:
        """Whether built-ins follow this name, though a model need not set it."""
        return any(name in declared_by(package).settings for package in self.packages())

    def _function(self, name: str, plugin: Package | None) -> Builtin | None:
        """The function of this name in the plug-in, or among eden's own if no plug-in is given."""
        if (name, plugin) not in self._bound:
            public = name.removeprefix(PRIVATE)
            modules = function_modules(plugin) if plugin else self._own_modules_with(public)
            declaration = next((found for module in modules if (found := declarations_in(module).get(public))), None)
            self._bound[name, plugin] = declaration and self._bind(declaration, public, plugin)
        return self._bound[name, plugin]

    def _own_modules_with(self, function: str) -> Iterator[ModuleType]:
        yield from map(import_module, self.modules.later)
        for package in shipped_packages().values():
            for module in declared_by(package).functions:
                if may_declare(package, module, function):
                    yield imported(package, module)


def _declarations(modules: Iterable[ModuleType]) -> dict[str, Declaration]:
    return {name: declaration for module in modules for name, declaration in declarations_in(module).items()}
