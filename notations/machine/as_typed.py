"""The statement that made a machine."""

from eden.plugin import Items


def machine(value: Items) -> str | None:
    """A machine keeps its name, and the text after `is`."""
    match value:
        case [_, str(text), str(name), *_] if name[:1].isidentifier():
            return f"{name} is {text};"
    return None
