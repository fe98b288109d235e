"""Tables as text."""

from eden.engines.tables import Table
from eden.values.kinds import Value
from eden.values.printing import counted, written

_BAR = " | "


def displayed(table: Table) -> str:
    lines = [table[0][1:], *([_cell_text(cell) for cell in row] for row in table[1:])]
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    names, *rows = (
        "".join(text + " " * (width - _width(text)) + _BAR for text, width in zip(line, widths, strict=True))
        for line in lines
    )
    rule = "-" * (sum(widths) + len(_BAR) * len(widths))
    return "\n".join([rule, names, rule, *rows, rule, f"({counted(len(rows), 'row')})", ""])


def _cell_text(cell: Value) -> str:
    if type(cell) is float:
        return f"{cell:f}".rstrip("0").removesuffix(".")
    return "" if cell is None else written(cell)


def _width(text: str) -> int:
    """In the columns of a terminal."""
    if text.isascii():
        return len(text)
    from wcwidth import width  # slow to import, and seldom needed

    return int(width(text))
