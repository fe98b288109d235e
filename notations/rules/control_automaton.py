"""The LR(0) automaton of a control grammar, built as a run comes to need it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from eden.plugin import Steps

_ACCEPTED = 1  # the item `control .`


class ControlState:
    __slots__ = ("after", "is_final", "items", "productions", "reductions")

    def __init__(self, items: list[int], productions: list[str], reductions: list[tuple[str, int]]) -> None:
        self.items = items
        self.productions = productions  # those that follow a dot
        self.reductions = reductions  # a rule, and how many names its finished alternative has
        self.is_final = _ACCEPTED in items
        self.after: dict[str, ControlState] = {}


class Stack:
    """A stack of states. It is never changed, so putting one back costs nothing."""

    __slots__ = ("below", "state")

    def __init__(self, state: ControlState, below: Stack | None) -> None:
        self.state = state
        self.below = below


class ControlAutomaton:
    """The automaton of some control rules. Any name that is not among the `rules` is a production.

    An item is a position in one long row of all the alternatives, so adding 1 moves its dot.
    """

    def __init__(self, control: str, rules: Mapping[str, Sequence[Sequence[str]]]) -> None:
        self._next_name: list[str | None] = [control, None]
        self._starts: dict[str, list[int]] = {rule: [] for rule in rules}
        self._ends: dict[int, tuple[str, int]] = {}
        for rule, alternatives in rules.items():
            for names in alternatives:
                self._starts[rule].append(len(self._next_name))
                self._next_name += [*names, None]
                self._ends[len(self._next_name) - 1] = rule, len(names)
        self._states: dict[tuple[int, ...], ControlState] = {}
        self.first = self._grown((0,))

    def after(self, state: ControlState, name: str) -> ControlState:
        if name not in state.after:
            kernel = tuple(item + 1 for item in state.items if self._next_name[item] == name)
            if kernel not in self._states:
                self._states[kernel] = self._grown(kernel)
            state.after[name] = self._states[kernel]
        return state.after[name]

    def stacks_from(self, start: Stack, steps: Steps) -> Iterator[Stack]:
        """This stack and then, depth first and once each, all that reductions lead to."""
        yield start
        # Equal stacks are made one object. Those under `start` are entered as they are popped.
        known: dict[tuple[ControlState, Stack | None], Stack] = {}
        met = {start}
        pending = [(start, reduction) for reduction in reversed(start.state.reductions)]
        while pending:
            stack, (rule, length) = pending.pop()
            steps.take()
            for _ in range(length):
                known[stack.state, stack.below] = stack
                assert stack.below is not None
                stack = stack.below
            state = self.after(stack.state, rule)
            stack = known.setdefault((state, stack), Stack(state, stack))
            if stack not in met:
                met.add(stack)
                yield stack
                pending += [(stack, reduction) for reduction in reversed(state.reductions)]

    def _grown(self, kernel: Sequence[int]) -> ControlState:
        items: list[int] = []
        opened: set[str] = set()
        pending = list(reversed(kernel))
        while pending:
            name = self._next_name[pending[-1]]
            if name in self._starts and name not in opened:
                opened.add(name)
                pending += reversed(self._starts[name])
            else:
                items.append(pending.pop())
        names = dict.fromkeys(self._next_name[item] for item in items)
        productions = [name for name in names if name is not None and name not in self._starts]
        return ControlState(items, productions, [self._ends[item] for item in items if item in self._ends])
