"""Depth-first parsing with backtracking, without recursion.

What is left to do is a linked list of frames, `(action, subject, detail, wanted, next frame)`, which choice points
share. `wanted` are the tokens with which a frame can get anywhere, or None if that is not known.
"""

from collections.abc import Callable, Generator, Hashable, Mapping
from math import frexp
from typing import Any

from eden.plugin import Steps
from eden.values.caching import exact_key
from eden.values.kinds import Value

from .grammar import FeatureGrammar, Item, Names
from .sentences import END, Finding, Sentence
from .symbol_forms import ATOM, DETECTOR, PLAIN, REFERENCE, TYPES
from .tree import Node, Tree

# A product of confidences as a mantissa and a power of 2, since a few thousand of them would underflow a float.
Product = tuple[float, int]
Found = Callable[[Tree, Product], None]
_Parse = Generator[tuple[str, Sentence], Tree | None, None]

_ITEM, _MAYBE, _MATCHED, _CLOSE, _LEAVE, _FINISH = range(6)
_AT_END: Names = frozenset([None])
_NO_TREE = Tree(set())
# Deeper than this, a node looks past its own rule before it closes. Otherwise each short reading of a
# right-recursive rule would close all the nodes around it, only to fail.
DEEP = 40


class FeatureParser:
    """The parser for one call. `tests` are the funcs of the atoms that have one."""

    def __init__(
        self,
        grammar: FeatureGrammar,
        detectors: Mapping[str, Callable[..., Finding | None]],
        tests: Mapping[str, Callable[[Value], bool]],
        steps: Steps,
    ) -> None:
        self._grammar, self._detectors, self._tests, self.steps = grammar, detectors, tests, steps
        self._owner = grammar.start
        self._unions: dict[tuple[Names, Names], Names] = {}
        steps.doing = self._doing

    def parse(self, sentence: Sentence, found: Found) -> None:
        """Show `found` each tree, which is only good until it returns."""
        start = self._grammar.start
        referred: dict[Hashable, Tree | None] = {}  # None while the parse is under way
        if all(type(value) in TYPES["any"] for _, value in sentence[:-1]):  # or no reference could have these tokens
            referred[_key(start, sentence)] = None
        under_way: list[tuple[_Parse, Hashable, list[Tree]]] = [(self._parse(start, sentence, found), None, [])]
        answer = None
        while under_way:
            parse, key, first = under_way[-1]
            try:
                name, tokens = parse.send(answer)
            except StopIteration:
                under_way.pop()
                answer = referred[key] = first[0] if first else _NO_TREE
                continue
            key, first = _key(name, tokens), []
            if key not in referred:
                referred[key] = None
                under_way.append((self._parse(name, tokens, _keeping_first(first)), key, first))
            answer = referred[key]

    def _parse(self, start: str, sentence: Sentence, found: Found) -> _Parse:
        """Parse from one symbol. It yields each reference that it meets, and is sent the tree referred to."""
        tree, steps = Tree(self._grammar.sought), self.steps
        nodes, closed = tree.nodes, tree.closed
        frame: Any = self._before(self._grammar.root(start), (_FINISH, None, None, _AT_END, None))
        choices: list[list[Any]] = []
        at, depth, product = 0, 0, (1.0, 0)
        while True:
            while frame is None:
                if not choices:
                    return
                frame, sentence, at, depth, product, size, closings = choices.pop()
                if frame:
                    tree.go_back(size, closings)
            action, item, detail, wanted, frame = frame
            token = sentence[at][0]

            if action == _ITEM:
                if item.must_take and token not in item.starts:
                    frame = None
                    continue
                frame = self._before(item.after, frame)
                if item.mark == "+":
                    frame = (_MATCHED, item, (None, at), None, frame)
                elif item.mark:
                    action = _MAYBE
            elif action == _MATCHED:
                without, began = detail
                if without:  # the item has a parse, so it may not be left out
                    without[0] = None
                    if choices and choices[-1] is without:
                        choices.pop()
                if item.mark != "?" and at > began:
                    frame = (_MAYBE, item, None, None, frame)
                continue
            elif action == _CLOSE:
                if depth > DEEP and wanted and token not in wanted:
                    frame = None
                else:
                    tree.close(item)
                    depth -= 1
                continue
            elif action != _MAYBE:
                if token is not None:
                    frame = None
                elif action == _LEAVE:
                    sentence, at = detail
                else:
                    found(tree, product)
                continue
            if action == _MAYBE:
                choices.append([frame, sentence, at, depth, product, len(nodes), len(closed)])
                frame = (_MATCHED, item, (choices[-1], at), None, frame)

            self._owner, kind = item.owner, item.kind
            steps.take()
            if kind == ATOM:
                if token == item.label and self._fits(item.name, sentence[at][1]):
                    tree.add((item.label, depth, ATOM, sentence[at][1]))
                    at += 1
                else:
                    frame = None
                continue
            if kind == REFERENCE:
                tokens = sentence[at : at + len(item.atoms)]
                fits = all(a == name and self._fits(a, v) for a, (name, v) in zip(item.atoms, tokens, strict=False))
                target = (yield item.name, [*tokens, END]) if fits else _NO_TREE
                if target is _NO_TREE:
                    frame = None
                else:
                    tree.add((item.label, depth, REFERENCE, (tokens, target)))
                    at += len(tokens)
                continue
            if kind == PLAIN:
                frame = (_CLOSE, len(nodes), None, frame[3], frame)
                tree.add((item.label, depth, PLAIN, None))
                depth += 1
            elif kind == DETECTOR:
                arguments = tree.arguments(item.symbol.paths, steps)
                finding = None if arguments is None else self._detectors[item.name](*arguments)
                if finding is None:
                    frame = None
                    continue
                frame = (_LEAVE, None, (sentence, at), _AT_END, (_CLOSE, len(nodes), None, None, frame))
                node: Node = (item.label, depth, DETECTOR, (finding.confidence, arguments))
                tree.add(node)
                mantissa, power = frexp(product[0] * finding.confidence)
                sentence, at, depth, product = finding.sentence, 0, depth + 1, (mantissa, product[1] + power)
                token = sentence[0][0]

            after, frame = frame, None
            for head in reversed(item.alternatives):
                if head is None or not head.must_take or token in head.starts:
                    if frame:
                        choices.append([frame, sentence, at, depth, product, len(nodes), len(closed)])
                    frame = self._before(head, after)

    def _before(self, item: Item | None, frame: Any) -> Any:
        """The frame for this item and the rest of its alternative."""
        if item is None:
            return frame
        wanted: Names | None = item.starts
        if not item.must_take:
            pair = item.starts, frame[3]
            wanted = pair[1] and (self._unions.get(pair) or self._unions.setdefault(pair, pair[0] | pair[1]))
        return _ITEM, item, None, wanted, frame

    def _fits(self, atom: str, value: Value) -> bool:
        if type(value) not in self._grammar.symbols[atom].types:
            return False
        return atom not in self._tests or self._tests[atom](value)

    def _doing(self) -> str:
        start = self._grammar.start
        return f"parsing {start}" + ("" if self._owner == start else f", in {self._owner}")


def _key(name: str, sentence: Sentence) -> Hashable:
    return name, tuple([(atom, exact_key(value)) for atom, value in sentence])


def _keeping_first(first: list[Tree]) -> Found:
    def found(tree: Tree, _: Product) -> None:
        if not first:
            first.append(tree.copy())

    return found
