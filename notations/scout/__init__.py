"""`%scout`: windows, and the screens that they make up."""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions", "statements"))
