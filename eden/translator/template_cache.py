"""Reading templates, blocks and descriptions from their observables."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Generic, TypeVar

from eden.maintainer.maintainer import Maintainer
from eden.translator.blocks import BlockForm, BlockSet, check_block
from eden.translator.descriptions import check_description
from eden.translator.templates import check_template
from eden.values.caching import CheckedForms
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.spelling import PRIVATE

_Form = TypeVar("_Form")


class FormReader(Generic[_Form]):
    """Reads observables of one sort, such as templates, and checks each again only when its value has changed."""

    def __init__(self, cache: "TemplateCache", what: str, check: Callable[[str, Value], _Form]) -> None:
        self._cache = cache
        self._maintainer = cache.maintainer
        self._what = what
        self._check = check
        self._forms: CheckedForms[_Form] = CheckedForms(operator.eq)
        self._known = self._forms.known  # looked in directly, as every step of a parse reads a template

    def read(self, name: str) -> tuple[Value, _Form]:
        if self._cache.names_read is not None:
            self._cache.note(name)
        known, observable = self._known.get(name), self._maintainer.observables.get(name)
        if known is not None and observable is not None and observable.value is known[0]:
            return known
        value = self._maintainer.value_of(name)
        return value, self._forms.form(name, value, partial(self._form, name))

    def _form(self, name: str, value: Value) -> _Form:
        if value is None:
            observable = self._maintainer.find(name)
            why = f", because {observable.failure.message}" if observable and observable.failure else ""
            raise EdenError(f"there is no {self._what} called {name}: it is @{why}")
        try:
            return self._check(name, value)
        except EdenError as error:
            raise EdenError(f"in the {self._what} {name}: {error.message}") from None


class TemplateCache:
    def __init__(self, maintainer: Maintainer) -> None:
        self.maintainer = maintainer
        self.names_read: dict[str, bool] | None = None  # if set, takes each name read, and whether it existed then
        self.templates = FormReader(self, "template", check_template)
        self.descriptions = FormReader(self, "notation description", lambda _, value: check_description(value))
        self.block_forms = FormReader(self, "block", lambda _, value: check_block(value))
        self._block_sets: dict[tuple[str, ...], BlockSet] = {}

    def note(self, name: str) -> None:
        if self.names_read is not None and name not in self.names_read:
            self.names_read[name] = self.maintainer.find(name) is not None

    def value_of(self, name: str) -> Value:
        self.note(name)
        return self.maintainer.value_of(name)

    def blocks(self, names: tuple[str, ...]) -> BlockSet:
        known = self._block_sets.get(names)
        if known is not None:
            value_of = self.maintainer.value_of if self.names_read is None else self.value_of
            for name, value in known.read.items():
                now = value_of(name)
                if now is not value and now != value:
                    break
            else:
                return known
        known = self._block_sets[names] = BlockSet(names, self._block)
        return known

    def _block(self, name: str) -> tuple[Value, BlockForm]:
        value, form = self.block_forms.read(name)
        if self.maintainer.observable(name).from_library:  # its inner blocks are the library's too
            form = form._replace(inner=tuple(PRIVATE + inner for inner in form.inner))
        return value, form
