"""The words and symbols of a notation, gathered from its templates without evaluating or loading anything."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from eden.host.host_view import HostView
from eden.maintainer.observable import STALE
from eden.session import Session
from eden.translator.blocks import check_block
from eden.translator.descriptions import Description, check_description
from eden.translator.notations import Installed
from eden.translator.templates import Template, check_template, reachable
from eden.values.errors import EdenError
from eden.values.kinds import Value

_Form = TypeVar("_Form")

_WORD = re.compile(r"[^\W\d]\w*")
_SYMBOL = re.compile(r'[^\w\s"]+')
# The parts of a pattern that are not plain text. Group 1 may stand beside a whole word, and the others may not.
_PATTERN_SYNTAX = re.compile(
    r"(\\[sbAZnt][*+?]*| [*+?]+|\(\?(?:[:=!>]|<[=!]|P?<\w+>|[a-z]+[:)])|\\\W)"
    r"|\\\w+?|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\{[\d,]*\}"
)
_PLAIN_WORD = re.compile(r"(?<![\w\0?*+.])[^\W\d]\w+(?![\w\0?*+.])")


class Vocabulary(NamedTuple):
    words: frozenset[str] = frozenset()
    symbols: frozenset[str] = frozenset()
    comment: str | None = None


class Vocabularies:
    """Each is gathered when first wanted, and kept until `forget`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._known: dict[str, Vocabulary] = {}
        self.edition = 0  # tells those who keep colours that these may have changed

    def of(self, notation: str) -> Vocabulary:
        if notation not in self._known:
            self._known[notation] = _gather(self._session.host, notation)
        return self._known[notation]

    def forget(self) -> None:
        self._known.clear()
        self.edition += 1


def words_in_pattern(pattern: str) -> list[str]:
    """Those that are spelt out whole, as in `north|south` and `load\\s+`."""
    return _PLAIN_WORD.findall(_PATTERN_SYNTAX.sub(lambda found: " " if found[1] else "\0", pattern))


def _gather(host: HostView, name: str) -> Vocabulary:
    registered = host.translator.notations.registered
    notation = registered.get(name) or registered.get(name.lower())
    if isinstance(notation, Installed):
        notation = _checked(host, notation.observable, lambda _, value: check_description(value))
    if not isinstance(notation, Description):
        return Vocabulary()
    text = " ".join(_tokens(host, notation))
    return Vocabulary(frozenset(_WORD.findall(text)), frozenset(_SYMBOL.findall(text)), notation.comment)


def _tokens(host: HostView, description: Description) -> Iterator[str]:
    yield from description.terminators
    blocks = list(description.blocks)
    for template in _reachable(host, [description.root], check_template, Template.leads_to):
        blocks += template.ignore
        if type(template.token) is str:
            yield from words_in_pattern(template.token) if template.operation.endswith("_re") else [template.token]
    for block in _reachable(host, blocks, lambda _, value: check_block(value), lambda block: block.inner):
        yield from (block.opener, *block.closers)


def _reachable(
    host: HostView,
    roots: list[str],
    check: Callable[[str, Value], _Form],
    onward: Callable[[_Form], tuple[str, ...]],
) -> Iterator[_Form]:
    return (form for _, form in reachable(roots, lambda name: _checked(host, name, check), onward) if form is not None)


def _checked(host: HostView, name: str, check: Callable[[str, Value], _Form]) -> _Form | None:
    """None if it is missing, waiting or malformed. Running a statement will say which."""
    observable = host.maintainer.observables.get(name)
    value = observable.value if observable else host.catalogue.initial_value(name)
    try:
        return None if value is STALE else check(name, value)
    except EdenError:
        return None
