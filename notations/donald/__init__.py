"""`%donald`: line drawings."""

from eden.plugin import Notation

NOTATION = Notation(
    functions=("functions", "statements"),
    registries=("__donald_figures", "__donald_viewports", "__donald_declared*"),
    canvas="canvas:Viewports",
    merge="merging:DeclarationMerge",
)
