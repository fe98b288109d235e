"""Joining eddi's catalogue with that of a saved model that is loaded."""

from eden.plugin import Context, Items, Merge
from eden.values.registries import entry_name, merged_on_top

from .database import ENTRIES


class CatalogueMerge(Merge):
    """A table that the file sets to `@` was dropped there, and leaves the catalogue."""

    def __init__(self, context: Context, earlier: dict[str, Items]) -> None:
        super().__init__(context, earlier)
        self._tables = [name for name in map(entry_name, earlier[ENTRIES]) if name and not self._is_cleared(name)]

    def finish(self, later: dict[str, Items]) -> None:
        if ENTRIES in later:
            dropped = set(filter(self._is_cleared, self._tables))
            kept = [entry for entry in self.earlier[ENTRIES] if entry_name(entry) not in dropped]
            self.context.assign(ENTRIES, merged_on_top(kept, later[ENTRIES]))

    def _is_cleared(self, name: str) -> bool:
        return self.context.describe(name).kind == "var" and self.context.peek(name) is None
