"""`%rules`: productions that rewrite a working memory, in an order that a control grammar allows."""

from eden.plugin import Notation

NOTATION = Notation(functions=("functions",))
