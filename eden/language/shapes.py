"""One code object for all the statements of one shape.

Most of a large model, and nearly all that agents write, is short statements that differ only in their
names and literals. The first of each shape is parsed and compiled. The rest are only cut into tokens.
"""

from typing import NamedTuple

from eden.language.lexer import FIXED, LITERAL, NAME, kind_of, literal_value
from eden.language.syntax import TAKES_A_PLACE
from eden.values.errors import EdenError
from eden.values.kinds import Value

MOST_TOKENS = 200
MOST_SHAPES = 5000
_LONGEST_QUICK_INT = 100

# Loops and functions run often enough to want their constants inline, and the others need their own text.
_UNSHARED = frozenset({"for", "while", "do", "switch", "func", "proc", "procmacro", "eval", TAKES_A_PLACE})
# Code divides inline by an int literal, so zero must have a shape of its own.
_PART_OF_SHAPE = (FIXED - _UNSHARED) | {"0"}


class Shape(NamedTuple):
    """A statement less its names and literals. In `key`, a name is its operand's number, a literal its type."""

    key: tuple[object, ...]
    operands: list[Value]  # with None in place of each observable
    names: dict[str, int]
    literals: dict[int, int]  # from the number of a token to that of its operand


def shape_of(words: list[str]) -> Shape | None:
    if len(words) > MOST_TOKENS:
        return None
    key: list[object] = []
    operands: list[Value] = []
    names: dict[str, int] = {}
    literals: dict[int, int] = {}
    for word in words:
        if word in _PART_OF_SHAPE:
            key.append(word)
        elif word in names:
            key.append(names[word])
        elif word[0] in "123456789" and word.isdigit() and len(word) < _LONGEST_QUICK_INT:
            literals[len(key)] = len(operands)
            key.append(int)
            operands.append(int(word))
        elif word in _UNSHARED or word[0] == "~":
            return None
        elif word.isidentifier() or (kind := kind_of(word)) == NAME:
            key.append(len(operands))
            names[word] = len(operands)
            operands.append(None)
        elif kind != LITERAL:
            return None
        else:
            try:
                value = literal_value(word)
            except EdenError:
                return None
            if value == 0 and type(value) is int:
                return None
            literals[len(key)] = len(operands)
            key.append(type(value))
            operands.append(value)
    return Shape(tuple(key), operands, names, literals)
