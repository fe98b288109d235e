"""`%eddi`: tables, and views that follow them."""

from eden.plugin import Notation

NOTATION = Notation(
    functions=("functions", "statements", "files"),
    registries=("__eddi_entries",),
    merge="merging:CatalogueMerge",
    replaces=("eddip.e",),
)
