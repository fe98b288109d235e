"""Joining Scout's names with those of a saved model that is loaded."""

from eden.plugin import Items, Merge

from .statements import RECORD, Record


class RecordMerge(Merge):
    def finish(self, later: dict[str, Items]) -> None:
        super().finish({name: names for name, names in later.items() if not name.startswith(RECORD)})
        for name, record in later.items():
            if name.startswith(RECORD):
                self.context.assign(name, _merged_record(self.earlier[name], record))


def _merged_record(earlier: Items, later: Items) -> Items:
    if not all(list(map(type, record)) == [str, str, str] for record in (earlier, later)):
        return later
    old, new = Record(*earlier), Record(*later)
    if new == Record(old.type):  # declaring a name again keeps its definition
        return earlier
    if old.formula and new.typed.endswith(f" & {old.formula}"):  # `&=` found the old display, but not its record
        return list(new._replace(typed=new.typed.removesuffix(old.formula) + old.typed))
    return later
