"""The symbols that one start reaches, linked for the parser, with what each item can begin with."""

from collections.abc import Callable, Iterable, Mapping

from .symbol_forms import ATOM, GROUP, NAME, OUTDATED, PLAIN, REFERENCE, Part, Rule, Symbol, parts_in

Names = frozenset[str | None]  # of tokens; None is the end of the sentence


class Item:
    """An item of a rule. `starts` are the tokens that the rest of its alternative can begin with, if it takes any."""

    __slots__ = (
        "after",
        "alternatives",
        "atoms",
        "kind",
        "label",
        "mark",
        "must_take",
        "name",
        "owner",
        "starts",
        "symbol",
    )
    symbol: Symbol
    alternatives: list["Item | None"]  # the first item of each

    def __init__(self, part: Part, owner: str, after: "Item | None") -> None:
        self.kind, self.mark, self.name, self.atoms = part.kind, part.mark, part.name, part.atoms
        self.owner, self.after = owner, after
        self.label = "&" + part.name if part.kind == REFERENCE else part.name  # of the nodes that it makes
        self.starts: Names = frozenset()
        self.must_take = False


class FeatureGrammar:
    """Linked rules. `symbols` has every name that they mention, and parsing begins at `start`."""

    def __init__(self, start: str, symbols: Mapping[str, Symbol], looks_ahead: bool = True) -> None:
        self.start, self.symbols, self._looks_ahead = start, symbols, looks_ahead
        self.sought = {step.name for symbol in symbols.values() for path in symbol.paths for step in path.steps}
        self._empty = passable(symbols, through_detectors=True)
        self._first = self._first_tokens()
        self._rules: dict[str, list[Item | None]] = {name: [] for name in symbols}
        for name, symbol in symbols.items():
            self._rules[name] += self._linked(symbol.rule, name)

    def root(self, name: str) -> Item:
        item = self._item(Part(NAME, "", name), name, None)
        item.label = name.removesuffix(OUTDATED)
        item.must_take &= item.kind != ATOM
        return item

    def _linked(self, rule: Rule, owner: str) -> list[Item | None]:
        heads = []
        for alternative in rule:
            item = None
            for part in reversed(alternative):
                item = self._item(part, owner, item)
            heads.append(item)
        return heads

    def _item(self, part: Part, owner: str, after: Item | None) -> Item:
        item = Item(part, owner, after)
        if part.kind == GROUP:
            item.alternatives = self._linked(part.rule, owner)
        elif part.kind == NAME:
            item.symbol, item.alternatives = self.symbols[part.name], self._rules[part.name]
            item.kind = item.symbol.kind
        item.starts = self._starts(leading(((part,),), self._empty))
        item.must_take = self._looks_ahead and not can_pass(part, self._empty)
        if after and not item.must_take:
            item.starts |= after.starts
            item.must_take = after.must_take
        return item

    def _starts(self, names: Iterable[str]) -> Names:
        return frozenset().union(*(self._first[name] for name in names))

    def _first_tokens(self) -> dict[str, Names]:
        leads = {name: leading(s.rule, self._empty) for name, s in self.symbols.items() if s.kind == PLAIN}
        first: dict[str, Names] = {
            name: frozenset([name] if s.kind == ATOM else []) for name, s in self.symbols.items()
        }

        def grow(name: str) -> bool:
            before, first[name] = first[name], first[name].union(*(first[lead] for lead in leads[name]))
            return len(first[name]) > len(before)

        _settle(leads, grow)
        return first


def passable(symbols: Mapping[str, Symbol], through_detectors: bool) -> set[str]:
    """The symbols that can be got past without taking a token."""
    found = {name for name, s in symbols.items() if through_detectors and s.kind not in (ATOM, PLAIN)}

    def grow(name: str) -> bool:
        if name in found or not _can_pass_rule(symbols[name].rule, found):
            return False
        found.add(name)
        return True

    _settle({name: {part.name for part in parts_in(s.rule)} for name, s in symbols.items() if s.kind == PLAIN}, grow)
    return found


def can_pass(part: Part, empty: set[str]) -> bool:
    if part.mark in ("?", "*"):
        return True
    if part.kind == GROUP:
        return _can_pass_rule(part.rule, empty)
    return not part.atoms if part.kind == REFERENCE else part.name in empty


def leading(rule: Rule, empty: set[str]) -> set[str]:
    """The names in a rule that can be met first, when those in `empty` can be got past."""
    found: set[str] = set()
    for alternative in rule:
        for part in alternative:
            if part.kind == GROUP:
                found |= leading(part.rule, empty)
            else:
                found.update(part.atoms[:1] if part.kind == REFERENCE else [part.name])
            if not can_pass(part, empty):
                break
    return found


def _can_pass_rule(rule: Rule, empty: set[str]) -> bool:
    for alternative in rule:
        for part in alternative:
            if not can_pass(part, empty):
                break
        else:
            return True
    return False


def _settle(uses: Mapping[str, set[str]], grow: Callable[[str], bool]) -> None:
    """Grow each name, and again whenever one that it uses has grown."""
    users: dict[str, list[str]] = {}
    for name, used in uses.items():
        for other in used:
            users.setdefault(other, []).append(name)
    pending = dict.fromkeys(uses)
    while pending:
        name, _ = pending.popitem()
        if grow(name):
            pending.update(dict.fromkeys(users.get(name, ())))
