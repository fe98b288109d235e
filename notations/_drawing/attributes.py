"""Lengths and places, as the attributes of SVG elements."""

from typing import TypeAlias

Attributes: TypeAlias = tuple[tuple[str, str], ...]

_LARGEST = 1e30  # browsers hold coordinates in 32 bits


def pixels(number: float) -> str:
    """The number as an attribute's value. `ValueError` is raised for what cannot be drawn, such as nan."""
    if not -_LARGEST < number < _LARGEST:
        raise ValueError("out of range")
    return f"{number:z.2f}".rstrip("0").rstrip(".")


def area(left: float, top: float, width: float, height: float) -> Attributes:
    return ("x", pixels(left)), ("y", pixels(top)), ("width", pixels(width)), ("height", pixels(height))
