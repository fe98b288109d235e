"""`%donald`: line drawings."""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions", "statements"))
