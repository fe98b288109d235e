"""`%behaviour`: recognising behaviour in noisy events, after A. N. Clark (1994).

`instructions` compiles a rule, and `moves` says what each instruction does. `closest` and `controllers` are two ways
to search those moves. Both give the decisions of a parse, from which `matches` makes what the model sees.
"""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions",), settings=("lattice", "combineconf"), kinds={"behaviour": "as_typed:rule"})
