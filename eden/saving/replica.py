"""A scratch model in which the script is tried as it is written, to see what it rebuilds."""

from __future__ import annotations

import io
import os
from collections import ChainMap
from collections.abc import Iterable, MutableMapping
from itertools import chain
from pathlib import Path

from eden.host.console import Console, Exit
from eden.host.host import Host
from eden.language.lexer import SWITCH_LINE
from eden.library.symbols import TracedProcedure
from eden.maintainer.journal import earlier_states
from eden.maintainer.observable import STALE, Observable
from eden.maintainer.transients import GENERATED_NAME, is_generated
from eden.saving.rebuilding import Rebuilding
from eden.translator.cutting import Statement, cut_statement
from eden.translator.holes import Hole
from eden.translator.notations import ByCharacter
from eden.translator.provenance import statement_behind
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import literal
from eden.values.source import Source
from eden.values.spelling import BLANKS, PRIVATE


class _SealedHost(Host):
    """It has no folder, since the script must work in any."""

    def __init__(self, original: Host) -> None:
        super().__init__(Console(io.StringIO(), io.StringIO()), original.catalogue.modules)
        self.system.cwd = Path(os.devnull)
        self.translator.notations.environment_path = ""
        self.system.bounds = original.system.bounds
        self.has_printed = False

    def write(self, text: str) -> None:
        self.has_printed = True


class _NotRebuiltError(Exception):
    """A statement did less than it had done in the model, or more."""


class Replica:
    def __init__(self, original: Host, shipped: list[str]) -> None:
        self.host = _SealedHost(original)
        self.observables = self.host.maintainer.observables
        # The agents' variables that a notation makes afresh, by their names in the original, with their names here.
        self.remade: dict[str, str] = {}
        self.disturbed: set[str] = set()  # variables that statements of notations have stored into
        # Names that a statement defines and the script then redefines or assigns, as with one line of a block.
        self.superseded: dict[str, Statement] = {}
        self.holes: list[int] = []  # the original's numbers for those that statements have made here, in order
        self._original = original
        self._originals = original.maintainer.observables
        self._hole_numbers = {hole: number for number, hole in original.translator.holes.open.items()}
        self.host.maintainer.transients.avoid_names_of(original.maintainer.transients)
        self.rebuilding = self.host.state(Rebuilding)
        self.rebuilding.begin(shipped, "")

    def run(self, code: str) -> None:
        self.host.interpreter.run(Source(code, "the saved model"), 0)

    def add(self, name: str) -> Observable:
        """A quicker way to make a name for which `is_new` holds. It joins the graph with its first edge."""
        observable = self.observables[name] = Observable(name, self.host.maintainer)
        observable.exists = True
        return observable

    def is_new(self, name: str) -> bool:
        return name not in self.observables and self.host.catalogue.initial_value(name) is STALE

    def twin(self, original: Observable) -> Observable | None:
        return self.observables.get(self.remade.get(original.name, original.name))

    def has_already(self, original: Observable) -> bool:
        """Whether the shipped notations make it as it is."""
        if original.name not in self.observables:
            return False
        pairs: ChainMap[str, str] = ChainMap({}, self.remade)
        if not self._pair([original], pairs):
            return False
        self.remade.update(pairs.maps[0])
        return True

    def try_typed(self, statement: Statement, made: list[Observable], kept: set[str]) -> Statement | None:
        """Run a statement of a notation, and give it as it was read here. If it does not make just what it
        made in the original, it is undone."""
        assert statement.notation
        maintainer, translator = self.host.maintainer, self.host.translator
        named = [observable for observable in made if not is_generated(observable.name)]
        depth, holes_before, surroundings = maintainer.journal.depth, translator.holes.made, self._surroundings()
        pairs: dict[str, str] = {}
        self.host.has_printed = False
        try:
            _require(bool(named))
            with maintainer.all_or_nothing():
                translator.switcher.run(Source(statement.text.strip(BLANKS) + "\n", "a statement"), statement.notation)
                _require(not self.host.has_printed and self._surroundings() == surroundings)
                _require(self._pair(named, pairs) and self._are_private(pairs, made, kept))
                own = {*pairs.values(), *(observable.name for observable in named)}
                disturbed, superseded = self._side_effects(depth, own, made[-1].serial)
                holes = self._holes_since(holes_before, pairs)
                rule = self.observables[named[0].name].rule
                reread = statement_behind(rule.source if rule else None)
                _require(reread is not None)
        except (EdenError, Exit, _NotRebuiltError):
            return None
        self.remade.update(pairs)
        self.disturbed.update(disturbed, (name for name in superseded if self._originals[name].is_plain))
        self.superseded.update(dict.fromkeys(superseded, statement))
        self.holes += holes
        return reread

    def try_storing(self, notation: str, text: str) -> dict[str, Value]:
        """Run one statement of a notation, and give what it stored in the modeller's variables.

        If it does more than store values, it is undone and gives nothing.
        """
        maintainer, translator = self.host.maintainer, self.host.translator
        depth, holes_before, surroundings = maintainer.journal.depth, translator.holes.made, self._surroundings()
        self.host.has_printed = False
        try:
            source = Source(text + "\n", "a statement")
            _require(self._is_one_statement(source, notation))
            with maintainer.all_or_nothing():
                translator.switcher.run(source, notation)
                _require(not self.host.has_printed and self._surroundings() == surroundings)
                touched = earlier_states(maintainer.journal.since(depth))
                _require(translator.holes.made == holes_before and all(o.rule is e.rule for o, e in touched.items()))
                return {o.name: o.value for o in touched if o.is_plain and not o.name.startswith(PRIVATE)}
        except (EdenError, Exit, RecursionError, _NotRebuiltError):
            return {}

    def _is_one_statement(self, source: Source, notation: str) -> bool:
        translator, text = self.host.translator, source.text
        registered = translator.notations.registered[notation]
        if isinstance(registered, ByCharacter) or SWITCH_LINE.search(text):
            return False
        description = translator.switcher.description(registered)
        statement, end = cut_statement(source, 0, len(text), description, translator.cache.blocks(description.blocks))
        return not statement.is_open and not text[end:].strip(BLANKS)

    def _surroundings(self) -> object:
        agenda = self.host.agenda
        return self.host.translator.notations.registered, len(agenda.entries), len(agenda.timers), self.host.cwd

    def _pair(self, named: Iterable[Observable], pairs: MutableMapping[str, str]) -> bool:
        """Whether they are the same here, down through their agents' variables, which are added to `pairs`."""
        waiting = [(observable.name, observable.name) for observable in named]
        for name, twin_name in waiting:
            text, twin_text = _outline(self._originals.get(name)), _outline(self.observables.get(twin_name))
            if GENERATED_NAME.split(text) != GENERATED_NAME.split(twin_text):
                return False
            for part, twin_part in zip(GENERATED_NAME.findall(text), GENERATED_NAME.findall(twin_text), strict=True):
                if part not in pairs:
                    pairs[part] = twin_part
                    waiting.append((part, twin_part))
                elif pairs[part] != twin_part:
                    return False
        return True

    def _are_private(self, pairs: dict[str, str], made: list[Observable], kept: set[str]) -> bool:
        """Whether the statement made all these agents' variables, and the rest of the script need not name them."""
        maintainer, own = self._original.maintainer, {*pairs, *(observable.name for observable in made)}
        if len(set(pairs.values())) < len(pairs) or any(is_generated(o.name) and o.name not in pairs for o in made):
            return False
        for name, twin_name in pairs.items():
            part, twin = self._originals.get(name), self.observables.get(twin_name)
            if name in kept or name in self.remade or name == twin_name or part is None or twin is None:
                return False
            if maintainer.transients.holds_on(part) != self.host.maintainer.transients.holds_on(twin):
                return False
            if any(user.name not in own for user in maintainer.graph.dependants(part)):
                return False
        return True

    def _side_effects(self, depth: int, own: set[str], serial: int) -> tuple[list[str], list[str]]:
        """The variables that it stored into, and the names that it defined besides its own.

        The rest of the script must be able to put each of them right. Nothing else may have changed.
        """
        stored, superseded = [], []
        for twin, earlier in earlier_states(self.host.maintainer.journal.since(depth)).items():
            if twin.name in own:
                continue
            is_free = earlier.rule is None or twin.name in self.superseded
            if is_free and twin.rule and twin.rule is not earlier.rule and not is_generated(twin.name):
                original = self._originals.get(twin.name)
                _require(original is not None and (original.serial > serial if original.rule else original.is_plain))
                superseded.append(twin.name)
            elif twin.rule or earlier.rule:
                is_gone = not twin.exists and is_generated(twin.name)
                _require(is_gone or (twin.rule is earlier.rule and twin.sources == earlier.sources))
            elif twin.value is not earlier.value or earlier.size is not None:
                original = self._originals.get(twin.name)
                _require(original is not None and original.is_plain and original.value is not STALE)
                stored.append(twin.name)
        return stored, superseded

    def _holes_since(self, before: int, pairs: dict[str, str]) -> list[int]:
        holes, names = self.host.translator.holes, {twin: name for name, twin in pairs.items()}
        numbers = []
        for hole in filter(None, map(holes.open.get, range(before + 1, holes.made + 1))):
            parameters = tuple(names.get(name, name) for name in hole.parameters)
            number = self._hole_numbers.get(Hole(hole.agent, parameters, hole.statement), 0)
            _require(number > 0)
            numbers.append(number)
        return numbers


def is_same(value: Value, other: Value) -> bool:
    """For values of two models. Unlike `==`, it tells 1 from 1.0."""
    if value is other or value is STALE or other is STALE:
        return value is other
    if type(value) is not type(other):
        return False
    if type(value) is list and _is_plain_table(value) and _is_plain_table(other):
        return repr(value) == repr(other)  # many times quicker
    return bool(value == other) if type(value) in (int, str) else literal(value) == literal(other)


def _is_plain_table(rows: list[Value]) -> bool:
    """Whether it is a heading, of lists of strings, and then rows of numbers and strings."""
    if len(rows) < 2 or set(map(type, rows)) != {list}:
        return False
    cells = chain.from_iterable([*(part if type(part) is list else [part] for part in rows[0]), *rows[1:]])
    return set(map(type, cells)) <= {int, float, str, type(None)}


def _outline(observable: Observable | None) -> str:
    if observable is None or (observable.rule is None and observable.value is STALE):
        return ""
    if observable.rule is None:
        return literal(observable.value)
    sources = literal([source.name for source in observable.sources])
    return (
        f"{observable.kind} {isinstance(observable.rule, TracedProcedure)} {sources} {observable.rule.standalone_text}"
    )


def _require(condition: bool) -> None:
    if not condition:
        raise _NotRebuiltError
