"""Scout's names and statements.

Its templates call those named `scout_`, with `__` before the name. A term is `[Scout type, EDEN text]`.
"""

import re
from types import MappingProxyType
from typing import NamedTuple

from eden.plugin import Context, Items, Number, builtin
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.patterns import NAME_PATTERN
from eden.values.printing import KEYWORDS, literal, short_literal
from eden.values.spelling import BLANKS, PRIVATE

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
def open_display(context: Context, name: str, width: Number, height: Number) -> None:
    context.run("%scout\n%eden\n")  # which loads the notation
    with context.transaction():
        _declare_display(context, name)
        _add_name(context, DISPLAYS, name)
        context.assign(f"{name}_width", width)
        context.assign(f"{name}_height", height)


@builtin(
    "does nothing, as a display is always shown; classic models call it",
    names=("DisplayScreen",),
    example='DisplayScreen(&side, "side")',
)
def display_screen(*ignored: Value) -> None:
    return None


@builtin("for `%scout`: declares the screen, and gives the defaults that the model has not set their first values")
def scout_start(context: Context) -> None:
    for name, value in FIRST_VALUES.items():
        _set_default(context, name, value)
    for side in ("width", "height"):
        _set_default(context, f"screen_{side}", context.peek(f"DF{side}"))
    _set_default(context, DISPLAYS, [])
    _declare_display(context, "screen")


@builtin("for `%scout`: declares a name, and gives it back")
def scout_declare(context: Context, name: str, type_: str) -> str:
    _declare(context, name, "integer" if type_ == "real" else type_)
    return name


@builtin("for `%scout`: the term for a declared name or a constant")
def scout_name(context: Context, name: str) -> Items:
    if name in CONSTANTS:
        return ["integer", str(CONSTANTS[name])]
    record = _declared(context, name)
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
def scout_define(context: Context, name: str, formula: str, typed: str) -> str:
    return _definition(context, name, formula, typed.strip(BLANKS))


@builtin("for `%scout`: the EDEN statement for `name &= term`")
def scout_stack(context: Context, name: str, term: Items, typed: str) -> str:
    if len(term) != 2 or term[0] != "display" or _declared(context, name).type != "display":
        raise EdenError("expected a display on each side of &=")
    typed = typed.strip(BLANKS)
    formula = term[1]
    if _record(context, typed) and (above := _current_formula(context, typed)):
        formula, typed = above
    if below := _current_formula(context, name):
        # One flat call, or a display that is added to often would nest past the parser's limit.
        is_join = below[0] == _declared(context, name).formula and below[0].startswith(_JOIN)
        rest = below[0].removeprefix(_JOIN) if is_join else f"{below[0]})"
        formula, typed = f"{_JOIN}{formula}, {rest}", f"{typed} & {below[1]}"
    return _definition(context, name, formula, typed)


@builtin("for `%scout`: prints the type and Scout definition of this name, or of all")
def scout_describe(context: Context, name: str | None = None) -> None:
    for each in [name] if name else _names_in(context, NAMES):
        record = _declared(context, each)
        formula = context.describe(record.holder(each)).formula or ""
        remark = "" if formula == record.formula else "  # EDEN has since changed it"
        context.write(
            f"{record.type} {each} = {record.typed};{remark}\n" if record.typed else f"{record.type} {each};\n"
        )


def names_a_window(context: Context, name: str) -> bool:
    """Whether the name is declared as a window, or holds a window of that name that was put together in EDEN."""
    record, value = _record(context, name), context.peek(name)
    return (record is not None and record.type == "window") or (type(value) is list and value[17:] == [name])


def _record(context: Context, name: str) -> Record | None:
    stored = context.peek(RECORD + name)
    return Record(*stored) if stored else None


def _declared(context: Context, name: str) -> Record:
    if record := _record(context, name):
        return record
    _refuse_reserved(name)
    raise EdenError(f"expected a declared name, but {name} has not been declared: give its type, as in integer {name};")


def _refuse_reserved(name: str) -> None:
    if name == "ARCA":
        raise EdenError("ARCA windows are not offered: a window's type is TEXT, DONALD, IMAGE or TEXTBOX")
    if name in _WORDS or name in CONSTANTS or name in POSITIONS or name in KEYWORDS:
        raise EdenError(f"expected a name, but {name} is a reserved word")


def _declare(context: Context, name: str, type_: str) -> None:
    if record := _record(context, name):
        if record.type != type_:
            raise EdenError(f"{name} is already declared as {record.type}, so it cannot be declared as {type_}")
        return
    _refuse_reserved(name)
    if name.startswith(PRIVATE) or not re.fullmatch(NAME_PATTERN, name):
        raise EdenError(f"{short_literal(name)} cannot be a name: use letters, digits and _, but no leading {PRIVATE}")
    context.assign(RECORD + name, list(Record(type_)))
    _add_name(context, NAMES, name)


def _declare_display(context: Context, name: str) -> None:
    _declare(context, name, "display")
    _declare(context, f"{name}_width", "integer")
    _declare(context, f"{name}_height", "integer")


def _names_in(context: Context, registry: str) -> Items:
    return context.peek(registry) or []


def _add_name(context: Context, registry: str, name: str) -> None:
    if name not in (names := _names_in(context, registry)):
        context.assign(registry, [*names, name])


def _set_default(context: Context, name: str, value: Value) -> None:
    if context.describe(name).kind in ("unset", "var") and context.peek(name) is None:
        context.assign(name, value)


def _definition(context: Context, name: str, formula: str, typed: str) -> str:
    record = Record(_declared(context, name).type, typed, formula)
    context.assign(RECORD + name, list(record))
    return f"{record.holder(name)} is {formula};"


def _current_formula(context: Context, name: str) -> tuple[str, str] | None:
    """The name's formula, if it has one, in EDEN and as it was typed."""
    formula, record = context.describe(name).formula, _declared(context, name)
    if not formula:
        return None
    return (formula, record.typed) if formula == record.formula else (f"({formula})", formula)
