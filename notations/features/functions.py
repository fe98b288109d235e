"""Parsing with the grammars of `%features`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from eden.host.declaration import Items, builtin
from eden.host.host import Host
from eden.plugin.following import answer_text, every_opaque, followed, is_opaque, steps_allowed
from eden.values.kinds import Value

from . import checks, results, sentences, showing
from .feature_names import FeatureNames

if TYPE_CHECKING:
    from .backtracking import Parser
    from .sentences import Sentence

_ENTERED = "__features_entered"  # each statement sets it, so that a check hears of new symbols


def _example(call: str) -> str:
    return f'execute("%features\\natom int n; S : n;"); {call}'


@builtin(
    "every tree in which a symbol takes all of these tokens",
    example=_example('trees(S, [["n", 1]]);  ## [["S",[["n",1]]]]'),
)
def trees(host: Host, start: Value, tokens: Items | None) -> Value:
    return _parsed(host, start, tokens, results.trees)


@builtin(
    "the first of `trees` whose confidences have the greatest product, or `[]`",
    example=_example('detect(S, [["n", 1]]);  ## ["S",[["n",1]]]'),
)
def detect(host: Host, start: Value, tokens: Items | None) -> Value:
    return _parsed(host, start, tokens, results.best)


@builtin(
    "`trees` with each shared node listed once, as `[parent, position, name, value, tree numbers]`",
    example=_example('forest(S, [["n", 1]]);  ## [[0,1,"S",@,[1]],[1,1,"n",1,[1]]]'),
)
def forest(host: Host, start: Value, tokens: Items | None) -> Value:
    return _parsed(host, start, tokens, results.forest)


@builtin("a node of a tree as XML", pure=True, example='xml(["S", [["n", 1]]]);  ## "<S><n>1</n></S>"')
def xml(node: Value) -> Value:
    return None if node is None else showing.xml(node)


@builtin(
    "the warnings about the grammar that starts at a symbol, as `[kind, name]`",
    example=_example('features_check(n);  ## [["unreachable","S"]]'),
)
def features_check(host: Host, start: Value) -> Value:
    return None if start is None else _warnings(host, start)


def _warnings(host: Host, start: Value) -> list[Value]:
    reached = host.state(FeatureNames).reached(start)
    found = {("unknown", name) for name in reached.unknown} | {*checks.warnings(reached.symbols)}
    followed(host, _ENTERED)
    for name, value in every_opaque(host, "symbol").items():
        if name not in reached.symbols and value[2:3] == [name]:  # a copy under another name is not one more symbol
            found.add(("unreachable", name))
    return [list(warning) for warning in sorted(found)]


def _parsed(host: Host, start: Value, tokens: Value, collect: Callable[[Parser, Sentence], Value]) -> Value:
    if start is None or tokens is None:
        return None
    names = host.state(FeatureNames)
    reached, steps = names.reached(start), steps_allowed(host)
    sentence = sentences.sentence_of(tokens)
    if reached.unknown:
        return None
    grammar = names.grammar(reached)
    return None if reached.lacks_a_func else collect(names.parser(grammar, reached, steps), sentence)


# Statements


@builtin("for `%features`: the symbol with this name, text and parts, once they have been checked", pure=True)
def features_made(host: Host, name: str, text: str, parts: Items) -> Value:
    value, names = ["%symbol", text, name, *parts], host.state(FeatureNames)
    symbol = names.symbol(name, value)
    if symbol.code:
        names.expression(symbol)
    return value


@builtin("for `%features`: prints an outline of trees or a forest, and a symbol with its warnings")
def features_show(host: Host, value: Value) -> None:
    if is_opaque(value, "symbol"):
        host.write(value[1] + "\n" + "".join(f"  {kind}: {name}\n" for kind, name in _warnings(host, value)))
    else:
        outline = None if _are_warnings(value) else showing.outline(value)
        host.write(outline or answer_text(value, ["symbol"]))


def _are_warnings(value: Value) -> bool:
    """They have the shape of a list of one-node trees."""
    kinds = ("unknown", "unreachable", "left-recursive", "duplicate", "path")
    return type(value) is list and all(
        type(item) is list and len(item) == 2 and item[0] in kinds and type(item[1]) is str for item in value
    )
