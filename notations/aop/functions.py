"""The text that aop writes.

Its templates call these, with `__` before the name.
"""

import re

from eden.plugin import Value, builtin
from eden.plugin.grammars import Grammars
from eden.translator.blocks import check_block
from eden.translator.operations import OPERATIONS
from eden.translator.templates import Template, check_template, reachable
from eden.values.errors import EdenError
from eden.values.operators import TEXTS
from eden.values.patterns import NAME_PATTERN
from eden.values.printing import literal, name_as_code, printed_text, type_and_value
from eden.values.spelling import BLANKS

_NAME = re.compile(rf"[0-9]*{NAME_PATTERN}|[0-9]+")
# Each operation's terms, with {t} for its token, and how many children they name.
_TERMS = {
    "literal": ("{t}", 0),
    "prefix": ("{t} <{0}>", 1),
    "suffix": ("<{0}> {t}", 1),
    "pivot": ("<{0}> {t} <{1}>", 2),
    "rev_pivot": ("<{0}> {t} <{1}> : last", 2),
    "split": ("<{0}> {t} ...", 1),
}


class _InexpressibleError(Exception):
    """`%aop` has no way to write this, or would read something else back."""


@builtin("for `%aop`: EDEN text for this value", pure=True, example='aop_quoted(12)  ## "12"')
def aop_quoted(value: Value) -> str:
    return literal(value)


@builtin(
    "for `%aop`: EDEN text for the observable with this name, even a keyword",
    pure=True,
    example='aop_observable("lamp")',
)
def aop_observable(name: str) -> str:
    return name_as_code(name)


@builtin("for `%aop`: the line that `?name;` prints", example='aop_show("number")')
def aop_show(grammars: Grammars, name: str) -> str:
    value = grammars.read(name)
    if type(value) is not list:
        raise EdenError(f"there is no template or block called {name}: it is {type_and_value(value)}")
    return (_statement(grammars, name, value) or literal(value)) + "\n"


@builtin("for `%aop`: the line that `?%name;` prints", example='notation("n", "number"); aop_show_notation("n")')
def aop_show_notation(grammars: Grammars, name: str) -> str:
    name, description = grammars.find(name)
    if description is None:
        return f"## %{name} is not made of templates\n"
    try:
        line = f"notation %{name} = <{_name(description.root)}> split on "
        clauses = [line + ", ".join(map(literal, description.terminators))]
        clauses += [f"ignore {_names(description.blocks)}"] if description.blocks else []
        clauses += [f"comment {literal(description.comment)}"] if description.comment else []
        clauses += [f"continue {_pattern(grammars, description.continue_option)}"] if description.continues else []
        clauses += [f"join {literal(description.join)}"] if description.join else []
        if description.raw:
            raise _InexpressibleError
    except _InexpressibleError:
        return f"## %{name} starts at {literal(description.root)}, and cannot be written in %aop\n"
    return " : ".join(clauses) + ";\n"


@builtin("for `%aop`: the lines that `??%name;` prints", example='notation("n", "number"); aop_show_grammar("n")')
def aop_show_grammar(grammars: Grammars, name: str) -> str:
    def read(reached: str) -> Template | None:
        return _template(reached, grammars.read(reached))

    lines = [aop_show_notation.function(grammars, name)]
    if description := grammars.find(name)[1]:
        lines += [_labelled_line(grammars, each) for each, _ in reachable([description.root], read, Template.leads_to)]
    return "".join(lines)


@builtin("for `%aop`: the lines that `?blocks;`, `?notations;` or `?symbols;` prints", example='aop_show_all("blocks")')
def aop_show_all(grammars: Grammars, kind: str) -> str:
    if kind == "blocks":
        return "".join(_labelled_line(grammars, name) for name in grammars.blocks())
    if kind == "notations":
        return "".join(aop_show_notation.function(grammars, name) for name in grammars.notations())
    symbols = [f"{name}: block\n" for name in grammars.blocks()]
    return "".join(symbols + [f"%{name}: notation\n" for name in grammars.notations()])


def _labelled_line(grammars: Grammars, name: str) -> str:
    """The line for a template or block. Among other lines, a bare list needs its name."""
    value = grammars.read(name)
    if value is None:
        return f"## {name_as_code(name)} is not defined\n"
    return (_statement(grammars, name, value) or f"{name_as_code(name)} = {literal(value)};") + "\n"


def _template(name: str, value: Value) -> Template | None:
    try:
        return check_template(name, value)
    except EdenError:
        return None


def _statement(grammars: Grammars, name: str, value: Value) -> str | None:
    """The rule or block, if `%aop` can write it."""
    try:
        template = _template(name, value)
        return _rule(grammars, template, value) if template else _block(name, value)
    except (_InexpressibleError, EdenError):
        return None


def _block(name: str, value: Value) -> str:
    form = check_block(value)
    plain = check_block([form.opener, form.closers[0], list(form.inner)])
    if form != plain or (type(value[0]) is str and value[0] in OPERATIONS):  # that is a faulty template
        raise _InexpressibleError
    contains = f" contains {_names(form.inner)}" if form.inner else ""
    return f"block {_name(name)} = {literal(form.opener)} to {literal(form.closers[0])}{contains};"


def _rule(grammars: Grammars, template: Template, value: Value) -> str:
    first_tag = 3 if template.children else 2
    tags = {tag[0]: tag[1:] for tag in value[first_tag:] if tag}
    order = [label for label in tags if label != "fail"]
    if "action" in order and "ignore" in order[order.index("action") :]:
        order.remove("ignore")
        order.insert(order.index("action"), "ignore")
    clauses = [clause for label in order for clause in _clauses(grammars, label, tags[label])]
    other = f" |  <{_name(template.fail)}>" if template.fail else ""
    return f"<{_name(template.name)}> = {' : '.join([_terms(grammars, template), *clauses])}{other};"


def _terms(grammars: Grammars, template: Template) -> str:
    if template.operation == "read_all" and template.token in ([], [[]]):
        return "*"
    plain = template.operation.removesuffix("_re")
    if plain not in _TERMS or len(template.children) > _TERMS[plain][1]:
        raise _InexpressibleError
    text = printed_text(template.token)
    token = literal(text) if plain == template.operation else _pattern(grammars, text)
    return _TERMS[plain][0].format(*map(_name, template.children * 2), t=token)


def _clauses(grammars: Grammars, label: str, values: list[Value]) -> list[str]:
    if label == "script":
        raise _InexpressibleError
    if label == "action":
        if any(when == "after" for when, _ in values):
            raise _InexpressibleError
        return [
            f"do {_enclosed(grammars, '{' + printed_text(code).strip(BLANKS) + '}')} {when}" for when, code in values
        ]
    if label == "ignore":
        names = [values[0]] if type(values[0]) in TEXTS else values[0]
        return [f"ignore {_names(tuple(map(printed_text, names)))}"]
    if label == "expect":
        return [f"expect {literal(printed_text(values[0]))}"]
    return [label] if values[0] else []


def _name(name: str) -> str:
    if not _NAME.fullmatch(name):
        raise _InexpressibleError
    return name


def _names(names: tuple[str, ...]) -> str:
    return f"[{','.join(map(_name, names))}]"


def _pattern(grammars: Grammars, pattern: str) -> str:
    return _enclosed(grammars, "(" + pattern.replace("\\" * 2, "\\" * 4) + ")")


def _enclosed(grammars: Grammars, text: str) -> str:
    """The text, provided that `%aop` takes it as one block and drops none of it."""
    if not grammars.is_one_block(text, "__aop_description"):
        raise _InexpressibleError
    return text
