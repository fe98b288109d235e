"""What can be said against a grammar without parsing anything."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

import networkx as nx

from .grammar import leading, passable
from .symbol_forms import ATOM, GROUP, PLAIN, REFERENCE, Part, Path, Rule, Symbol, parts_in


def left_recursive(symbols: Mapping[str, Symbol]) -> list[str]:
    empty = passable(symbols, through_detectors=False)
    graph: nx.DiGraph[str] = nx.DiGraph()
    for name, symbol in symbols.items():
        if symbol.kind == PLAIN:
            graph.add_edges_from((name, lead) for lead in leading(symbol.rule, empty))
    loops = nx.strongly_connected_components(graph)
    return sorted(name for loop in loops for name in loop if len(loop) > 1 or graph.has_edge(name, name))


def warnings(symbols: Mapping[str, Symbol]) -> Iterator[tuple[str, str]]:
    """The kind and the name of each warning about the rules of these symbols."""
    yield from (("left-recursive", name) for name in left_recursive(symbols))
    layout = _Layout(symbols)
    for name, symbol in symbols.items():
        rules = [symbol.rule, *(part.rule for part in parts_in(symbol.rule))]
        if any(len(set(rule)) < len(rule) for rule in rules):
            yield "duplicate", name
        if symbol.paths:
            visible = layout.visible_from(name)
            if not all(layout.can_bind(path, visible) for path in symbol.paths):
                yield "path", name


class _Layout:
    """Which nodes can lie inside which, and which before which. A reference is the childless node `&name`."""

    def __init__(self, symbols: Mapping[str, Symbol]) -> None:
        self._atoms = {name for name, symbol in symbols.items() if symbol.kind == ATOM}
        self._children = {name: _nodes(parts_in(symbol.rule)) for name, symbol in symbols.items()}
        self._parents: dict[str, set[str]] = defaultdict(set)
        self._elders: dict[str, set[str]] = defaultdict(set)
        for name, symbol in symbols.items():
            for child in self._children[name]:
                self._parents[child].add(name)
            self._note_elders(symbol.rule, set())

    def visible_from(self, detector: str) -> set[str]:
        around = _closure(self._parents.get(detector, ()), self._parents)
        elders = {elder for name in (detector, *around) for elder in self._elders.get(name, ())}
        return around | _closure(elders, self._children)

    def can_bind(self, path: Path, visible: set[str]) -> bool:
        here = path.steps[0].name
        if here not in visible:
            return False
        for step in path.steps[1:]:
            children = self._children.get(here.removeprefix("&"), set())
            if step.name not in (children if step.is_child else _closure(children, self._children)):
                return False
            here = step.name
        return here in self._atoms

    def _note_elders(self, rule: Rule, outside: set[str]) -> None:
        for alternative in rule:
            before = set(outside)
            for part in alternative:
                own = _nodes(parts_in(((part,),)))
                if part.mark in ("*", "+"):
                    before |= own
                if part.kind == GROUP:
                    self._note_elders(part.rule, before)
                elif part.kind != REFERENCE and part.name not in self._atoms:
                    self._elders[part.name] |= before
                before |= own


def _nodes(parts: Iterable[Part]) -> set[str]:
    return {"&" + part.name if part.kind == REFERENCE else part.name for part in parts if part.kind != GROUP}


def _closure(names: Iterable[str], links: Mapping[str, set[str]]) -> set[str]:
    found, pending = set(names), list(names)
    for name in pending:
        new = links.get(name, set()) - found
        found |= new
        pending += new
    return found
