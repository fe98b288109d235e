"""Following the paths of a machine, after Huet and Razet's reactive engine.

Each cell holds its state, datum and stack. A stack is None, or what to go back to and then the rest of the stack.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import repeat
from typing import Any, TypeAlias

from eden.plugin import Steps
from eden.values.kinds import Value

from .automata import GLUSHKOV, THOMPSON, Atom, Machine
from .network import CALL, EMPTY, WORDS, Meaning, Network
from .strategies import BreadthFirst, DepthFirst, Deterministic, Fair, Search
from .uses import Datum, Use

_Task: TypeAlias = tuple[Any, ...]

_SEARCHES: dict[str, type[Search[_Task]]] = {"depth": DepthFirst, "breadth": BreadthFirst, "fair": Fair}
STRATEGIES = (*_SEARCHES, "deterministic")

_VISIT, _CHOOSE, _FOLLOW = range(3)
_RETURN = -1  # the number of the move back to the caller, which comes before a state's own


def results(
    machine: Machine, meanings: Mapping[Atom, Meaning], use: Use, most: int | None, strategy: str, steps: Steps
) -> list[Value]:
    if strategy in _SEARCHES:
        ends = _all_paths(Network(machine, meanings, THOMPSON), use, _SEARCHES[strategy](steps))
    else:
        ends = _one_path(Network(machine, meanings, GLUSHKOV), use, Deterministic(steps))
    found: list[Datum] = []
    steps.doing = lambda: f"in {machine.name} (results so far: {len(found):,})"
    if most != 0:
        for datum in ends:
            found.append(datum)
            if len(found) == most:
                break
    # Only now are they spelt out: those of an endless search would fill the memory before it reached its limit.
    return [use.value(datum) for datum in found]


def _successors(kind: int, action: Any, use: Use, datum: Datum) -> Iterable[Datum]:
    """The data that a move leads to, for any move but a call."""
    if kind == EMPTY:
        return (datum,)
    return use.after(action, datum) if kind == WORDS else action(use.value(datum))


def _all_paths(network: Network, use: Use, search: Search[_Task]) -> Iterator[Datum]:
    arcs, accepting, add = network.arcs, network.accepting, search.add
    add((_FOLLOW, zip(network.root.initial, repeat(use.start), repeat(None))))
    for task in search:
        if task[0] == _VISIT:
            state, datum, stack = cell = task[1]
            if accepting[state] and stack is None and use.is_complete(datum):
                yield datum
            add((_CHOOSE, cell, _RETURN if accepting[state] and stack else 0))
            continue
        if task[0] == _FOLLOW:
            cells = task[1]
        else:
            _, cell, number = task
            state, datum, stack = cell
            if number == len(arcs[state]):
                continue
            add((_CHOOSE, cell, number + 1))
            if number == _RETURN:
                cells = iter([(stack[0], datum, stack[1])])
            else:
                kind, action, target = arcs[state][number]
                if kind == CALL:
                    cells = zip(action.initial, repeat(datum), repeat((target, stack)))
                else:
                    cells = zip(repeat(target), _successors(kind, action, use, datum), repeat(stack))
        if first := next(cells, None):
            add((_FOLLOW, cells))
            add((_VISIT, first))


def _one_path(network: Network, use: Use, search: Search[_Task]) -> Iterator[Datum]:
    """A task is a cell and the number of its first untried move.

    A stack also holds the task that the caller goes on with if the callee comes to a stop without a result.
    """
    search.add((network.root.initial[0], use.start, None, 0))
    for state, datum, stack, untried in search:
        if untried == 0 and network.accepting[state]:
            if stack:
                target, outer, _ = stack
                search.add((target, datum, outer, 0))
                continue
            if use.is_complete(datum):
                yield datum
        arcs = network.arcs[state]
        for number in range(untried, len(arcs)):
            kind, action, target = arcs[number]
            if kind == CALL:
                search.add((action.initial[0], datum, (target, stack, (state, datum, stack, number + 1)), 0))
                break
            if task := next(((target, after, stack, 0) for after in _successors(kind, action, use, datum)), None):
                search.add(task)
                break
        else:
            if stack:
                search.add(stack[2])
