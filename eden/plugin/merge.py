"""`Merge`, by which a notation joins its registries with those of a saved model."""

from eden.host.declaration import Items
from eden.plugin.context import Context
from eden.values.registries import merged_in_place


class Merge:
    """Made just before a saved model is loaded into one that has some of the notation's `registries`.

    `earlier` holds those lists by name. In `registries`, a name that ends in `*` stands for all that start so.
    """

    def __init__(self, context: Context, earlier: dict[str, Items]) -> None:
        self.context = context
        self.earlier = earlier

    def finish(self, later: dict[str, Items]) -> None:
        """Put the earlier entries back. This is called once the file has run, with the lists that it replaced."""
        for name, entries in later.items():
            self.context.assign(name, merged_in_place(self.earlier[name], entries))
