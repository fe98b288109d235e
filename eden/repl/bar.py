"""Fitting the watched values into the bottom bar."""

from prompt_toolkit.utils import get_cwidth

from eden.values.fitting import trimmed

MOST_ROWS = 4
_GAP = "   "
_LEAST_SHARE = 24


def bar_text(watched: list[tuple[str, str]], width: int) -> str:
    """No value is split between rows, and a long one is cut so that it leaves room for the others."""
    share = min(max(width // len(watched) - len(_GAP), _LEAST_SHARE), width)
    items = [f"{name} = {value}" for name, value in watched]
    if get_cwidth(_GAP.join(items)) > width:
        items = [_cut(item, share) for item in items]
    rows = [[items[0]]]
    for item in items[1:]:
        if get_cwidth(_GAP.join([*rows[-1], item])) > width:
            rows.append([])
        rows[-1].append(item)
    if len(rows) > MOST_ROWS:
        rows[MOST_ROWS - 1 :] = [[f"and {sum(map(len, rows[MOST_ROWS - 1 :]))} more"]]
    return "\n".join(map(_GAP.join, rows))


def _cut(text: str, width: int) -> str:
    """Text is measured as prompt_toolkit will lay it out, which for joined emoji is wider than `columns` says."""
    return text if get_cwidth(text) <= width else trimmed(text[:width], width - len("..."), get_cwidth) + "..."
