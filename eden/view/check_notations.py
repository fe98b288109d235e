"""What `--check` finds in the templates of a model's own notations."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from eden.host.host_view import HostView
from eden.host.neighbours import downstream
from eden.maintainer.observable import Procedure
from eden.maintainer.views import ObservableView
from eden.translator.descriptions import Description
from eden.translator.notations import ByCharacter, Installed
from eden.translator.packages import SUFFIX
from eden.translator.templates import Template, check_template, reachable
from eden.values.errors import EdenError
from eden.values.source import Source
from eden.view.mentions import Mentions, quoted_words
from eden.view.names import suggestion


def notation_sources(host: HostView, inputs: Iterable[Source]) -> Iterator[Source]:
    """The user's files that `%name` finds from these."""
    notations = host.translator.notations
    for folder in {folder: None for source in inputs for folder in notations.search_path(source.path)}:
        for path in (folder / (name + SUFFIX) for name in notations.registered):
            with suppress(EdenError):  # there is no such file
                name = path.relative_to(host.cwd) if path.is_relative_to(host.cwd) else path
                yield host.translator.switcher.read_file(str(name))


def faults_in_notations(host: HostView, own: list[ObservableView], mentions: Mentions) -> list[EdenError]:
    survey = _Survey(host, mentions)
    for name, notation in host.translator.notations.registered.items():
        if not isinstance(notation, ByCharacter):
            survey.add_notation(name, notation)
    if survey.templates:
        survey.find_loops()
        survey.find_unreachable(own)
    return survey.faults


class _Survey:
    def __init__(self, host: HostView, mentions: Mentions) -> None:
        self.faults: list[EdenError] = []
        self.templates: dict[str, Template | None] = {}  # all that were reached, with None for the faulty
        self._host = host
        self._mentions = mentions

    def add_notation(self, name: str, notation: Installed | Description) -> None:
        try:
            description = self._host.translator.switcher.description(notation)
        except EdenError as error:
            return self._fault(f"%{name}: {error.message}", notation[0] if isinstance(notation, Installed) else name)
        is_packaged = name in self._host.translator.notations.loaded_packages
        if is_packaged and description.root not in self._mentions.set_at:
            return None
        self._check_blocks(description.blocks, f"%{name}", name)
        askers = {description.root: f"%{name} starts at"}

        def read_new(reached: str) -> Template | None:
            return None if reached in self.templates else self._read(reached, askers[reached])

        for reached, template in reachable([description.root], read_new, Template.leads_to):
            self.templates.setdefault(reached, template)
            if template:
                self._check_blocks(template.ignore, f"the template {reached}", reached)
                for later in template.leads_to():
                    link = "has the child" if later in template.children else "fails to"
                    askers.setdefault(later, f"{reached} {link}")
        return None

    def find_loops(self) -> None:
        done: set[str] = set()
        for start in self.templates:
            chain: list[str] = []
            name: str | None = start
            while name is not None and name not in done:
                done.add(name)
                chain.append(name)
                template = self.templates[name]
                name = template.fail if template else None
            if name is not None and name in chain:
                self._fault(f"this fail chain loops: {' -> '.join([*chain[chain.index(name) :], name])}", name)

    def find_unreachable(self, own: list[ObservableView]) -> None:
        """A template that code names, in a string or otherwise, may be reached in ways that are not seen here."""
        if None in self.templates.values():
            return  # what a faulty one would lead to is not known
        forms = {observable: form for observable in own if (form := _as_template(observable))}
        reached = [*self.templates, *self._mentions.given_to_parse]
        reached += [observable.name for observable in forms if downstream(observable)]
        for observable in own:
            rule = observable.rule
            if rule and (isinstance(rule, Procedure) or observable.name in self.templates):
                reached += [*quoted_words(rule.text), *(mentioned.name for mentioned in rule.mentions)]
        named = {form.name: form for form in forms.values()}
        found = dict(reachable(reached, named.get, Template.leads_to))
        for name in named:
            if name not in found:
                self._fault(f"no notation reaches the template {name}", name)

    def _read(self, name: str, asker: str) -> Template | None:
        maintainer = self._host.maintainer
        if maintainer.value_of(name) is None:
            observable = maintainer.observables.get(name)
            if not (observable and observable.is_defined):  # a definition may get its value during a parse
                message = f"{asker} {name}, but there is no such template{suggestion(self._host, name)}"
                self._fault(message, name)
            return None
        try:
            return self._host.translator.cache.templates.read(name)[1]
        except EdenError as error:
            self._fault(error.message, name)
            return None

    def _check_blocks(self, names: tuple[str, ...], user: str, at: str) -> None:
        try:
            self._host.translator.cache.blocks(names)
        except EdenError as error:
            self._fault(f"in {user}: {error.message}", at)

    def _fault(self, message: str, at: str) -> None:
        self.faults.append(EdenError(message, self._mentions.place_of(at)))


def _as_template(observable: ObservableView) -> Template | None:
    if type(observable.value) is list:
        with suppress(EdenError):
            return check_template(observable.name, observable.value)
    return None
