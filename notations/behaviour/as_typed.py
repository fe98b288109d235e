"""The statement that made a behaviour rule."""

from eden.plugin import Items


def rule(value: Items) -> str | None:
    """A rule keeps its whole statement."""
    match value:
        case [_, str(text), *_] if text[:1].isidentifier():
            return text
    return None
