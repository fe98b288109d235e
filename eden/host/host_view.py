"""A model as the code that only looks at it sees it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol, TypeVar

from eden.host.catalogue import Catalogue
from eden.maintainer.views import MaintainerView
from eden.translator.descriptions import Description
from eden.translator.holes import Holes
from eden.translator.notations import Installed, Notations
from eden.translator.template_cache import TemplateCache
from eden.values.source import Source

_State = TypeVar("_State")


class SwitcherView(Protocol):
    def is_packaged(self, source: Source) -> bool: ...
    def read_file(self, name: str) -> Source: ...
    def description(self, notation: Installed | Description) -> Description: ...


class TranslatorView(Protocol):
    @property
    def notations(self) -> Notations: ...
    @property
    def holes(self) -> Holes: ...
    @property
    def cache(self) -> TemplateCache: ...
    @property
    def switcher(self) -> SwitcherView: ...


class HostView(Protocol):
    """A `Host` that offers no way to run code, and whose maintainer has no mutators."""

    @property
    def maintainer(self) -> MaintainerView: ...
    @property
    def translator(self) -> TranslatorView: ...
    @property
    def catalogue(self) -> Catalogue: ...
    @property
    def cwd(self) -> Path: ...
    def state(self, make: Callable[[Any], _State]) -> _State: ...
