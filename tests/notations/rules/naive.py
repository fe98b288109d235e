"""The meaning of `%rules` with no classes, plans or caches, and the language of a control grammar.

A production is (patterns, actions), a pattern (is negated, category, tests, producers), and a test
(attribute, operator, value), where a value is a number or (n, attribute). An element is (category, attributes).
"""

import operator
from itertools import product

SIGNS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, ">=": operator.ge}


class EndlessError(Exception):
    pass


def _value(value, bound):
    return bound[value[0] - 1][1].get(value[1]) if isinstance(value, tuple) else value


def _passes(element, tests, bound):
    sides = [(element[1].get(name), SIGNS[sign], _value(value, bound)) for name, sign, value in tests]
    return all(left is not None and right is not None and holds(left, right) for left, holds, right in sides)


def _match(patterns, memory):
    choices = [[None] if negated else [e for e in memory[::-1] if e[0] == kind] for negated, kind, _, _ in patterns]

    def holds(at, bound):
        negated, kind, tests, _ = patterns[at]
        near = [test for test in tests if not isinstance(test[2], tuple) or test[2][0] <= len(patterns)]
        if not negated:
            return _passes(bound[at], near, bound)
        rivals = (e for e in memory if e[0] == kind)
        return near != tests or not any(_passes(e, tests, (*bound[:at], e, *bound[at + 1 :])) for e in rivals)

    return next((bound for bound in product(*choices) if all(holds(at, bound) for at in range(len(patterns)))), None)


def as_value(element):
    return [element[0], *map(list, element[1].items())]


class Naive:
    def __init__(self, productions, rules, memory, fuel):
        self.productions, self.rules, self.memory, self.fuel = productions, rules, list(memory), fuel
        self.trace, self.shifted = [], []

    def run(self, control):
        stack = (self._grown([(None, (control,), 0)]),)
        while stack:
            self.met = []
            stack = self._cycle(stack, stack)
        items = [item for stack in self.met for item in stack[-1]]
        self.is_finished = (None, (control,), 1) in items
        self.expected = {names[dot] for _, names, dot in items if dot < len(names)} & set(self.productions)

    def _grown(self, items):
        opened = set()
        while found := [
            (at, i[1][i[2]]) for at, i in enumerate(items) if set(i[1][i[2] :][:1]) & self.rules.keys() - opened
        ]:
            at, rule = found[0]
            opened.add(rule)
            items[at:at] = [(rule, tuple(names), 0) for names in self.rules[rule]]
        return tuple(items)

    def _pushed(self, stack, name):
        moved = [(rule, names, dot + 1) for rule, names, dot in stack[-1] if names[dot : dot + 1] == (name,)]
        return (*stack, self._grown(moved))

    def _cycle(self, stack, start):
        if stack in self.met:
            return None
        self.met.append(stack)
        self.fuel -= 1
        if self.fuel < 0:
            raise EndlessError
        for _, names, dot in stack[-1]:
            if dot < len(names) and names[dot] in self.productions and (fired := self._try(names[dot], ())):
                if fired != names[dot]:
                    return start
                self.shifted.append(fired)
                return self._pushed(stack, fired)
        for rule, names, dot in stack[-1]:
            if (
                rule
                and dot == len(names)
                and (found := self._cycle(self._pushed(stack[: len(stack) - dot], rule), start))
            ):
                return found
        return None

    def _try(self, name, trying):
        patterns, actions = self.productions[name]
        if (bound := _match(patterns, self.memory)) is not None:
            self._fire(name, actions, bound)
            return name
        blocker = next(p for k, p in enumerate(patterns, 1) if _match(patterns[:k], self.memory) is None)
        for producer in blocker[3]:
            if producer not in (*trying, name) and (fired := self._try(producer, (*trying, name))):
                return fired
        return None

    def _fire(self, name, actions, bound):
        before, now = self.memory, [(element, element) for element in self.memory]
        for verb, target, settings in actions:
            values = {attribute: _value(value, bound) for attribute, value in settings}
            if verb == "ADD":
                now.append((None, (target, values)))
            elif found := [e for origin, e in now if origin is bound[target - 1]]:
                now = [pair for pair in now if pair[0] is not bound[target - 1]]
                if verb == "CHG":
                    now.append((bound[target - 1], (found[0][0], found[0][1] | values)))
        self.memory = [element for _, element in now]
        removed = [e for e in before if not any(e is kept for kept in self.memory)]
        added = [e for origin, e in now if e is not origin]
        self.trace.append([name, *([as_value(e) for e in part if e] for part in (bound, removed, added))])


def is_legal_prefix(rules, control, fired):
    """Whether some sentential form of the grammar starts with these names, by Earley's method."""
    chart = [{(None, (control,), 0, 0)}]
    for here, name in enumerate([*fired, None]):
        items, size = chart[here], -1
        while size != len(items):
            size = len(items)
            for rule, names, dot, origin in list(items):
                if dot < len(names):
                    items |= {(names[dot], tuple(body), 0, here) for body in rules.get(names[dot], ())}
                else:
                    items |= {(r, n, d + 1, o) for r, n, d, o in chart[origin] if n[d : d + 1] == (rule,)}
        chart.append({(r, n, d + 1, o) for r, n, d, o in items if n[d : d + 1] == (name,)})
    return bool(chart[-2])
