"""The text that aop writes.

Its templates call these, with `__` before the name.
"""

from __future__ import annotations

import re

from eden.host.declaration import builtin
from eden.host.host import Host
from eden.language.lexer import NAME_PATTERN, SWITCH_LINE
from eden.plugin.following import followed_if_wanted
from eden.translator.blocks import check_block
from eden.translator.defaults import PRIVATE
from eden.translator.descriptions import Description
from eden.translator.notations import ByCharacter, registration
from eden.translator.operations import OPERATIONS
from eden.translator.search import Needle, Searcher
from eden.translator.statements import BLANKS, cut_statement
from eden.translator.templates import Template, check_template
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.operators import TEXTS
from eden.values.printing import described, literal, name_as_code, written
from eden.values.source import Source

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
def aop_show(host: Host, name: str) -> str:
    value = followed_if_wanted(host, name)
    if type(value) is not list:
        raise EdenError(f"there is no template or block called {name}: it is {described(value)}")
    return (_statement(host, name, value) or literal(value)) + "\n"


@builtin("for `%aop`: the line that `?%name;` prints", example='notation("n", "number"); aop_show_notation("n")')
def aop_show_notation(host: Host, name: str) -> str:
    with host.translator.following():
        name = host.translator.switcher.find(name)
        description = _description(host, name)
    if description is None:
        return f"## %{name} is not made of templates\n"
    try:
        line = f"notation %{name} = <{_name(description.root)}> split on "
        clauses = [line + ", ".join(map(literal, description.terminators))]
        clauses += [f"ignore {_names(description.blocks)}"] if description.blocks else []
        clauses += [f"comment {literal(description.comment)}"] if description.comment else []
        clauses += [f"continue {_pattern(host, as_written(description.continues))}"] if description.continues else []
        clauses += [f"join {literal(description.join)}"] if description.join else []
        if description.raw:
            raise _InexpressibleError
    except _InexpressibleError:
        return f"## %{name} starts at {literal(description.root)}, and cannot be written in %aop\n"
    return " : ".join(clauses) + ";\n"


@builtin("for `%aop`: the lines that `??%name;` prints", example='notation("n", "number"); aop_show_grammar("n")')
def aop_show_grammar(host: Host, name: str) -> str:
    lines = [aop_show_notation.function(host, name)]
    description = _description(host, host.translator.switcher.find(name))
    waiting, seen = [description.root] if description else [], set()
    while waiting:
        reached = waiting.pop()
        if reached not in seen:
            seen.add(reached)
            lines.append(_labelled_line(host, reached))
            if template := _template(reached, followed_if_wanted(host, reached)):
                waiting += [template.fail] if template.fail else []
                waiting += reversed(template.children)
    return "".join(lines)


@builtin("for `%aop`: the lines that `?blocks;`, `?notations;` or `?symbols;` prints", example='aop_show_all("blocks")')
def aop_show_all(host: Host, kind: str) -> str:
    known = host.translator.notations
    followed_if_wanted(host, registration())
    if kind == "blocks":
        return "".join(_labelled_line(host, name) for name in known.listed_blocks)
    if kind == "notations":
        return "".join(aop_show_notation.function(host, name) for name in known.registered)
    symbols = [f"{name}: block\n" for name in known.listed_blocks]
    return "".join(symbols + [f"%{name}: notation\n" for name in known.registered])


def _description(host: Host, name: str) -> Description | None:
    notation = host.translator.notations.registered.get(name)
    if notation is None or isinstance(notation, ByCharacter):
        return None
    return host.translator.switcher.description(notation)


def _labelled_line(host: Host, name: str) -> str:
    """Among other lines, a list needs its name."""
    value = followed_if_wanted(host, name)
    if value is None:
        return f"## {name_as_code(name)} is not defined\n"
    return (_statement(host, name, value) or f"{name_as_code(name)} = {literal(value)};") + "\n"


def _template(name: str, value: Value) -> Template | None:
    try:
        return check_template(name, value)
    except EdenError:
        return None


def _statement(host: Host, name: str, value: Value) -> str | None:
    """The rule or block, if `%aop` can write it."""
    try:
        template = _template(name, value)
        return _rule(host, template, value) if template else _block(name, value)
    except (_InexpressibleError, EdenError):
        return None


def _block(name: str, value: Value) -> str:
    form = check_block(value)
    plain = check_block([form.opener, form.closers[0], list(form.inner)])
    if form != plain or (type(value[0]) is str and value[0] in OPERATIONS):  # that is a faulty template
        raise _InexpressibleError
    contains = f" contains {_names(form.inner)}" if form.inner else ""
    return f"block {_name(name)} = {literal(form.opener)} to {literal(form.closers[0])}{contains};"


def _rule(host: Host, template: Template, value: Value) -> str:
    first_tag = 3 if template.children else 2
    tags = {tag[0]: tag[1:] for tag in value[first_tag:] if tag}
    order = [label for label in tags if label != "fail"]
    if "action" in order and "ignore" in order[order.index("action") :]:
        order.remove("ignore")
        order.insert(order.index("action"), "ignore")
    clauses = [clause for label in order for clause in _clauses(host, label, tags[label])]
    other = f" |  <{_name(template.fail)}>" if template.fail else ""
    return f"<{_name(template.name)}> = {' : '.join([_terms(host, template), *clauses])}{other};"


def _terms(host: Host, template: Template) -> str:
    if template.operation == "read_all" and template.token in ([], [[]]):
        return "*"
    plain = template.operation.removesuffix("_re")
    if plain not in _TERMS or len(template.children) > _TERMS[plain][1]:
        raise _InexpressibleError
    text = written(template.token)
    token = literal(text) if plain == template.operation else _pattern(host, text)
    return _TERMS[plain][0].format(*map(_name, template.children * 2), t=token)


def _clauses(host: Host, label: str, values: list[Value]) -> list[str]:
    if label == "script":
        raise _InexpressibleError
    if label == "action":
        if any(when == "after" for when, _ in values):
            raise _InexpressibleError
        return [f"do {_enclosed(host, '{' + written(code).strip(BLANKS) + '}')} {when}" for when, code in values]
    if label == "ignore":
        names = [values[0]] if type(values[0]) in TEXTS else values[0]
        return [f"ignore {_names(tuple(map(written, names)))}"]
    if label == "expect":
        return [f"expect {literal(written(values[0]))}"]
    return [label] if values[0] else []


def _name(name: str) -> str:
    if not _NAME.fullmatch(name):
        raise _InexpressibleError
    return name


def _names(names: tuple[str, ...]) -> str:
    return f"[{','.join(map(_name, names))}]"


def _pattern(host: Host, pattern: str) -> str:
    return _enclosed(host, "(" + pattern.replace("\\" * 2, "\\" * 4) + ")")


def as_written(continues: re.Pattern[str]) -> str:
    """A description holds its pattern compiled to match only at the end, with its flags taken out."""
    flags = "".join(letter for letter in "aimsx" if continues.flags & re.RegexFlag[letter.upper()])
    return (f"(?{flags})" if flags else "") + continues.pattern.removeprefix("(?:").removesuffix(r")\Z")


def _enclosed(host: Host, text: str) -> str:
    """The text, provided that `%aop` takes it as one block and drops none of it."""
    cache, line = host.translator.cache, text + ";"
    description = cache.descriptions.read(PRIVATE + "aop_description")[1]
    blocks = cache.blocks(description.blocks)
    scan, _ = Searcher(line).occurrences(Needle.of(";", False, False), blocks, 0, len(line))
    statement, _ = cut_statement(Source(line, None), 0, len(line), description, blocks)
    if scan.passed_ends != [len(text), len(line)] or statement.text != line or SWITCH_LINE.search(text):
        raise _InexpressibleError
    return text
