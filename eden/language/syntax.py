"""The syntax tree.

`at` is the number of a node's token, counted from the start of its top-level statement. Compiled code
carries it as a line number, so statements of one shape can share code wherever they stand.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from eden.values.kinds import Value

# How tightly each binary operator binds. All group to the left.
BINDING_POWER = {
    **dict.fromkeys(("||", "or"), 1),
    **dict.fromkeys(("&&", "and"), 2),
    **dict.fromkeys(("bitand", "bitor"), 3),
    **dict.fromkeys(("==", "!="), 4),
    **dict.fromkeys(("<", "<=", ">", ">="), 5),
    **dict.fromkeys(("+", "-", "//"), 6),
    **dict.fromkeys(("*", "/", "%"), 7),
}
# The library's function of this name assigns to its first argument, which is passed as a place.
TAKES_A_PLACE = "sprintf"


class Literal(NamedTuple):
    at: int
    value: Value


class Global(NamedTuple):
    at: int
    name: str


class Local(NamedTuple):
    """An `auto`, numbered within its function."""

    at: int
    name: str
    number: int


class Argument(NamedTuple):
    """`$2`, or the `para` name for it."""

    at: int
    name: str
    number: int


class Arguments(NamedTuple):
    """`$`, the list of a function's arguments."""

    at: int


class Backticks(NamedTuple):
    at: int
    name: Expression


class Index(NamedTuple):
    at: int
    whole: Expression
    position: Expression


class Dereference(NamedTuple):
    at: int
    pointer: Expression


class Call(NamedTuple):
    at: int
    callee: Expression
    arguments: list[Expression]


class ListOf(NamedTuple):
    at: int
    items: list[Expression]


class Frozen(NamedTuple):
    """`eval(expression)`, which runs from token `at` to token `last`."""

    at: int
    last: int
    expression: Expression


class Unary(NamedTuple):
    at: int
    operator: str
    operand: Expression


class Binary(NamedTuple):
    at: int
    operator: str
    left: Expression
    right: Expression


class Conditional(NamedTuple):
    """`a ? b : c ? d : e`, held flat."""

    at: int
    arms: list[tuple[Expression, Expression]]
    otherwise: Expression


class Assign(NamedTuple):
    at: int
    place: Expression
    value: Expression


class Extend(NamedTuple):
    """`x = x // more`, which can grow x in place."""

    at: int
    place: Global | Local | Argument
    more: Expression


class Step(NamedTuple):
    """`+=`, `-=`, and `++` or `--`, which have no amount."""

    at: int
    operator: str
    place: Expression
    amount: Expression | None
    gives_old: bool


class Address(NamedTuple):
    at: int
    place: Expression


class Query(NamedTuple):
    at: int
    place: Expression


class Held(NamedTuple):
    """A value that the compiler has put in a Python local. The parser never makes this node."""

    at: int
    python_name: str


Expression: TypeAlias = (
    Literal
    | Global
    | Local
    | Argument
    | Arguments
    | Backticks
    | Index
    | Dereference
    | Call
    | ListOf
    | Frozen
    | Unary
    | Binary
    | Conditional
    | Assign
    | Extend
    | Step
    | Address
    | Query
    | Held
)
Private: TypeAlias = Local | Argument | Arguments


def root_of(place: Expression) -> Expression:
    while isinstance(place, Index):
        place = place.whole
    return place


def is_place(expression: Expression) -> bool:
    return isinstance(root_of(expression), Global | Private | Backticks | Dereference)


def has_effects(expression: Expression) -> bool:
    """Whether there is a call or a store anywhere in the expression."""
    parts: list[object] = [expression]
    for part in parts:
        if isinstance(part, Call | Assign | Extend | Step):
            return True
        if isinstance(part, tuple | list):
            parts += part
    return False


class Evaluate(NamedTuple):
    at: int
    expression: Expression


class Block(NamedTuple):
    at: int
    statements: list[Statement]


class Define(NamedTuple):
    """`target is expression;`, with `is` at token `at` and `;` at token `last`."""

    at: int
    last: int
    target: Global | Backticks
    expression: Expression
    written: tuple[str, ...]
    called: tuple[str, ...]
    captured: tuple[Private, ...]
    is_direct: bool


class Link(NamedTuple):
    """`source ~> [targets];`"""

    at: int
    source: Global | Backticks
    targets: list[str]


class Frame(NamedTuple):
    """What a function's body does with its locals and arguments."""

    autos: tuple[str, ...] = ()
    parameters: tuple[str, ...] = ()  # a name for each argument, up to the last that is used
    uses_argument_list: bool = False
    boxed: frozenset[str] = frozenset()  # keys of the locals that are pointed to, or changed in place
    int_locals: frozenset[str] = frozenset()  # keys of the autos that only ever hold an int or `@`
    follows_backticks: bool = False  # whether a definition that calls it depends on what its backticks name


def key_of(private: Private) -> str:
    """The Python name for a local or argument: unique in its function, and never the user's text."""
    if isinstance(private, Arguments):
        return "arguments"
    return f"auto{private.number}" if isinstance(private, Local) else f"argument{private.number}"


class DefineFunction(NamedTuple):
    """A `func`, `proc` or `procmacro` statement. Its body's braces are tokens `body.at` and `last`."""

    at: int
    last: int
    kind: str
    name: str
    triggers: list[str]
    frame: Frame
    body: Block
    mentions: tuple[str, ...]


class If(NamedTuple):
    at: int
    arms: list[tuple[Expression, Statement]]
    otherwise: Statement | None


class Loop(NamedTuple):
    """`while`, `do` and `for`."""

    at: int
    start: Expression | None
    test: Expression | None
    step: Expression | None
    body: Statement
    tests_first: bool


class Switch(NamedTuple):
    """A `switch`. Each section has its label, or None for `default`, and the statements up to the next label."""

    at: int
    subject: Expression
    sections: list[tuple[Literal | None, Block]]


class Jump(NamedTuple):
    at: int
    keyword: str


class Return(NamedTuple):
    at: int
    value: Expression | None


class EditList(NamedTuple):
    """`append`, `insert`, `delete` and `shift`."""

    at: int
    keyword: str
    place: Expression
    operands: list[Expression]


Statement: TypeAlias = Evaluate | Block | Define | Link | DefineFunction | If | Loop | Switch | Jump | Return | EditList
