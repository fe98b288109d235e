"""Finding the locals that only ever hold an int or `@`, whose guards can then be a cheaper test."""

from eden.language import syntax as s
from eden.language.syntax import Expression

_ALWAYS_WHOLE = frozenset({"==", "!=", "<", "<=", ">", ">=", "&&", "||", "and", "or", "!", "not", "#"})


def int_locals(candidates: set[str], stores: list[tuple[s.Local, Expression]]) -> frozenset[str]:
    """The candidate locals into which only an int or `@` is ever stored, given what the others hold."""
    while spoilt := {s.key_of(local) for local, value in stores if not _is_whole(value, candidates)} & candidates:
        candidates = candidates - spoilt
    return frozenset(candidates)


def _is_whole(expression: Expression, wholes: set[str]) -> bool:
    parts = [expression]
    for part in parts:
        if isinstance(part, s.Binary | s.Unary):
            if part.operator not in _ALWAYS_WHOLE:
                parts += (part.left, part.right) if isinstance(part, s.Binary) else (part.operand,)
        elif isinstance(part, s.Literal):
            if type(part.value) is not int:
                return False
        elif not (isinstance(part, s.Local) and s.key_of(part) in wholes):
            return False
    return True
