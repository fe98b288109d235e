"""A figure's attributes, such as `color=red,linewidth=3`."""

import re
from functools import lru_cache
from typing import NamedTuple

from .attributes import Attributes, pixels
from .colours import TRANSPARENT, colour_of
from .lettering import Font, font_of


class Style(NamedTuple):
    colour: str
    is_solid: bool
    width: float
    arrows: tuple[bool, bool]  # at the first end and at the last
    font: Font | None
    line: Attributes  # of a line or a hollow ellipse
    outline: Attributes  # of any other figure that has an edge, with its filling


@lru_cache(maxsize=4096)
def style_of(text: str, foreground: str) -> Style | None:
    """The style, or None if the figure is to be left out. Whatever is not understood is ignored."""
    pairs = (item.partition("=") for item in text.split(","))
    items = {name.strip().lower().replace("colour", "color"): value.strip() for name, _, value in pairs}
    colour = colour_of(items.get("color", "")) or foreground
    if colour == TRANSPARENT:
        return None
    given_width = items.get("linewidth", "")
    width = (float(given_width) if re.fullmatch(r"\d{1,6}(\.\d*)?|\.\d+", given_width) else 0) or 1
    pen: Attributes = () if width == 1 else (("stroke-width", pixels(width)),)
    if dashes := {"dashed": (5, 3), "dotted": (1, 2)}.get(items.get("linestyle", "").lower()):
        pen += (("stroke-dasharray", " ".join(pixels(length * max(width, 1)) for length in dashes)),)
    is_solid, arrow = items.get("fill", "").lower() == "solid", items.get("arrow", "").lower()
    edge = colour_of(items.get("outlinecolor", "")) or foreground
    return Style(
        colour=colour,
        is_solid=is_solid,
        width=width,
        arrows=(arrow in ("first", "both"), arrow in ("last", "both")),
        font=font_of(items.get("font", "")),
        line=(("fill", "none"), ("stroke", colour), *pen),
        outline=(("fill", colour if is_solid else "none"), ("stroke", edge), *pen),
    )
