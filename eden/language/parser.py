"""Tokens to the syntax tree of one top-level statement."""

from collections.abc import Callable

from eden.language import syntax as s
from eden.language.expression_parser import ExpressionParser
from eden.language.lexer import END, NAME
from eden.language.scope import Scope
from eden.language.syntax import Expression, Statement
from eden.values.operators import NUMBERS
from eden.values.source import Source

# Python allows 20 nested blocks, and compiled code needs one or two of its own.
MOST_NESTED_LOOPS = 18
_LIST_OPERANDS = {"append": 1, "insert": 2, "delete": 1, "shift": 0}


class Parser(ExpressionParser):
    def __init__(self, source: Source, start: int) -> None:
        super().__init__(source, start)
        self.last_empty_statement = -1  # the number of its token
        self._braces = 0

    def statement(self) -> Statement:
        self.nest()
        at, kind = self.at, self.token.kind
        if read := _KEYWORD_STATEMENTS.get(kind):
            self.advance()
            statement = read(self, at)
        else:
            statement = self._expression_statement(at)
        self.nest(-1)
        return statement

    def _expression_statement(self, at: int) -> Statement:
        expression = self.expression()
        if self.token.kind not in ("is", "~>"):
            self.expect(";")
            return s.Evaluate(at, expression)
        if not isinstance(expression, s.Global | s.Backticks):
            needs = "a global name, not a local" if isinstance(expression, s.Private) else "a name"
            raise self.error(f'"{self.token.text}" needs {needs} before it', at)
        at = self.at
        return self._definition(expression, at) if self.advance().kind == "is" else self._link(expression, at)

    def _definition(self, target: s.Global | s.Backticks, at: int) -> s.Define:
        first_use = len(self.uses)
        expression = self.expression()
        self.expect(";")
        uses = self.uses[first_use:]
        for use in uses:
            if isinstance(use, s.Assign | s.Extend | s.Step):
                raise self.error("a definition cannot assign (to compare, use ==)", use.at)
        callees = [use.callee for use in uses if isinstance(use, s.Call)]
        called_at = {callee.at for callee in callees if isinstance(callee, s.Global)}
        names = [use for use in uses if isinstance(use, s.Global)]
        read = {name.name for name in names if name.at not in called_at}
        written = tuple(dict.fromkeys(name.name for name in names))
        called = tuple(name for name in written if name not in read)
        is_direct = not any(isinstance(use, s.Backticks | s.Dereference | s.Query) for use in uses) and all(
            isinstance(callee, s.Global) and callee.name not in read for callee in callees
        )
        captured = tuple(use for use in uses if isinstance(use, s.Private))
        return s.Define(at, self.at - 1, target, expression, written, called, captured, is_direct)

    def _link(self, source: s.Global | s.Backticks, at: int) -> s.Link:
        self.expect("[")
        targets = self._global_names() if self.token.kind == NAME else []
        self.close("]", at + 1)
        self.expect(";")
        return s.Link(at, source, targets)

    def _global_name(self) -> str:
        self.uses.append(name := s.Global(self.at, self.name()))
        return name.name

    def _global_names(self) -> list[str]:
        names = [self._global_name()]
        while self.accept(","):
            names.append(self._global_name())
        return names

    def _function(self, at: int) -> s.DefineFunction:
        name = self._global_name()
        triggers = self._global_names() if self.accept(":") else []
        outer, self.scope = self.scope, Scope(is_function=True)
        first_use, brace = len(self.uses), self.at
        self.expect("{")
        if self.accept("para"):
            self._declare(self.scope.parameters)
        while self.accept("auto"):
            self._declare(self.scope.autos)
        body = self._block(brace)
        frame, self.scope = self.scope.frame(), outer
        mentions = tuple({use.name: None for use in self.uses[first_use:] if isinstance(use, s.Global)})
        return s.DefineFunction(at + 1, self.at - 1, self.taken[at].kind, name, triggers, frame, body, mentions)

    def _declare(self, numbers: dict[str, int]) -> None:
        while True:
            name = self.name()
            if self.scope.declares(name):
                raise self.error(f"{name} is declared twice in this function", self.at - 1)
            numbers[name] = len(numbers) + 1
            if not self.accept(","):
                break
        self.expect(";")

    def _misplaced_declaration(self, at: int) -> Statement:
        raise self.error("a function's body starts with its one para, then any autos, and they go nowhere else", at)

    def _empty(self, at: int) -> s.Block:
        self.last_empty_statement = at
        return s.Block(at, [])

    def _block(self, at: int) -> s.Block:
        block = s.Block(at, self._statements_until("}"))
        self.close("}", at)
        return block

    def _statements_until(self, *kinds: str) -> list[Statement]:
        self._braces += 1
        statements = []
        while self.token.kind != END and self.token.kind not in kinds:
            statements.append(self.statement())
        self._braces -= 1
        return statements

    def _bracketed(self) -> Expression:
        at = self.at
        self.expect("(")
        return self._enclosed(")", at)

    def _if(self, at: int) -> s.If:
        arms = [(self._bracketed(), self.statement())]
        # Outside braces the statement could have ended, so a notation line ends it.
        while (self._braces or not self.after_notation_line) and self.accept("else"):
            if not self.accept("if"):
                return s.If(at, arms, self.statement())
            self.check_chain(len(arms), "else if arms")
            arms.append((self._bracketed(), self.statement()))
        return s.If(at, arms, None)

    def _while(self, at: int) -> s.Loop:
        return s.Loop(at, None, self._bracketed(), None, self._loop_body(at), tests_first=True)

    def _do(self, at: int) -> s.Loop:
        body = self._loop_body(at)
        self.expect("while")
        test = self._bracketed()
        self.expect(";")
        return s.Loop(at, None, test, None, body, tests_first=False)

    def _for(self, at: int) -> s.Loop:
        self.expect("(")
        start, test, step = self._optional(";"), self._optional(";"), self._optional(")")
        return s.Loop(at, start, test, step, self._loop_body(at), tests_first=True)

    def _optional(self, closer: str) -> Expression | None:
        expression = None if self.token.kind == closer else self.expression()
        self.expect(closer)
        return expression

    def _loop_body(self, at: int) -> Statement:
        self.scope.loops += 1
        self._check_loop_depth(at)
        body = self.statement()
        self.scope.loops -= 1
        return body

    def _check_loop_depth(self, at: int) -> None:
        if self.scope.loops + self.scope.switches > MOST_NESTED_LOOPS:
            raise self.error(f"loops and switches are nested past the limit of {MOST_NESTED_LOOPS}", at)

    def _switch(self, at: int) -> s.Switch:
        subject, brace = self._bracketed(), self.at
        self.expect("{")
        self.scope.switches += 1
        self._check_loop_depth(at)
        self._statements_until("case", "default", "}")  # statements before the first label never run
        sections = []
        while self.token.kind in ("case", "default"):
            label = self._label() if self.advance().kind == "case" else None
            self.expect(":")
            sections.append((label, s.Block(self.at, self._statements_until("case", "default", "}"))))
        self.scope.switches -= 1
        self.close("}", brace)
        return s.Switch(at, subject, sections)

    def _label(self) -> s.Literal:
        if not self.accept("-"):
            return self.literal()
        label = self.literal()
        if type(label.value) not in NUMBERS:
            raise self.error("only a number can follow - in a case", label.at)
        return s.Literal(label.at, -label.value)

    def _jump(self, at: int) -> s.Jump:
        keyword = self.taken[at].kind
        if not self.scope.loops and (keyword == "continue" or not self.scope.switches):
            raise self.error(f"{keyword} belongs inside a loop" + (" or a switch" if keyword == "break" else ""), at)
        self.expect(";")
        return s.Jump(at, keyword)

    def _return(self, at: int) -> s.Return:
        if not self.scope.is_function:
            raise self.error("return belongs inside a function", at)
        return s.Return(at, self._optional(";"))

    def _edit_list(self, at: int) -> s.EditList:
        keyword = self.taken[at].kind
        is_bare_shift = keyword == "shift" and self.token.kind == ";"
        place = self.argument_list(at) if is_bare_shift else self.changed_place(keyword)
        operands = []
        for _ in range(_LIST_OPERANDS[keyword]):
            self.expect(",")
            operands.append(self.expression())
        self.expect(";")
        return s.EditList(at, keyword, place, operands)


_KEYWORD_STATEMENTS: dict[str, Callable[[Parser, int], Statement]] = {
    ";": Parser._empty,
    "{": Parser._block,
    "if": Parser._if,
    "while": Parser._while,
    "do": Parser._do,
    "for": Parser._for,
    "switch": Parser._switch,
    "return": Parser._return,
    **dict.fromkeys(("break", "continue"), Parser._jump),
    **dict.fromkeys(("func", "proc", "procmacro"), Parser._function),
    **dict.fromkeys(("para", "auto"), Parser._misplaced_declaration),
    **dict.fromkeys(_LIST_OPERANDS, Parser._edit_list),
}
