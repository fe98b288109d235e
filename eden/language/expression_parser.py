"""Tokens to the syntax tree of an expression."""

from typing import TypeVar

from eden.language import syntax as s
from eden.language.cursor import Cursor
from eden.language.lexer import ARGUMENT, LITERAL, NAME, literal_value
from eden.language.scope import Scope
from eden.language.syntax import BINDING_POWER, Expression
from eden.values.errors import EdenError
from eden.values.limits import DEEPEST_LIST
from eden.values.printing import int_of
from eden.values.source import Source

_PREFIXES = frozenset({"-", "!", "not", "&", "?", "++", "--"})
_ASSIGNMENTS = frozenset({"=", "+=", "-="})
_Node = TypeVar("_Node", bound=Expression)


class ExpressionParser(Cursor):
    def __init__(self, source: Source, start: int) -> None:
        super().__init__(source, start)
        self.scope = Scope(is_function=False)
        self.frozen: list[s.Frozen] = []  # innermost first
        # Each node that reads, calls or stores, in order: a definition or function looks over its own stretch.
        self.uses: list[Expression] = []
        self._open_lists = 0

    def expression(self, first_operand: Expression | None = None) -> Expression:
        test = self._binary(1, first_operand)
        at, arms = self.at, []
        while self.accept("?"):
            self.nest()
            chosen = self.expression()
            self.nest(-1)
            self.expect(":")
            arms.append((test, chosen))
            self.check_chain(len(arms), "?: arms")
            test = self._binary(1)
        return s.Conditional(at, arms, test) if arms else test

    def changed_place(self, needed_by: str) -> Expression:
        """Parse a place that is pointed to or changed in place, and box the local that it is in, if any."""
        at = self.at
        place = self._place(self._operand(), needed_by, at)
        self.scope.box(place)
        return place

    def name(self) -> str:
        return self.expect(NAME).text.removeprefix("~")

    def literal(self) -> s.Literal:
        at = self.at
        if self.accept("@"):
            return s.Literal(at, None)
        if self.token.kind != LITERAL:
            raise self.unexpected("a literal")
        try:
            return s.Literal(at, literal_value(self.advance().text))
        except EdenError as error:
            raise self.error(error.message, at) from None

    def argument_list(self, at: int) -> s.Arguments:
        self._need_function(at)
        return self._used(self.scope.argument_list(at))

    def _binary(self, weakest: int, first_operand: Expression | None = None) -> Expression:
        left, length = first_operand or self._operand(), 0
        while (power := BINDING_POWER.get(self.token.kind, 0)) >= weakest:
            self.check_chain(length := length + 1, "operators")
            at, operator = self.at, self.advance().kind
            left = s.Binary(at, operator, left, self._binary(power + 1))
        return left

    def _operand(self) -> Expression:
        self.nest()
        operand = self._prefixed() if self.token.kind in _PREFIXES else self._suffixed(self._dereferenced())
        self.nest(-1)
        return operand

    def _prefixed(self) -> Expression:
        at, operator = self.at, self.advance().kind
        if operator == "&":
            return s.Address(at, self.changed_place(operator))
        if operator == "?":
            return self._used(s.Query(at, self.changed_place(operator)))
        if operator in ("++", "--"):
            return self._used(s.Step(at, operator, self._target(self._operand(), operator, at), None, False))
        return s.Unary(at, operator, self._operand())

    def _suffixed(self, operand: Expression) -> Expression:
        if self.token.kind in _ASSIGNMENTS:
            self.nest()
            assignment = self._assignment(operand)
            self.nest(-1)
            return assignment
        levels = 0
        while self.token.kind in ("#", "++", "--"):
            levels += 1
            self.nest()
            at, operator = self.at, self.advance().kind
            if operator == "#":
                operand = s.Unary(at, operator, operand)
            else:
                operand = self._used(s.Step(at, operator, self._target(operand, operator, at), None, True))
        self.nest(-levels)
        return operand

    def _assignment(self, place: Expression) -> Expression:
        at, operator = self.at, self.advance().kind
        self._target(place, operator, at)
        if operator != "=":
            return self._used(s.Step(at, operator, place, self.expression(), False))
        if self.token.kind in _PREFIXES:
            return self._used(s.Assign(at, place, self.expression()))
        first_at = self.at
        first = self._dereferenced()
        is_bracketed = self.taken[first_at].kind == "(" and self.taken[-1].kind == ")"
        if self.token.kind != "//" or not (s.is_place(first) or isinstance(first, s.Call) or is_bracketed):
            return self._used(s.Assign(at, place, self.expression(self._suffixed(first))))
        # Here all that follows the // is its right operand.
        join_at = self.at
        self.advance()
        rest = self.expression()
        is_plain = isinstance(place, s.Global | s.Local | s.Argument) and self.taken[first_at].kind == NAME
        if is_plain and type(first) is type(place) and first[1:] == place[1:]:
            assert isinstance(place, s.Global | s.Local | s.Argument)
            self.scope.box(place)
            return self._used(s.Extend(join_at, place, rest))
        return self._used(s.Assign(at, place, s.Binary(join_at, "//", first, rest)))

    def _dereferenced(self) -> Expression:
        at = self.at
        if not self.accept("*"):
            return self._called_or_indexed(self._primary())
        self.nest()
        pointer = self._prefixed() if self.token.kind in _PREFIXES else self._dereferenced()
        self.nest(-1)
        return self._used(s.Dereference(at, pointer))

    def _called_or_indexed(self, expression: Expression) -> Expression:
        levels = 0
        while self.token.kind in ("(", "["):
            levels += 1
            self.nest()
            at = self.at
            if self.advance().kind == "[":
                expression = s.Index(at, expression, self.expression())
                self.close("]", at)
                continue
            arguments = self._items(")", at)
            if isinstance(expression, s.Global):
                at = expression.at
                if expression.name == s.TAKES_A_PLACE and arguments:
                    self.scope.box(arguments[0])
            expression = self._used(s.Call(at, expression, arguments))
        self.nest(-levels)
        return expression

    def _primary(self) -> Expression:
        at, kind = self.at, self.token.kind
        if kind == NAME:
            return self._used(self.scope.resolve(self.name(), at))
        if kind in (LITERAL, "@"):
            return self.literal()
        if kind == ARGUMENT:
            self._need_function(at)
            text = self.advance().text
            return self._used(self.scope.argument(text, int_of(text[1:]), at))
        if self.accept("$"):
            return self.argument_list(at)
        if self.accept("["):
            return self._list(at)
        if self.accept("("):
            return self._enclosed(")", at)
        if self.accept("`"):
            return self._used(s.Backticks(at, self._enclosed("`", at)))
        if self.accept("eval"):
            return self._frozen(at)
        raise self.unexpected("a value")

    def _list(self, at: int) -> s.ListOf:
        """Parse a list. Lists have a nesting limit of their own, so that a deep one can be saved and read again."""
        self._open_lists += 1
        if self._open_lists > DEEPEST_LIST:
            raise self.error(f"lists are nested past the limit of {DEEPEST_LIST:,}", at)
        is_item = at > 0 and self.taken[at - 1].kind in ("[", ",")
        self.nest(-is_item)
        items = self._items("]", at)
        self.nest(is_item)
        self._open_lists -= 1
        return s.ListOf(at, items)

    def _enclosed(self, closer: str, opened_at: int) -> Expression:
        expression = self.expression()
        self.close(closer, opened_at)
        return expression

    def _items(self, closer: str, opened_at: int) -> list[Expression]:
        items = [] if self.token.kind == closer else [self.expression()]
        while items and self.accept(","):
            items.append(self.expression())
        self.close(closer, opened_at)
        return items

    def _frozen(self, at: int) -> s.Frozen:
        first_use = len(self.uses)
        self.expect("(")
        expression = self._enclosed(")", at + 1)
        for use in self.uses[first_use:]:
            if isinstance(use, s.Private):
                raise self.error("eval() runs before the function does, so it cannot use a local or argument", use.at)
        del self.uses[first_use:]
        self.frozen.append(s.Frozen(at, self.at - 1, expression))
        return self.frozen[-1]

    def _target(self, expression: Expression, operator: str, at: int) -> Expression:
        if isinstance(self._place(expression, operator, at), s.Index):
            self.scope.box(expression)
        return expression

    def _place(self, expression: Expression, needed_by: str, at: int) -> Expression:
        if not s.is_place(expression):
            raise self.error(f"{needed_by} needs a variable, or an item of one", at)
        return expression

    def _need_function(self, at: int) -> None:
        if not self.scope.is_function:
            raise self.error("there are no arguments outside a function", at)

    def _used(self, node: _Node) -> _Node:
        self.uses.append(node)
        if isinstance(node, s.Assign | s.Step):
            self.scope.note_store(node.place, node.value if isinstance(node, s.Assign) else node.amount)
        return node
