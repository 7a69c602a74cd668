"""The one reader of users' tables. It finds the header, and hands over rows without holding them."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from ..exact.errors import InputError, LotproofError
from ..exact.parse import quoted
from . import headers, numerals, source

T = TypeVar("T")

TITLE_ROWS = 50
MISSING = {"", "na", "n/a", "#n/a", "null", "none", "<na>", "-"}
WHOLE = {"n", "c", "i", "n_min", "n_max", "count", "samples", "lot_size", "defectives", "defectives1", "defectives2"}
SUMMARIES = {"total", "totals", "subtotal", "grand total", "sum", "mean", "average", "avg"}
LABELS = {"id", "subgroup", "unit", "lot", "sample"}


@dataclass(frozen=True)
class Row:
    sheet: Sheet
    line: int
    cells: list[str]

    def text(self, column: str | int) -> str:
        """A cell as it stands, by the column's name or place; empty if there is none."""
        place = self.sheet.places.get(column) if isinstance(column, str) else column
        return self.cells[place] if place is not None and place < len(self.cells) else ""

    def numeral(self, column: str | int) -> str | None:
        """A cell as text that the number parser reads, or None where it is empty or NA."""
        cell, sheet = self.text(column), self.sheet
        if cell.lower() in MISSING:
            return None
        with self.blamed(column):
            cell = numerals.plain(cell, sheet.marks, column in WHOLE, sheet.reading.delimiter == ";")
        return cell if cell.endswith(("%", "ppm")) else cell + sheet.units[sheet.place(column)]

    def parsed(self, column: str | int, parser: Callable[[str, str], T]) -> T:
        """A cell that must be there, through one of the number parsers."""
        numeral = self.numeral(column)
        with self.blamed(column):
            if numeral is None:
                raise InputError("the cell has no value")
            return parser(numeral, "the value")

    @contextmanager
    def blamed(self, column: str | int | None = None) -> Iterator[None]:
        """Put this row, and a column, in front of any error."""
        try:
            yield
        except LotproofError as error:
            where = "" if column is None else f", column {quoted(self.sheet.header[self.sheet.place(column)])}"
            raise type(error)(f"row {self.line}{where}: {error}") from None


class Sheet:
    """A table with a header. Making one reads the file once, to count its rows and learn its habits."""

    def __init__(self, reading: source.Reading, line: int, header: list[str], wanted: Collection[str]) -> None:
        self.reading, self._line, self.header = reading, line, header
        found = headers.matches(header, wanted)
        self.places = headers.one_place_each(header, found, [*LABELS, "test1"])
        self.tests = found.get("test1", [])  # the places of test1, test2 and so on
        self.units = [headers.unit(cell) for cell in header]
        self.marks: set[str] = set()
        self.length = self.comments = 0
        self._row_names = self._has_row_names()
        labels = {place for name, place in self.places.items() if name in LABELS}
        for row in self:
            self.length += 1
            marks = (numerals.decimal_mark(cell) for place, cell in enumerate(row.cells) if place not in labels)
            self.marks.update(filter(None, marks))

    def place(self, column: str | int) -> int:
        return self.places[column] if isinstance(column, str) else column

    def warn_of_unread(self, warn: source.Warn) -> None:
        """For files with optional columns: one with a misspelt name would leave its default in force."""
        read = {*self.places.values(), *self.tests}
        if names := [quoted(cell) for place, cell in enumerate(self.header) if cell and place not in read]:
            warn(f"these columns are not read: {', '.join(names[:10])}")

    def __iter__(self) -> Iterator[Row]:
        for line, cells in self._body():
            cells = cells[self._row_names :]
            if any(cells[len(self.header) :]):
                hint = "; a decimal comma needs quotes or semicolons" * (self.reading.delimiter == ",")
                raise InputError(f"row {line} has {len(cells)} cells, but the header has {len(self.header)}{hint}")
            if cells and cells[0].lower().rstrip(":") in SUMMARIES:
                raise InputError(f"row {line} looks like a summary ({quoted(cells[0])}) and not like data; remove it")
            yield Row(self, line, cells)

    def _body(self) -> Iterator[source.Line]:
        self.comments = 0
        for line, cells in _filled(self.reading):
            if line <= self._line:
                continue
            if cells[0].startswith("# ") and not any(map(numerals.is_numeric, cells[1:])):
                self.comments += 1
            else:
                yield line, cells

    def _has_row_names(self) -> bool:
        """R's write.table gives the row names no header."""
        for count, (_, cells) in enumerate(itertools.islice(self._body(), 100), 1):
            named = cells[0] == str(count) or cells[0][:1].isalpha()
            if len(cells) != len(self.header) + 1 or not cells[-1] or not named:
                return False
        return True


def _filled(reading: source.Reading) -> Iterator[source.Line]:
    for line, cells in reading.lines():
        if any(cells := [numerals.tidy(cell) for cell in cells]):
            yield line, cells


@contextmanager
def read_sheet(path: str, required: Sequence[str], optional: Sequence[str], warn: source.Warn) -> Iterator[Sheet]:
    """The table in a file that has the required columns. A required "a|b" is met by either."""
    wanted = [*(name for names in required for name in names.split("|")), *optional]
    with source.opened(path) as stream:
        candidates = [
            found for reading in source.readings(stream, warn) if (found := _header(reading, required, wanted))
        ]
        if not candidates:
            raise InputError("the file is empty")
        best = min(candidates, key=lambda found: (len(found.missing), -found.known))
        if best.missing:
            names = ", ".join(name.replace("|", " or ") for name in best.missing)
            seen = ", ".join(map(quoted, best.cells[:12]))
            raise InputError(f"the file has no column for {names}; row {best.line} has {seen}")
        for other in candidates:
            if other is not best and other.reading.worksheet and not other.missing:
                warn(f"worksheet {quoted(best.reading.worksheet)} is read, but not {quoted(other.reading.worksheet)}")
        sheet = Sheet(best.reading, best.line, best.cells, wanted)
        if not sheet.length:
            raise InputError("the file has a header but no rows")
        if best.numbers_above:
            warn(f"row {best.numbers_above} holds numbers but stands above the header, so it is not read")
        if sheet.comments:
            warn(f"{sheet.comments} row(s) that start with '# ' are taken as comments")
        yield sheet


@dataclass(frozen=True)
class _Header:
    reading: source.Reading
    line: int
    cells: list[str]
    missing: list[str]
    known: int
    numbers_above: int


def _header(reading: source.Reading, required: Sequence[str], wanted: Sequence[str]) -> _Header | None:
    """The first of the top rows that names the most columns."""
    rows: list[_Header] = []
    numbers_above = 0
    try:
        for line, cells in itertools.islice(_filled(reading), TITLE_ROWS):
            found = headers.matches(cells, wanted)
            missing = [names for names in required if not found.keys() & names.split("|")]
            # A title is words with spaces too, so only a row of nothing but names counts as split by spaces.
            known = len(found) if reading.delimiter != " " or len(found) == len(cells) else 0
            rows.append(_Header(reading, line, cells, missing if known else list(required), known, numbers_above))
            if not numbers_above and all(map(numerals.is_numeric, filter(None, cells))):
                numbers_above = line
    except InputError:
        if reading.worksheet:
            raise
        # Perhaps the wrong delimiter; with the right one, reading the rows meets the fault again.
    return min(rows, key=lambda row: (len(row.missing), -row.known), default=None)
