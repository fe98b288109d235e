"""Every parse of a small stream, by the plainest means: no tables, no pruning, and constraints judged at the end."""

from itertools import count
from typing import NamedTuple

LATTICE = "lattice @top > @mid > @low, @top > @side;"
_NOISE = {("@top", "@mid"): 1, ("@mid", "@low"): 1, ("@top", "@low"): 2, ("@top", "@side"): 1}
CONSTRAINTS = {
    "1": ("", lambda: True),
    "x == 1": ("x", lambda x: x == 1),
    "x != y": ("xy", lambda x, y: x != y),
    'y != "@mid"': ("y", lambda y: y != "@mid"),
}


class Variable(NamedTuple):
    name: str
    call: int = 0


class Way(NamedTuple):
    bound: dict
    position: int = 0
    noise: int = 0
    matched: tuple = ()
    missing: tuple = ()
    assumed: tuple = ()
    decisions: tuple = ()
    moves: tuple = ()  # each is (which way it went, the counts after it)

    def moved(self, which, **changes):
        way = self._replace(**changes)
        counts = (len(way.matched), way.noise, len(way.missing), way.position - len(way.matched))
        return way._replace(moves=(*way.moves, (which, counts)))


def confidence(m, n, h, j):
    return m * m - n - h - j


def _value(term, bound):
    while isinstance(term, Variable) and term in bound:
        term = bound[term]
    return term


def _shown(term, bound):
    term = _value(term, bound)
    return [_shown(item, bound) for item in term] if type(term) is list else None if type(term) is Variable else term


def _unified(left, right, way):
    left, right = _value(left, way.bound), _value(right, way.bound)
    if left == right:
        return way
    if isinstance(left, Variable) or isinstance(right, Variable):
        return way._replace(bound=way.bound | ({left: right} if isinstance(left, Variable) else {right: left}))
    if type(left) is list or type(right) is list:
        if type(left) is not type(right) or len(left) != len(right):
            return None
        for pair in zip(left, right, strict=True):
            way = way and _unified(*pair, way)
        return way
    noise = _NOISE.get((left, right)) or _NOISE.get((right, left))
    return noise and way._replace(noise=way.noise + noise)


class Exhaustive:
    """`rules` maps a name to its head and body. Parses with more than `most` decisions are left out."""

    def __init__(self, rules, events, most):
        self.rules, self.events, self.most, self.calls = rules, events, most, count(1)

    def _own(self, pattern, call):
        if type(pattern) is list:
            return [self._own(item, call) for item in pattern]
        if isinstance(pattern, Variable):
            return Variable(pattern.name, next(self.calls) if pattern.name == "_" else call)
        return pattern

    def _call(self, name, arguments, way, call):
        head, body = self.rules[name]
        if entered := _unified(self._own(head, call), arguments, way):
            for after, due in self._body(body, entered.moved(0), call):
                given = [[_value(Variable(v, call), after.bound) for v in CONSTRAINTS[text][0]] for text in due]
                is_open = [any(isinstance(value, Variable) for value in values) for values in given]
                if all(o or CONSTRAINTS[text][1](*g) for text, g, o in zip(due, given, is_open, strict=True)):
                    yield after._replace(assumed=after.assumed + (name,) * sum(is_open))

    def _body(self, body, way, call):
        if len(way.decisions) > self.most:
            return
        match body:
            case ("or", alternatives):
                for number, each in enumerate(alternatives):
                    yield from self._body(each, way.moved(number, decisions=(*way.decisions, number)), call)
            case ("and", []):
                yield way, ()
            case ("and", [first, *rest]):
                for middle, due in self._body(first, way, call):
                    yield from ((end, due + more) for end, more in self._body(("and", rest), middle, call))
            case ("test", text):
                yield way, (text,)
            case ("call", name, arguments):
                yield from ((end, ()) for end in self._call(name, self._own(arguments, call), way, next(self.calls)))
            case ("token", pattern):
                pattern = self._own(pattern, call)
                yield way.moved(2, missing=(*way.missing, pattern), decisions=(*way.decisions, 99)), ()
                for at in range(way.position, len(self.events)):
                    if fit := _unified(pattern, self.events[at], way):
                        matched, decisions = (*way.matched, at + 1), (*way.decisions, at)
                        yield fit.moved(0, position=at + 1, matched=matched, decisions=decisions), ()
                    way = way.moved(1, position=at + 1)

    def parses(self, name, args, variables):
        """Each as its match and its way, in the standard order."""
        found = []
        arguments = [Variable("_", next(self.calls)) if value is None else value for value in args]
        for way in self._call(name, arguments, Way({}), 0):
            while way.position < len(self.events):
                way = way.moved(1, position=way.position + 1)
            counts = way.moves[-1][1]
            junk = [at for at in range(1, len(self.events) + 1) if at not in way.matched]
            bindings = [[each, _shown(Variable(each), way.bound)] for each in variables]
            missing = _shown(list(way.missing), way.bound)
            match = [sum(counts[1:]), confidence(*counts), bindings, [*way.matched], junk, missing, [*way.assumed]]
            found.append((match, way))
        return sorted(found, key=lambda p: (p[0][0], len(p[0][4]), len(p[1].decisions), p[1].decisions))
