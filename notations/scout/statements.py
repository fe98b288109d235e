"""Scout's names and statements.

Its templates call those named `scout_`, with `__` before the name. A term is `[Scout type, EDEN text]`.
"""

from __future__ import annotations

import re
from types import MappingProxyType
from typing import NamedTuple

from eden.host.declaration import Items, Number, builtin
from eden.host.host import Host
from eden.language.lexer import KEYWORDS, NAME_PATTERN
from eden.translator.defaults import PRIVATE
from eden.translator.statements import BLANKS
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import brief, literal

from . import window_values
from .window_values import FIELDS, POSITIONS

CONSTANTS = MappingProxyType(
    {
        "TEXT": 0,
        "DONALD": 1,
        "IMAGE": 3,
        "TEXTBOX": 4,
        "NOADJ": 0,
        "LEFT": 1,
        "RIGHT": 2,
        "CENTRE": 3,
        "EXPAND": 4,
        "OFF": 0,
        "ON": 1,
        "MOTION": 2,
        "ENTER": 4,
        "LEAVE": 8,
    }
)
FIRST_VALUES: MappingProxyType[str, Value] = MappingProxyType(
    {
        "DFxmin": 0,
        "DFymin": 0,
        "DFxmax": 1000,
        "DFymax": 1000,
        "DFwidth": 500,
        "DFheight": 500,
        "DFbgcolor": "#859397",
        "DFfgcolor": "black",
        "DFbdcolor": "black",
        "DFborder": 0,
        "DFalign": 0,
        "DFsensitive": 0,
        "DFfont": "{courier 10}",
        "DFrelief": "flat",
        "fontWidth": 8,
        "fontHeight": 17,
        **{name: CONSTANTS[name] for name in ("MOTION", "ENTER", "LEAVE")},
    }
)
_WORDS = frozenset(
    {
        *("integer", "real", "point", "window", "display", "image", "all", "if", "then", "else", "endif", "ARCA"),
        *("strlen", "strcat", "substr", "itos", "shift", "intersect", "enclose", "ImageFile", "ImageScale"),
    }
)
NAMES = "__scout_names"  # in the order of their declaration
DISPLAYS = "__scout_displays"
RECORD = "__scout_about_"
_JOIN = "__scout_join("


class Record(NamedTuple):
    """What is known of a declared name. It is kept in an observable, so that it is undone and saved like the rest."""

    type: str
    typed: str = ""  # its latest definition in Scout
    formula: str = ""  # the EDEN that this became

    def holder(self, name: str) -> str:
        return f"I_{name}" if self.type == "image" else name


@builtin(
    "declares a further Scout display with this name, and the integers `NAME_width` and `NAME_height`",
    names=("OpenDisplay",),
    example='OpenDisplay("side", 200, 100); side_width  ## 200',
)
def open_display(host: Host, name: str, width: Number, height: Number) -> None:
    host.translator.switcher.find("scout")
    with host.maintainer.all_or_nothing():
        _declare_display(host, name)
        _add_name(host, DISPLAYS, name)
        host.maintainer.observable(f"{name}_width").assign(width)
        host.maintainer.observable(f"{name}_height").assign(height)


@builtin(
    "does nothing, as a display is always shown; classic models call it",
    names=("DisplayScreen",),
    example='DisplayScreen(&side, "side")',
)
def display_screen(*ignored: Value) -> None:
    return None


@builtin("for `%scout`: declares the screen, and gives the defaults that the model has not set their first values")
def scout_start(host: Host) -> None:
    for name, value in FIRST_VALUES.items():
        _offer(host, name, value)
    for side in ("width", "height"):
        _offer(host, f"screen_{side}", host.maintainer.value_of(f"DF{side}"))
    _offer(host, DISPLAYS, [])
    _declare_display(host, "screen")


@builtin("for `%scout`: declares a name, and gives it back")
def scout_declare(host: Host, name: str, type_: str) -> str:
    _declare(host, name, "integer" if type_ == "real" else type_)
    return name


@builtin("for `%scout`: the term for a declared name or a constant")
def scout_name(host: Host, name: str) -> Items:
    if name in CONSTANTS:
        return ["integer", str(CONSTANTS[name])]
    record = _declared(host, name)
    return [record.type, record.holder(name)]


@builtin("for `%scout`: the term for a number, which is always a real", pure=True)
def scout_number(digits: str) -> Items:
    whole, _, fraction = digits.partition(".")
    return ["integer", f"{whole.lstrip('0') or 0}.{fraction or 0}"]


@builtin("for `%scout`: the term for a string that is written in quotes", pure=True)
def scout_string(quoted: str) -> Items:
    return ["string", literal(re.sub(r"\\([\s\S])", lambda found: "\n" if found[1] == "n" else found[1], quoted[1:-1]))]


@builtin("for `%scout`: the type of the window's field with this label", pure=True)
def scout_field_type(label: str) -> str:
    return FIELDS[window_values.position_of(label)].type


@builtin("for `%scout`: the terms for all of a window's fields, from the label and text of each one given", pure=True)
def scout_window(given: Items, name: str) -> Items:
    terms = [[field.type, field.default] for field in FIELDS]
    for label, text in zip(given[::2], given[1::2], strict=False):
        terms[window_values.position_of(label)][1] = text
    return [*terms, ["string", literal(name)]]


@builtin("for `%scout`: notes how a definition was typed, and gives the EDEN statement that makes it")
def scout_define(host: Host, name: str, formula: str, typed: str) -> str:
    return _definition(host, name, formula, typed.strip(BLANKS))


@builtin("for `%scout`: the EDEN statement for `name &= term`")
def scout_stack(host: Host, name: str, term: Items, typed: str) -> str:
    if len(term) != 2 or term[0] != "display" or _declared(host, name).type != "display":
        raise EdenError("expected a display on each side of &=")
    typed = typed.strip(BLANKS)
    formula = term[1]
    if _record(host, typed) and (above := _present(host, typed)):
        formula, typed = above
    if below := _present(host, name):
        # One flat call, or a display that is added to often would nest past the parser's limit.
        is_join = below[0] == _declared(host, name).formula and below[0].startswith(_JOIN)
        rest = below[0].removeprefix(_JOIN) if is_join else f"{below[0]})"
        formula, typed = f"{_JOIN}{formula}, {rest}", f"{typed} & {below[1]}"
    return _definition(host, name, formula, typed)


@builtin("for `%scout`: prints the type and Scout definition of this name, or of all")
def scout_describe(host: Host, name: str | None = None) -> None:
    for each in [name] if name else _names_in(host, NAMES):
        record = _declared(host, each)
        remark = "" if _formula(host, record.holder(each)) == record.formula else "  # EDEN has since changed it"
        host.write(f"{record.type} {each} = {record.typed};{remark}\n" if record.typed else f"{record.type} {each};\n")


def names_a_window(host: Host, name: str) -> bool:
    """Whether Scout has declared it as one, or it holds a window of that name that was put together in EDEN."""
    record, observable = _record(host, name), host.maintainer.find(name)
    value = observable.value if observable else None
    return (record is not None and record.type == "window") or (type(value) is list and value[17:] == [name])


def _record(host: Host, name: str) -> Record | None:
    stored = host.maintainer.value_of(RECORD + name)
    return Record(*stored) if stored else None


def _declared(host: Host, name: str) -> Record:
    if record := _record(host, name):
        return record
    _refuse_reserved(name)
    raise EdenError(f"expected a declared name, but {name} has not been declared: give its type, as in integer {name};")


def _refuse_reserved(name: str) -> None:
    if name == "ARCA":
        raise EdenError("ARCA windows are not offered: a window's type is TEXT, DONALD, IMAGE or TEXTBOX")
    if name in _WORDS or name in CONSTANTS or name in POSITIONS or name in KEYWORDS:
        raise EdenError(f"expected a name, but {name} is a reserved word")


def _declare(host: Host, name: str, type_: str) -> None:
    if record := _record(host, name):
        if record.type != type_:
            raise EdenError(f"{name} is already declared as {record.type}, so it cannot be declared as {type_}")
        return
    _refuse_reserved(name)
    if name.startswith(PRIVATE) or not re.fullmatch(NAME_PATTERN, name):
        raise EdenError(f"{brief(name)} cannot be a name: use letters, digits and _, but no leading {PRIVATE}")
    host.maintainer.observable(RECORD + name).assign(list(Record(type_)))
    _add_name(host, NAMES, name)


def _declare_display(host: Host, name: str) -> None:
    _declare(host, name, "display")
    _declare(host, f"{name}_width", "integer")
    _declare(host, f"{name}_height", "integer")


def _names_in(host: Host, register: str) -> Items:
    return host.maintainer.value_of(register) or []


def _add_name(host: Host, register: str, name: str) -> None:
    if name not in (names := _names_in(host, register)):
        host.maintainer.observable(register).assign([*names, name])


def _offer(host: Host, name: str, value: Value) -> None:
    observable = host.maintainer.observable(name)
    if observable.rule is None and observable.read() is None:
        observable.assign(value)


def _definition(host: Host, name: str, formula: str, typed: str) -> str:
    record = Record(_declared(host, name).type, typed, formula)
    host.maintainer.observable(RECORD + name).assign(list(record))
    return f"{record.holder(name)} is {formula};"


def _formula(host: Host, name: str) -> str:
    observable = host.maintainer.find(name)
    if observable is None or observable.rule is None or observable.kind != "formula":
        return ""
    return observable.rule.standalone_text.removesuffix(";").strip(" ")  # a newline may end a comment


def _present(host: Host, name: str) -> tuple[str, str] | None:
    """The name's formula, if it has one, in EDEN and as it was typed."""
    formula, record = _formula(host, name), _declared(host, name)
    if not formula:
        return None
    return (formula, record.typed) if formula == record.formula else (f"({formula})", formula)
