"""What Tab offers. Looking evaluates no definition, creates no observable and loads no notation."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import islice

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from pygments.token import Comment, String, Text

from eden.host.catalogue import VARIABLES, Catalogue
from eden.host.declaration import Declaration
from eden.host.host_view import HostView
from eden.language.lexer import KEYWORDS
from eden.maintainer.observable import STALE, Procedure
from eden.repl.commands import COMMANDS
from eden.repl.commands.record import Takes
from eden.repl.screen import value_preview
from eden.repl.settings import SETTINGS
from eden.repl.stretches import stretches, tokens
from eden.repl.vocabulary import Vocabularies
from eden.session import Session
from eden.translator.notations import EDEN
from eden.values.patterns import NAME_PATTERN, STRING_PATTERN
from eden.values.spelling import PRIVATE

MOST_OFFERED = 200
_VALUE_LENGTH = 40
_SWITCHES = {"on": "", "off": ""}
_LINE_START = re.compile(r"\s*([%:]\w*)")
_NAME = re.compile(NAME_PATTERN)
_STRING = re.compile(STRING_PATTERN)

# Each word that might be meant, with the note to show beside it, or a way to make that.
Offers = Mapping[str, str | Callable[[], str]]


class EntryCompleter(Completer):
    def __init__(self, session: Session, vocabularies: Vocabularies) -> None:
        self._session = session
        self._vocabularies = vocabularies
        session.host.catalogue.declarations()  # now, so that the first Tab does not wait for imports

    @property
    def _host(self) -> HostView:
        return self._session.host

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        typed, offers = self._offers(document)
        for word in _first(word for word in offers if word.startswith(typed)):
            yield Completion(word, -len(typed), display_meta=offers[word])

    def _offers(self, document: Document) -> tuple[str, Offers]:
        """The part of a word that has been typed, and what it might become."""
        if start := _LINE_START.fullmatch(document.current_line_before_cursor):
            return start[1], self._notations("%") if start[1][0] == "%" else _commands(":")
        stretch = stretches(document.text_before_cursor, self._session.notation)[-1]
        if stretch.command and not stretch.is_code:
            return self._arguments(stretch.command.takes, stretch.body.lstrip())
        *_, (kind, text) = (Text, " "), *tokens(stretch, self._vocabularies)
        if kind is String and not _STRING.fullmatch(text):
            return self._paths(text[1:], lambda name: name.replace("\\", "\\\\").replace('"', '\\"'))
        if kind.parent is Comment or (text[-1].isalnum() and not _NAME.fullmatch(text)):
            return "", {}
        typed = text if _NAME.fullmatch(text) else ""
        if stretch.notation == EDEN:
            own: Offers = {
                **_functions(self._host.catalogue),
                **_variables(),
                **dict.fromkeys(KEYWORDS, "keyword"),
            }
        else:
            own = dict.fromkeys(self._vocabularies.of(stretch.notation).words, f"%{stretch.notation}")
        return typed, {**own, **self._observables(typed)}

    def _arguments(self, takes: Takes, given: str) -> tuple[str, Offers]:
        *earlier, typed = re.split(r"\s+", given)
        match takes:
            case "path":
                return self._paths(given.removeprefix('"'))
            case "names":
                return typed, self._observables(typed)
            case "names and path":
                name, paths = self._paths(typed)
                return name, {**paths, **(self._observables(typed) if name == typed else {})}
            case "topic" if not earlier:
                commands, notations = _commands(":" * typed.startswith(":")), self._notations("%" * (typed[:1] == "%"))
                return typed, {**_functions(self._host.catalogue), **notations, **commands}
            case "setting" if not earlier:
                return typed, SETTINGS
            case "setting" | "switch" if len(earlier) == (takes == "setting"):
                return typed, _SWITCHES
        return typed, {}

    def _observables(self, typed: str) -> Offers:
        names = [name for name in self._host.maintainer.observables if name.startswith(typed)]
        return {name: partial(self._note, name) for name in _first(names, self._is_the_models_own)}

    def _is_the_models_own(self, name: str) -> bool:
        observable = self._host.maintainer.observables[name]
        if name.startswith(PRIVATE) or observable.from_library or not _NAME.fullmatch(name):
            return False
        # Merely calling one of these functions makes an unset observable of its name.
        is_unset = observable.value is STALE and observable.rule is None
        return not (is_unset and self._host.catalogue.fallback(name))

    def _note(self, name: str) -> str:
        observable = self._host.maintainer.observables.get(name)
        if observable is None:  # a clock removed it while the menu was open
            return ""
        if isinstance(observable.rule, Procedure):
            return observable.kind
        if observable.value is STALE:
            return "waiting" if observable.is_defined else "@"
        return value_preview(self._host, observable.value, _VALUE_LENGTH)

    def _notations(self, mark: str) -> Offers:
        notations = self._host.translator.notations
        return {
            mark + name: "notation" if name == EDEN or name in notations.registered else "not loaded"
            for name in notations.available(None)
            if _NAME.fullmatch(name)
        }

    def _paths(self, typed: str, spelt: Callable[[str], str] = str) -> tuple[str, Offers]:
        folder, start = os.path.split(typed)
        try:
            with os.scandir(self._host.cwd / folder) as entries:
                listed = [entry for entry in entries if entry.name.isprintable() and (start or entry.name[0] != ".")]
                return start, {spelt(entry.name) + "/" * os.path.isdir(entry): "" for entry in listed}
        except (OSError, ValueError):
            return start, {}


def _first(words: Iterable[str], is_wanted: Callable[[str], bool] = bool) -> list[str]:
    """As many as a menu is good for, in order. The very last is kept, so that they share no more than all do."""
    in_order = sorted(words)
    first = list(islice(filter(is_wanted, in_order), MOST_OFFERED))
    if len(first) == MOST_OFFERED:
        first[-1] = next(filter(is_wanted, reversed(in_order)))
    return first


def _commands(mark: str) -> Offers:
    return {mark + name: command.help for name, command in COMMANDS.items()}


def _variables() -> Offers:
    return {name: setting.help for name, setting in VARIABLES.items()}


def _functions(catalogue: Catalogue) -> Offers:
    return {name: partial(_help_line, name, declaration) for name, declaration in catalogue.declarations().items()}


def _help_line(name: str, declaration: Declaration) -> str:
    return f"{declaration.usage(name).removeprefix(name)} {declaration.help}"
