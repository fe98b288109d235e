"""Joining DoNaLD's declarations, figures and viewports with those of a saved model that is loaded."""

from eden.plugin import Context, Items, Merge, Value
from eden.values.registries import entry_name, merged_in_place, merged_on_top

from .declarations import (
    ENTRIES,
    FIGURE_TYPES,
    FIGURES,
    FIRST_VIEWPORT,
    OPENSHAPE,
    VIEWPORT,
    VIEWPORTS,
    DeclaredPath,
    DeclaredPaths,
    eden_name,
)


class DeclarationMerge(Merge):
    def __init__(self, context: Context, earlier: dict[str, Items]) -> None:
        super().__init__(context, earlier)
        self._viewport = context.peek(VIEWPORT)
        if self._viewport not in (None, FIRST_VIEWPORT):  # a file names its viewport only if that is another one
            context.assign(VIEWPORT, FIRST_VIEWPORT)

    def finish(self, later: dict[str, Items]) -> None:
        for name, entries in later.items():
            if name == VIEWPORTS:
                super().finish({name: entries})
            elif name != FIGURES:
                self._merge_declarations(name, self.earlier[name], entries)
        if FIGURES in later:
            kept = [figure for figure in self.earlier[FIGURES] if not self._is_deleted(entry_name(figure))]
            self.context.assign(FIGURES, merged_on_top(kept, later[FIGURES]))
        if self._viewport not in (None, FIRST_VIEWPORT) and self.context.peek(VIEWPORT) == FIRST_VIEWPORT:
            self.context.assign(VIEWPORT, self._viewport)

    def _merge_declarations(self, name: str, earlier: Items, later: Items) -> None:
        """An openshape keeps its members. A name for which the file has no entry left was deleted there."""
        if not later or not all(map(_is_declaration, earlier + later)):
            return
        self.context.assign(name, merged_in_place(earlier, later))
        members = {path: members for path, type_, members in earlier if type_ == OPENSHAPE}
        for entry in map(DeclaredPath._make, later):
            if entry.type == OPENSHAPE and entry.path in members:
                old = [path for path in members[entry.path] if self._declarations(eden_name(path))]
                new = [path for path in entry.members if path not in old]
                DeclaredPaths(self.context).set_members(entry, new + old)

    def _is_deleted(self, figure: str | None) -> bool:
        if figure is None or not self.earlier.get(ENTRIES + figure):
            return False
        return not any(type_ in FIGURE_TYPES for _, type_, _ in self._declarations(figure))

    def _declarations(self, name: str) -> Items:
        stored = self.context.peek(ENTRIES + name)
        return list(filter(_is_declaration, stored)) if type(stored) is list else []


def _is_declaration(entry: Value) -> bool:
    return (
        type(entry) is list
        and list(map(type, entry)) == [str, str, list]
        and all(type(member) is str for member in entry[2])
    )
