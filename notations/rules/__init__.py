"""`%rules`: productions that rewrite a working memory, in an order that a control grammar allows."""

from eden.plugin import Notation

NOTATION = Notation(
    functions=("functions",),
    kinds={"production": "as_typed:production_or_rule", "control": "as_typed:production_or_rule"},
)
