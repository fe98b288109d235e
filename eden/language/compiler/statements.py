"""Code for statements."""

import ast
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

from eden.language import syntax as s
from eden.language.compiler import emit
from eden.language.compiler.bindings import Bindings
from eden.language.compiler.expressions import LONGEST_NESTED_CHAIN, ExpressionCompiler
from eden.language.compiler.stores import StoreCompiler
from eden.maintainer.observable import Bulk


class DefinitionFacts(NamedTuple):
    """What a definition keeps of its `is` statement. Statements of one shape share it."""

    at: int
    last: int
    is_direct: bool
    statement: s.Define | None  # only if it may run again, and means the same when it does
    # For each mention of a local: its token, which copy the formula has of it, and its number in `$` (else 0).
    captured: tuple[tuple[int, int, int], ...]
    # Given the names in its formula's closure, this gives code that evaluates many definitions of the shape.
    in_bulk: Callable[[tuple[str, ...]], Bulk] | None


class StatementCompiler(StoreCompiler):
    def __init__(self, bindings: Bindings, frame: s.Frame, settles_each_statement: bool = False) -> None:
        super().__init__(bindings, frame)
        self._settles_each_statement = settles_each_statement
        self._flags = 0
        # For each loop and switch that we are inside, what `continue` must do there.
        self._continues: list[Callable[[], list[ast.stmt]]] = []

    def statement(self, node: s.Statement) -> list[ast.stmt]:
        self.reuse_temporaries()
        return _COMPILERS[type(node)](self, node)

    def _flag(self) -> str:
        """A new Python local that, unlike a temporary, lasts across statements."""
        self._flags += 1
        return f"flag{self._flags}"

    def _evaluate(self, node: s.Evaluate) -> list[ast.stmt]:
        return self.effect(node.expression)

    def _block(self, node: s.Block) -> list[ast.stmt]:
        code = []
        for statement in node.statements:
            code += self.statement(statement)
            if self._settles_each_statement:
                code.append(emit.do(emit.call("settle", at=statement.at)))
        return code

    def _define(self, node: s.Define) -> list[ast.stmt]:
        target = emit.name(self.temporary())
        result = ExpressionCompiler(self.bindings, self.frame, in_formula=True).value(node.expression)
        # The formula gets its own copy of each local, as a default argument.
        privates = [s.Arguments(use.at) if self.is_listed_argument(use) else use for use in node.captured]
        copies = {s.key_of(use): emit.call("Variable", self.label(use), self.value(use)) for use in privates}
        can_recur = not (copies or self.bindings.is_shared)
        captured = tuple(
            (
                use.at,
                list(copies).index(s.key_of(held)),
                use.number if isinstance(use, s.Argument) and held is not use else 0,
            )
            for use, held in zip(node.captured, privates, strict=True)
        )
        in_bulk = cache(partial(_compile_in_bulk, self.bindings, result)) if self.bindings.is_shared else None
        facts = self.bindings.constant(
            DefinitionFacts(node.at, node.last, node.is_direct, node if can_recur else None, captured, in_bulk)
        )
        written, called = (
            emit.tuple_of([self.bindings.observable(name) for name in names]) for names in (node.written, node.called)
        )
        formula = emit.call("WrittenFormula", emit.name("formula"), written, called, emit.name("site"), facts)
        return [
            emit.store(target.id, self.named(node.target)),
            emit.function("formula", list(copies), [emit.return_(result)], list(copies.values())),
            emit.do(emit.call("define", target, formula, at=node.at)),
        ]

    def _link(self, node: s.Link) -> list[ast.stmt]:
        targets = emit.list_of([self.bindings.observable(name) for name in node.targets])
        return [emit.do(emit.call("add_source", self.named(node.source), targets, at=node.at))]

    def _define_function(self, node: s.DefineFunction) -> list[ast.stmt]:
        return [emit.do(emit.call("define_function", self.bindings.constant(node), emit.name("site"), at=node.at))]

    def _if(self, node: s.If) -> list[ast.stmt]:
        arms = [(self.condition(test), self.statement(body)) for test, body in node.arms]
        code = self.statement(node.otherwise) if node.otherwise else []
        if len(arms) > LONGEST_NESTED_CHAIN:
            undecided = emit.name(self._flag())
            decide = emit.store(undecided.id, emit.constant(False))
            flat = (emit.if_(emit.all_of(undecided, test), [decide, *body]) for test, body in arms)
            return [emit.store(undecided.id, emit.constant(True)), *flat, emit.if_(undecided, code)]
        for test, body in reversed(arms):
            code = [emit.if_(test, body, code)]
        return code

    def _loop(self, node: s.Loop) -> list[ast.stmt]:
        start = self.effect(node.start) if node.start else []
        test = [emit.if_(emit.not_(self.condition(node.test)), [emit.break_()])] if node.test else []
        step = self.effect(node.step) if node.step else []
        head, tail = (test, step) if node.tests_first else ([], test)
        self._continues.append(lambda: [*tail, emit.continue_()])
        body = self.statement(node.body)
        self._continues.pop()
        return [*start, emit.forever([*head, *body, *tail])]

    def _switch(self, node: s.Switch) -> list[ast.stmt]:
        """Code for a `switch`: each section from the chosen one on, in a run-once loop so that `break` leaves it."""
        entries: dict[object, int] = {}
        for number, (label, _) in enumerate(node.sections):
            if label:
                entries.setdefault(label.value, number)
        default = next((n for n, (label, _) in enumerate(node.sections) if not label), len(node.sections))
        entry, must_continue = emit.name(self._flag()), emit.name(self._flag())
        chosen = emit.call(
            "entry_for", self.value(node.subject), self.bindings.constant(entries), emit.constant(default)
        )

        self._continues.append(lambda: [emit.store(must_continue.id, emit.constant(True)), emit.break_()])
        sections = [
            emit.if_(emit.compare(entry, "<=", emit.constant(number)), self.statement(body))
            for number, (_, body) in enumerate(node.sections)
        ]
        self._continues.pop()
        code = [emit.store(entry.id, chosen), emit.forever([*sections, emit.break_()])]
        if not self._continues:
            return code
        return [
            emit.store(must_continue.id, emit.constant(False)),
            *code,
            emit.if_(must_continue, self._continues[-1]()),
        ]

    def _jump(self, node: s.Jump) -> list[ast.stmt]:
        return [emit.break_()] if node.keyword == "break" else self._continues[-1]()

    def _return(self, node: s.Return) -> list[ast.stmt]:
        return [emit.return_(self.value(node.value) if node.value else emit.constant(None))]


def _compile_in_bulk(bindings: Bindings, result: ast.expr, operands: tuple[str, ...]) -> Bulk:
    store = emit.store(emit.attribute(emit.name("definition"), "value"), result)
    loop = emit.for_each(["definition", *operands], emit.name("rows"), [store])
    return bindings.build(emit.function("run", ["rows"], [loop], locates=False))


_COMPILERS: dict[type, Callable[[StatementCompiler, Any], list[ast.stmt]]] = {
    s.Evaluate: StatementCompiler._evaluate,
    s.Block: StatementCompiler._block,
    s.Define: StatementCompiler._define,
    s.Link: StatementCompiler._link,
    s.DefineFunction: StatementCompiler._define_function,
    s.If: StatementCompiler._if,
    s.Loop: StatementCompiler._loop,
    s.Switch: StatementCompiler._switch,
    s.Jump: StatementCompiler._jump,
    s.Return: StatementCompiler._return,
    s.EditList: StatementCompiler.edit_list,
}
