"""Finding the separator, the header and the records in the text of a CSV file."""

import io
import re
from collections import Counter
from collections.abc import Sequence
from importlib.util import find_spec, module_from_spec
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from eden.values.errors import EdenError
from eden.values.printing import counted

if TYPE_CHECKING:
    import _csv as csv
else:
    # The limit on a cell's length belongs to the module. Raising it in an instance of our own leaves the host's alone.
    csv = module_from_spec(find_spec("_csv"))
    csv.__spec__.loader.exec_module(csv)
    csv.field_size_limit(2**31 - 1)

SEPARATORS = "\t;|,"  # a tie goes to the earlier, as commas also turn up in numbers and prose
_SAMPLE_RECORDS = 60
_SEP_LINE = re.compile(r'"?sep=([^"\r\n])"?[,;\t ]*(?:\r\n?|\n|\Z)', re.IGNORECASE)
_PLAIN_HEADER = re.compile(rf"[^\W\d]\w*([{SEPARATORS}])[^\W\d]\w*(?:\1[^\W\d]\w*)*[\r\n]")
_FENCE = re.compile(r"\s*```")
_NUMERIC = re.compile(r"\s*[-+]?[0-9.,]*[0-9]\s*")
_SPACES_AFTER_QUOTES = re.compile(r'("(?:[^"]++|"")*+") *')


class _Record(NamedTuple):
    start: int  # how many lines come before it
    cells: list[str]
    width: int  # up to its last filled cell
    follows_blank: bool

    @property
    def numbers(self) -> int:
        return sum(bool(_NUMERIC.fullmatch(cell)) for cell in self.cells)

    @property
    def filled(self) -> int:
        return sum(bool(cell.strip()) for cell in self.cells)

    @property
    def is_comment(self) -> bool:
        return self.cells[0].lstrip().startswith(("#", "//"))


class Sheet:
    """A file's `header`, and the cells of its `columns`. `title` is what stood above the header, comments aside."""

    def __init__(self, text: str, name: str, separator: str | None, decimal: str | None) -> None:
        self.name = name
        self._lines = io.StringIO(text, newline="").readlines()
        if _FENCE.match(text):
            self._drop_fences()
        if declared := _SEP_LINE.match(text):
            separator, self._lines[0] = separator or declared[1], "\n"
        elif plain := _PLAIN_HEADER.match(text):
            separator = separator or plain[1]
        self._separator = separator or self._likeliest_separator(decimal)
        sample = self._sample(self._separator)
        if not sample:
            raise EdenError(f"{name} is empty: it needs a header that names the columns")
        at = _header_position(sample)
        self._start = sample[at].start
        self.title = [record.cells[0] for record in sample[:at] if not record.is_comment]
        later_names = [cell for cell in sample[at].cells[1:] if cell]
        self._is_spaced = bool(later_names) and all(cell.startswith(" ") for cell in later_names)
        self.header, *records = self._records()
        self._kept: Sequence[int] = range(len(records))
        self.columns = self._columns(records)
        while len(self.header) > 1 and not self.header[-1].strip() and not any(map(str.strip, self.columns[-1])):
            del self.header[-1], self.columns[-1]

    def place(self, row: int) -> str:
        """The place in the file of a row. Only messages need this, so it is worked out afresh."""
        return f"{self.name}, line {self._starts()[self._kept[row] + 1] + 1}"

    def _drop_fences(self) -> None:
        """Drop the code fences that come along with a table copied from Markdown."""
        filled = [at for at, line in enumerate(self._lines) if line.strip()]
        if self._lines[filled[-1]].strip() == "```":
            self._lines[filled[0]] = self._lines[filled[-1]] = "\n"

    def _likeliest_separator(self, decimal: str | None) -> str:
        def rows_divided(separator: str) -> int:
            sample = self._sample(separator)
            table = sample[_header_position(sample) :] if sample else []
            return sum(len(record.cells) > 1 and record.width <= len(table[0].cells) for record in table)

        scores = {separator: rows_divided(separator) for separator in SEPARATORS}
        best = max(scores, key=scores.__getitem__)
        return best if scores[best] else ";" if decimal == "," else ","

    def _sample(self, separator: str) -> list[_Record]:
        """The first records that are not blank."""
        reader = csv.reader(self._lines, delimiter=separator)
        sample: list[_Record] = []
        start, follows_blank = 0, False
        for cells in reader:
            width = _width(cells)
            if width:
                sample.append(_Record(start, cells, width, follows_blank))
                if len(sample) == _SAMPLE_RECORDS:
                    break
            start, follows_blank = reader.line_num, not width
        return sample

    def _records(self) -> list[list[str]]:
        if self._lines[self._start].endswith(("\r", "\r\n")):  # then so do the lines inside cells
            self._lines = io.StringIO("".join(self._lines), newline=None).readlines()
        try:
            return list(self._reader())
        except csv.Error:
            body = _SPACES_AFTER_QUOTES.sub(r"\1", "".join(self._lines[self._start :]))
            self._lines[self._start :] = io.StringIO(body, newline="").readlines()
            self._starts()
            return list(self._reader())

    def _reader(self) -> "csv.Reader":
        lines = islice(self._lines, self._start, None)
        return csv.reader(lines, delimiter=self._separator, skipinitialspace=self._is_spaced, strict=True)

    def _starts(self) -> list[int]:
        """How many lines come before each record, from the header on."""
        reader, starts = self._reader(), [self._start]
        try:
            for _ in reader:
                starts.append(self._start + reader.line_num)
        except csv.Error:
            raise EdenError(
                f'{self.name}, line {starts[-1] + 1}: a cell that opens with " must close with one,'
                ' and a " inside it is written twice'
            ) from None
        return starts

    def _columns(self, records: list[list[str]]) -> list[list[str]]:
        width = len(self.header)
        doubtful = [at for at, cells in enumerate(records) if len(cells) != width or not cells[0].strip()]
        blank: set[int] = set()
        starts: list[int] = []
        for at in doubtful:
            cells = records[at]
            filled = _width(cells)
            if filled > width:
                has, allowed = counted(filled, "cell"), counted(width, "column")
                error = EdenError(f"{self.place(at)}: this row has {has}, but the header names {allowed}")
                error.note(
                    'put "quotes" round a cell that holds the separator, or add `with separator ";"` or the like'
                )
                raise error
            if not filled:
                starts = starts or (self._starts() if cells else [])
                if not cells or not _is_meant(self._lines[starts[at + 1]], cells):
                    blank.add(at)
            records[at] = cells + [""] * (width - len(cells))
        if blank:
            self._kept = [at for at in self._kept if at not in blank]
            records = [records[at] for at in self._kept]
        return [[cells[position] for cells in records] for position in range(width)]


def _is_meant(line: str, cells: list[str]) -> bool:
    """Whether a row with nothing in it was saved on purpose: its first cell is quoted, but not every cell."""
    return line.startswith('"') and (len(cells) == 1 or any(cells) or line.count('"') == 2)


def _width(cells: list[str]) -> int:
    return next((at for at in range(len(cells), 0, -1) if cells[at - 1].strip()), 0)


def _header_position(sample: list[_Record]) -> int:
    """The header's position. In doubt it is first, so that an overlong row is an error and is not taken for it."""
    widths = Counter(record.width for record in sample if record.filled > 1 and not record.is_comment)
    usual = max(widths, key=lambda width: (widths[width], width), default=1)
    first = 0
    while first + 1 < len(sample) and sample[first].is_comment:
        record = sample[first]
        if record.filled > 1 and (record.cells[0] == "#" or (record.width == usual and sample[first + 1].numbers)):
            return first  # as in `#,name` or `# of legs,name`
        first += 1
    wide = (at for at in range(first, len(sample)) if sample[at].width >= usual and not sample[at].is_comment)
    at = next(wide, first)
    return at if at > first and _is_title(sample[first:at], sample[at], sample[at + 1 :]) else first


def _is_title(above: list[_Record], header: _Record, rows: list[_Record]) -> bool:
    if header.numbers == header.filled or 2 * sum(len(row.cells) > 1 for row in rows) < len(rows):
        return False
    if header.follows_blank and not header.numbers:
        return True
    top = above[0]
    if not rows or any(record.filled > 1 and not _is_prose(record) for record in above):
        return False
    if header.numbers:  # years, perhaps
        return top.filled == 1 and _is_prose(top) and header.numbers > 1
    could_name_a_column = top.cells[0].islower() or header.cells[1].startswith(" ")
    return any(row.numbers for row in rows) or _is_prose(top) or not could_name_a_column


def _is_prose(record: _Record) -> bool:
    """Whether it reads as a title, such as `Sales, 2024` or `Exported:,today`, and not as names of columns."""
    first = record.cells[0].strip()
    if record.is_comment or first.endswith(":"):
        return True
    return " " in first if record.filled == 1 else all(cell.startswith(" ") for cell in record.cells[1 : record.width])
