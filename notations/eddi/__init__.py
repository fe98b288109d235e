"""`%eddi`: tables, and views that follow them."""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions", "statements", "files"), replaces=("eddip.e",))
