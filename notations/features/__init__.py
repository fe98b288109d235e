"""`%features`: parsing with symbols that run detectors."""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions",), kinds={"symbol": "as_typed:symbol"})
