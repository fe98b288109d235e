"""Code that reads variables, and that makes pointers to places."""

import ast
from typing import NamedTuple

from eden.language import syntax as s
from eden.language.compiler import emit
from eden.language.compiler.bindings import Bindings
from eden.language.syntax import Expression


class Operand(NamedTuple):
    """A value for an inline operation: `guard` evaluates it, then `fast` has it if the guard held, else `slow`."""

    guard: ast.expr
    fast: ast.expr
    slow: ast.expr


class PlaceCompiler:
    """Compiles variables. A local is a Python local unless it is boxed in a `Variable`; an observable is always one."""

    def __init__(self, bindings: Bindings, frame: s.Frame, in_formula: bool = False) -> None:
        self.bindings = bindings
        self.frame = frame
        self.in_formula = in_formula
        self.follows_backticks = in_formula or frame.follows_backticks
        self._temporaries = 0

    def value(self, node: Expression) -> ast.expr:
        raise NotImplementedError

    def temporary(self) -> str:
        self._temporaries += 1
        return f"t{self._temporaries}"

    def reuse_temporaries(self) -> None:
        self._temporaries = 0

    def python_local(self, node: Expression) -> str | None:
        if isinstance(node, s.Held):
            return node.python_name
        is_named = isinstance(node, s.Local) or (isinstance(node, s.Argument) and not self.frame.uses_argument_list)
        if is_named and not self.in_formula:
            assert isinstance(node, s.Private)
            return None if s.key_of(node) in self.frame.boxed else s.key_of(node)
        return None

    def variable(self, node: Expression) -> ast.expr | None:
        """The `Variable` that a plain name stands for, if it has one."""
        if isinstance(node, s.Global):
            return self.bindings.observable(node.name)
        if not isinstance(node, s.Private) or self.python_local(node) or self.is_listed_argument(node):
            return None
        return emit.name(s.key_of(node))

    def is_listed_argument(self, node: Expression) -> bool:
        return isinstance(node, s.Argument) and self.frame.uses_argument_list

    def peek(self, node: Expression) -> Operand | None:
        """A plain name or a literal, as an operand that needs no temporary."""
        if isinstance(node, s.Literal):
            held = self.bindings.literal(node)
        elif local := self.python_local(node):
            held = emit.name(local)
        elif variable := self.variable(node):
            held = emit.attribute(variable, "value")
            if isinstance(node, s.Global):
                is_fresh = emit.compare(held, "is not", emit.name("STALE"))
                return Operand(held, held, emit.choose(is_fresh, held, emit.call("refresh", variable, at=node.at)))
        else:
            return None
        return Operand(held, held, held)

    def hold(self, value: ast.expr) -> Operand:
        temporary = self.temporary()
        return Operand(emit.keep(temporary, value), emit.name(temporary), emit.name(temporary))

    def operand(self, node: Expression) -> Operand:
        return self.peek(node) or self.hold(self.value(node))

    def pointer(self, place: Expression, at: int) -> ast.expr:
        """Code that makes a `Pointer` to the place, evaluating its indices from left to right."""
        positions: list[Expression] = []
        while isinstance(place, s.Index):
            positions.append(place.position)
            place = place.whole
        indices = [self.value(position) for position in reversed(positions)]
        if isinstance(place, s.Dereference):
            pointer = emit.call("pointer_in", self.value(place.pointer), at=place.at)
            return emit.method(pointer, "inside", *indices, at=at) if indices else pointer
        if isinstance(place, s.Argument) and self.is_listed_argument(place):
            return emit.call("Pointer", emit.name("arguments"), emit.constant(place.number), *indices, at=at)
        return emit.call("Pointer", self.named(place), *indices, at=at)

    def named(self, node: Expression) -> ast.expr:
        """The `Variable` that a name, or backticks, stand for."""
        if isinstance(node, s.Backticks):
            return emit.call("named", self.value(node.name), emit.constant(self.follows_backticks), at=node.at)
        variable = self.variable(node)
        assert variable is not None, "the parser boxes each local that needs a pointer"
        return variable

    def label(self, node: Expression) -> ast.expr:
        """What to call a list or string in an error."""
        if isinstance(node, s.Global):
            return emit.attribute(self.bindings.observable(node.name), "name")
        if isinstance(node, s.Local | s.Argument):
            return emit.constant(node.name)
        return emit.constant("$" if isinstance(node, s.Arguments) else "the value")
