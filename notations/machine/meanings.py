"""Finding what the names in a machine stand for at present."""

from eden.plugin import ArgumentError, Context
from eden.values.errors import EdenError, blamed
from eden.values.kinds import Function, Value
from eden.values.opaque import own_name
from eden.values.operators import condition
from eden.values.printing import type_and_value

from . import automata
from .automata import Atom, Machine
from .lexicons import Lexicon, Pair
from .network import Meaning, Relation


def checked_machine(context: Context, value: Value) -> Machine:
    return context.checked(own_name(value), value, Machine)


def meanings_in(context: Context, root: Machine, allows_funcs: bool) -> dict[Atom, Meaning] | None:
    """The meaning of every name that the machine reaches, or None if one of them is `@`.

    All are followed before any is judged, so a definition that fails here recovers when any of them changes.
    """
    values: dict[Atom, Value] = {}
    called: dict[Atom, Machine] = {}
    wanted = list(root.named)
    for atom in wanted:
        if atom not in values:
            value = values[atom] = context.read(atom[1])
            if atom[0] == "name" and automata.is_machine(value):
                called[atom] = checked_machine(context, value)
                wanted += called[atom].named
    if any(value is None for value in values.values()):
        return None
    return {atom: called.get(atom) or _meaning(context, atom, value, allows_funcs) for atom, value in values.items()}


def _meaning(context: Context, atom: Atom, value: Value, allows_funcs: bool) -> Meaning:
    name, is_oracle = atom[1], atom[0] == "oracle"
    if isinstance(value, Function):
        if not allows_funcs:
            role = "an oracle" if is_oracle else "a generator"
            raise ArgumentError(f"{name} is {role}, and only simulate can run those")
        return _oracle(name, value) if is_oracle else _generator(name, value)
    if is_oracle:
        found = "a machine" if automata.is_machine(value) else type_and_value(value)
        raise ArgumentError(f"the oracle {name} must be a func, not {found}")
    if type(value) is str:
        return Pair(value, value)
    if type(value) is not list:
        raise ArgumentError(f"{name} must be a machine, a func, a string or a lexicon, not {type_and_value(value)}")
    return context.checked(name, value, lambda items: Lexicon(name, items))


def _generator(name: str, function: Function) -> Relation:
    def successors(datum: Value) -> list[Value]:
        try:
            found = function.code()(datum)
        except EdenError as error:
            raise blamed(error, f"in the generator {name}", once=True) from None
        if type(found) is not list:
            raise ArgumentError(f"the generator {name} must return a list, not {type_and_value(found)}")
        return found

    return successors


def _oracle(name: str, function: Function) -> Relation:
    def successors(datum: Value) -> list[Value]:
        try:
            return [datum] if condition(function.code()(datum)) else []
        except EdenError as error:
            raise blamed(error, f"in the oracle {name}", once=True) from None

    return successors
