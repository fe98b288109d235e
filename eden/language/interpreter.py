"""Reading and running top-level statements, one at a time."""

import sys
from collections.abc import Callable
from types import FrameType

from eden.language import syntax as s
from eden.language.compiler.bindings import Bindings, SharedBindings
from eden.language.compiler.units import compile_expression, compile_statement
from eden.language.lexer import END, SPACED_TOKEN, SWITCH, skip_blanks
from eden.language.parser import Parser
from eden.language.runtime import Runtime
from eden.language.shapes import MOST_SHAPES, MOST_TOKENS, Shape, shape_of
from eden.language.site import Site
from eden.maintainer.maintainer import Maintainer
from eden.values.errors import EdenError, as_eden_error
from eden.values.kinds import Code, Value
from eden.values.source import Place, Source

_LONGEST_QUICK_STATEMENT = MOST_TOKENS * 20
_GIVE_A_STATUS = ("execute", "include")

Echo = Callable[[Value, str | None], None]


def next_statement(text: str, position: int) -> tuple[int, bool]:
    """Where the next statement starts, and whether there is one before the text ends or a `%name` line comes."""
    if position == len(text) or text[position].isalpha() or text[position] == "_":
        return position, position < len(text)
    while (position := skip_blanks(text, position)) < len(text):
        if text[position] != "%":
            return position, True
        line_start = text.rfind("\n", 0, position) + 1
        if SWITCH.match(text, position) and not text[line_start:position].strip():
            break
        if position > line_start:
            return position, True
        position = text.find("\n", position) + 1 or len(text)
    return position, False


def parse_only(source: Source, position: int) -> tuple[int, Parser | None]:
    """Parse up to the next `%name` line or the end of the text. Gives where that is, and the last parser used."""
    parser = None
    while True:
        position, found = next_statement(source.text, position)
        if not found:
            return position, parser
        parser = Parser(source, position)
        parser.statement()
        position = parser.taken[-1].end


class Interpreter:
    def __init__(self, maintainer: Maintainer, write: Callable[[str], None]) -> None:
        self.site: Site | None = None  # of the innermost top-level statement that is running
        # A source and a callback, which gets the value (and name, if any) of a bare expression that ends the source.
        self.echo: tuple[Source, Echo] | None = None
        self._maintainer = maintainer
        self._runtime = Runtime(maintainer, write)
        self._shared: dict[tuple[object, ...], Code] = {}

    def run(self, source: Source, position: int, after_each: Callable[[], None] | None = None) -> int:
        """Run statements up to the next `%name` line or the end of the text, and give where that is."""
        outer, propagator = self.site, self._maintainer.propagator
        try:
            while True:
                position, found = next_statement(source.text, position)
                if not found:
                    return position
                site = self.site = Site(source, position)
                if self.echo and self.echo[0] is source and self._echoed(site, self.echo[1]):
                    position = len(source.text)
                else:
                    position = self._run_known_shape(site) or self._parse_and_run(site)
                if propagator.unannounced:
                    propagator.finish_announcing()
                    propagator.settle_if_free()
                if after_each:
                    after_each()
        except EdenError:
            raise
        except Exception as error:
            located = as_eden_error(error)
            located.place = Place(source, position, position)
            raise located from located.__cause__
        finally:
            self.site = outer
            if propagator.unannounced:
                propagator.finish_announcing()

    def bindings(self, site: Site) -> Bindings:
        """The bindings for compiling a function that has no name in the model."""
        return self._runtime.bindings(site)

    def caller(self) -> Callable[[], Place | None]:
        """A function that finds, later, the place of the call of a built-in that is running now."""
        frame: FrameType | None = sys._getframe(1)
        while frame and frame.f_builtins is not self._runtime.names:
            frame = frame.f_back
        # Code that is shared by a shape has no site of its own, and is given one as an argument.
        if frame and (own_site := frame.f_globals["site"] or frame.f_locals["site"]):
            at = (frame.f_lineno or 1) - 1
            return lambda: own_site.place(at)
        site = self.site
        return lambda: site.place() if site else None

    def _echoed(self, site: Site, echo: Echo) -> bool:
        """Run the statement and echo its value, only if it is a last, bare expression. Gives whether it was run."""
        parser = Parser(site.source, site.start)
        statement = parser.statement()
        if not isinstance(statement, s.Evaluate) or parser.token.kind != END or parser.after_notation_line:
            return False
        expression = statement.expression
        if isinstance(expression, s.Assign | s.Extend | s.Step | s.Query):
            return False
        self._freeze(parser, site)
        value = compile_expression(expression, self._runtime.bindings(site))()
        is_call_for_effect = isinstance(expression, s.Call) and (
            value is None or (isinstance(expression.callee, s.Global) and expression.callee.name in _GIVE_A_STATUS)
        )
        if not is_call_for_effect:
            echo(value, expression.name if isinstance(expression, s.Global) else None)
        return True

    def _freeze(self, parser: Parser, site: Site) -> None:
        site.frozen = {}
        for frozen in parser.frozen:
            site.frozen[frozen.at, frozen.last] = compile_expression(frozen.expression, self._runtime.bindings(site))()

    def _run_known_shape(self, site: Site) -> int:
        """Run the statement by the code cached for its shape. Gives where it ends, or 0 if it must be parsed."""
        text, start = site.source.text, site.start
        end = text.find(";", start, start + _LONGEST_QUICK_STATEMENT) + 1
        words = SPACED_TOKEN.findall(text, start, end)
        # An `if` may go on past its first `;`.
        shape = shape_of(words) if words and words[0] != "if" else None
        code = self._shared.get(shape.key) if shape else None
        if shape is None or code is None:
            return 0
        self._run_shared(code, site, shape)
        return end

    def _run_shared(self, code: Code, site: Site, shape: Shape) -> None:
        operands, observable = shape.operands, self._maintainer.observable
        for name, number in shape.names.items():
            operands[number] = observable(name)
        code(site, *operands)

    def _parse_and_run(self, site: Site) -> int:
        parser = Parser(site.source, site.start)
        statement = parser.statement()
        shape = shape_of([token.text for token in parser.taken]) if self._maintainer.fast_paths else None
        if shape:
            if shape.key not in self._shared:
                if len(self._shared) >= MOST_SHAPES:
                    self._shared.clear()
                bindings = SharedBindings(self._maintainer, self._runtime.names, shape.names, shape.literals)
                self._shared[shape.key] = compile_statement(statement, bindings)
            self._run_shared(self._shared[shape.key], site, shape)
        else:
            self._freeze(parser, site)
            compile_statement(statement, self._runtime.bindings(site))()
        return parser.taken[-1].end
