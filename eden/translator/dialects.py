"""The two ways to write an agent's code, both read into the same instructions."""

import re
from collections.abc import Callable
from enum import IntEnum, auto
from typing import NamedTuple, TypeAlias

from eden.language.lexer import outside_comments
from eden.translator.forms import labelled, list_in, sole, text_in, token_in
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.patterns import STRING_PATTERN
from eden.values.printing import counted, short_literal

_LITERAL = rf"{STRING_PATTERN}|'(?:[^'\\\n]|\\.)*'"
_ACTION_MARKER = re.compile(r"\$(?:\$|[ps][0-9]|p\*|[A-Za-z])")
_SCRIPT_MARKER = re.compile(r"%%|\$\$")
_NUMBERED_VARIABLE = re.compile(r"(v_paras|v_substrs)\s*\[\s*([1-9][0-9]{0,8})\s*\]")


class MarkerKind(IntEnum):
    """What a marker or script variable stands for. Those up to CHILD are names of observables."""

    DECLARED = auto()
    PARAMETER = auto()
    OWN = auto()  # the first parameter, or a fresh variable
    HELD_INPUT = auto()
    CHILDREN = auto()
    CHILD = auto()
    INPUT = auto()
    MATCHED = auto()
    OUTPUT = auto()


class ScriptVariable(NamedTuple):
    spelling: str
    kind: MarkerKind
    number: int = 0


class Marker(NamedTuple):
    variable: ScriptVariable
    quote: str  # the quote character of the literal that the marker stands in, if any
    exposes_name: bool  # the code may keep the name in a string or a pointer, and look it up later
    by_value: bool


class Piece(NamedTuple):
    parts: tuple[str | Marker, ...]
    when: str  # "now", "after" or "later"


class Declare(NamedTuple):
    names: tuple[str, ...]


class SetParameters(NamedTuple):
    for_each_child: tuple[tuple[ScriptVariable, ...], ...]


class AllParameters(NamedTuple):
    name: str


Instruction: TypeAlias = Piece | Declare | SetParameters | AllParameters

_SIMPLE_MARKERS = {
    "$v": MarkerKind.OWN,
    "$i": MarkerKind.INPUT,
    "$t": MarkerKind.MATCHED,
    "$j": MarkerKind.HELD_INPUT,
    "$p*": MarkerKind.CHILDREN,
}
_NUMBERED_MARKERS = {"$p": MarkerKind.CHILD, "$s": MarkerKind.OUTPUT}


def read_action(pieces: list[Value]) -> tuple[Instruction, ...]:
    instructions = []
    for piece in pieces:
        when, rest = labelled(piece, "piece of an action", ("now", "after", "later"))
        code = text_in(sole(when, rest), "the code")
        instructions.append(Piece(_parts(code, _ACTION_MARKER, _action_marker), when))
    return tuple(instructions)


def _action_marker(marker: str) -> ScriptVariable | str:
    if marker == "$$":
        return "$"
    if marker in _SIMPLE_MARKERS:
        return ScriptVariable(marker, _SIMPLE_MARKERS[marker])
    if marker[2:] in ("", "0"):
        raise EdenError(f"there is no marker {marker} (there are $v, $p1, $p*, $i, $t, $s1, $j and $$)")
    return ScriptVariable(marker, _NUMBERED_MARKERS[marker[:2]], int(marker[2]))


def read_script(script: list[Value]) -> tuple[Instruction, ...]:
    declared: set[str] = set()

    def variable(value: Value) -> ScriptVariable:
        name = token_in(value, "a script variable")
        if name in declared:
            return ScriptVariable(name, MarkerKind.DECLARED)
        if name in ("v_string", "v_match"):
            return ScriptVariable(name, MarkerKind.INPUT if name == "v_string" else MarkerKind.MATCHED)
        if found := _NUMBERED_VARIABLE.fullmatch(name):
            return ScriptVariable(
                name, MarkerKind.PARAMETER if found[1] == "v_paras" else MarkerKind.OUTPUT, int(found[2])
            )
        raise EdenError(f"the script variable {name} has not been declared")

    instructions: list[Instruction] = []
    for entry in script:
        label, rest = labelled(entry, "instruction", ("declare", "setparas", "allparas", "execute", "after", "later"))
        if label == "declare":
            instructions.append(Declare(tuple(token_in(name, "a declared name") for name in rest)))
            declared.update(token_in(name, "a declared name") for name in rest)
        elif label == "allparas":
            instructions.append(AllParameters(name := token_in(sole(label, rest), "the name after allparas")))
            declared.add(name)
        elif label == "setparas":
            lists = (list_in(names, "each child's part of setparas") for names in rest)
            instructions.append(SetParameters(tuple(tuple(map(variable, names)) for names in lists)))
        else:
            when = "now" if label == "execute" else label
            code = text_in(rest[0] if rest else None, f"the code of {label}")
            instructions.append(_script_piece(code, [variable(name) for name in rest[1:]], when))
    return tuple(instructions)


def _script_piece(code: str, variables: list[ScriptVariable], when: str) -> Piece:
    markers = len(_SCRIPT_MARKER.findall(code))
    if markers != len(variables):
        raise EdenError(
            f"{short_literal(code)} has {counted(markers, 'marker')} but {counted(len(variables), 'variable')}"
        )
    in_order = iter(variables)
    return Piece(_parts(code, _SCRIPT_MARKER, lambda _: next(in_order)), when)


def _parts(
    code: str, markers: re.Pattern[str], meaning: Callable[[str], ScriptVariable | str]
) -> tuple[str | Marker, ...]:
    literals = list(outside_comments(_LITERAL, code))
    parts: list[str | Marker] = []
    position = 0
    for found in markers.finditer(code):
        parts.append(code[position : found.start()])
        position = found.end()
        variable = meaning(found.group())
        if isinstance(variable, str):
            parts.append(variable)
            continue
        quote = next((text.group()[0] for text in literals if text.start() < found.start() < text.end()), "")
        before = code[: found.start()].rstrip("( \t\n")
        is_pointed_to = before.endswith("&") and not before.endswith("&&")
        parts.append(Marker(variable, quote, bool(quote) or is_pointed_to, by_value=found.group() == "$$"))
    return tuple(part for part in (*parts, code[position:]) if part)
