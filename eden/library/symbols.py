"""The model itself.

An observable is given by its name as a string, or by a pointer to it. Asking about a definition does not evaluate it.
"""

from __future__ import annotations

from collections.abc import Callable

from eden.host.declaration import Items, builtin
from eden.host.host import Host
from eden.language.rules import WrittenProcedure, statement_for
from eden.library.control import observable_in
from eden.maintainer.observable import STALE, Observable, Procedure
from eden.translator.notations import ByCharacter
from eden.values.errors import ArgumentError
from eden.values.kinds import Code, Value, type_name
from eden.values.pointers import Pointer
from eden.values.printing import printed_text, short_literal
from eden.values.source import Place
from eden.values.spelling import PRIVATE
from eden.values.stack import LIGHT_CALL_BYTES, STACK

_KINDS = ("var", "formula", "func", "proc", "procmacro", "builtin")
_TYPES = ("@", "int", "float", "char", "string", "list", "pointer")
_CLASSIC_KINDS = ("C-func", "Real-func")  # old models ask for these, which are all "builtin" here


class TracedProcedure(Procedure):
    """A function that prints each call of it."""

    __slots__ = ("_name", "_write", "plain", "shows_result")

    def __init__(self, plain: WrittenProcedure, name: str, shows_result: bool, write: Callable[[str], None]) -> None:
        self.kind = plain.kind
        self.plain = plain
        self._name = name
        self.shows_result = shows_result
        self._write = write

    @property
    def mentions(self) -> tuple[Observable, ...]:
        return self.plain.mentions

    @property
    def text(self) -> str:
        return self.plain.text

    def text_to_save(self, spell: Callable[[Value], str]) -> str:
        return self.plain.text_to_save(spell)

    @property
    def place(self) -> Place:
        return self.plain.place

    def code(self) -> Code:
        return self._call

    def _call(self, *arguments: Value) -> Value:
        self._write(f"{self._name}: {printed_text(list(arguments))}...")
        result = STACK.call(LIGHT_CALL_BYTES, "calls of traced functions", self.plain.code(), *arguments)
        self._write((printed_text(result) if self.shows_result else "") + "\n")
        return result


@builtin(
    "the name of the observable that the pointer points to, or to an item of",
    pure=True,
    example='nameof(&lamp)  ## "lamp"',
)
def nameof(pointer: Pointer) -> str:
    return pointer.name


@builtin(
    'as it was typed, all of a definition after `is`, or a function from `{` to `}`; `""` for anything else',
    example='x = 1; y is x; symboltext("y")  ## " x;"',
)
def symboltext(host: Host, observable: Value) -> str:
    return _text_of(_followed(host, observable))


@builtin(
    '`[name, kind, text, dependants, sources, changer]`: the kind is `"var"`, `"formula"`, `"func"`, `"proc"`, '
    '`"procmacro"` or `"builtin"`, the text is that of `symboltext`, the next two are lists of names, '
    'and the last names the action that most recently set it, or `"input"`',
    example='x = 1; y is x; symboldetail("x")  ## ["x","var","",["y"],[],"input"]',
)
def symboldetail(host: Host, observable: Value) -> Items:
    return _detail(host, _followed(host, observable))


@builtin("a list of the `symboldetail` of every observable", example="x = 1; symboltable()[1]")
def symboltable(host: Host) -> Items:
    return [_detail(host, observable) for observable in _every_observable(host)]


@builtin(
    'the names of the observables of a kind (such as `"formula"`), or that hold a type of value (such as `"int"`), '
    'or of all for `"any"`',
    example='y is x + 1; symbols("formula")  ## ["y"]',
)
def symbols(host: Host, kind_or_type: str) -> Items:
    known = ("any", *_KINDS, *_TYPES)
    if kind_or_type not in known + _CLASSIC_KINDS:
        raise ArgumentError(f"{short_literal(kind_or_type)} is not a kind or a type: use one of {', '.join(known)}")
    return [
        observable.name
        for observable in _every_observable(host)
        if kind_or_type in ("any", observable.kind, "@" if observable.value is STALE else type_name(observable.value))
    ]


@builtin(
    'a statement that would make the observable again, such as `n=1;` or `d is a + 1;`; `""` for a built-in',
    example='n = 1; symboldefinition("n")  ## "n=1;"',
)
def symboldefinition(host: Host, observable: Value) -> str:
    return statement_for(_followed(host, observable))


@builtin(
    "defines a `proc` named `new`, with no triggers, whose body is that of the function named `old`",
    example='func f { return $1 * 2; } copyproc("f", "g"); g(4)  ## 8',
)
def copyproc(host: Host, old: Value, new: Value) -> None:
    body = _body_of(_existing(host, old))
    target = host.maintainer.observable(new) if type(new) is str else _existing(host, new)
    host.maintainer.define_function(target, body.copy_as(target.name, "proc"), ())


@builtin(
    "makes each call of the named function print its name and arguments, and its result if `show_result` is true, "
    "until it is next defined",
    example='func f { return $1 * 2; } showpara("f", 1); f(4)',
)
def showpara(host: Host, name: Value, show_result: int | None) -> None:
    function = _existing(host, name)
    shown = TracedProcedure(_body_of(function), function.name, bool(show_result), host.write)
    # It is not defined afresh, which would fire it if it is an action, and change its turn among others.
    host.maintainer.journal.save(function)
    function.rule, function.code = shown, None


@builtin(
    "the path of the file that is being read, as it was given; `@` for other text, as inside `execute`",
    example='execute("n = inpdevname();"); type(n)  ## "@"',
)
def inpdevname(host: Host) -> str | None:
    reading = [source for source in host.translator.switcher.reading if not source.is_agent_code]
    return reading[-1].name if reading and reading[-1].path else None


@builtin(
    "the number of the line that reading has reached in the present file", example='writeln("at line ", inpdevlineno())'
)
def inpdevlineno(host: Host) -> int:
    place, statement = host.interpreter.caller()(), host.interpreter.site
    # A call inside a function may have been read long ago.
    if statement and not (place and place.source is statement.source and place.start >= statement.start):
        place = statement.place()
    return place.as_typed().line if place else 0


@builtin(
    'makes or replaces a notation, whose name is given as `"%name"`: the line `%name` calls what `start` points to, '
    "and what `each` points to is then called with every char up to the next notation line, "
    "but for lines that begin with `##`",
    names=("newNotation",),
    example='proc start { } proc each { write($1); } newNotation("%echo", &start, &each)',
)
def new_notation(host: Host, name: str, start: Pointer, each: Pointer) -> None:
    if not name.startswith("%"):
        raise ArgumentError(f"the name must start with %, as in {short_literal('%' + name)}")
    host.translator.notations.register(name, ByCharacter(start, each))


def _existing(host: Host, name_or_pointer: Value) -> Observable:
    observable = observable_in(host, name_or_pointer)
    if observable is None:
        name = name_or_pointer if type(name_or_pointer) is str else name_or_pointer.name
        raise ArgumentError(f"there is no observable called {short_literal(name)}")
    return observable


def _followed(host: Host, name_or_pointer: Value) -> Observable:
    """The observable asked about, which an asking definition then follows.

    A definition may still ask about itself and its dependants, without following them.
    """
    maintainer, propagator = host.maintainer, host.maintainer.propagator
    try:
        observable = _existing(host, name_or_pointer)
    except ArgumentError:
        if propagator.is_following and type(name_or_pointer) is str:  # it may be made later
            propagator.follow(maintainer.observable(name_or_pointer))
        raise
    if all(maintainer.graph.rank_below(observable, asker) for asker in propagator.evaluating):
        propagator.follow(observable)
    return observable


def _every_observable(host: Host) -> list[Observable]:
    maintainer = host.maintainer
    found = map(maintainer.find, sorted({*maintainer.observables, *maintainer.library.names()}))
    return [each for each in found if each and not (each.from_library and each.name.startswith(PRIVATE))]


def _text_of(observable: Observable) -> str:
    return observable.rule.text if observable.rule else ""


def _body_of(function: Observable) -> WrittenProcedure:
    rule = function.rule.plain if isinstance(function.rule, TracedProcedure) else function.rule
    if not isinstance(rule, WrittenProcedure):
        raise ArgumentError(f"{function.name} is not a function that was written in EDEN")
    return rule


def _detail(host: Host, observable: Observable) -> Items:
    maintainer = host.maintainer
    dependants = [each.name for each in maintainer.graph.dependants(observable) if each.exists]
    sources = [each.name for each in observable.sources if not _is_library_function(each)]
    sources += [
        each.name for each in observable.followed if not _is_library_function(each) and not maintainer.fallback(each)
    ]
    changer = observable.changer.name if observable.changer else "input"
    return [observable.name, observable.kind, _text_of(observable), dependants, list(dict.fromkeys(sources)), changer]


def _is_library_function(observable: Observable) -> bool:
    return observable.from_library and type_name(observable.value) == "builtin"
