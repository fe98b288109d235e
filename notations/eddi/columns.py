"""Making a table of the columns that were read from a file, of whatever kind."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import counted, short_literal

from .tables import Heading, KeyIndex, Table, columns_in, distinct, position_of

Notice: TypeAlias = Callable[[str], None]
PlaceOfRow: TypeAlias = Callable[[int], str]


class Target(NamedTuple):
    """The table that is being loaded. It has a heading if it exists already."""

    name: str
    heading: Heading | None
    key: list[str]


class Columns(NamedTuple):
    heading: Heading
    cells: list[list[Value]]  # each of its column's type
    key: list[str]
    place: PlaceOfRow


def table_of(columns: Columns, called: str, file: str, notice: Notice) -> Table:
    """The table of these columns, less repeated rows, and with its key checked."""
    heading, cells, key, place = columns
    rows = list(map(list, zip(*cells, strict=True)))
    # If one column has no value twice, no two rows can be the same.
    kept = rows if len(set(cells[0])) == len(rows) else distinct(rows)
    if key and all(name in heading for name in key):
        in_key = [cells[position_of(heading, name)] for name in key]
        if any(None in column for column in in_key) or len(set(zip(*in_key, strict=True))) < len(kept):
            index = KeyIndex([heading], key, called)
            for at, row in enumerate(rows):
                try:
                    index.admit([row])
                except EdenError as error:
                    raise EdenError(f"{place(at)}: {error.message}") from None
    if len(kept) < len(rows):
        notice(f"{file}: passed over {counted(len(rows) - len(kept), 'repeated row')}")
    return [heading, *kept]


def as_reals(values: list[Value], place: PlaceOfRow) -> list[Value]:
    try:
        return [value if value is None else float(value) for value in values]
    except OverflowError:
        largest = max(filter(None, values), key=abs)
        raise EdenError(f"{place(values.index(largest))}: {short_literal(largest)} is too large for a real") from None


def column_names(header: Sequence[str]) -> list[str]:
    """A different name for each cell. One that is a name already stays as it is."""
    wanted = [_as_name(cell) or f"column_{at}" for at, cell in enumerate(header, 1)]
    taken, names = set(wanted), dict[str, None]()
    last_number: dict[str, int] = {}
    for stem in wanted:
        name = stem
        while name in names or (name != stem and name in taken):
            last_number[stem] = last_number.get(stem, 1) + 1
            name = f"{stem}_{last_number[stem]}"
        names[name] = None
    return list(names)


def matched_columns(header: Sequence[str], own: Sequence[str]) -> dict[str, int]:
    """Those of a table's `own` columns that a file has, in order, each with its position in the file."""
    positions = {name: at for at, name in enumerate(column_names(header))}
    matched = {name: positions.pop(name) for name in own if name in positions}
    for name, plain in zip(own, column_names(own), strict=True):
        alike = next((other for other in positions if _folded(other) == _folded(plain)), None)
        if name not in matched and alike:
            matched[name] = positions.pop(alike)
    return {name: matched[name] for name in own if name in matched}


def named_columns(header: Sequence[str], target: Target, file: str, notice: Notice) -> dict[str, int]:
    """The table's columns in order, each with its position in the file."""
    names = column_names(header)
    positions = {name: at for at, name in enumerate(names)}
    if target.heading:
        own = target.heading[1:]
        positions = matched_columns(header, own)
        if not len(positions) == len(own) == len(names):
            has = f"{target.name} has {columns_in(target.heading)}"
            raise EdenError(f"{file} has the columns {', '.join(names)}, but {has}: the names must be the same")
    pairs = zip(header, names, strict=True)
    if changes := [f"{short_literal(cell.strip())} is called {name}" for cell, name in pairs if cell.strip() != name]:
        notice(f"{file}: the column {', '.join(changes)}")
    return positions


def _as_name(cell: str) -> str:
    spaced = "".join(c if c.isalnum() or c == "_" or unicodedata.category(c)[0] == "M" else " " for c in cell)
    name = "_".join(spaced.split())
    return name if not name or name[0].isalpha() or name[0] == "_" else f"_{name}"


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
