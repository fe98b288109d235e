"""Notations and their templates."""

from __future__ import annotations

from eden.host.declaration import Items, Text, builtin
from eden.host.host import Host
from eden.translator.cutting import Excerpt, Statement
from eden.translator.defaults import default_value
from eden.translator.descriptions import check_description
from eden.translator.failure import FailureError
from eden.translator.forms import names_in
from eden.translator.notations import Installed
from eden.translator.operations import Observation
from eden.translator.runner import Tracer
from eden.translator.search import Needle, Searcher
from eden.translator.templates import Template
from eden.values.errors import ArgumentError, EdenError
from eden.values.kinds import Value
from eden.values.printing import short_literal
from eden.values.spelling import BLANKS


@builtin(
    "registers a notation that gives each line to the `root` template",
    example='yes = ["literal", "yes"]; notation("agree", "yes")',
)
def notation(host: Host, name: str, root: str, *options: Items) -> None:
    try:
        host.translator.notations.register(name, check_description(["\n", root, [], *options]))
    except EdenError as error:
        raise ArgumentError(error.message) from None


@builtin(
    "registers a notation; `description` names an observable that holds `[terminator, root, blocks, option...]`",
    names=("installAOP",),
    example='yes = ["literal", "yes"]; d = ["\\n", "yes", []]; installAOP("%agree", "d")',
)
def install(host: Host, name: str, description: str) -> None:
    host.translator.notations.register(name, Installed(description))


@builtin(
    "adds these names to the blocks that `%aop` lists", example='angles = [["<", ">"], ["angles"]]; addblocks("angles")'
)
def addblocks(host: Host, *names: str) -> None:
    for name in names:
        host.translator.notations.list_block(name)


@builtin(
    "assigns to the observable with this name even if it is a function, as a notation's declaration may need to",
    example='func f {} supersede("f", 2); f  ## 2',
)
def supersede(host: Host, name: str, value: Value) -> None:
    host.maintainer.replace(host.maintainer.observable(name), value)


@builtin(
    "the template of `ident`, with these tags added",
    pure=True,
    example='word = ident_ex(["fail", "number"]); dfparse("12", "word")  ## 1',
)
def ident_ex(*tags: Items) -> Items:
    template, unopened = default_value("ident"), list(reversed(tags))
    while unopened:
        tag = unopened.pop()
        if type(tag) is list and (not tag or type(tag[0]) is list):
            unopened += reversed(tag)
        else:
            template.append(tag)
    return list(template)


@builtin(
    "runs the text as one statement from that template and gives 1, or reports a failure and gives 0",
    names=("dfparse", "aop_parse"),
    example='dfparse("12", "number")  ## 1',
)
def dfparse(host: Host, text: Text, template: str, parameters: Items | None = None) -> int:
    return _parse(host, "dfparse", text, template, parameters)


@builtin(
    "`dfparse`, with the agents acting level by level",
    example='pair = ["pivot", ",", ["ident", "number"]]; bfparse("a, 1", "pair")  ## 1',
)
def bfparse(host: Host, text: Text, template: str, parameters: Items | None = None) -> int:
    return _parse(host, "bfparse", text, template, parameters, breadth_first=True)


@builtin(
    "`dfparse`, reporting what each agent finds to standard error",
    example='pair = ["pivot", ",", ["ident", "number"]]; verbose_dfparse("a, 1", "pair")',
)
def verbose_dfparse(host: Host, text: Text, template: str, parameters: Items | None = None) -> int:
    def tell(depth: int, acting: Template, excerpt: Excerpt, observation: Observation | None) -> None:
        host.write_error(f"{'  ' * min(depth, 20)}{account(acting, excerpt, observation)}\n")

    return _parse(host, "verbose_dfparse", text, template, parameters, tracer=tell)


def account(template: Template, excerpt: Excerpt, observation: Observation | None) -> str:
    """A line for a trace, which says what one agent looked for and what it found."""
    text = excerpt.statement.text
    looked = f"{template.name} on {short_literal(text[excerpt.start : excerpt.end])}: {template.operation}"
    if observation is None:
        return f"{looked} {template.shown_token} not found"
    outputs = ", ".join(short_literal(text[start:end]) for start, end in observation.outputs)
    return f"{looked} found {short_literal(text[slice(*observation.matched)])}" + (
        f", leaving {outputs}" if outputs else ""
    )


def _parse(
    host: Host,
    function: str,
    text: str,
    root: str,
    parameters: Items | None,
    breadth_first: bool = False,
    tracer: Tracer | None = None,
) -> int:
    names = None if parameters is None else names_in(parameters, f"a parameter given to {function}")
    statement = Statement(host.source_for(text, function), text)
    try:
        with host.translator.following(runs_code=True):
            host.translator.run_statement(statement, root, function, names, breadth_first=breadth_first, tracer=tracer)
    except FailureError as failure:
        host.report(failure)
        return 0
    return 1


@builtin(
    "the stripped text before and after the token's first occurrence, or `[]`",
    pure=True,
    example='splitaround("x = 1", "=")  ## ["x","1"]',
)
def splitaround(text: Text, token: Text) -> Items:
    before, found, after = text.partition(_token(token))
    return [before.strip(BLANKS), after.strip(BLANKS)] if found else []


@builtin(
    "where the token first occurs outside these blocks, searching from index `start`; 0 if nowhere",
    example='extract("(a,b),c", ",", ["bras"])  ## 6',
)
def extract(host: Host, text: Text, token: Text, blocks: Items, start: int = 1) -> int:
    if start < 1:
        raise ArgumentError(f"the search cannot start at {start}: the first index is 1")
    with host.translator.following():
        ignored = host.translator.cache.blocks(names_in(blocks, "the name of a block"))
    needle = Needle.of(_token(token), is_pattern=False, whole_words=False)
    scan, found = Searcher(text).occurrences(needle, ignored, min(start - 1, len(text)), len(text))
    return scan.starts[found[0]] + 1 if found else 0


def _token(token: str) -> str:
    if not token:
        raise ArgumentError("the token cannot be empty")
    return token


@builtin(
    "the EDEN code that the text becomes in that notation; the model is left as it was",
    example='translate("y = x + 1", "calc")',
)
def translate(host: Host, text: Text, notation: str) -> str:
    with host.translator.following():
        return host.translator.translate(host.source_for(text, "translate"), notation)


@builtin(
    "`[number, agent, statement]` for each open hole, oldest first",
    example='execute("%calc\\ny = ..."); holes()  ## [[1,"__calc_sum","y = ..."]]',
)
def holes(host: Host) -> Value:
    return [[number, hole.agent, hole.statement] for number, hole in sorted(host.translator.holes.open.items())]


@builtin(
    "runs a hole's agent on the text, and closes the hole",
    example='execute("%calc\\ny = ..."); fill(1, "6 * 7"); y  ## 42',
)
def fill(host: Host, number: int, text: Text) -> None:
    host.translator.fill(number, Statement(host.source_for(text, "fill"), text))
