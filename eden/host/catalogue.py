"""Finding what the library has under a name."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from math import pi
from pathlib import Path
from types import MappingProxyType, ModuleType
from typing import NamedTuple

from eden.host.console import STDERR, STDIN, STDOUT
from eden.host.declaration import Declaration
from eden.host.not_offered import refusal
from eden.host.plugins import declared_by, imported
from eden.maintainer.observable import STALE
from eden.maintainer.propagator import ACTION_LIMIT
from eden.translator import defaults
from eden.translator.packages import Package, shipped_packages
from eden.values.kinds import Builtin, Value
from eden.values.limits import SEARCH_LIMIT
from eden.values.spelling import PRIVATE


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


def qualified(plugin: Package, function: str) -> str:
    """The name by which a plug-in's grammar is sure to call its own function."""
    return f"{PRIVATE}{plugin.name}_{function}"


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
        """The function that a call of an unset name finds.

        The latest plug-in's comes first, so that a new one of ours breaks no model. But `__name` is always ours if we
        have one, and `__tally_name` always that of `%tally`.
        """
        if not self.plugins:
            return self._function(name, None)
        for plugin in self.plugins.values():
            prefix = qualified(plugin, "")
            if name.startswith(prefix) and (own := self._function(name.removeprefix(prefix), plugin)):
                return own
        latest_first = list(reversed(self.plugins.values()))
        owners = [None, *latest_first] if name.startswith(PRIVATE) else [*latest_first, None]
        return next(filter(None, (self._function(name, owner) for owner in owners)), None)

    def possible_fallbacks(self) -> set[str]:
        """Every name that has a fallback, and a few that have none. None of eden's own modules is imported."""
        plugins = (module for package in self.plugins.values() for module in function_modules(package))
        return set(_declarations(plugins)).union(*map(_possible_functions, self._own_later_modules()))

    def is_taken(self, name: str) -> bool:
        """Whether the library, or a notation, has something of this name."""
        return name in self._with_values or self.fallback(name) is not None

    def refusal(self, name: str) -> str | None:
        return refusal(name)

    def names(self) -> Iterator[str]:
        return (name for name in sorted(self._with_values) if not name.startswith(PRIVATE))

    def packages(self) -> list[Package]:
        """The notations whose Python this model may use."""
        return [*shipped_packages().values(), *self.plugins.values()]

    def declarations(self) -> dict[str, Declaration]:
        """The declaration of every function, by name. This imports all their modules."""
        packaged = (module for each in self.packages() for module in function_modules(each))
        return _declarations([*map(import_module, self.modules.later), *packaged]) | self._classic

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
        return (import_module(each) for each in self._own_later_modules() if function in _possible_functions(each))

    def _own_later_modules(self) -> Iterator[str]:
        yield from self.modules.later
        for package in shipped_packages().values():
            yield from (f"{package.module}.{module}" for module in declared_by(package).functions)


@cache
def _possible_functions(module: str) -> frozenset[str]:
    """The names that the module's text may give to functions, which is quicker to find than importing it."""
    spec = find_spec(module)
    if not (spec and spec.origin and spec.origin.endswith(".py") and os.path.isfile(spec.origin)):
        return frozenset(declarations_in(import_module(module)))
    text = Path(spec.origin).read_text("utf-8")
    aliases = (alias for listed in re.findall(r"names=\((.*?)\)", text) for alias in re.findall(r"\w+", listed))
    return frozenset([*re.findall(r"\ndef (\w+?)_?\(", text), *aliases])


def _declarations(modules: Iterable[ModuleType]) -> dict[str, Declaration]:
    return {name: declaration for module in modules for name, declaration in declarations_in(module).items()}
