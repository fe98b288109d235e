"""The trees of `:why` and `:uses`, which stay about a screen long however large the model is."""

from collections.abc import Iterator
from itertools import islice

from eden.host.host_view import HostView
from eden.host.neighbours import Direction, downstream, neighbours, reach, upstream
from eden.host.own_names import is_own, is_unset
from eden.maintainer.observable import STALE
from eden.maintainer.views import ObservableView
from eden.repl.cards import Line, card, heading, wrapped
from eden.view.causes import cause_of, trail_of, why_undefined
from eden.view.names import near_name
from eden.view.unseen import Bodies

MOST_NODES = 24
MOST_CHILDREN = 8
MOST_ENDS = 4
MOST_UNSEEN = 4
DEEPEST = 7
_INDENT = 3


def why(host: HostView, root: ObservableView, width: int) -> list[Line]:
    has_value = root.value is not None and root.value is not STALE
    trail = [] if has_value else [step for step in trail_of(root) if is_own(step)]
    lines = _Tree(host, root, upstream, width, trail).lines()
    if not is_unset(root) and not root.failure and (reason := why_undefined(host, root.name)):
        lines += wrapped("hint", reason, width)
    return lines


def uses(host: HostView, root: ObservableView, width: int) -> list[Line]:
    lines = _Tree(host, root, downstream, width, []).lines()
    if next(neighbours(root, downstream), None) is None:
        lines += wrapped("dim", f"nothing depends on {root.name}", width)
    observables = host.maintainer.observables.values()
    bodies = Bodies()
    functions = (o for o in observables if o.rule is not None and not o.is_defined and is_own(o))
    if readers := [function.name for function in functions if root in bodies.globals_of(function).read]:
        following = {dependant.name for dependant in downstream(root)}
        if others := [name for name in readers if name not in following]:
            lines += wrapped("dim", f"also used inside {', '.join(others)}", width, 2)
    return lines


class _Tree:
    """Nodes are chosen nearest first. Each is opened once, and is only named wherever else it is met."""

    def __init__(
        self, host: HostView, root: ObservableView, direction: Direction, width: int, trail: list[ObservableView]
    ) -> None:
        """`trail` leads to where an `@` began. It is never crowded out, and its end is always shown."""
        self._host = host
        self._root = root
        self._direction = direction
        self._width = width
        self._trail = trail
        self._bodies = Bodies()
        self._parents: dict[ObservableView, ObservableView | None] = {root: None}
        self._children: dict[ObservableView, list[ObservableView]] = {}
        self._cut: dict[ObservableView, int] = {}  # how many children are not shown
        self._printed: set[ObservableView] = set()
        self._choose(min(DEEPEST, max(2, (width - 26) // _INDENT)))

    def lines(self) -> list[Line]:
        lines = list(self._branch(self._root, "", ""))
        if self._cut:
            lines += self._beyond()
        return lines

    def _choose(self, deepest: int) -> None:
        on_trail = dict(zip(self._trail[: deepest + 1], self._trail[1:], strict=False))
        queue, room = [(self._root, 0)], MOST_NODES
        for node, depth in queue:
            found = list(neighbours(node, self._direction))
            children = found[: min(MOST_CHILDREN, max(room, 0))] if depth < deepest else []
            if len(found) == len(children) + 1 and children:
                children = found  # it takes no more room than saying that there is one more
            if depth < deepest and node in on_trail and on_trail[node] not in children:
                children.append(on_trail[node])
            room -= len(children)
            self._children[node] = children
            if len(found) > len(children):
                self._cut[node] = len(found) - len(children)
            for child in children:
                if child not in self._parents:
                    self._parents[child] = node
                    queue.append((child, depth + 1))

    def _branch(self, node: ObservableView, first: str, rest: str) -> Iterator[Line]:
        self._printed.add(node)
        children, cut = self._children[node], self._cut.get(node, 0)
        yield from self._card(node, first, rest + ("│ " if children or cut else "  "))
        for number, child in enumerate(children, 1):
            is_last = number == len(children) and not cut
            twig = rest + ("└─ " if is_last else "├─ ")
            if self._parents[child] is node:
                yield from self._branch(child, twig, rest + ("   " if is_last else "│  "))
            else:
                yield [("dim", twig), *self._met_again(child, self._width - len(twig))]
        if cut:
            yield [("dim", f"{rest}└─ …" + (f" {cut:,} more" if children else ""))]

    def _met_again(self, node: ObservableView, width: int) -> Line:
        if not node.rule:
            return heading(self._host, node, width)
        marks = ("  (above)", "  (below)") if width >= 30 else (" ↑", " ↓")
        mark = marks[node not in self._printed]
        return [*heading(self._host, node, min(width - len(mark), 40)), ("dim", mark)]

    def _card(self, node: ObservableView, first: str, rest: str) -> Iterator[Line]:
        width = self._width - len(first)
        top, *others = card(self._host, node, width, most=6 if node is self._root else 2)
        yield [("dim", first), *top]
        for line in (*others, *self._remarks(node, width - 2)):
            yield [("dim", rest), *line]

    def _remarks(self, node: ObservableView, width: int) -> Iterator[Line]:
        if node.failure:
            yield from wrapped("trouble", cause_of(node.failure), width, 4)
        # The last line of `:why` makes the suggestion for the end of the trail.
        is_said = node is not self._root and node in self._trail[-1:] and not self._root.failure
        if is_unset(node) and not is_said and (near := near_name(self._host, node.name)):
            yield from wrapped("hint", f"did you mean {near}?", width)
        unseen = self._bodies.unseen_by(node) if self._direction is upstream else []
        for function, read in unseen[:MOST_UNSEEN]:
            now = "".join(text for _, text in heading(self._host, read, 40)).replace("  ", ", ", 1)
            yield from wrapped(
                "hint", f"does not follow {read.name}, which {function.name} reads unseen ({now})", width
            )
        if len(unseen) > MOST_UNSEEN:
            yield from wrapped("hint", f"nor {len(unseen) - MOST_UNSEEN:,} more", width)

    def _beyond(self) -> Iterator[Line]:
        """How much was left out, and where it ends."""
        direction, shown = self._direction, self._parents
        hidden = [node for node in reach([self._root], direction) if node not in shown]
        if not hidden:
            return
        origins = [node for node in self._trail[-2:] if node not in shown]
        own = {*shown, *hidden}
        candidates = (node for node in reversed(hidden) if own.isdisjoint(direction(node)))
        ends = (node for node in candidates if not any(neighbours(node, direction)))
        listed = origins or list(islice(ends, MOST_ENDS + 1))[::-1]
        if len(listed) > MOST_ENDS or not listed:
            if list(self._cut.values()) != [len(hidden)]:  # or the tree has said so already
                yield from wrapped("dim", f"{len(hidden):,} more in all", self._width)
            return
        yield from wrapped("dim", f"{len(hidden):,} more in all, ending in:", self._width)
        for node in listed:
            yield from self._card(node, "  ", "    ")
