"""What DoNaLD has declared, all of which is kept in observables.

A path is held from the root, as in `/desk/top`, and the root is the empty path.
"""

from typing import NamedTuple

from eden.plugin import Context
from eden.plugin.provisional import pointer_to
from eden.values.errors import EdenError
from eden.values.kinds import CHARS, Value
from eden.values.spelling import PRIVATE

OPENSHAPE = "openshape"
FIGURE_TYPES = frozenset({"point", "line", "arc", "circle", "ellipse", "rectangle", "label", "shape"})
FIGURES = "__donald_figures"
VIEWPORTS = "__donald_viewports"
FIRST_VIEWPORT = "DoNaLD"
VIEWPORT = "__donald_viewport"  # the one that new figures go into
# With an EDEN name after it, this holds a list of entries: `a_b` and `a/b` are two names for one observable.
ENTRIES = "__donald_declared"


class DeclaredPath(NamedTuple):
    path: str
    type: str
    members: list[str]  # their paths, the latest first


def eden_name(path: str) -> str:
    return path.replace("/", "_")


def with_article(type_: str) -> str:
    return f"{'an' if type_[0] in 'aeio' else 'a'} {type_}"


class DeclaredPaths:
    """Finding, declaring and deleting DoNaLD's names."""

    def __init__(self, context: Context) -> None:
        self._context = context

    def find(self, scope: str, written: str) -> DeclaredPath:
        path = self._path(scope, written)
        return self._entry(path) or self._refuse_undeclared(path)

    def openshape(self, scope: str, written: str) -> DeclaredPath:
        return _as_openshape(self.find(scope, written))

    def declare(self, scope: str, written: str, type_: str, viewport: str) -> None:
        path = self._path(scope, written)
        name, earlier = eden_name(path), self._entry(path)
        if name.startswith(PRIVATE):
            raise EdenError(f"a name at the root cannot start with _, since {name} would be one of eden's own")
        if earlier is None:
            self._store(path, DeclaredPath(path, type_, []))
            if owner := self._owner(path):
                self.set_members(owner, [path, *owner.members])
        elif earlier.type != type_:
            raise EdenError(f"{path[1:]} is {with_article(earlier.type)}: delete it to make it {with_article(type_)}")
        if type_ in FIGURE_TYPES:
            if earlier or len(self._entries(path)) > 1:
                self._unlist(name)
            self._context.append(FIGURES, [name, viewport])
            self._context.assign("A" + name, "")

    def delete(self, scope: str, written: str) -> None:
        entry = self.find(scope, written)
        if owner := self._owner(entry.path):
            self.set_members(owner, [path for path in owner.members if path != entry.path])
        deleted = [entry]
        for path, type_, members in deleted:
            deleted += filter(None, map(self._entry, members))
            self._store(path, None)
            name = eden_name(path)
            if type_ in FIGURE_TYPES:
                self._unlist(name)
                self._context.assign("A" + name, None)
            if type_ in FIGURE_TYPES or type_ == OPENSHAPE:
                self._context.assign(name, None)

    def _path(self, scope: str, written: str) -> str:
        """All but the last step must be there already."""
        *steps, last = (step.strip() for step in written.split("/"))
        for step in steps:
            if not step:
                scope = ""
            elif step != "~":
                scope += "/" + step
                _as_openshape(self._entry(scope) or self._refuse_undeclared(scope))
            elif scope:
                scope = scope.rpartition("/")[0]
            else:
                raise EdenError(f"{written} goes above the root, which no openshape surrounds")
        return f"{scope}/{last}"

    def _refuse_undeclared(self, path: str) -> DeclaredPath:
        scope, _, name = path.rpartition("/")
        error = EdenError(
            f"expected a declared name, but {name} has not been declared" + (scope and f" in {scope[1:]}")
        )
        way_up = ""
        while scope:
            scope, way_up = scope.rpartition("/")[0], way_up + "~/"
            if self._entry(f"{scope}/{name}"):
                error.note(f"from there, the {name} further out is {way_up}{name}")
                break
        else:
            if self._context.peek(name) is not None:
                error.note(f"EDEN's {name} is written {name}!")
        raise error

    def _entries(self, path: str) -> list[Value]:
        return self._context.peek(ENTRIES + eden_name(path)) or []

    def _entry(self, path: str) -> DeclaredPath | None:
        return next((DeclaredPath(*stored) for stored in self._entries(path) if stored[0] == path), None)

    def _owner(self, path: str) -> DeclaredPath | None:
        scope = path.rpartition("/")[0]
        return (self._entry(scope) or self._refuse_undeclared(scope)) if scope else None

    def _store(self, path: str, entry: DeclaredPath | None) -> None:
        others = [stored for stored in self._entries(path) if stored[0] != path]
        self._context.assign(ENTRIES + eden_name(path), [*others, list(entry)] if entry else others)

    def set_members(self, owner: DeclaredPath, members: list[str]) -> None:
        self._store(owner.path, owner._replace(members=members))
        pointers = [pointer_to(self._context, eden_name(path)) for path in members]
        self._context.assign(eden_name(owner.path), [CHARS["O"], *pointers] if pointers else None)

    def _unlist(self, name: str) -> None:
        self._context.assign(FIGURES, [figure for figure in self._context.peek(FIGURES) if figure[0] != name])


def _as_openshape(entry: DeclaredPath) -> DeclaredPath:
    if entry.type != OPENSHAPE:
        raise EdenError(f"expected an openshape, but {entry.path[1:]} is {with_article(entry.type)}")
    return entry
