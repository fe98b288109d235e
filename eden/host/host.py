"""All the state of one model, as its built-in functions see it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Self, TypeVar

from eden.host.agenda import Agenda
from eden.host.catalogue import Catalogue, Modules, declarations_in, function_modules, qualified
from eden.host.console import Console
from eden.host.declaration import Declaration, Provided
from eden.host.plugins import declared_by, imported
from eden.host.system_access import SystemAccess
from eden.language.interpreter import Interpreter
from eden.maintainer.maintainer import Maintainer
from eden.translator.packages import Package
from eden.translator.translator import Translator
from eden.values.errors import EdenError
from eden.values.kinds import Builtin
from eden.values.source import Place, Source
from eden.values.spelling import PRIVATE

_State = TypeVar("_State")


class Host(Provided):
    def __init__(self, console: Console, modules: Modules) -> None:
        self.console = console
        self.caught_an_error = False
        self.is_restoring = False  # a saved model is being loaded
        self.catalogue = Catalogue(modules, self._bind)
        self.maintainer = Maintainer(self.catalogue, self.report)
        self.interpreter = Interpreter(self.maintainer, self.write)
        self.translator = Translator(self.maintainer, self.interpreter, self.notice, lambda: self.cwd)
        self.system = SystemAccess(self.maintainer.journal, self.translator, console)
        self.translator.notations.gate = self.system.gate
        self.translator.notations.on_loading = self._add_plugin
        self.agenda = Agenda(self.maintainer, self.translator.switcher.run)
        self._states: dict[object, Any] = {}
        self._warned: set[tuple[str, Place | None]] = set()

    @classmethod
    def provide(cls, host: Any, is_shipped: bool) -> Self:
        provided: Self = host
        return provided

    @property
    def cwd(self) -> Path:
        return self.system.cwd

    def fresh_model(self) -> "Host":
        """A new model with the same streams, folders and permissions."""
        host = Host(self.console, self.catalogue.modules)
        host.system.cwd, host.system.bounds = self.cwd, self.system.bounds
        host.translator.notations.folders = self.translator.notations.folders
        return host

    def state(self, make: Callable[["Host"], _State]) -> _State:
        """This model's own instance of a class that a library module keeps its state in, made at first use."""
        if make not in self._states:
            self._states[make] = make(self)
        state: _State = self._states[make]
        return state

    def built_in(self, name: str) -> Builtin:
        """The library's function of this name, whatever the model has done with the name."""
        found = self.catalogue.fallback(PRIVATE + name) or self.catalogue.initial_value(name)
        if not isinstance(found, Builtin):
            raise self.maintainer.no_such_function(name)
        return found

    def write(self, text: str) -> None:
        if not self.translator.is_dry_run:
            self.console.write(text)

    def write_error(self, text: str) -> None:
        if not self.translator.is_dry_run:
            self.console.write_error(text)

    def report(self, error: EdenError) -> None:
        self.maintainer.needs_recovery |= error.needs_recovery
        self.write_error(error.report() + "\n")

    def notice(self, text: str) -> None:
        self.write_error(f"notice: {text}\n")

    def source_for(self, text: str, function: str) -> Source:
        """Text that a built-in was given to run. Errors in it are reported at the call."""
        return Source(text, f"the text given to {function}", origin=self.interpreter.caller())

    def _bind(self, declaration: Declaration, name: str, plugin: Package | None) -> Builtin:
        return declaration.bind(name, self, self._warn_once, is_shipped=plugin is None)

    def _add_plugin(self, package: Package) -> None:
        """Add an installed notation's functions as it is loaded, so that merely installing it changes no old model."""
        if package.is_shipped or package.name in self.catalogue.plugins:
            return
        names = [name for module in function_modules(package) for name in declarations_in(module)]
        for statement_writer in declared_by(package).kinds.values():
            imported(package, statement_writer)  # or a wrong name would never be reported
        if taken := list(filter(self.catalogue.is_taken, names)):
            own = qualified(package, taken[0])
            self.notice(f"%{package.name} is not alone in having {', '.join(taken)}; call its own as {own} and so on")
        self.maintainer.journal.put(self.catalogue.plugins, package.name, package)
        self.maintainer.add_fallbacks(each for n in names for each in (n, PRIVATE + n, qualified(package, n)))

    def _warn_once(self, message: str) -> None:
        """Warn at the running call of a built-in, only once however often that call is made."""
        place = self.interpreter.caller()()
        warning = message, place and place.as_typed()
        if warning not in self._warned and not self.translator.is_dry_run:
            self._warned.add(warning)
            self.report(EdenError(f"warning: {message}", place))
