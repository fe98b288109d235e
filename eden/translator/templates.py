"""Templates in their checked form."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from eden.translator.defaults import PATTERN_MEANINGS
from eden.translator.dialects import Instruction, read_action, read_script
from eden.translator.forms import labelled, names_in, sole, text_in, token_in
from eden.translator.operations import OPERATIONS, Observer
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import literal, short_literal, type_and_value

TAGS = ("fail", "ignore", "action", "script", "word", "expect", "retry")

_Form = TypeVar("_Form")


class Template(NamedTuple):
    name: str
    operation: str
    token: Value
    observe: Observer
    children: tuple[str, ...]
    fail: str | None
    ignore: tuple[str, ...]
    instructions: tuple[Instruction, ...]
    is_script: bool
    expect: str | None
    retry: bool

    def leads_to(self) -> tuple[str, ...]:
        """The templates that may act after it: its children, and then the one that it fails to."""
        return (*self.children, self.fail) if self.fail else self.children

    @property
    def shown_token(self) -> str:
        is_pattern = self.operation.endswith("_re")
        return f'"{self.token}"' if is_pattern and type(self.token) is str else literal(self.token)

    @property
    def wanted(self) -> str:
        """What the template looks for, in words."""
        if self.operation == "literal_re" and self.token in PATTERN_MEANINGS:
            return PATTERN_MEANINGS[self.token]
        if self.operation == "literal" and self.token == "":
            return "nothing more"
        return OPERATIONS[self.operation].wants.format(self.shown_token)


def reachable(
    roots: Iterable[str], read: Callable[[str], _Form | None], leads_to: Callable[[_Form], Sequence[str]]
) -> Iterator[tuple[str, _Form | None]]:
    """Each template or block that the roots lead to, once, depth first. `read` gives None for a faulty one."""
    waiting, seen = list(roots)[::-1], set()
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            form = read(name)
            yield name, form
            waiting += () if form is None else reversed(leads_to(form))


def check_template(name: str, value: Value) -> Template:
    if type(value) is not list or len(value) < 2:
        raise EdenError(f"it must be a list of an operation, a token, children and tags, not {type_and_value(value)}")
    operation_name, (token, *rest) = labelled(value, "operation", tuple(OPERATIONS))
    operation = OPERATIONS[operation_name]
    children: tuple[str, ...] = ()
    if operation.has_outputs:
        if not rest or rest[0] == [] or _is_tag(rest[0]):
            raise EdenError(f"its children are missing: after its token, {operation_name} needs a template's name")
        children = names_in(rest.pop(0), "the name of a child")
    elif rest and type(rest[0]) is str:
        raise EdenError(f"{operation_name} has no outputs, so it cannot have the child {short_literal(rest[0])}")

    tagged = [labelled(tag, "tag", TAGS) for tag in rest if tag != []]
    code = [(label, body) for label, body in tagged if label in ("action", "script")]
    if len(code) > 1:
        raise EdenError(f"it has two lots of code, {code[0][0]} and {code[1][0]}")
    dialect, body = code[0] if code else ("action", [])
    tags = {label: sole(label, values) for label, values in tagged if label != dialect}
    ignore = names_in(tags.get("ignore", []), "the name of a block")
    return Template(
        name=name,
        operation=operation_name,
        token=token,
        observe=operation.prepare(token, _switch(tags, "word")),
        children=children,
        fail=token_in(tags["fail"], "the name after fail") if "fail" in tags else None,
        ignore=ignore if operation.searches else (),
        instructions=read_script(body) if dialect == "script" else read_action(body),
        is_script=dialect == "script",
        expect=text_in(tags["expect"], "the text after expect") if "expect" in tags else None,
        retry=_switch(tags, "retry"),
    )


def _is_tag(value: Value) -> bool:
    """Whether the value is a tag. A list of names is taken for children, even if the first is also a tag's."""
    return type(value) is list and value[0] in TAGS and any(type(part) is not str for part in value)


def _switch(tags: dict[str, Value], label: str) -> bool:
    setting = tags.get(label, 0)
    if type(setting) is not int:
        raise EdenError(f"{label} takes 1 or 0, not {type_and_value(setting)}")
    return setting != 0
