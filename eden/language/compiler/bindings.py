"""How compiled code gets hold of observables and constants."""

import ast
from typing import Any

from eden.language import syntax as s
from eden.language.compiler import emit
from eden.language.compiler.depth import check_tree
from eden.language.site import Site
from eden.maintainer.maintainer import Maintainer
from eden.values.kinds import Char, Code


class Bindings:
    """The bindings of code that belongs to one statement: each observable is a global of that code, bound once."""

    is_shared = False

    def __init__(self, maintainer: Maintainer, runtime: dict[str, Any], site: Site | None) -> None:
        self.namespace: dict[str, Any] = {"__builtins__": runtime, "site": site}
        self.fast_paths = maintainer.fast_paths
        self._maintainer = maintainer
        self._bound: dict[int, ast.expr] = {}

    def constant(self, value: object) -> ast.expr:
        if id(value) not in self._bound:
            identifier = f"bound{len(self._bound)}"
            self.namespace[identifier] = value
            self._bound[id(value)] = emit.name(identifier)
        return self._bound[id(value)]

    def observable(self, name: str) -> ast.expr:
        return self.constant(self._maintainer.observable(name))

    def literal(self, literal: s.Literal) -> ast.expr:
        return self.constant(literal.value) if type(literal.value) is Char else emit.constant(literal.value)

    def frozen(self, frozen: s.Frozen) -> ast.expr:
        return self.constant(self.namespace["site"].frozen[frozen.at, frozen.last])

    def build(self, definition: ast.stmt) -> Code:
        """Turn the tree of a function called `run` into that function."""
        check_tree(definition)
        exec(compile(ast.Module([definition], []), "<eden>", "exec", dont_inherit=True), self.namespace)
        code: Code = self.namespace.pop("run")
        return code


class SharedBindings(Bindings):
    """The bindings of code shared by all statements of one shape: its site, observables and literals are arguments."""

    is_shared = True

    def __init__(
        self, maintainer: Maintainer, runtime: dict[str, Any], names: dict[str, int], literals: dict[int, int]
    ) -> None:
        """`names` and `literals` give the number of the operand for each name, and for each literal's token."""
        super().__init__(maintainer, runtime, None)
        self.parameters = ["site", *(f"operand{number}" for number in range(len(names) + len(literals)))]
        self._names = names
        self._literals = literals

    def observable(self, name: str) -> ast.expr:
        return emit.name(f"operand{self._names[name]}")

    def literal(self, literal: s.Literal) -> ast.expr:
        if literal.at in self._literals:
            return emit.name(f"operand{self._literals[literal.at]}")
        return super().literal(literal)
