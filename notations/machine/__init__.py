"""`%machine`: automata that recognise, count, generate and translate."""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions",), kinds={"machine": "as_typed:machine"})
