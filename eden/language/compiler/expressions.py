"""Code for expressions.

A list is never left in a temporary, where it would seem shared and so be copied at its next change.
"""

import ast
from collections.abc import Callable
from typing import Any

from eden.language import syntax as s
from eden.language.compiler import emit
from eden.language.compiler.arithmetic import (
    ARITHMETIC,
    GENERAL_OPERATORS,
    ORDERINGS,
    ArithmeticCompiler,
    is_int_literal,
)
from eden.language.compiler.places import Operand
from eden.language.syntax import Expression

# Longer chains are laid out flat, because Python's compiler recurses.
LONGEST_NESTED_CHAIN = 8


class ExpressionCompiler(ArithmeticCompiler):
    def value(self, node: Expression) -> ast.expr:
        if operand := self.peek(node):
            return operand.slow
        return _COMPILERS[type(node)](self, node)

    def condition(self, node: Expression) -> ast.expr:
        """Code that gives None for `@`, and otherwise something with the right truth."""
        if isinstance(node, s.Unary) and node.operator == "!":
            return emit.not_(self.condition(node.operand))
        if isinstance(node, s.Binary) and not _is_long_chain(node):
            if node.operator in ("==", "!="):
                return self._equality(node)
            if node.operator in ORDERINGS:
                return self.arithmetic(node, as_condition=True)
            if node.operator == "&&":
                return emit.all_of(self.condition(node.left), self.condition(node.right))
            if node.operator == "||":
                left = self.hold(self.condition(node.left))
                is_settled = emit.any_of(left.guard, emit.compare(left.fast, "is", emit.constant(None)))
                return emit.choose(is_settled, left.fast, self.condition(node.right))
        operand = self.operand(node)
        general = emit.call("condition", operand.slow, at=node.at)
        return emit.choose(emit.has_type("int", operand.guard), operand.fast, general)

    def _equality(self, node: s.Binary) -> ast.expr:
        left, right = self.value(node.left), self.value(node.right)
        if not (self._is_shallow(node.left) or self._is_shallow(node.right)):
            if self.python_local(node.right):
                right = emit.choose(emit.has_type("list", right), emit.call("Compared", right), right)
            else:
                held = self.temporary()
                wrapped = emit.call("Compared", emit.name(held), emit.keep(held, emit.constant(None)))
                right = emit.choose(emit.has_type("list", emit.keep(held, right)), wrapped, emit.name(held))
        return emit.compare(left, node.operator, right)

    def _is_shallow(self, node: Expression) -> bool:
        """Whether the node's value is sure to be nested no deeper than its text, and to be no list with `nan` in it."""
        if isinstance(node, s.ListOf):
            return not _is_deep_list(node) and all(
                isinstance(item, s.Literal | s.ListOf) and self._is_shallow(item) for item in node.items
            )
        if isinstance(node, s.Binary):
            return node.operator != "//"
        return isinstance(node, s.Literal | s.Unary) or self.python_local(node) in self.frame.int_locals

    def _binary(self, node: s.Binary) -> ast.expr:
        if _is_long_chain(node):
            return self._flat_chain(node)
        if node.operator in ("==", "!="):
            return emit.as_int(self.condition(node))
        if node.operator in ("&&", "||"):
            truth = self.hold(self.condition(node))
            is_undefined = emit.compare(truth.guard, "is", emit.constant(None))
            return emit.choose(is_undefined, emit.constant(None), emit.as_int(truth.fast))
        if node.operator in ARITHMETIC or node.operator in ORDERINGS:
            return self.arithmetic(node)
        return emit.call(GENERAL_OPERATORS[node.operator], self.value(node.left), self.value(node.right), at=node.at)

    def _flat_chain(self, last: s.Binary) -> ast.expr:
        """Code for a long chain of operators without nesting: `t := a`, then `t := t + b`, and so on."""
        links: list[s.Binary] = []
        first: Expression = last
        while isinstance(first, s.Binary):
            links.append(first)
            first = first.left
        so_far = s.Held(last.at, self.temporary())
        steps = [first, *(link._replace(left=so_far) for link in reversed(links))]
        kept, in_use, most = [], self._temporaries, self._temporaries
        for step in steps:
            self._temporaries = in_use  # Python's compiler takes quadratic time over thousands of locals
            kept.append(emit.keep(so_far.python_name, self.value(step)))
            most = max(most, self._temporaries)
        self._temporaries = most
        return _after(kept, self.value(so_far))

    def _unary(self, node: s.Unary) -> ast.expr:
        if node.operator == "!":
            return emit.as_int(self.condition(node))
        if node.operator == "not":
            return emit.call("opposite", self.value(node.operand), at=node.at)
        if node.operator == "#":
            if not (whole := self._whole(node.operand)):
                return emit.call("length", self.value(node.operand))
            has_length = emit.any_of(emit.has_type("list", whole.guard), emit.has_type("str", whole.guard))
            return emit.choose(has_length, emit.call("len", whole.fast), emit.call("length", whole.slow))
        if self.bindings.fast_paths and self.is_plain_arithmetic(node):
            return self.term(node).guarded()
        return emit.call("negate", self.value(node.operand), at=node.at)

    def _conditional(self, node: s.Conditional) -> ast.expr:
        arms = [(self.condition(test), self.value(chosen)) for test, chosen in node.arms]
        result = self.value(node.otherwise)
        if len(arms) > LONGEST_NESTED_CHAIN:
            wrapped = (emit.all_of(test, emit.tuple_of([chosen])) for test, chosen in arms)
            return emit.subscript(emit.any_of(*wrapped, emit.tuple_of([result])), emit.constant(0))
        for test, chosen in reversed(arms):
            result = emit.choose(test, chosen, result)
        return result

    def _whole(self, node: Expression) -> Operand | None:
        """The node as an operand that can be indexed or measured in place, or None if it cannot."""
        return self.peek(node) if self.bindings.fast_paths and not isinstance(node, s.Literal) else None

    def _index(self, node: s.Index) -> ast.expr:
        links: list[s.Index] = []
        root: Expression = node
        while isinstance(root, s.Index):
            links.append(root)
            root = root.whole
        if s.is_place(root) and any(s.has_effects(link.position) for link in links):
            return self._indices_first(root, links[::-1])
        label, whole = self.label(node.whole), self._whole(node.whole)
        if whole and self.is_plain_arithmetic(node.position):
            return self._plain_index(node, whole)
        index = self.value(node.position)
        if whole is None:
            return emit.call("item", self.value(node.whole), index, label, at=node.at)
        position = self.hold(index)
        is_int = emit.has_type("int", position.guard)
        if isinstance(node.whole, s.Global):  # it must be brought up to date before the index is worked out
            tests = [emit.binary(emit.has_type("list", whole.slow), "bitand", is_int)]
        else:
            tests = [is_int, emit.has_type("list", whole.guard)]
        general = emit.call("item", whole.slow, position.slow, label, at=node.at)
        inline = item_at(whole.fast, position.fast)
        return emit.choose(emit.all_of(*tests, *in_range(whole.fast, position.fast)), inline, general)

    def _indices_first(self, root: Expression, links: list[s.Index]) -> ast.expr:
        """Code that finds the list, evaluates the indices and only then reads it, since an index may change it."""
        kept: list[ast.expr] = []

        def held(part: Expression) -> s.Held:
            name = self.temporary()
            kept.append(emit.keep(name, self.value(part)))
            return s.Held(part.at, name)

        if isinstance(root, s.Backticks):
            root = root._replace(name=held(root.name))
        elif isinstance(root, s.Dereference):
            root = root._replace(pointer=held(root.pointer))
        for link in links:
            root = s.Index(link.at, root, held(link.position))
        return _after(kept, self.value(root))

    def _plain_index(self, node: s.Index, whole: Operand) -> ast.expr:
        index = self.term(node.position)
        first, position = self.first_and_again(index)
        tests = [*index.guards, *in_range(whole.fast, position, first)]
        found = item_at(whole.fast, position)
        code = emit.call("item", whole.slow, index.general, self.label(node.whole), at=node.at)
        for kind, inline in (("str", emit.subscript(emit.name("CHARS"), found)), ("list", found)):
            code = emit.choose(emit.all_of(emit.has_type(kind, whole.guard), *tests), inline, code)
        return code

    def _argument(self, node: s.Argument) -> ast.expr:
        arguments = emit.attribute(emit.name("arguments"), "value")
        return emit.call("argument", arguments, emit.constant(node.number), self.label(node), at=node.at)

    def _backticks(self, node: s.Backticks) -> ast.expr:
        return emit.call("named_value", self.value(node.name), emit.constant(self.follows_backticks), at=node.at)

    def _dereference(self, node: s.Dereference) -> ast.expr:
        return emit.call("pointed_to", self.value(node.pointer), at=node.at)

    def _call(self, node: s.Call) -> ast.expr:
        callee, at = node.callee, node.at
        arguments = [self.value(argument) for argument in node.arguments]
        if isinstance(callee, s.Backticks):
            function = emit.method(self.named(callee), "callee", emit.constant(self.in_formula), at=at)
        elif isinstance(callee, s.Global):
            named = self.named(callee)
            found = emit.method(named, "callee", emit.constant(self.in_formula), at=at)
            function = emit.any_of(emit.attribute(named, "code"), found)
            if callee.name == s.TAKES_A_PLACE and arguments and s.is_place(node.arguments[0]):
                place = emit.call("place_or_pointer", self.pointer(node.arguments[0], at), at=at)
                arguments[0] = emit.choose(emit.attribute(named, "from_library"), place, arguments[0])
        else:
            function = emit.call("code_of", self.value(callee), self.label(callee), at=at)
        return emit.call(function, *arguments, at=at)

    def _list(self, node: s.ListOf) -> ast.expr:
        if not _is_deep_list(node):
            return emit.list_of([self.value(item) for item in node.items])
        outline, leaves = [], []
        pending: list[Expression | None] = [node]
        while pending:
            item = pending.pop()
            if item is None:
                outline.append("]")
            elif isinstance(item, s.ListOf):
                outline.append("[")
                pending += [None, *reversed(item.items)]
            else:
                outline.append(".")
                leaves.append(self.value(item))
        return emit.call("nested", emit.constant("".join(outline)), emit.list_of(leaves))

    def _frozen(self, node: s.Frozen) -> ast.expr:
        return self.bindings.frozen(node)

    def _address(self, node: s.Address) -> ast.expr:
        return emit.call("address", self.pointer(node.place, node.at), at=node.at)

    def _query(self, node: s.Query) -> ast.expr:
        return emit.call("query", self.pointer(node.place, node.at), at=node.at)

    def _assign(self, node: s.Assign) -> ast.expr:
        if local := self.python_local(node.place):
            return emit.keep(local, self.value(node.value))
        at = node.place.at if isinstance(node.place, s.Index) else node.at
        return emit.method(self.pointer(node.place, at), "store", self.value(node.value), at=at)

    def _extend(self, node: s.Extend) -> ast.expr:
        earlier, more = self.value(node.place), self.value(node.more)
        if variable := self.variable(node.place):
            return emit.call("extend", variable, emit.list_of([earlier]), more, at=node.at)
        return emit.call("extend_item", self.pointer(node.place, node.at), earlier, more, at=node.at)

    def _step(self, node: s.Step) -> ast.expr:
        symbol = emit.constant(node.operator)
        local = self.python_local(node.place)
        if local is None:
            amount = emit.constant(1) if node.amount is None else self.value(node.amount)
            pointer = self.pointer(node.place, node.at)
            return emit.method(pointer, "step", amount, symbol, emit.constant(node.gives_old), at=node.at)
        is_int, by = self.step_guard(node, emit.name(local))
        fast = emit.binary(emit.name(local), node.operator[0], by.fast)
        general = emit.call("stepped", emit.name(local), by.slow, symbol, self.label(node.place), at=node.at)
        stored = emit.keep(local, emit.choose(is_int, fast, general))
        return emit.subscript(emit.tuple_of([emit.name(local), stored]), emit.constant(0)) if node.gives_old else stored

    def step_guard(self, node: s.Step, old: ast.expr) -> tuple[ast.expr, Operand]:
        """Give a test that evaluates the step's amount and holds if it and `old` are ints, and give the amount."""
        if node.amount is None or is_int_literal(node.amount):
            amount = emit.constant(1) if node.amount is None else self.value(node.amount)
            return self.leaf(node.place, Operand(old, old, old)).guards[0], Operand(amount, amount, amount)
        by = self.hold(self.value(node.amount))
        return emit.has_type("int", by.guard, old), by


def _after(steps: list[ast.expr], result: ast.expr) -> ast.expr:
    """Code that runs the steps and gives `result`: in `a is STALE or b is STALE or result`, each test is false."""
    return emit.any_of(*(emit.compare(step, "is", emit.name("STALE")) for step in steps), result)


def in_range(items: ast.expr, position: ast.expr, first: ast.expr | None = None) -> list[ast.expr]:
    """Tests that the position is within the items. `first` works out the position, if that has yet to be done."""
    is_positive = emit.compare(first or position, ">", emit.constant(0))
    return [is_positive, emit.compare(position, "<=", emit.call("len", items))]


def item_at(items: ast.expr, position: ast.expr) -> ast.Subscript:
    return emit.subscript(items, emit.binary(position, "-", emit.constant(1)))


def _is_deep_list(node: s.ListOf) -> bool:
    level = [node]
    for _ in range(LONGEST_NESTED_CHAIN):
        level = [item for inner in level for item in inner.items if isinstance(item, s.ListOf)]
        if not level:
            return False
    return True


def _is_long_chain(node: Expression) -> bool:
    for _ in range(LONGEST_NESTED_CHAIN):
        if not isinstance(node, s.Binary):
            return False
        node = node.left
    return True


_COMPILERS: dict[type, Callable[[ExpressionCompiler, Any], ast.expr]] = {
    s.Argument: ExpressionCompiler._argument,
    s.Backticks: ExpressionCompiler._backticks,
    s.Index: ExpressionCompiler._index,
    s.Dereference: ExpressionCompiler._dereference,
    s.Call: ExpressionCompiler._call,
    s.ListOf: ExpressionCompiler._list,
    s.Frozen: ExpressionCompiler._frozen,
    s.Unary: ExpressionCompiler._unary,
    s.Binary: ExpressionCompiler._binary,
    s.Conditional: ExpressionCompiler._conditional,
    s.Assign: ExpressionCompiler._assign,
    s.Extend: ExpressionCompiler._extend,
    s.Step: ExpressionCompiler._step,
    s.Address: ExpressionCompiler._address,
    s.Query: ExpressionCompiler._query,
}
