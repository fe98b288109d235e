"""Finding what the library has under a name."""

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from math import pi
from types import MappingProxyType
from typing import NamedTuple

from eden.host.declaration import Declaration
from eden.host.handles import STDERR, STDIN, STDOUT
from eden.host.not_offered import refusal
from eden.maintainer.observable import STALE
from eden.maintainer.propagator import ACTION_LIMIT
from eden.translator import defaults
from eden.translator.defaults import PRIVATE
from eden.values.kinds import Builtin, Value
from eden.values.limits import SEARCH_LIMIT

# Their functions are values from the start, as in classic EDEN.
CLASSIC_MODULES = (
    *("text", "lists", "mathematics", "aggregates", "chance"),
    *("control", "clocks", "symbols", "formats", "files", "system"),
)
# Theirs are found only by a call of a name that the model has not set, so adding one changes no old model.
# They are imported in turn, when such a call is first made.
LATER_MODULES = (
    *("notations", "relations", "eddi", "table_files", "aop", "eden.saving.restoring"),
    *("geometry", "donald", "windows", "scout", "pictures"),
    "machines",
    "behaviour",
    "rules",
    "features",
)


# Built-ins follow these, but a model need not set them.
OPTIONAL_SETTINGS = frozenset({"lattice", "combineconf"})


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
def declarations_in(module: str) -> MappingProxyType[str, Declaration]:
    members = vars(import_module(module if "." in module else f"eden.library.{module}")).values()
    return MappingProxyType({name: d for d in members if isinstance(d, Declaration) for name in d.names})


def all_declarations() -> dict[str, Declaration]:
    return {name: d for module in (*CLASSIC_MODULES, *LATER_MODULES) for name, d in declarations_in(module).items()}


class Catalogue:
    """One model's view of the library."""

    def __init__(self, host: object, warn: Callable[[str], None]) -> None:
        self._host = host
        self._warn = warn
        self._classic = {name: d for module in CLASSIC_MODULES for name, d in declarations_in(module).items()}
        self._with_values = {*self._classic, *VARIABLES, *defaults.NAMES}
        self._with_values |= {PRIVATE + name for name in self._with_values}
        self._fallbacks: dict[str, Builtin | None] = {}

    def initial_value(self, name: str) -> Value:
        if name not in self._with_values:
            return STALE
        name = name.removeprefix(PRIVATE)
        if name in self._classic:
            return self._classic[name].bind(name, self._host, self._warn)
        return VARIABLES[name].value if name in VARIABLES else defaults.default_value(name)

    def fallback(self, name: str) -> Builtin | None:
        if name not in self._fallbacks:
            public = name.removeprefix(PRIVATE)
            found = (d for module in LATER_MODULES if (d := declarations_in(module).get(public)))
            declaration = next(found, None)
            self._fallbacks[name] = declaration.bind(public, self._host, self._warn) if declaration else None
        return self._fallbacks[name]

    def refusal(self, name: str) -> str | None:
        return refusal(name)

    def names(self) -> Iterator[str]:
        return (name for name in sorted(self._with_values) if not name.startswith(PRIVATE))
