"""One run: cycles that each fire a production which the grammar allows, or one that such a production asks for."""

from collections.abc import Iterable, Mapping
from operator import attrgetter

from eden.plugin import Steps
from eden.values.kinds import Value

from .control_automaton import ControlAutomaton, Stack
from .matching import Bound
from .memory import Element, WorkingMemory
from .productions import Production


class Run:
    def __init__(
        self,
        automaton: ControlAutomaton,
        productions: Mapping[str, Production],
        elements: Iterable[Element],
        steps: Steps,
    ) -> None:
        self._automaton = automaton
        self._productions = productions
        self._steps = steps
        self._memory = memory = WorkingMemory()
        self._classes = {p: [memory.members(each.element_class) for each in p.patterns] for p in productions.values()}
        for element in elements:
            memory.add(element)
        self._trace: list[Value] | None = None
        self._last_fired: str | None = None
        steps.doing = lambda: f"after firing {self._last_fired}" if self._last_fired else "before any production fired"

    def final_memory(self) -> list[Value]:
        self._run()
        return [element.value for element in self._memory.elements]

    def firings(self) -> list[Value]:
        self._trace = []
        self._run()
        return self._trace

    def stuck_on(self) -> set[str]:
        """What an unfinished run could have fired next, had it matched."""
        states = {stack.state for stack in self._run()}
        if any(state.is_final for state in states):
            return set()
        return {self._productions[name].name for state in states for name in state.productions}

    def _run(self) -> list[Stack]:
        """Fire until nothing can, and give the stacks that the last cycle met."""
        stack: Stack | None = Stack(self._automaton.first, None)
        met: list[Stack] = []
        while stack:
            met = []
            stack = self._cycle(stack, met)
        return met

    def _cycle(self, start: Stack, met: list[Stack]) -> Stack | None:
        """Fire one production, if any can, and give the stack to go on from."""
        tried: set[Production] = set()  # until something fires, trying one again would find nothing new
        for stack in self._automaton.stacks_from(start, self._steps):
            met.append(stack)
            for name in stack.state.productions:
                production = self._productions[name]
                if fired := self._try(production, tried):
                    return Stack(self._automaton.after(stack.state, name), stack) if fired is production else start
        return None

    def _try(self, wanted: Production, tried: set[Production]) -> Production | None:
        pending = [wanted]
        while pending:
            production = pending.pop()
            if production not in tried:
                tried.add(production)
                matched = production.plan.match(self._classes[production], self._steps)
                if matched is not None:
                    self._fire(production, matched)
                    return production
                if production.producers:
                    pending += [self._productions[name] for name in reversed(self._blockers_producers(production))]
        return None

    def _blockers_producers(self, production: Production) -> list[str]:
        patterns, left = production.patterns, len(production.producers)
        for length, pattern in enumerate(patterns, 1):
            if not left:
                break
            if (
                length == len(patterns)
                or production.prefix(length).match(self._classes[production], self._steps) is None
            ):
                return pattern.producers
            left -= len(pattern.producers)
        return []

    def _fire(self, production: Production, matched: dict[int, Element]) -> None:
        self._steps.take()
        self._last_fired = production.name
        bound: Bound = [{}] * len(production.patterns)
        for position, element in matched.items():
            bound[position] = element.attributes
        leaving: set[Element] = set()
        # What will join, in order, each under the matched element that it replaces or else its action's number.
        joining: dict[Element | int, tuple[str, dict[str, Value]]] = {}
        for number, (verb, category, target, settings) in enumerate(production.actions):
            values = {name: compute(bound) for name, compute in settings}
            if verb == "ADD":
                joining[number] = category, values
                continue
            element = matched[target]
            current = joining.pop(element, None) if element in leaving else (element.category, element.attributes)
            leaving.add(element)
            if current and verb == "CHG":
                joining[element] = element.category, current[1] | values
        added = [Element(category, attributes) for category, attributes in joining.values()]
        for element in leaving:
            self._memory.remove(element)
        for element in added:
            self._memory.add(element)
        if self._trace is not None:
            parts = matched.values(), sorted(leaving, key=attrgetter("joined")), added
            self._trace.append([production.name, *([element.value for element in part] for part in parts)])
