import random

import pytest

from eden import UNDEFINED, EdenError
from tests.notations.rules.naive import SIGNS, EndlessError, Naive, as_value, is_legal_prefix

PRODUCTIONS, RULES, CATEGORIES, ATTRIBUTES = ["p", "q", "r", "s"], ["A", "B", "C"], "ab", "xy"
SYSTEMS = 60


def some(chance, most, make):
    return [make() for _ in range(chance.randint(0, most))]


def random_production(chance, with_producers):
    negated = some(chance, 3, lambda: chance.random() < 0.25)
    positive = [n for n, is_negated in enumerate(negated, 1) if not is_negated]

    def value(numbers):
        if numbers and chance.random() < 0.5:
            return chance.choice(numbers), chance.choice(ATTRIBUTES)
        return chance.randint(0, 2)

    def pattern(n):
        tests = some(chance, 2, lambda: (chance.choice(ATTRIBUTES), chance.choice([*SIGNS]), value([*positive, n])))
        producers = some(chance, 2 * with_producers, lambda: chance.choice(PRODUCTIONS))
        return negated[n - 1], chance.choice(CATEGORIES), tests, producers

    def action():
        verb = chance.choice(["ADD", "CHG", "CHG", "REM", "REM"]) if positive else "ADD"
        settings = some(chance, 2 * (verb != "REM"), lambda: (chance.choice(ATTRIBUTES), value(positive)))
        return verb, chance.choice(CATEGORIES if verb == "ADD" else positive), settings

    return [pattern(n + 1) for n in range(len(negated))], some(chance, 3, action)


def production_text(chance, name, patterns, actions):
    def value(given):
        text = f"#{given[0]}.{given[1]}" if isinstance(given, tuple) else str(given)
        return f"({text})" if chance.random() < 0.3 else text

    words = [f"{name}:"]
    for negated, category, tests, producers in patterns:
        words += ["NOT" * negated, f"({category}", *(a + sign + value(v) for a, sign, v in tests), ")"]
        words += [f"BY {producer}" for producer in producers]
    words.append("=>")
    for verb, target, settings in actions:
        words += [
            verb,
            f"({target}" if verb == "ADD" else f"(#{target}",
            *(f"{a}:{value(v)}" for a, v in settings),
            ")",
        ]
    return " ".join(words) + ";"


def systems(model, seed, with_producers):
    """Random systems that end, each entered in the model and run by the naive interpreter."""
    chance = random.Random(seed)
    for _ in range(SYSTEMS):
        productions = {name: random_production(chance, with_producers) for name in PRODUCTIONS}
        rules = {
            name: [some(chance, 3, lambda: chance.choice(2 * PRODUCTIONS + RULES)) for _ in range(chance.randint(1, 3))]
            for name in RULES
        }
        lines = [production_text(chance, name, *production) for name, production in productions.items()]
        lines += [f"{name} -> {' | '.join(map(' '.join, bodies))};" for name, bodies in rules.items()]
        model.run("\n".join(lines), "rules")
        for _ in range(3):
            memory = some(
                chance,
                6,
                lambda: (
                    chance.choice(CATEGORIES),
                    {a: chance.randint(0, 2) for a in ATTRIBUTES if chance.random() < 0.8},
                ),
            )
            naive = Naive(productions, rules, memory, fuel=20)
            try:
                naive.run("A")
            except EndlessError:
                continue
            model["m"] = [as_value(element) for element in memory]
            model.run("trace = firings(A, m); after = fire(A, m); warnings = rules_check(A, m);")
            yield naive


def plain(value):
    return [plain(item) for item in value] if isinstance(value, list) else None if value is UNDEFINED else value


@pytest.mark.parametrize("seed", range(3))
def test_firings_are_those_of_a_naive_interpreter(model, seed):
    chained = 0
    for naive in systems(model, seed, with_producers=True):
        assert plain(model["trace"]) == naive.trace
        assert plain(model["after"]) == [as_value(element) for element in naive.memory]
        stuck = [name for kind, name in model["warnings"] if kind == "stuck"]
        assert stuck == ([] if naive.is_finished else sorted(naive.expected))
        assert is_legal_prefix(naive.rules, "A", naive.shifted)
        chained += len(naive.trace) - len(naive.shifted)
    assert chained


def test_firings_are_a_legal_prefix_of_the_control_grammar(model):
    longest = 0
    for naive in systems(model, 3, with_producers=False):
        fired = [firing[0] for firing in model["trace"]]
        assert is_legal_prefix(naive.rules, "A", fired)
        longest = max(longest, len(fired))
    assert longest > 3


def test_the_judge_of_prefixes_can_refuse():
    rules = {"A": [["p", "A", "q"], []]}
    assert is_legal_prefix(rules, "A", "ppq")
    assert not is_legal_prefix(rules, "A", "pqq")


@pytest.mark.parametrize("idle", [0, 50])
def test_productions_whose_turn_has_not_come_cost_no_steps(model, idle):
    others = [f"idle{n}" for n in range(idle)]
    model.run("".join(f"{name}: (coin) (coin v>#1.v) => ;" for name in others), "rules")
    model.run(f"take: (coin) => REM (#1); never: (key) => ; S -> take S | never {' '.join(others)};", "rules")
    model["m"] = [["coin", ["v", 1]]] * 20
    model.run("search_limit = 40; fire(S, m);")
    with pytest.raises(EdenError, match="search_limit"):
        model.run("search_limit = 39; fire(S, m);")
