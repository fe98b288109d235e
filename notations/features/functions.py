"""Parsing with the grammars of `%features`."""

from collections.abc import Callable

from eden.plugin import Context, Items, builtin
from eden.values.kinds import Value
from eden.values.opaque import answer_text, is_opaque

from . import checks, results, sentences, showing
from .backtracking import FeatureParser
from .feature_names import checked_symbol, expression_of, grammar_of, parser_for, reached_from
from .sentences import Sentence

_ENTERED = "__features_entered"  # each statement sets it, so that a check hears of new symbols


def _example(call: str) -> str:
    return f'execute("%features\\natom int n; S : n;"); {call}'


@builtin(
    "every tree in which a symbol takes all of these tokens",
    example=_example('trees(S, [["n", 1]]);  ## [["S",[["n",1]]]]'),
)
def trees(context: Context, start: Value, tokens: Items | None) -> Value:
    return _parsed(context, start, tokens, results.trees)


@builtin(
    "the first of `trees` whose confidences have the greatest product, or `[]`",
    example=_example('detect(S, [["n", 1]]);  ## ["S",[["n",1]]]'),
)
def detect(context: Context, start: Value, tokens: Items | None) -> Value:
    return _parsed(context, start, tokens, results.best)


@builtin(
    "`trees` with each shared node listed once, as `[parent, position, name, value, tree numbers]`",
    example=_example('forest(S, [["n", 1]]);  ## [[0,1,"S",@,[1]],[1,1,"n",1,[1]]]'),
)
def forest(context: Context, start: Value, tokens: Items | None) -> Value:
    return _parsed(context, start, tokens, results.forest)


@builtin("a node of a tree as XML", pure=True, example='xml(["S", [["n", 1]]]);  ## "<S><n>1</n></S>"')
def xml(node: Value) -> Value:
    return None if node is None else showing.xml(node)


@builtin(
    "the warnings about the grammar that starts at a symbol, as `[kind, name]`",
    example=_example('features_check(n);  ## [["unreachable","S"]]'),
)
def features_check(context: Context, start: Value) -> Value:
    return None if start is None else _warnings(context, start)


def _warnings(context: Context, start: Value) -> list[Value]:
    reached = reached_from(context, start)
    found = {("unknown", name) for name in reached.unknown} | {*checks.warnings(reached.symbols)}
    context.read(_ENTERED)
    for name, value in context.read_all("symbol").items():
        if name not in reached.symbols and value[2:3] == [name]:  # a copy under another name is not one more symbol
            found.add(("unreachable", name))
    return [list(warning) for warning in sorted(found)]


def _parsed(
    context: Context, start: Value, tokens: Value, collect: Callable[[FeatureParser, Sentence], Value]
) -> Value:
    if start is None or tokens is None:
        return None
    reached, steps = reached_from(context, start), context.steps()
    sentence = sentences.sentence_of(tokens)
    if reached.unknown:
        return None
    grammar = grammar_of(context, reached)
    return None if reached.lacks_a_func else collect(parser_for(context, grammar, steps), sentence)


# Statements


@builtin("for `%features`: the symbol with this name, text and parts, once they have been checked")
def features_made(context: Context, name: str, text: str, parts: Items) -> Value:
    value = ["%symbol", text, name, *parts]
    symbol = checked_symbol(context, name, value)
    if symbol.code:
        expression_of(context, symbol)
    return value


@builtin("for `%features`: prints an outline of trees or a forest, and a symbol with its warnings")
def features_show(context: Context, value: Value) -> None:
    if is_opaque(value, "symbol"):
        context.write(value[1] + "\n" + "".join(f"  {kind}: {name}\n" for kind, name in _warnings(context, value)))
    else:
        outline = None if _are_warnings(value) else showing.outline(value)
        context.write(outline or answer_text(value, ["symbol"]))


def _are_warnings(value: Value) -> bool:
    """Whether this is a list of warnings, which have the shape of one-node trees."""
    kinds = ("unknown", "unreachable", "left-recursive", "duplicate", "path")
    return type(value) is list and all(
        type(item) is list and len(item) == 2 and item[0] in kinds and type(item[1]) is str for item in value
    )
