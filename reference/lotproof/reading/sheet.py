"""A user's table, whose header has been found. It hands over its rows without holding them."""

from __future__ import annotations

import itertools
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from ..exact import parse
from ..exact.errors import InputError, LotproofError
from ..exact.parse import quoted
from ..exact.remembered import cached_property
from . import headers, names, numerals, trade
from .body import Body, Header
from .contents import Contents
from .lines import UNCALCULATED, Spanned
from .table_file import TableFile
from .wording import numbered, reworded, some

T = TypeVar("T")

_NOWHERE = sys.maxsize


@dataclass(slots=True)
class Row:
    sheet: Sheet
    line: int
    cells: list[str]

    def text(self, column: str | int) -> str:
        """A cell as it stands, by the column's name or place; empty if there is none."""
        place = self.sheet.places.get(column) if isinstance(column, str) else column
        return self.cells[place] if place is not None and place < len(self.cells) else ""

    def label(self, column: str | int) -> str:
        """A cell that must be filled, if the file has its column."""
        if not (text := self.text(column)) and (isinstance(column, int) or column in self.sheet.places):
            with self.blamed(column):
                raise InputError("the cell is empty; fill it in each row")
        return text

    def is_called_a_summary(self) -> bool:
        return self.line in self.sheet.called_summaries

    def count(self, column: str, least: int = 0) -> int | None:
        """A whole number, or None where the cell is empty."""
        cell = self.text(column)
        is_plain = (
            cell.isdigit() and cell.isascii() and len(cell) < 12 and not self.sheet.unit(self.sheet.places[column])
        )
        if is_plain and int(cell) >= least:
            return int(cell)
        return self.parsed(column, partial(parse.count, least=least)) if cell and self.numeral(column) else None

    def numeral(self, column: str | int, form: Callable[[str], str] | None = None) -> str | None:
        """A cell as text that the number parser reads, or None where it is empty or NA. `form` is one of `lines`."""
        sheet = self.sheet
        place = sheet.places.get(column, _NOWHERE) if isinstance(column, str) else column
        cell = self.cells[place] if place < len(self.cells) else ""
        cell = form(cell) if form else cell
        if numerals.is_plain(cell):
            return cell + sheet.unit(place)
        if cell.lower() in numerals.MISSING:
            return None
        with self.blamed(column):
            if cell == UNCALCULATED:
                raise InputError(f"it is {cell}; recalculate the workbook (Ctrl+Shift+F9 in LibreOffice), and save it")
            cell = numerals.plain(cell, sheet.marks, column in names.WHOLE, sheet.reading.delimiter == ";")
        return cell if cell.endswith(parse.UNITS) else cell + sheet.unit(sheet.place(column))

    def parsed(self, column: str | int, parser: Callable[[str, str], T]) -> T:
        """A cell that must be there, through one of the number parsers."""
        numeral = self.numeral(column)
        with self.blamed(column):
            if numeral is None:
                raise InputError("the cell has no value")
            return parser(numeral, "the value")

    def flag(self, column: str) -> bool:
        """A cell that must say yes or no."""
        with self.blamed(column):
            if (word := self.text(column).lower().removesuffix(".0")) not in numerals.FLAGS:
                raise InputError(f"write TRUE or FALSE, not {quoted(self.text(column))}")
        return numerals.FLAGS[word]

    def levels_as_read(self) -> str:
        """How the levels were read that may have been meant as percents. Each such column gets one warning."""
        readings = []
        for name, called in self.sheet.trade_names.items():
            numeral = self.numeral(name)
            with self.blamed():
                level = trade.bare_level(called, numeral) if numeral else None
            if level:
                remedy = f"or head the column {quoted(self.sheet.heading(name) + ' (%)')}"
                self.sheet.doubt(name, f"row {self.line}: {level.warning()}, {remedy}")
                readings.append(level.reading())
        return ", ".join(readings)

    def blamed(self, column: str | int | None = None) -> _Blame:
        """Put this row, and a column, in front of any error, and the file's own names into it."""
        return _Blame(self, column)


def called_a_summary(row: Row) -> InputError:
    return InputError(
        f"row {row.line} looks like a summary ({quoted(row.cells[0])}) and not like data; "
        "remove it, or read it with --summary-rows read"
    )


@dataclass(slots=True)
class _Blame:
    row: Row
    column: str | int | None

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if isinstance(error, LotproofError):
            sheet = self.row.sheet
            where = "" if self.column is None else f", column {sheet.label(self.column)}"
            raise type(error)(f"row {self.row.line}{where}: {sheet.reworded(str(error))}") from None


class Sheet:
    """A table with a header. Making one reads the file once, to count its rows and learn its habits."""

    def __init__(
        self, header: Header, wanted: headers.Wanted, chosen: Sequence[headers.Choice], file: TableFile
    ) -> None:
        self.reading, self.header_line, self.header = header.reading, header.line, header.cells
        self.wanted, self.chosen, self._warn = wanted, {choice.name for choice in chosen}, file.warn
        self.file, self.layout = file, self.reading.layout()
        self.places = headers.one_place_each(self.header, header.found)
        self.tests = header.found.get(headers.TESTS, [])
        self._units = [headers.unit(cell) for cell in self.header]
        called = {choice.name: choice.called for choice in chosen if trade.is_trade_name(choice.called)}
        called = {name: called.get(name, self.heading(name)) for name in self.places.keys() & {"p1", "p2", "aoql"}}
        self.trade_names = {name: called[name] for name in sorted(called) if trade.is_trade_name(called[name])}
        self.doubts: dict[str, str] = {}
        self.used: set[int] = set()  # the columns that are not empty throughout
        self.marks: set[str] = set()
        self.contents: dict[int, Contents] = defaultdict(Contents)  # of the columns that are labels, or not read
        self.length = 0
        self._in_table = self._table()
        self.body = Body(header, max(self.places.values(), default=0))
        self.by = list(map(self.place_of, file.by))
        self.dates: int | None = None  # the column by which the order was checked
        self.is_guessed = False  # whether the columns of values were found by what they hold
        self.worksheets_left: list[str] = []
        self.called_summaries: set[int] = set()  # the lines whose first cell is a word such as Total
        self.first_line = self.last_line = 0
        self.left: dict[int, str] = {}  # by line, why iteration leaves a row out
        self._survey()

    def _survey(self) -> None:
        labels = {place for name, place in self.places.items() if name in names.LABELS}
        numbers = {*self.places.values(), *self.tests} - labels
        marked = self._in_table - labels
        for line, cells in self.body:
            if self._is_data(cells):
                self._take_in(line, cells[0])
            for place, cell in enumerate(cells):
                if not cell:
                    continue
                self.used.add(place)
                may_tell = "," in cell or ("." in cell and "." not in self.marks)
                if may_tell and place in marked and (mark := numerals.decimal_mark(cell)):
                    self.marks.add(mark)
                if place not in numbers and not isinstance(cell, Spanned):
                    self.contents[place].add(cell, line)

    def _take_in(self, line: int, first_cell: str) -> None:
        if first_cell.lower().rstrip(":") in names.SUMMARIES:
            self.called_summaries.add(line)
        if line in self.formulas and self.file.summary_rows != "read":
            self.left[line] = self.formulas[line]
        elif line in self.layout.hidden_rows and self.file.hidden_rows == "skip":
            self.left[line] = "hidden"
        else:
            self.length, self.first_line, self.last_line = self.length + 1, self.first_line or line, line

    @cached_property
    def formulas(self) -> dict[int, str]:
        """By line: the rows in which a column that is read has a formula that sums up other rows."""
        read = {*self.tests, *(place for name, place in self.places.items() if name not in names.LABELS)}
        return {
            line: "a formula over its column"
            for line, formulas in self.layout.summing.items()
            if line > self.header_line and read & formulas.keys()
        }

    def place_of(self, header: str) -> int:
        """A column by its header or its place, or by the name under which it is read."""
        if found := headers.Choice("", header, "").places(self.header):
            return found[0]
        if header not in self.places:
            raise InputError(f"the file has no column {quoted(header)}; it has {some(map(quoted, self.header))}")
        return self.places[header]

    def place(self, column: str | int) -> int:
        return self.places[column] if isinstance(column, str) else column

    def heading(self, column: str | int) -> str:
        return "".join(self.header[self.place(column) :][:1])

    def label(self, column: str | int) -> str:
        return headers.label(self.header, self.place(column))

    def name_of(self, column: str | int) -> str:
        """The column as --column would take it."""
        return headers.name_of(self.header, self.place(column))

    def unit(self, place: int) -> str:
        return self._units[place] if place < len(self._units) else ""

    def reworded(self, message: str) -> str:
        """A message with the file's own names for its columns."""
        others = (name for name in self.places if headers.key(self.heading(name)) != headers.key(name))
        return reworded(message, {name: self.label(name) for name in others})

    def doubt(self, subject: str, message: str) -> None:
        """Warn, once a subject, that the file may not mean what it is read to mean."""
        if subject not in self.doubts:
            self.doubts[subject] = message
            self._warn(message)

    def pass_over(self, name: str) -> None:
        """Leave a column unread after all."""
        del self.places[name]
        self.tests = [] if name == headers.TESTS else self.tests

    def unread(self) -> list[int]:
        """The columns that have a header or a filled cell, and are not read."""
        there = {place for place, cell in enumerate(self.header) if cell} | {
            place for place, contents in self.contents.items() if contents.filled
        }
        return sorted(there - {*self.places.values(), *self.tests, *self.by})

    @contextmanager
    def read_otherwise(self, columns: Mapping[str, int | None]) -> Iterator[None]:
        """For a while, and with no warnings, read these columns under these names; None leaves a name out."""
        kept = self.places, self.doubts, self._warn
        self.places = {name: place for name, place in {**self.places, **columns}.items() if place is not None}
        self.doubts, self._warn = {}, lambda _: None
        try:
            yield
        finally:
            self.places, self.doubts, self._warn = kept

    def warn_of_summaries(self, found: Mapping[int, str]) -> None:
        if found:
            self._warn(
                f"not read, as a summary of other rows: {numbered(found)} ({found[min(found)]}); "
                "--summary-rows read takes it as data"
            )

    def holds_numbers(self, place: int) -> bool:
        return self.contents[place].holds_numbers(self.heading(place), place)

    def warn_of_unread(self) -> None:
        """Warn of the unread columns that could change the result. The account of the reading lists the others.

        Those are a column that looks like a missing input, and one with no header, whose cells may belong to another.
        """
        headerless = []
        for place in (place for place in self.unread() if place != self.dates):
            if inputs := self.inputs_like(place):
                self.doubt(
                    self.label(place),
                    f"the column {self.label(place)} looks like {' or '.join(inputs)} but is NOT read, which may "
                    f"change the result; to read it, add {headers.option(inputs[0], self.header, place)}",
                )
            elif not self.heading(place) and (place or self.holds_numbers(place)):  # R and pandas put row names first
                headerless.append(f"#{place + 1} (no header; first filled in row {self.contents[place].first_line})")
        if headerless:
            self._warn(f"these columns are not read: {', '.join(headerless[:10])}")

    def inputs_like(self, place: int) -> list[str]:
        def fits(name: str) -> bool:
            if name in ("lot", "sample", *names.WORDS):
                return bool(self.contents[place].filled)
            return name not in names.LABELS and self.holds_numbers(place)

        absent = (name for name in self.wanted.optional if name not in self.places and name not in self.chosen)
        return [name for name in absent if fits(name) and headers.resembles(self.heading(place), name)]

    def __iter__(self) -> Iterator[Row]:
        """The rows one at a time, for a question in which each stands alone."""
        if self.file.summary_rows is None:
            self.warn_of_summaries({line: why for line, why in self.left.items() if why != "hidden"})
        for row in self.every_row():
            if row.line not in self.left:
                if self.file.summary_rows != "read" and row.is_called_a_summary():
                    raise called_a_summary(row)
                yield row

    def every_row(self) -> Iterator[Row]:
        return (Row(self, line, cells) for line, cells in self.body if self._is_data(cells))

    def _table(self) -> set[int]:
        """The columns that are read, and their neighbours up to one with no header. Past that stand remarks."""
        table = {*self.places.values(), *self.tests}
        for is_headed, run in itertools.groupby(range(len(self.header)), lambda place: bool(self.header[place])):
            if is_headed and ((places := set(run)) & table or not self.places):
                table |= places
        return table

    def _is_data(self, cells: list[str]) -> bool:
        """Whether a row holds more than a remark beside the table."""
        return not self._in_table.isdisjoint(itertools.compress(itertools.count(), cells))
