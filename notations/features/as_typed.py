"""The statement that made a symbol."""

from eden.plugin import Items


def symbol(value: Items) -> str | None:
    """A symbol keeps its whole statement, which may declare other atoms too."""
    match value:
        case [_, str(text), *_] if text[:1].isidentifier():
            return text
    return None
