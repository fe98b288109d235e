"""Definitions and functions that were written in EDEN."""

from collections.abc import Callable

from eden.language import syntax as s
from eden.language.compiler.bindings import Bindings
from eden.language.compiler.statements import DefinitionFacts
from eden.language.compiler.units import compile_with_list, compile_with_parameters
from eden.language.site import Site
from eden.maintainer.observable import Bulk, Formula, Observable, Procedure
from eden.maintainer.views import ObservableView
from eden.values.kinds import Code, Value
from eden.values.printing import literal, name_as_code
from eden.values.source import Place, Source


class WrittenFormula(Formula):
    __slots__ = ("_facts", "_site")

    def __init__(
        self,
        compute: Callable[[], Value],
        written: tuple[Observable, ...],
        called: tuple[Observable, ...],
        site: Site,
        facts: DefinitionFacts,
    ) -> None:
        self.compute = compute
        self.written = written
        self.called = called
        self._site = site
        self._facts = facts

    @property
    def statement(self) -> object:
        return self._facts.statement

    @property
    def is_direct(self) -> bool:
        return self._facts.is_direct

    def in_bulk(self) -> tuple[Bulk, list[object]] | None:
        if self._facts.in_bulk is None:
            return None
        cells = dict(zip(self.compute.__code__.co_freevars, self.compute.__closure__ or (), strict=True))
        del cells["site"]  # only errors need it, and fetching it for each row would crowd the processor's cache
        return self._facts.in_bulk(tuple(cells)), [cell.cell_contents for cell in cells.values()]

    @property
    def text(self) -> str:
        """The definition's text after `is`, through the `;`."""
        return self._site.text_with_values(self._facts.at, self._facts.last)

    @property
    def standalone_text(self) -> str:
        return self.text_to_save(literal)

    def text_to_save(self, spell: Callable[[Value], str]) -> str:
        """The definition's text, with each local replaced by the value that it had."""
        copies = self.compute.__defaults__ or ()
        captured = []
        for at, copy, number in self._facts.captured:
            value = copies[copy].value
            if not number:
                captured.append((at, value))
            elif type(value) is list and number <= len(value):
                captured.append((at, value[number - 1]))
        text = self._site.text_with_values(self._facts.at, self._facts.last, captured, spell)
        # The prompt supplies a missing `;` on a line of its own, which only a comment needs.
        has_comment = "##" in text or "\n%" in text
        return text.removesuffix("\n;") + ";" if text.endswith("\n;") and not has_comment else text

    @property
    def source(self) -> Source:
        return self._site.source

    @property
    def place(self) -> Place:
        return self._site.place(self._facts.at)


class WrittenProcedure(Procedure):
    """A function or procedure written in EDEN. Its body is compiled when it is first called."""

    __slots__ = ("_bind", "_code", "_function", "_mentions", "_site", "_with_list")

    def __init__(
        self, function: s.DefineFunction, site: Site, mentions: tuple[Observable, ...], bind: Callable[[Site], Bindings]
    ) -> None:
        self.kind = function.kind
        self._function = function
        self._site = site
        self._mentions = mentions
        self._bind = bind
        self._code: Code | None = None
        self._with_list: Code | None = None

    @property
    def statement(self) -> object:
        return self._function

    @property
    def mentions(self) -> tuple[Observable, ...]:
        return self._mentions

    @property
    def text(self) -> str:
        """The text of the body, from `{` to `}`."""
        return self._site.text(self._function.body.at, self._function.last)

    @property
    def standalone_text(self) -> str:
        return self.text_to_save(literal)

    def text_to_save(self, spell: Callable[[Value], str]) -> str:
        return "{" + self._site.text_with_values(self._function.body.at, self._function.last, spell=spell)

    @property
    def source(self) -> Source:
        return self._site.source

    @property
    def place(self) -> Place:
        return self._site.place(self._function.at)

    def code(self) -> Code:
        if self._code is None:
            if self._function.frame.uses_argument_list:
                self._code = compile_with_list(self._function, self._bindings(), packed=False)
            else:
                self._code = compile_with_parameters(self._function, self._bindings(), self._code_for_few_arguments)
        return self._code

    def copy_as(self, name: str, kind: str) -> "WrittenProcedure":
        return WrittenProcedure(self._function._replace(name=name, kind=kind), self._site, self._mentions, self._bind)

    def _code_for_few_arguments(self) -> Code:
        if self._with_list is None:
            self._with_list = compile_with_list(self._function, self._bindings(), packed=True)
        return self._with_list

    def _bindings(self) -> Bindings:
        bindings = self._bind(self._site)
        bindings.namespace["function_name"] = self._function.name
        return bindings


def statement_for(observable: ObservableView) -> str:
    """EDEN text that makes the observable again, or nothing for a built-in function."""
    name, rule = name_as_code(observable.name), observable.rule
    if isinstance(rule, Procedure):
        triggers = ", ".join(name_as_code(trigger.name) for trigger in observable.sources)
        return f"{rule.kind} {name}{' : ' if triggers else ''}{triggers} {rule.text};"
    if rule is not None:
        return f"{name} is{rule.standalone_text}"
    return "" if observable.kind == "builtin" else f"{name}={literal(observable.read())};"
