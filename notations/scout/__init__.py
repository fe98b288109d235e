"""`%scout`: windows, and the screens that they make up."""

from eden.plugin import Notation

NOTATION = Notation(
    functions=("functions", "statements"),
    registries=("__scout_names", "__scout_displays", "__scout_about_*"),
    canvas="canvas:Displays",
    merge="merging:RecordMerge",
)
