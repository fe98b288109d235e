"""One agent that has found its token: its variables, and the code that they are put into."""

from collections.abc import Callable
from typing import NamedTuple

from eden.translator.cutting import Excerpt
from eden.translator.dialects import AllParameters, Declare, Marker, MarkerKind, Piece, ScriptVariable, SetParameters
from eden.translator.operations import Observation
from eden.translator.templates import Template
from eden.values.errors import EdenError
from eden.values.printing import counted, escaped, literal


class ValueOf(NamedTuple):
    """A placeholder for the value that `$$` stands for. It is filled in just before the code runs."""

    name: str
    quote: str


class Code(NamedTuple):
    """A piece of an agent's code, with its markers replaced."""

    parts: list[str | ValueOf]
    template: Template
    excerpt: Excerpt


class StatementState:
    """What the agents of one statement share."""

    def __init__(self, new_name: Callable[[], str], run: Callable[[Code], None]) -> None:
        self.run = run
        self.later: list[list[Code]] = []  # each agent's `later` code, in the order in which they acted
        self.fresh: list[str] = []
        self.exposed: set[str] = set()
        self._new_name = new_name

    def fresh_variable(self) -> str:
        self.fresh.append(name := self._new_name())
        return name


class Agent:
    __slots__ = ("_excerpt", "_names", "_observation", "_parameters", "_state", "_template", "for_children")

    def __init__(
        self,
        template: Template,
        excerpt: Excerpt,
        observation: Observation,
        parameters: tuple[str, ...],
        state: StatementState,
    ) -> None:
        self._template = template
        self._excerpt = excerpt
        self._observation = observation
        self._parameters = parameters
        self._state = state
        self._names: dict[str, str] = {}
        self.for_children: list[tuple[str, ...]] = []
        for _ in observation.outputs:
            self.for_children.append(() if template.is_script else (state.fresh_variable(),))

    def follow_instructions(self) -> list[Code]:
        """Carry out the template's instructions, and give the code to run once the agent's children are done."""
        state, after, later = self._state, [], []
        for instruction in self._template.instructions:
            if type(instruction) is Piece:
                code = self._code([part if type(part) is str else self._fill(part) for part in instruction.parts])
                if instruction.when == "later":
                    later.append(code)
                elif instruction.when == "after":
                    after.append(code)
                else:
                    state.run(code)
            elif type(instruction) is Declare:
                self._names.update((name, state.fresh_variable()) for name in instruction.names)
            elif type(instruction) is SetParameters:
                self._set_parameters(instruction)
            elif type(instruction) is AllParameters:
                self._all_parameters(instruction)
        if later:
            state.later.append(later)
        return after

    def _code(self, parts: list[str | ValueOf]) -> Code:
        return Code(parts, self._template, self._excerpt)

    def _set_parameters(self, instruction: SetParameters) -> None:
        for number, variables in enumerate(instruction.for_each_child):
            if variables:
                if number >= len(self.for_children):
                    raise self._lacks(f"child {number + 1} for setparas", counted(len(self.for_children), "output"))
                self.for_children[number] += tuple(map(self._text, variables))

    def _all_parameters(self, instruction: AllParameters) -> None:
        names = [self._state.fresh_variable() for _ in self.for_children]
        self.for_children = [(*others, name) for others, name in zip(self.for_children, names, strict=True)]
        whole = self._names[instruction.name] = self._state.fresh_variable()
        self._state.run(self._code([f"{whole} is [{', '.join(names)}];"]))

    def _fill(self, marker: str | Marker) -> str | ValueOf:
        assert isinstance(marker, Marker)
        variable, quote, exposes_name, by_value = marker
        text = _TEXTS[variable.kind](self, variable)
        if by_value:
            return ValueOf(text.strip(), quote)
        if exposes_name and variable.kind <= MarkerKind.CHILD:
            self._state.exposed.update(text.split(", "))
        return escaped(text, quote) if quote else text

    def _text(self, variable: ScriptVariable) -> str:
        return _TEXTS[variable.kind](self, variable)

    def _declared(self, variable: ScriptVariable) -> str:
        if variable.spelling not in self._names:
            self._names[variable.spelling] = self._state.fresh_variable()
        return self._names[variable.spelling]

    def _parameter(self, variable: ScriptVariable) -> str:
        if variable.number > len(self._parameters):
            raise self._lacks(variable.spelling, counted(len(self._parameters), "parameter"))
        return self._parameters[variable.number - 1]

    def _own(self, variable: ScriptVariable) -> str:
        return self._parameters[0] if self._parameters else self._declared(variable)

    def _held_input(self, variable: ScriptVariable) -> str:
        if variable.spelling not in self._names:
            self._state.run(self._code([f"{self._declared(variable)} = {literal(self._input(variable))};"]))
        return self._names[variable.spelling]

    def _children(self, variable: ScriptVariable) -> str:
        return ", ".join(names[0] for names in self.for_children)

    def _child(self, variable: ScriptVariable) -> str:
        if variable.number > len(self.for_children):
            raise self._lacks(variable.spelling, counted(len(self.for_children), "output"))
        return self.for_children[variable.number - 1][0]

    def _input(self, variable: ScriptVariable) -> str:
        statement, start, end = self._excerpt
        return statement.text[start:end]

    def _matched(self, variable: ScriptVariable) -> str:
        return self._excerpt.statement.text[slice(*self._observation.matched)]

    def _output(self, variable: ScriptVariable) -> str:
        outputs = (self._observation.matched,) if self._template.operation == "read_all" else self._observation.outputs
        if variable.number > len(outputs):
            raise self._lacks(variable.spelling, counted(len(outputs), "output"))
        return self._excerpt.statement.text[slice(*outputs[variable.number - 1])]

    def _lacks(self, wanted: str, has: str) -> EdenError:
        message = f"in the template {self._template.name}: there is no {wanted}, as this agent has {has}"
        return EdenError(message, self._excerpt.place())


_TEXTS: dict[MarkerKind, Callable[[Agent, ScriptVariable], str]] = {
    MarkerKind.DECLARED: Agent._declared,
    MarkerKind.PARAMETER: Agent._parameter,
    MarkerKind.OWN: Agent._own,
    MarkerKind.HELD_INPUT: Agent._held_input,
    MarkerKind.CHILDREN: Agent._children,
    MarkerKind.CHILD: Agent._child,
    MarkerKind.INPUT: Agent._input,
    MarkerKind.MATCHED: Agent._matched,
    MarkerKind.OUTPUT: Agent._output,
}
