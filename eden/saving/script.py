"""Writing the script that rebuilds a model.

Each part is run in a replica as it is written. That decides whether a statement of a notation can stand as it
was typed, and shows what the statements leave different, which `restore` must then say.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from enum import Enum, auto
from itertools import count
from operator import attrgetter
from typing import NamedTuple

from eden.host.console import Exit
from eden.host.host import Host
from eden.maintainer.observable import STALE, Observable
from eden.maintainer.transients import PREFIX, is_generated
from eden.saving.omissions import never_saved, python_functions
from eden.saving.predictions import Predictions, is_plain_text
from eden.saving.rebuilding import followed_by
from eden.saving.replica import Replica, is_same
from eden.saving.typed_values import TypedValues
from eden.saving.wording import Wording, fact, is_python, listed, needs_functions
from eden.translator.cutting import Statement
from eden.translator.notations import EDEN, ByCharacter
from eden.translator.provenance import statement_behind
from eden.translator.saved_format import FORMAT, HEADING, renumbered
from eden.values.atomic_write import write_text
from eden.values.errors import EdenError
from eden.values.printing import literal
from eden.values.python_settings import collector_paused
from eden.values.spelling import BLANKS

_FRAGILE = re.compile(r"[\0\r\x1a\ud800-\udfff]")


class Script(NamedTuple):
    text: str
    omissions: list[str]  # what the model has and the text does not, each worded to follow "does not hold"


class Shortcut(Enum):
    """Which definitions may be predicted instead of tried."""

    ALL = auto()
    UNREAD = auto()  # only those that no tried definition reads
    NONE = auto()


class _MispredictedError(Exception):
    """With placeholders in it, the replica may not have done what a load would."""


def save(host: Host, name: str) -> None:
    path = host.system.path_to_write(name, "save")
    try:
        script = script_of(host)
    except EdenError as error:
        raise EdenError(f"cannot write {name}: {error.message}") from None
    write_text(path, name, script.text)
    for omission in script.omissions:
        host.notice(f"{name} does not hold {omission}")


def script_of(host: Host) -> Script:
    """The model as a saved file. This prints and writes nothing, and leaves the model and its journal as they are."""
    try:
        with collector_paused():
            draft = _best_draft(host)
    except Exit:
        raise EdenError("one of the definitions would call exit on loading") from None
    return Script(draft.text, [*draft.omissions, *never_saved(host)])


def _best_draft(host: Host) -> Draft:
    """A statement can prove unfit only at the end. It then gives way to plain EDEN; and if need be, all do."""
    statements: dict[Statement, list[Observable]] = {}
    for observable in sorted(host.maintainer.observables.values(), key=attrgetter("serial")):
        statement = statement_behind(observable.rule.source) if observable.rule else None
        if statement and statement.notation:
            statements.setdefault(statement, []).append(observable)
    draft = _quickest_draft(host, statements)
    if draft.unfit:
        draft = _quickest_draft(host, {each: made for each, made in statements.items() if each not in draft.unfit})
    return _quickest_draft(host, {}) if draft.unfit else draft


def _quickest_draft(host: Host, statements: dict[Statement, list[Observable]]) -> Draft:
    for shortcut in (Shortcut.ALL, Shortcut.UNREAD) if host.maintainer.fast_paths else ():
        with suppress(_MispredictedError):
            return Draft(host, statements, shortcut)
    return Draft(host, statements, Shortcut.NONE)


class Draft:
    def __init__(self, host: Host, statements: dict[Statement, list[Observable]], shortcut: Shortcut) -> None:
        """`statements` may be written as they were typed. With each is what it made, oldest first."""
        self.unfit: set[Statement] = set()
        self.omissions: list[str] = []
        self._host = host
        self._statements = statements
        self._typed: dict[str, Statement] = {}  # by the name of each observable that it rebuilds
        self._wording = Wording(host)
        self._shipped = list(host.translator.notations.loaded_packages)
        self._replica = Replica(host, self._shipped)
        self._shortcut = shortcut
        self._predictions = Predictions(host, self._replica)
        self._everything = [o for o in host.maintainer.observables.values() if not o.from_library]
        numbers = count(1)
        self.text = renumbered("\n\n".join(filter(None, self._sections())) + "\n", lambda: f"{PREFIX}{next(numbers)}")

    def _sections(self) -> Iterator[str]:
        replica, wording = self._replica, self._wording
        is_set = [o for o in self._everything if o.rule or o.value is not STALE]
        python = python_functions(self._host)
        stored = "\n".join(self._value_statements([o for o in is_set if o.name not in python], python))
        needed = [o for o in is_set if o.name not in python and not replica.has_already(o)]
        needed = [o for o in needed if o.name not in replica.remade]
        variables = sorted((o for o in needed if not o.rule), key=_alphabetical)
        late = {variable for variable in variables if needs_functions(variable.value)}
        forgetting = self._plain(self._forgetting(variables))

        # Which agents' variables a statement makes afresh is known only once it has been tried.
        early = {o: self._assignment(o, after_rules=False) for o in variables if o not in late}
        notations = self._plain(self._notations())
        ruled = sorted((o for o in needed if o.rule), key=attrgetter("serial"))
        texts = self._predict(ruled, {*late, *(o for o in is_set if not o.rule and is_python(o.value))})
        rules = "\n".join(self._rules(ruled, texts))
        late.update(o for o in is_set if o.name in replica.disturbed and not self._has_its_value(o))
        afterwards = "\n".join(self._assignment(o, after_rules=True) for o in sorted(late, key=_alphabetical))

        names = ", ".join(wording.name(name) for name in python)
        comment = f"## Python functions are not saved: {names}\n" if python else ""
        yield f"{HEADING}{FORMAT}\n{comment}__loading({', '.join(map(literal, self._shipped))});"
        yield from (stored, forgetting)
        yield "\n".join(line for variable, line in early.items() if variable.name not in replica.remade)
        yield from (notations, rules, afterwards)
        yield "\n".join([*self._states(), *self._queues(), *self._holes_and_clocks(), "__loaded();"])

    # Statements

    def _value_statements(self, is_set: list[Observable], python: list[str]) -> Iterator[str]:
        """Those that made values, such as machines. The rest of the script puts right whatever else they store."""
        host, notation = self._host, EDEN
        lists = sorted((o for o in is_set if type(o.value) is list and not o.rule), key=_alphabetical)
        names = {o.name for o in is_set}
        for statement in host.state(TypedValues).in_running_order(lists):
            others = statement.made.keys() - names
            if any(name in python or host.catalogue.initial_value(name) is not STALE for name in others):
                continue  # no statement could give that name its function back
            if _survives_a_file(statement.text) and self._replica.try_storing(statement.notation, statement.text):
                if notation != statement.notation:
                    notation = statement.notation
                    yield f"%{notation}"
                yield statement.text
        if notation != EDEN:
            yield f"%{EDEN}"

    def _plain(self, codes: Iterable[str]) -> str:
        return "\n".join(self._tried(code, code) for code in codes)

    def _tried(self, code: str, subject: str) -> str:
        """What cannot be read back is left as a comment, so that the rest still loads."""
        try:
            self._replica.run(code)
        except EdenError as error:
            self.omissions.append(f"{subject}: {error.message}")
            self.unfit.update(self._replica.superseded.values())  # what one defined for a while may be in the way
            return "\n".join(f"## {line}" for line in f"Not saved: {error.message}\n{code}".splitlines())
        return code

    def _assignment(self, variable: Observable, after_rules: bool) -> str:
        code = self._wording.assignment(variable, after_rules)
        is_simple = type(variable.value) in (int, float, str) and is_plain_text(code)
        if self._shortcut is Shortcut.NONE or not is_simple or not self._replica.is_new(variable.name):
            return self._tried(code, variable.name)
        twin = self._replica.add(variable.name)
        twin.value, twin.is_plain = variable.value, True
        return code

    def _has_its_value(self, original: Observable) -> bool:
        twin = self._replica.twin(original)
        return twin is not None and twin.is_defined == original.is_defined and is_same(original.value, twin.value)

    def _forgetting(self, variables: list[Observable]) -> list[str]:
        """Of what the library and shipped notations give: what the model lacks, and functions that it assigned."""
        maintainer, twins = self._host.maintainer, self._replica.observables
        given = {o.name for o in maintainer.forgotten_from_library}
        given.update(name for name, twin in twins.items() if (twin.rule or twin.is_plain) and not is_generated(name))
        names = [n for n in given if not (o := maintainer.observables.get(n)) or (o.value is STALE and not o.rule)]
        names += [o.name for o in variables if (twin := twins.get(o.name)) and twin.rule and not twin.is_defined]
        return [f"__forget({self._wording.quoted(name)});" for name in sorted(names)]

    def _notations(self) -> list[str]:
        own, given = self._host.translator.notations, self._replica.host.translator.notations
        blocks = [self._wording.quoted(name) for name in own.listed_blocks if name not in given.listed_blocks]
        lines = [f"__addblocks({', '.join(blocks)});"] if blocks else []
        for name, notation in own.registered.items():
            if isinstance(notation, ByCharacter) or notation != given.registered.get(name):
                lines.append(self._wording.registration(name, notation))
        return lines

    def _predict(self, ruled: list[Observable], unsure: set[Observable]) -> dict[Observable, str]:
        """Choose the definitions that need not be tried. Gives the statements that were written to do so."""
        if self._shortcut is Shortcut.NONE:
            return {}
        typed = {observable for made in self._statements.values() for observable in made}
        texts = {
            o: self._wording.rule(o) for o in ruled if o.compute and o not in typed and self._replica.is_new(o.name)
        }
        starts = sorted(made[0].serial for made in self._statements.values())
        self._predictions.choose(texts, unsure, starts, feeds=self._shortcut is Shortcut.ALL)
        return texts

    def _rules(self, ruled: list[Observable], texts: dict[Observable, str]) -> Iterator[str]:
        """In the order in which they were made, which is the order in which they hear of a change."""
        starts = {made[0]: statement for statement, made in self._statements.items()}
        notation, is_open = EDEN, False
        for observable in ruled:
            statement = starts.get(observable)
            if statement and (reread := self._try_typed(statement)):
                if is_open or notation != reread.notation:
                    yield f"%{reread.notation}"
                notation, is_open = str(reread.notation), reread.is_open
                yield statement.text.strip(BLANKS)
            elif observable.name not in self._typed:
                if notation != EDEN:
                    yield f"%{EDEN}"
                notation = EDEN
                if observable in self._predictions.predicted:
                    self._predictions.stand_in(observable)
                    yield texts[observable]
                else:
                    yield self._tried(texts.get(observable) or self._wording.rule(observable), observable.name)
        if notation != EDEN:
            yield f"%{EDEN}"

    def _try_typed(self, statement: Statement) -> Statement | None:
        made = self._statements[statement]
        if PREFIX in statement.text or "\0" in statement.text:
            return None
        reread = self._replica.try_typed(statement, made, self._wording.kept)
        if reread:
            self._typed.update((observable.name, statement) for observable in made)
        return reread

    # What statements cannot say

    def _states(self) -> Iterator[str]:
        """Of definitions: which were read before they were ready, and which a fresh evaluation gets wrong."""
        replica, predictions = self._replica, self._predictions
        tried = [o for o in self._everything if o.compute and o not in predictions.predicted]
        for definition in self._read_early(tried):
            yield self._tried(fact("read", self._wording.quoted(definition.name)), definition.name)
        effects = replica.rebuilding.evaluate()
        if predictions.predicted and (self.omissions or not predictions.hold(effects)):
            raise _MispredictedError
        if self._typed:
            self._check_order()
        doubted = predictions.doubted(effects.changed, tried)
        for definition in sorted([*tried, *doubted], key=_alphabetical):
            if definition in doubted:
                yield from self._state(definition)
                continue
            twin = replica.twin(definition)
            if twin is None or not twin.is_defined:
                continue
            followed = [source.name for source in followed_by(definition)]
            is_followed = {replica.remade.get(n, n) for n in followed} <= {o.name for o in followed_by(twin)}
            if not is_followed or len(followed_by(twin)) > len(followed):
                yield from self._about(definition, "follows", listed([self._wording.quoted(n) for n in followed]))
            if not _is_in_same_state(definition, twin):
                yield from self._state(definition)

    def _state(self, definition: Observable) -> Iterator[str]:
        if definition.value is STALE:
            return self._about(definition, "stale")
        if definition.failure:
            return self._about(definition, "failure", self._wording.value(definition.failure.message))
        return self._about(definition, "value", self._wording.value(definition.value, after_rules=True))

    def _read_early(self, definitions: list[Observable]) -> list[Observable]:
        read: dict[Observable, None] = {}
        for definition in definitions:
            if definition.value is not STALE and any(source.value is STALE for source in definition.sources):
                if definition.name not in self._replica.remade:
                    read[definition] = None
                elif statement := self._typed.get(definition.name):
                    named = (o for o in self._statements[statement] if not is_generated(o.name))
                    read.update((o, None) for o in named if o.is_defined and o.value is not STALE)
        return sorted(read, key=_alphabetical)

    def _check_order(self) -> None:
        """Statements that ran in the middle of each other cannot be written one after the other."""
        last = 0
        for observable in sorted((o for o in self._everything if o.name in self._typed), key=attrgetter("serial")):
            twin = self._replica.twin(observable)
            if twin is None or twin.serial < last:
                self.unfit.add(self._typed[observable.name])
            else:
                last = twin.serial
        ruled = sorted((o for o in self._everything if o.rule), key=attrgetter("serial"))
        places = {observable: place for place, observable in enumerate(ruled)}
        for statement in set(self._typed.values()):
            made = self._statements[statement]
            if places[made[-1]] - places[made[0]] >= len(made):
                self.unfit.add(statement)

    def _queues(self) -> Iterator[str]:
        propagator = self._host.maintainer.propagator
        for queued in (*propagator.definitions.waiting(), *propagator.actions.waiting()):
            if queued.rule and queued.exists:
                yield from self._about(queued, "queued")

    def _holes_and_clocks(self) -> Iterator[str]:
        wording, holes = self._wording, self._host.translator.holes
        for name in sorted(wording.kept - self._replica.remade.keys(), key=lambda name: (len(name), name)):
            yield fact("kept", literal(name))
        others = sorted(holes.open.keys() - self._replica.holes)
        for agent, parameters, statement in map(holes.open.__getitem__, others):
            names = listed([wording.quoted(name) for name in parameters])
            yield fact("hole", wording.quoted(agent), names, wording.value(statement))
        numbers = self._replica.holes + others
        if numbers != list(range(1, holes.made + 1)):
            yield fact("hole numbers", wording.value(numbers), str(holes.made))
        if (clocks := self._host.agenda.before_pause) is not None:
            yield fact("before pause", wording.value([list(clock) for clock in clocks], after_rules=True))

    def _about(self, observable: Observable, what: str, *details: str) -> Iterator[str]:
        if observable.name not in self._replica.remade:
            yield fact(what, self._wording.quoted(observable.name), *details)
        elif statement := self._typed.get(observable.name):
            self.unfit.add(statement)  # the script has no name for this part of it


def _survives_a_file(text: str) -> bool:
    """Loading renumbers agents' variables, and reads line ends and some control characters in its own way."""
    return PREFIX not in text and not _FRAGILE.search(text)


def _is_in_same_state(definition: Observable, twin: Observable) -> bool:
    if definition.value is STALE:
        return twin.value is STALE
    if definition.failure:
        return bool(twin.failure)
    return not twin.failure and is_same(definition.value, twin.value)


def _alphabetical(observable: Observable) -> tuple[int, str]:
    """Agents' variables come last, by number."""
    return len(observable.name) if is_generated(observable.name) else 0, observable.name
