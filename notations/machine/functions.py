"""Running the machines of `%machine`."""

from collections.abc import Sequence
from typing import NamedTuple

from eden.plugin import ArgumentError, Context, Items, Steps, Text, builtin
from eden.values.kinds import Value
from eden.values.opaque import answer_text
from eden.values.printing import short_literal, type_and_value, within_limit

from . import automata, paths
from .automata import CONSTRUCTIONS, Atom, Machine
from .chart import Chart
from .lexicons import LEFT, RIGHT
from .meanings import checked_machine, meanings_in
from .network import Meaning
from .paths import STRATEGIES
from .uses import Generation, Simulation, Translation, Use

_LEFT_OFF: Value = object()  # not the same as a second word that is `@`


def _example(expression: str, call: str) -> str:
    return f'execute("%machine\\nM is {expression};"); {call}'


_PAIRS = r"(\"a\":\"x\" + \"b\":\"y\")*"
_STEPS = r"(\"a\" + \"aa\")*"


@builtin(
    "the data at the ends of a machine's accepting paths from this datum, at most `n` of them",
    example=_example(r"\"a\"*", 'simulate(M, "aab");  ## ["b","ab","aab"]'),
)
def simulate(
    context: Context, machine: Value, datum: Value, n: int | None = None, strategy: Text | None = None
) -> Value:
    use = None if datum is None else Simulation(datum)
    return _results(context, machine, use, n, strategy, allows_funcs=True)


@builtin(
    "the words of a machine, one for each path: at most `n`, and none longer than `bound`",
    example=_example(r"\"a\"*", 'generate(M, 3);  ## ["","a","aa"]'),
)
def generate(
    context: Context, machine: Value, n: int | None = None, bound: int | None = None, strategy: Text | None = None
) -> Value:
    _refuse_negative(bound, "the bound")
    if strategy is None and bound is None:
        strategy = "fair"
    return _results(context, machine, Generation(bound), n, strategy)


@builtin(
    "what a machine writes on each path that reads all of this word from the left sides of its pairs",
    example=_example(_PAIRS, 'synthesise(M, "ab");  ## ["xy"]'),
)
def synthesise(
    context: Context, machine: Value, word: Text | None, n: int | None = None, strategy: Text | None = None
) -> Value:
    use = None if word is None else Translation(word, LEFT)
    return _results(context, machine, use, n, strategy)


@builtin(
    "`synthesise` backwards: it reads the right sides of the pairs, and writes the left",
    example=_example(_PAIRS, 'analyse(M, "xy");  ## ["ab"]'),
)
def analyse(
    context: Context, machine: Value, word: Text | None, n: int | None = None, strategy: Text | None = None
) -> Value:
    use = None if word is None else Translation(word, RIGHT)
    return _results(context, machine, use, n, strategy)


@builtin(
    "how many accepting paths of a machine read all of this word (and write all of `output`)",
    example=_example(_STEPS, 'multiplicity(M, "aaaa");  ## 5'),
)
def multiplicity(context: Context, machine: Value, word: Text | None, output: Text | None = _LEFT_OFF) -> Value:
    chart = _chart(context, machine, word, output)
    return None if chart is None else within_limit(chart.multiplicity())


@builtin(
    "1 if an accepting path of a machine reads all of this word (and writes all of `output`), else 0",
    example=_example(_STEPS, 'accepts(M, "aaaa");  ## 1'),
)
def accepts(context: Context, machine: Value, word: Text | None, output: Text | None = _LEFT_OFF) -> Value:
    chart = _chart(context, machine, word, output)
    return None if chart is None else int(chart.accepts())


@builtin(
    'a machine as `[initial states, accepting states, moves]`, by the construction `"thompson"` or `"glushkov"`',
    example=_example(r"\"a\"", 'automaton(M);  ## [[1],[2],[[1,"a",2]]]'),
)
def automaton(context: Context, machine: Value, construction: Text | None = None) -> Value:
    chosen = _one_of(construction, CONSTRUCTIONS, "construction")
    ready = _prepared(context, machine, allows_funcs=True)
    return None if ready is None else ready.machine.automaton(chosen).as_value()


class _Prepared(NamedTuple):
    machine: Machine
    meanings: dict[Atom, Meaning]
    steps: Steps


def _prepared(context: Context, value: Value, allows_funcs: bool) -> _Prepared | None:
    if value is None:
        return None
    if not automata.is_machine(value):
        raise ArgumentError(f"argument 1 must be a machine, not {type_and_value(value)}")
    steps, machine = context.steps(), checked_machine(context, value)
    meanings = meanings_in(context, machine, allows_funcs)
    return None if meanings is None else _Prepared(machine, meanings, steps)


def _results(
    context: Context, machine: Value, use: Use | None, n: int | None, strategy: str | None, allows_funcs: bool = False
) -> Value:
    _refuse_negative(n, "the count n")
    chosen = _one_of(strategy, STRATEGIES, "strategy")
    if use is None or (ready := _prepared(context, machine, allows_funcs)) is None:
        return None
    return paths.results(ready.machine, ready.meanings, use, n, chosen, ready.steps)


def _chart(context: Context, machine: Value, word: str | None, output: str | None) -> Chart | None:
    if word is None or output is None or (ready := _prepared(context, machine, allows_funcs=False)) is None:
        return None
    second = None if output is _LEFT_OFF else output
    return Chart(ready.machine, ready.meanings, word, second, ready.steps)


def _refuse_negative(number: int | None, what: str) -> None:
    if number is not None and number < 0:
        raise ArgumentError(f"{what} must not be negative, but is {short_literal(number)}")


def _one_of(given: str | None, known: Sequence[str], what: str) -> str:
    """The option that was given, which must be known. The first known one is the default."""
    if given is not None and given not in known:
        raise ArgumentError(
            f"there is no {what} {short_literal(given)}; there are {', '.join(map(short_literal, known))}"
        )
    return given or known[0]


# Statements


@builtin("for `%machine`: expressions in postfix order, joined by an operator that groups to the right", pure=True)
def machine_joined(operator: str, operands: Items) -> Value:
    if any(type(operand) is not list for operand in operands):
        raise ArgumentError("each operand must be a list")
    return [part for operand in operands for part in operand] + [[operator] for _ in operands[1:]]


@builtin("for `%machine`: the machine with this name, text and parts, once they have been checked")
def machine_made(context: Context, name: str, text: str, form: str, parts: Items) -> Value:
    value = ["%machine", text, name, form, parts]
    checked_machine(context, value)
    return value


@builtin("for `%machine`: prints a machine as it was written, and a list with one item a line")
def machine_show(context: Context, value: Value) -> None:
    context.write(answer_text(value, ["machine"]))
