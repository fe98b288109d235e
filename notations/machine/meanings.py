"""Finding what the names in a machine stand for at present."""

from __future__ import annotations

from typing import TYPE_CHECKING

from eden.host.declaration import ArgumentError
from eden.plugin.following import blamed, followed
from eden.values.errors import EdenError
from eden.values.kinds import Function, Value
from eden.values.operators import condition
from eden.values.printing import described

from . import automata
from .automata import Machine
from .lexicons import Lexicon, Pair

if TYPE_CHECKING:
    from eden.host.host import Host

    from .automata import Atom, Machine
    from .lexicons import Lexicon
    from .network import Meaning, Relation


class MachineNames:
    """Checked forms are kept by name, each with its list: one that is held is copied before it is changed."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._machines: dict[str, tuple[Value, Machine]] = {}
        self._lexicons: dict[str, tuple[Value, Lexicon]] = {}

    def machine(self, value: Value) -> Machine:
        name = value[2]
        known = self._machines.get(name) if type(name) is str else None
        if known is None or known[0] is not value:
            known = self._machines[name] = value, Machine(value)
        return known[1]

    def meanings(self, root: Machine, allows_funcs: bool) -> dict[Atom, Meaning] | None:
        """For every name that the machine reaches, or None if one of them is `@`.

        All are followed before any is judged, so a definition that fails here recovers when any of them changes.
        """
        values: dict[Atom, Value] = {}
        called: dict[Atom, Machine] = {}
        wanted = list(root.named)
        for atom in wanted:
            if atom not in values:
                value = values[atom] = followed(self._host, atom[1])
                if atom[0] == "name" and automata.is_machine(value):
                    called[atom] = self.machine(value)
                    wanted += called[atom].named
        if any(value is None for value in values.values()):
            return None
        return {atom: called.get(atom) or self._meaning(atom, value, allows_funcs) for atom, value in values.items()}

    def _meaning(self, atom: Atom, value: Value, allows_funcs: bool) -> Meaning:
        name, is_oracle = atom[1], atom[0] == "oracle"
        if isinstance(value, Function):
            if not allows_funcs:
                role = "an oracle" if is_oracle else "a generator"
                raise ArgumentError(f"{name} is {role}, and only simulate can run those")
            return _oracle(name, value) if is_oracle else _generator(name, value)
        if is_oracle:
            found = "a machine" if automata.is_machine(value) else described(value)
            raise ArgumentError(f"the oracle {name} must be a func, not {found}")
        if type(value) is str:
            return Pair(value, value)
        if type(value) is not list:
            raise ArgumentError(f"{name} must be a machine, a func, a string or a lexicon, not {described(value)}")
        if name not in self._lexicons or self._lexicons[name][0] is not value:
            self._lexicons[name] = value, Lexicon(name, value)
        return self._lexicons[name][1]


def _generator(name: str, function: Function) -> Relation:
    def successors(datum: Value) -> list[Value]:
        try:
            found = function.code()(datum)
        except EdenError as error:
            raise _within(error, f"in the generator {name}") from None
        if type(found) is not list:
            raise ArgumentError(f"the generator {name} must return a list, not {described(found)}")
        return found

    return successors


def _oracle(name: str, function: Function) -> Relation:
    def successors(datum: Value) -> list[Value]:
        try:
            return [datum] if condition(function.code()(datum)) else []
        except EdenError as error:
            raise _within(error, f"in the oracle {name}") from None

    return successors


def _within(error: EdenError, where: str) -> EdenError:
    """A func that runs its own machine is named once, however deep it went."""
    return error if where + ":" in error.message else blamed(error, where)
