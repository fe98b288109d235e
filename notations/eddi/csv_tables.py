"""Tables from CSV text, and to it."""

import math
import re

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import counted, digits_of, short_literal

from .columns import Columns, Notice, Target, as_reals, named_columns
from .csv_layout import SEPARATORS, Sheet
from .csv_numbers import first_in_doubt, is_missing, is_number, numbers_in
from .tables import DECLARED_AS, Table

# What a spreadsheet would run, perhaps behind apostrophes. Saving adds one more, and loading takes it off.
_FORMULA = re.compile(r"'*[-=+@\t\r]")
_NEEDS_QUOTES = re.compile(r'[,"\r\n\x1a]')  # a bare Ctrl-Z at the end of a file is dropped
_NEEDS_QUOTES_ALONE = re.compile(rf'[{SEPARATORS}"\r\n\x1a]')  # one column has no commas to show what the separator is
_CELLS_JUDGED = 1000
_TOTAL = re.compile(r"\s*(grand )?(totals?|sum):?\s*", re.IGNORECASE)


def read(text: str, file: str, target: Target, notice: Notice, separator: str | None, decimal: str | None) -> Columns:
    sheet = Sheet(text, file, separator, decimal)
    if sheet.title:
        notice(
            f"{file}: passed over {counted(len(sheet.title), 'line')} above the header: {short_literal(sheet.title[0])}"
        )
    positions = named_columns(sheet.header, target, file, notice)
    kinds = target.heading[0] if target.heading else [None] * len(positions)
    columns = [
        _Column(sheet, sheet.columns[at], name, kind, decimal)
        for (name, at), kind in zip(positions.items(), kinds, strict=True)
    ]
    if decimal is None:
        # 1.234 is a plain real, unless the file's other columns have decimal commas.
        marks = ",." if any(column.mark == "," for column in columns) else ","
        for column in columns:
            column.refuse_doubt(marks)
    types, cells = zip(*(column.typed(notice) for column in columns), strict=True)
    if {"int", "float"} & set(types):
        _tell_of_total(sheet, notice)
    return Columns([list(types), *positions], list(cells), target.key, sheet.place)


def _tell_of_total(sheet: Sheet, notice: Notice) -> None:
    """Point out a last row of totals, which a sum would count twice. It is kept, as it may be an ordinary row."""
    last = len(sheet.columns[0]) - 1
    if last > 0:
        label = next((column[last] for column in sheet.columns if column[last].strip()), "")
        if _TOTAL.fullmatch(label):
            row = short_literal(label)
            notice(f"{sheet.place(last)}: the row {row} looks like a total, and was loaded like the others")


class _Column:
    def __init__(self, sheet: Sheet, cells: list[str], name: str, kind: str | None, decimal: str | None) -> None:
        self._place, self._cells, self._name, self._kind, self._decimal = sheet.place, cells, name, kind, decimal
        self._numbers: list[Value] | None = None
        self.mark: str | None = None  # the decimal mark with which every cell is a number
        for mark in "" if kind == "string" else decimal or ".,":
            self._numbers = numbers_in(cells, mark)
            if self._numbers is not None:
                self.mark = mark
                break

    def refuse_doubt(self, marks: str) -> None:
        for mark in marks if self.mark == "." else "":
            if mark in "".join(self._cells) and (at := first_in_doubt(self._cells, mark)) is not None:
                raise EdenError(
                    f"{self._place(at)}: the {mark} of {short_literal(self._cells[at])} in the column {self._name}"
                    ' could mark decimals or thousands: add `with decimal ","` or `with decimal "."` to settle it'
                )

    def typed(self, notice: Notice) -> tuple[str, list[Value]]:
        numbers, kind = self._numbers, self._kind
        if numbers is None:
            if kind in ("int", "float"):
                raise self._misfit(self._odd_one_out())
            if kind is None:
                self._tell_of_words(notice)
            return "string", self._texts()
        found = set(map(type, numbers))
        kind = kind or ("float" if float in found else "int" if int in found else "string")
        if kind == "string":
            return kind, self._texts()
        if kind == "int" and float in found:
            return kind, [self._whole(at, number) for at, number in enumerate(numbers)]
        return kind, as_reals(numbers, self._place) if kind == "float" and int in found else numbers

    def _texts(self) -> list[Value]:
        if "'" not in "".join(self._cells):
            return self._cells
        return [cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell for cell in self._cells]

    def _whole(self, at: int, number: Value) -> Value:
        """The number as an int, since a spreadsheet may show 3 as 3.00."""
        if type(number) is not float:
            return number
        if not number.is_integer() or abs(number) >= 2**53:
            raise self._misfit(at)
        return int(number)

    def _odd_one_out(self) -> int:
        """The first cell that is no number, or else the first at odds with the decimal mark of those above."""

        def first_word(decimal: str | None) -> int:
            words = (at for at, cell in enumerate(self._cells) if not (is_number(cell, decimal) or is_missing(cell)))
            return next(words, -1)

        at = first_word(self._decimal)
        return at if at >= 0 else max(first_word("."), first_word(","))

    def _misfit(self, at: int) -> EdenError:
        column = f"the {DECLARED_AS[self._kind or 'string']} column {self._name}"
        return EdenError(f"{self._place(at)}: {column} cannot hold {short_literal(self._cells[at])}")

    def _tell_of_words(self, notice: Notice) -> None:
        filled = [cell for cell in self._cells[:_CELLS_JUDGED] if not is_missing(cell)]
        if 2 * sum(is_number(cell, None) for cell in filled) >= len(filled) > 0:
            at = self._odd_one_out()
            if not self._cells[at].strip().isdigit():  # 007 is plainly a code
                odd = f"{short_literal(self._cells[at])} is not a number like the others"
                notice(f"{self._place(at)}: the column {self._name} is char, because {odd}")


def text_of(table: Table, file: str) -> str:
    needs_quotes = _NEEDS_QUOTES if len(table[0][0]) > 1 else _NEEDS_QUOTES_ALONE
    lines = []
    for row in (table[0][1:], *table[1:]):
        texts = [_cell_text(cell, file) for cell in row]
        cells = [_quoted(text) if needs_quotes.search(text) else text for text in texts]
        if not any(map(str.strip, texts)):  # or it would be passed over as a blank row
            cells[0] = _quoted(texts[0])
        lines.append(",".join(cells) + "\n")
    return "".join(lines)


def _cell_text(cell: Value, file: str) -> str:
    if cell is None:
        return ""
    if type(cell) is int:
        return digits_of(cell)
    if type(cell) is float and math.isfinite(cell):
        return repr(cell)
    if type(cell) is str and "\0" not in cell:
        return "'" + cell if _FORMULA.match(cell) else cell
    raise EdenError(f"cannot write {file}: a CSV file cannot hold {short_literal(cell)}")


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
