"""`%aop`: classic EDEN's way of writing a notation."""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions",))
