"""Code for stores whose value is not wanted, which is most of them.

A store into a boxed local, or into an observable whose `quiet_writer` is the running action or input, is done inline.
"""

import ast

from eden.language import syntax as s
from eden.language.compiler import emit
from eden.language.compiler.expressions import ExpressionCompiler, in_range, item_at
from eden.language.syntax import Expression
from eden.values.pointers import SOLE_OWNER


class StoreCompiler(ExpressionCompiler):
    @property
    def _stores_inline(self) -> bool:
        """Whether stores are inlined. Not in shared code, which runs once a statement, so that shortest is quickest."""
        return self.bindings.fast_paths and not self.bindings.is_shared

    def effect(self, node: Expression) -> list[ast.stmt]:
        self.reuse_temporaries()
        if isinstance(node, s.Assign) and (variable := self.variable(node.place)):
            return self._assign_variable(node, variable)
        if isinstance(node, s.Assign) and (local := self.python_local(node.place)):
            return [emit.store(local, self.value(node.value))]
        if not self._stores_inline:
            return [emit.do(self.value(node))]
        if isinstance(node, s.Assign) and isinstance(node.place, s.Index) and self.variable(node.place.whole):
            return self._assign_item(node, node.place)
        if isinstance(node, s.Step) and (variable := self.variable(node.place)):
            return self._step_variable(node, variable)
        if isinstance(node, s.Extend) and isinstance(node.place, s.Private) and (variable := self.variable(node.place)):
            return self._extend_local(node, variable)
        if isinstance(node, s.Step):
            node = node._replace(gives_old=False)
        stored = self.value(node)
        return [emit.store(stored.target.id, stored.value) if isinstance(stored, ast.NamedExpr) else emit.do(stored)]

    def edit_list(self, node: s.EditList) -> list[ast.stmt]:
        pointer = self.pointer(node.place, node.at)
        operands = [self.value(operand) for operand in node.operands]
        variable = self.variable(node.place)
        if node.keyword != "append" or variable is None or not self._stores_inline:
            return [emit.do(emit.method(pointer, node.keyword, *operands, at=node.at))]
        new = emit.name(self.temporary())
        inline = emit.do(emit.method(emit.attribute(variable, "value"), "append", new))
        general = emit.do(emit.method(pointer, "append", new, at=node.at))
        test = emit.all_of(*self._owns_list(node.place, variable))
        return [emit.store(new.id, operands[0]), emit.if_(test, [inline], [general]), emit.discard(new.id)]

    def _assign_variable(self, node: s.Assign, variable: ast.expr) -> list[ast.stmt]:
        value, held = self.value(node.value), emit.attribute(variable, "value")
        if not isinstance(node.place, s.Global):
            return [emit.store(held, value)]
        if not self._stores_inline:
            return [emit.do(emit.call("assign", variable, value, at=node.at))]
        new = emit.name(self.temporary())
        general = emit.do(emit.call("assign", variable, new, at=node.at))
        stored = emit.if_(emit.all_of(*self._is_open(node.place, variable)), [emit.store(held, new)], [general])
        return [emit.store(new.id, value), stored, emit.discard(new.id)]

    def _assign_item(self, node: s.Assign, place: s.Index) -> list[ast.stmt]:
        variable = self.named(place.whole)
        items = emit.attribute(variable, "value")
        position, new = emit.name(self.temporary()), emit.name(self.temporary())
        tests = [*self._owns_list(place.whole, variable), emit.has_type("int", position), *in_range(items, position)]
        general = emit.method(emit.call("Pointer", variable, position, at=place.at), "store", new, at=place.at)
        return [
            emit.store(position.id, self.value(place.position)),
            emit.store(new.id, self.value(node.value)),
            emit.if_(emit.all_of(*tests), [emit.store(item_at(items, position), new)], [emit.do(general)]),
            emit.discard(new.id),
        ]

    def _extend_local(self, node: s.Extend, variable: ast.expr) -> list[ast.stmt]:
        """Code for `s = s // more` on a local, which adds a char to a string inline.

        Python grows the string in place, once a Python local is all that refers to it.
        """
        held = emit.attribute(variable, "value")
        earlier, more = emit.name(self.temporary()), emit.name(self.temporary())
        start = [emit.store(earlier.id, held), emit.store(more.id, self.value(node.more))]
        tests = [emit.has_type("Char", more), emit.has_type("str", earlier)]
        inline = [
            emit.store(held, emit.constant(None)),
            emit.store(earlier.id, emit.binary(earlier, "+", emit.call("chr", more))),
            emit.store(held, earlier),
        ]
        general = [
            emit.store(earlier.id, emit.list_of([earlier])),
            emit.do(emit.call("extend", variable, earlier, more, at=node.at)),
        ]
        return [*start, emit.if_(emit.all_of(*tests), inline, general), emit.discard(earlier.id), emit.discard(more.id)]

    def _step_variable(self, node: s.Step, variable: ast.expr) -> list[ast.stmt]:
        held = emit.attribute(variable, "value")
        is_int, by = self.step_guard(node, held)
        inline = emit.store(held, emit.binary(held, node.operator[0], by.fast))
        general = emit.method(emit.call("Pointer", variable), "step", by.slow, emit.constant(node.operator), at=node.at)
        return [emit.if_(emit.all_of(is_int, *self._is_open(node.place, variable)), [inline], [emit.do(general)])]

    @staticmethod
    def _is_open(place: Expression, variable: ast.expr) -> list[ast.expr]:
        if not isinstance(place, s.Global):
            return []
        actor = emit.attribute(emit.name("propagator"), "actor")
        return [emit.compare(emit.attribute(variable, "quiet_writer"), "is", actor)]

    def _owns_list(self, place: Expression, variable: ast.expr) -> list[ast.expr]:
        items = emit.attribute(variable, "value")
        is_sole_owner = emit.compare(emit.call("getrefcount", items), "==", emit.constant(SOLE_OWNER))
        return [*self._is_open(place, variable), emit.has_type("list", items), is_sole_owner]
