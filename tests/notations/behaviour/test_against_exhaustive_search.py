import io
import json
import re

from eden.notations.behaviour.ordering import OrderedPlace
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import Model
from tests.notations.behaviour.exhaustive import CONSTRAINTS, LATTICE, Exhaustive, Variable, confidence

VALUES = [1, 2, "@top", "@mid", "@low", "@side"]
RANDOMS = st.randoms(use_true_random=True)


def simple(random):
    return Variable(random.choice("xxyy_")) if random.random() < 0.8 else random.choice(VALUES)


def body(random, callees, depth):
    kind = random.choice(["token"] * 3 + ["test"] + ["call"] * 2 * bool(callees) + ["and", "and", "or"] * 2 * depth)
    if kind == "token":
        return kind, random.choice([simple(random), *([tag, simple(random)] for tag in "aab")])
    if kind == "test":
        return kind, random.choice(list(CONSTRAINTS))
    if kind == "call":
        return kind, random.choice(callees), [simple(random), simple(random)]
    return kind, [body(random, callees, depth - 1) for _ in range(2)]


def text(part):
    match part:
        case Variable(name):
            return name
        case ("token", pattern) if type(part) is tuple:
            return "$" + text(pattern)
        case ("test", condition):
            return f"?({condition})"
        case ("call", name, arguments):
            return f"&{name}({', '.join(map(text, arguments))})"
        case ("and" | "or" as kind, items):
            return "(" + (", " if kind == "and" else " | ").join(map(text, items)) + ")"
        case [tag, item]:
            return f"{tag}({text(item)})"
    return str(part)


def problem(random, is_recursive):
    """A model that holds a random rule, events and args; and their parses, given the most decisions to try."""
    rules = {}
    for name, callees in (("top", ["inner"]), ("inner", [])):
        main = body(random, callees, 2 if callees and not is_recursive else 1)
        if is_recursive:
            again = [("call", random.choice(["top", "inner"]), [simple(random), simple(random)]), body(random, [], 0)]
            ways = [("and", random.sample(again, 2)), body(random, [], 1)]
            main = "or", random.sample(ways, 2)
        # One more alternative, if it is needed to make x and y variables for the constraints.
        unused = "and", [("test", "x == 1"), ("token", ["never", Variable("x")]), ("token", ["never", Variable("y")])]
        head = [simple(random), simple(random)]
        mentioned = re.findall(r"\b[xy]\b", re.sub(r"\?\(.*?\)", "", text(("call", name, head)) + text(main)))
        rules[name] = head, main if {"x", "y"} <= set(mentioned) else ("or", [main, unused])
    written = [f"{text(('call', name, head))[1:]} :- {text(main)};" for name, (head, main) in rules.items()]
    variables = list(dict.fromkeys(re.findall(r"\b[xy]\b", re.sub(r"\?\(.*?\)", "", written[0]))))
    events = [[random.choice("aab"), random.choice(VALUES)] for _ in range(random.randrange(5))]
    args = [random.choice([None, None, random.choice(VALUES)]) for _ in range(2)]
    model = Model(out=io.StringIO())
    model.run("\n".join([LATTICE, *written]), "behaviour")
    model.run(f"events = {json.dumps(events)}; args = {json.dumps(args).replace('null', '@')};")
    return model, lambda most: Exhaustive(rules, events, most).parses("top", args, variables)


def answers(model, call, expected):
    model.run(f"found = {call}; expected = {json.dumps(expected).replace('null', '@')};")
    assert model["found"] == model["expected"]


@settings(max_examples=70)
@given(RANDOMS)
def test_the_closest_match_and_the_controllers(random):
    model, parses_within = problem(random, is_recursive=False)
    parses = parses_within(99)
    answers(model, "recognise(top, events, args)", parses[0][0] if parses else [])
    ranked = sorted(parses, key=lambda parse: -parse[0][1])
    answers(model, 'recognitions(top, events, args, "all")', [match for match, _ in ranked])
    floor = random.randrange(-3, 2)
    kept = [match for match, way in ranked if all(confidence(*c) >= floor for _, c in way.moves if any(c))]
    answers(model, f"recognitions(top, events, args, {floor})", kept)
    answers(model, 'recognitions(top, events, args, "best")', best_first(parses))


def best_first(parses):
    """Over the tree of the moves of whole parses. Dead ends cannot change which is finished first."""
    finished = {way.moves: match for match, way in parses}
    pending = {moves[:1] for moves in finished}
    while pending:
        taken = min(pending, key=lambda moves: (-confidence(*moves[-1][1]), moves))
        if taken in finished:
            return [finished[taken]]
        pending = pending - {taken} | {moves[: len(taken) + 1] for moves in finished if moves[: len(taken)] == taken}
    return []


@settings(max_examples=50)
@given(RANDOMS)
def test_the_closest_match_of_recursive_rules(random):
    model, parses_within = problem(random, is_recursive=True)
    model.run("found = recognise(top, events, args);")
    found = model["found"]
    # There is no end to the parses, so go deeper only while none is as close as the one that was found.
    for most in range(5, 14):
        parses = parses_within(most)
        if not found or (parses and (parses[0][0][0], len(parses[0][0][4])) <= (found[0], len(found[4]))):
            break
    answers(model, "found", parses[0][0] if parses else [])


@settings(max_examples=5)
@given(RANDOMS)
def test_places_keep_their_order_however_they_crowd(random):
    places, at = [OrderedPlace()], 0
    for _ in range(2000):
        at = (
            random.randrange(len(places))
            if random.random() < 0.002
            else at + (random.random() < 0.3 < len(places) - at - 1)
        )
        shares = places[at].and_successors()
        places[at : at + 1] = next(shares), next(shares)
    labels = [place.label[0] for place in places]
    assert labels == sorted(set(labels))
