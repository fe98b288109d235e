"""The statement that made a production or a control rule."""

import re

from eden.plugin import Items


def production_or_rule(value: Items) -> str | None:
    """Either keeps its whole statement."""
    match value:
        case [_, str(text), str(name), *_] if re.match(rf"(?!\W){re.escape(name)}\s*(?::|->)", text):
            return text
    return None
