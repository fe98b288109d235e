"""Tables as text."""

from eden.values.fitting import columns, controls_replaced
from eden.values.kinds import Value
from eden.values.printing import counted, escaped, printed_text

from .tables import Table

_BAR = " | "
_LONGEST_SHOWN_WHOLE = 100
_ROWS_AT_EACH_END = 10


def displayed(table: Table, is_interactive: bool = False) -> str:
    """The table as text. At a terminal a long one loses its middle, and no cell can move the cursor."""
    count = len(table) - 1
    is_cut = is_interactive and count > _LONGEST_SHOWN_WHOLE
    shown = table[1 : 1 + _ROWS_AT_EACH_END] + table[-_ROWS_AT_EACH_END:] if is_cut else table[1:]
    lines = [table[0][1:], *([_cell_text(cell) for cell in row] for row in shown)]
    if is_interactive:
        lines = [[controls_replaced(text, escaped) for text in line] for line in lines]
    widths = [max(map(columns, column)) for column in zip(*lines, strict=True)]
    names, *rows = (
        "".join(text + " " * (width - columns(text)) + _BAR for text, width in zip(line, widths, strict=True))
        for line in lines
    )
    if is_cut:
        rows.insert(_ROWS_AT_EACH_END, f"... {count - len(shown)} more rows ...")
    rule = "-" * (sum(widths) + len(_BAR) * len(widths))
    return "\n".join([rule, names, rule, *rows, rule, f"({counted(count, 'row')})", ""])


def _cell_text(cell: Value) -> str:
    if type(cell) is float:
        return f"{cell:f}".rstrip("0").removesuffix(".")
    return "" if cell is None else printed_text(cell)
