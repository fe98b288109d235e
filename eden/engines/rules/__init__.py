"""Productions that rewrite a working memory, in an order that a control grammar allows."""

from eden.engines.rules.control import Grammar
from eden.engines.rules.memory import elements_of
from eden.engines.rules.productions import Production, Rule, as_written
from eden.engines.rules.running import Run

__all__ = ["Grammar", "Production", "Rule", "Run", "as_written", "elements_of"]
