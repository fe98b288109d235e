"""Observables and values as plain EDEN."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile
from typing import TYPE_CHECKING

from eden.language.lexer import END, KEYWORDS, tokens
from eden.library.symbols import TracedProcedure
from eden.maintainer.observable import Formula, NamedFunction, Observable, Procedure, Rule
from eden.maintainer.transients import GENERATED_NAME, PREFIX, is_generated
from eden.translator.notations import ByCharacter, Installed, Notation
from eden.values.kinds import Builtin, Function, Value
from eden.values.patterns import NAME_PATTERN
from eden.values.pointers import Pointer, Variable
from eden.values.printing import literal
from eden.values.spelling import PRIVATE

if TYPE_CHECKING:
    from eden.host.host import Host

WIDTH = 100
_NAME = re.compile(NAME_PATTERN)
_ESCAPE_OR_NUL = re.compile(r"\\[\s\S]|\0")
_UNDERSCORE = "\\137"


def is_word(name: str) -> bool:
    return _NAME.fullmatch(name) is not None and name not in KEYWORDS


def is_python(value: Value) -> bool:
    """Whether it is a function that a Python program gave to the model."""
    return isinstance(value, Builtin) and value.is_python


def fact(what: str, *details: str) -> str:
    return f"__restore({', '.join((literal(what), *details))});"


def listed(items: list[str]) -> str:
    return f"[{', '.join(items)}]"


class Wording:
    def __init__(self, host: Host) -> None:
        self.kept = _kept_in(host)
        self._locals: dict[Variable, int] = {}

    def name(self, name: str) -> str:
        return name if is_word(name) else f"`{self.quoted(name)}`"

    def quoted(self, name: str) -> str:
        return literal(name) if is_generated(name) else self.value(name)

    def assignment(self, variable: Observable, after_rules: bool) -> str:
        start, value = f"{self.name(variable.name)} = ", variable.value
        if type(value) is not list or not all(type(item) is list for item in value):
            return f"{start}{self.value(value, after_rules)};"
        rows = [self.value(row, after_rules) for row in value]
        if len(start) + sum(len(row) + 2 for row in rows) < WIDTH:
            return f"{start}{listed(rows)};"
        return start + "[\n    " + ",\n    ".join(rows) + "\n];"

    def value(self, value: Value, after_rules: bool = False) -> str:
        """Text that gives the value without evaluating a definition."""
        if type(value) is list:
            items = []
            for item in value:  # a comprehension would put a second frame on the stack for each level
                items.append(self.value(item, after_rules))
            return listed(items)
        if type(value) is Pointer:
            return self._pointer(value, after_rules)
        if isinstance(value, Function):
            return self._function(value, after_rules)
        return self._protected(literal(value))

    def rule(self, observable: Observable) -> str:
        """The statements that give it its rule and all its sources."""
        rule, name = observable.rule, self.name(observable.name)
        if isinstance(rule, Formula):
            lines = [f"{name} is{self._text_of(rule)}"]
            linked = linked_to(observable)
        else:
            assert isinstance(rule, Procedure)
            triggers = list(takewhile(is_word, (source.name for source in observable.sources)))
            linked = [source.name for source in observable.sources[len(triggers) :]]
            rest = (f" : {', '.join(triggers)} " if triggers else " ") + self._text_of(rule)
            if is_word(observable.name):
                lines = [f"{rule.kind} {name}{rest}"]
            else:  # only copyproc can give a function such a name
                lines = [f"proc __copied{rest}", f'__copyproc("__copied", {name[1:-1]});', '__forget("__copied");']
            if isinstance(rule, TracedProcedure):
                lines.append(f"__showpara({self.quoted(observable.name)}, {int(rule.shows_result)});")
        return "\n".join(lines + [f"{self.name(source)} ~> [{name}];" for source in linked])

    def registration(self, name: str, notation: Notation) -> str:
        if isinstance(notation, Installed):
            return f'__installAOP("%{name}", {self.quoted(notation.observable)});'
        if isinstance(notation, ByCharacter):
            return f'__newNotation("%{name}", {self.value(notation.start)}, {self.value(notation.each)});'
        options = {"comment": notation.comment, "join": notation.join, "raw": notation.raw}
        if notation.continues:
            options["continue"] = notation.continue_option
        arguments = [name, notation.root, *([label, text] for label, text in options.items() if text)]
        return f"__notation({', '.join(map(self.value, arguments))});"

    def _text_of(self, rule: Rule) -> str:
        """A raw NUL would make the file look binary."""
        text = self._protected(rule.text_to_save(self._fixed))
        if "\0" not in text:
            return text
        return _ESCAPE_OR_NUL.sub(lambda found: "\\000" if "\0" in found[0] else found[0], text)

    def _fixed(self, value: Value) -> str:
        """Outside `eval`, the names in a pointer or a function would become sources."""
        text = literal(value)
        has_names = any(isinstance(item, Pointer | Function) for item in _leaves(value))
        return f"eval({self.value(value)})" if has_names else text

    def _pointer(self, pointer: Pointer, after_rules: bool) -> str:
        variable, details = pointer.variable, ['"pointer"', self.quoted(pointer.name), self.value(list(pointer.path))]
        if not isinstance(variable, Observable):
            is_new = variable not in self._locals
            number = self._locals.setdefault(variable, len(self._locals) + 1)
            details.append(self.value([number, variable.value] if is_new else [number], after_rules))
        elif not (after_rules and variable.is_defined):
            return f"&{self.name(pointer.name)}" + "".join(f"[{literal(index)}]" for index in pointer.path)
        return f"__referent({', '.join(details)})"

    def _function(self, function: Function, after_rules: bool) -> str:
        if isinstance(function, Builtin) and not is_python(function):
            return PRIVATE + function.name
        if after_rules and is_current(function):
            return self.name(function.name)
        return f"__referent({literal(function.kind)}, {self.quoted(function.name)})"

    def _protected(self, code: str) -> str:
        """Agents' variables are renumbered, so text in a string that only looks like one is spelt otherwise."""
        if PREFIX not in code:
            return code
        parts, position = [], 0
        for token in takewhile(lambda token: token.kind != END, tokens(code, 0)):
            if token.text[0] == '"':
                parts += [code[position : token.start], GENERATED_NAME.sub(self._in_string, token.text)]
                position = token.end
        return "".join(parts) + code[position:]

    def _in_string(self, found: re.Match[str]) -> str:
        return found.group() if found.group() in self.kept else _UNDERSCORE + found.group()[1:]


def linked_to(definition: Observable) -> list[str]:
    """The sources that `~>` gave it."""
    assert isinstance(definition.rule, Formula)
    if definition.sources == definition.rule.written:
        return []
    written = set(definition.rule.written)
    return [source.name for source in definition.sources if source not in written]


def is_current(function: Function) -> bool:
    """Whether its name still gives it."""
    if not isinstance(function, NamedFunction):
        return False
    return isinstance(function.owner.rule, Procedure) and function.owner.rule.kind == function.kind


def needs_functions(value: Value) -> bool:
    return any(isinstance(item, Function) and is_current(item) for item in _leaves(value))


def _leaves(value: Value) -> Iterator[Value]:
    waiting = [value]
    while waiting:
        item = waiting.pop()
        if type(item) is list:
            waiting += item
        else:
            yield item


def _kept_in(host: Host) -> set[str]:
    """The agents' variables that are never dropped, as a string or a pointer may name them."""
    observables, transients = host.maintainer.observables, host.maintainer.transients
    uses = Counter(name for hole in host.translator.holes.open.values() for name in hole.parameters)
    uses.update(used.name for user in observables.values() if user.rule for used in user.rule.mentions)
    return {
        name
        for name, observable in observables.items()
        if is_generated(name) and (not transients.is_member(observable) or transients.holds_on(observable) > uses[name])
    }
