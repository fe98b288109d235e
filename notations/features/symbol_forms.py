"""The value of a symbol, checked and taken apart.

It is `["%symbol", text, name, kind, parts...]`. An atom's parts are its type and its func (or ""), a plain symbol's
its rule, and a detector's its rule and its code. A rule is a list of alternatives, which are lists of items:
`["name", name, mark]`, `["group", rule, mark]` or `["reference", [name, atom...], mark]`. Code is a list of pieces of
EDEN text and paths, and a path is like `["link", "/", "&page", "//", "title*"]`.
"""

from collections.abc import Iterator
from types import MappingProxyType
from typing import NamedTuple

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import short_literal

ATOM, PLAIN, DETECTOR, REFERENCE, GROUP, NAME = "atom", "plain", "detector", "reference", "group", "name"
OUTDATED = " (an earlier one)"  # ends the name of a start that is no longer what its name holds
TYPES = MappingProxyType({"int": (int,), "float": (int, float), "string": (str,), "any": (int, float, str)})


class PathStep(NamedTuple):
    name: str  # with its `&`, if it has one
    is_child: bool
    keeps_all: bool


class Path(NamedTuple):
    text: str
    steps: tuple[PathStep, ...]
    gives_list: bool


class Part(NamedTuple):
    """An item of a rule, as it was written."""

    kind: str
    mark: str
    name: str = ""
    atoms: tuple[str, ...] = ()
    rule: "Rule" = ()


Rule = tuple[tuple[Part, ...], ...]


class Symbol:
    """A checked symbol. `code` is a detector's expression or an atom's test, as EDEN text over `parameters`."""

    def __init__(self, value: Value) -> None:
        self.value = value  # held, so it is copied before any change, and its identity stands for its contents
        self.types: tuple[type, ...] = ()
        self.rule: Rule = ()
        self.paths: list[Path] = []
        self.parameters: list[str] = []
        self.code = ""
        match value[2:]:
            case [str(), "atom", str(type_name), str(test)] if type_name in TYPES:
                self.types = TYPES[type_name]
                self.code = f"{test}({self._new_parameter()})" if test else ""
            case [str(), "plain", rule]:
                self.rule = _rule(rule)
            case [str(), "detector", rule, list(pieces)] if pieces:
                self.rule = _rule(rule)
                self.paths = [_path(piece) for piece in pieces if type(piece) is not str]
                self.code = "".join(piece if type(piece) is str else self._new_parameter() for piece in pieces)
            case _:
                raise _malformed(value)
        self.name: str = value[2]
        self.kind: str = value[3]

    def as_written(self, message: str) -> str:
        """A message about its code, with the paths put back."""
        # Last first, since __path1 is a part of __path10.
        for parameter, path in reversed(list(zip(self.parameters, self.paths, strict=False))):
            message = message.replace(f"({parameter})", parameter).replace(parameter, f"{{{path.text}}}")
        return message

    def _new_parameter(self) -> str:
        self.parameters.append(f"__path{len(self.parameters) + 1}")
        return f"({self.parameters[-1]})"


def parts_in(rule: Rule) -> Iterator[Part]:
    """The parts of a rule, with those inside its groups."""
    rules = [rule]
    for each in rules:
        for alternative in each:
            for part in alternative:
                yield part
                if part.kind == GROUP:
                    rules.append(part.rule)


def _rule(value: Value) -> Rule:
    if type(value) is not list or not value or any(type(alternative) is not list for alternative in value):
        raise _malformed(value)
    return tuple(tuple([_part(item) for item in alternative]) for alternative in value)


def _part(value: Value) -> Part:
    match value:
        case ["name", str(name), "" | "?" | "*" | "+" as mark]:
            return Part(NAME, mark, name)
        case ["group", rule, "" | "?" | "*" | "+" as mark]:
            return Part(GROUP, mark, rule=_rule(rule))
        case ["reference", [str(name), *atoms], "" | "?" | "*" | "+" as mark] if all(type(a) is str for a in atoms):
            return Part(REFERENCE, mark, name, tuple(atoms))
    raise _malformed(value)


def _path(value: Value) -> Path:
    if type(value) is not list or len(value) % 2 == 0 or any(type(piece) is not str for piece in value):
        raise _malformed(value)
    steps = tuple(
        PathStep(name.removesuffix("*"), joint == "/", name.endswith("*"))
        for joint, name in zip(["//", *value[1::2]], value[::2], strict=True)
    )
    return Path("".join(value), steps, any(step.keeps_all for step in steps))


def _malformed(value: Value) -> EdenError:
    return EdenError(f"this is not a symbol as %features makes them: {short_literal(value)}")
