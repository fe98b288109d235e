"""The trees of a parse as EDEN values: all of them, the best, or a forest."""

from collections.abc import Hashable
from itertools import count
from math import ldexp

from eden.values.caching import exact_key
from eden.values.kinds import Value

from .backtracking import FeatureParser, Product
from .sentences import Sentence
from .symbol_forms import ATOM, DETECTOR, PLAIN, REFERENCE
from .tree import Node, Tree

_ROUNDING = 1e-13  # the same confidences, multiplied in another order, are still a tie


def trees(parser: FeatureParser, sentence: Sentence) -> list[Value]:
    all_found = []

    def found(tree: Tree, _: Product) -> None:
        parser.steps.take(len(tree.nodes))
        all_found.append(_nested(tree.nodes))

    parser.parse(sentence, found)
    return all_found


def best(parser: FeatureParser, sentence: Sentence) -> Value:
    nodes: list[Node] = []
    greatest = (0.0, 0)

    def found(tree: Tree, product: Product) -> None:
        nonlocal nodes, greatest
        if not nodes or ldexp(product[0], min(product[1] - greatest[1], 4)) > greatest[0] * (1 + _ROUNDING):
            nodes, greatest = tree.nodes.copy(), product

    parser.parse(sentence, found)
    parser.steps.take(len(nodes))
    return _nested(nodes) if nodes else []


def forest(parser: FeatureParser, sentence: Sentence) -> list[Value]:
    entries: list[Value] = []
    indices: dict[Hashable, int] = {}
    numbers = count(1)

    def found(tree: Tree, _: Product) -> None:
        parser.steps.take(len(tree.nodes))
        number, around = next(numbers), [[0, 0]]  # each enclosing entry, and its children so far
        for name, depth, kind, content in tree.nodes:
            del around[depth + 1 :]
            around[depth][1] += 1
            value = _tokens(content) if kind == REFERENCE else list(content) if kind == DETECTOR else content
            index = indices.setdefault((*around[depth], name, exact_key(value)), len(entries) + 1)
            if index > len(entries):
                entries.append([*around[depth], name, value, []])
            entries[index - 1][4].append(number)
            around.append([index, 0])

    parser.parse(sentence, found)
    return entries


def _nested(nodes: list[Node]) -> Value:
    families: list[list[Value]] = [[]]
    for name, depth, kind, content in nodes:
        if kind == ATOM:
            families[depth].append([name, content])
        elif kind == REFERENCE:
            families[depth].append([name, _tokens(content)])
        else:
            children: list[Value] = []
            families[depth].append([name, children] if kind == PLAIN else [name, children, content[0]])
            families[depth + 1 :] = [children]
    return families[0][0]


def _tokens(reference: tuple[Sentence, object]) -> list[Value]:
    return [list(token) for token in reference[0]]
