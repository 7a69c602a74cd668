"""A user's table, whose header and roles have been found. It hands over its rows without holding them."""

from __future__ import annotations

import itertools
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from lotproof.exact import parse
from lotproof.exact.errors import InputError, LotproofError, with_message
from lotproof.exact.parse import quoted
from lotproof.reading.formats.cells import UNCALCULATED, Spanned, covered_value
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles import headers, levels, names
from lotproof.reading.roles.contents import Contents
from lotproof.reading.roles.wanted import TESTS, Wanted
from lotproof.reading.table.body import Body
from lotproof.reading.table.header import Header
from lotproof.reading.table_file import TableFile
from lotproof.reading.values import numerals
from lotproof.reading.wording import numbered, reworded, some

if TYPE_CHECKING:
    from lotproof.reading.roles.column import Column
    from lotproof.reading.roles.evidence import Roles

T = TypeVar("T")

_NOWHERE = sys.maxsize
_DECIMAL_MARKS = {"point": ".", "comma": ","}
_SUMMARY_WORDS = {"total", "totals", "subtotal", "grand total", "sum", "mean", "average", "avg"}


@dataclass(slots=True)
class Row:
    """Wherever a method takes a column, that is the name of its role, or its place."""

    sheet: Sheet
    line: int
    cells: list[str]

    def text(self, column: str | int) -> str:
        """A cell as it stands; empty if there is none."""
        place = self.sheet.places.get(column) if isinstance(column, str) else column
        return self.cells[place] if place is not None and place < len(self.cells) else ""

    def label(self, column: str | int) -> str:
        """A cell that must be filled, if the file has its column."""
        text = self.text(column)
        if not text and (isinstance(column, int) or column in self.sheet.places):
            with self.blamed(column):
                raise InputError("the cell is empty; fill it in each row")
        return text

    def count(self, column: str, least: int = 0) -> int | None:
        """A whole number, or None where the cell is empty."""
        cell = self.text(column)
        if not cell:
            return None
        is_plain = cell.isdigit() and cell.isascii() and len(cell) < 12
        if is_plain and not self.sheet.unit(self.sheet.places[column]) and int(cell) >= least:
            return int(cell)
        return self.parsed(column, partial(parse.count, least=least)) if self.numeral(column) else None

    def numeral(self, column: str | int, form: Callable[[str], str] | None = None) -> str | None:
        """A cell as text that the number parser reads, or None where it is empty or NA.

        `form` is first applied to the cell, as `cells.every_digit` may be.
        """
        sheet = self.sheet
        place = sheet.places.get(column, _NOWHERE) if isinstance(column, str) else column
        cell = self.cells[place] if place < len(self.cells) else ""
        if form:
            cell = form(cell)
        if numerals.is_plain(cell):
            return cell + sheet.unit(place)
        if cell.lower() in numerals.MISSING:
            return None
        with self.blamed(column):
            if cell == UNCALCULATED:
                raise InputError(f"it is {cell}; recalculate the workbook (Ctrl+Shift+F9 in LibreOffice), and save it")
            cell = sheet.plain(cell, whole=column in names.WHOLE)
        return cell if cell.endswith(parse.UNITS) else cell + sheet.unit(place)

    def parsed(self, column: str | int, parser: Callable[[str, str], T]) -> T:
        """A cell that must be there, through one of the number parsers."""
        numeral = self.numeral(column)
        with self.blamed(column):
            if numeral is None:
                raise InputError("the cell has no value")
            return parser(numeral, "the value")

    def flag(self, column: str) -> bool:
        """A cell that must say yes or no."""
        word = self.text(column).lower().removesuffix(".0")
        with self.blamed(column):
            if word not in numerals.FLAGS:
                raise InputError(f"write TRUE or FALSE, not {quoted(self.text(column))}")
        return numerals.FLAGS[word]

    def levels_as_read(self) -> str:
        """How the levels were read that may have been meant as percents. Each such column gets one warning."""
        readings = []
        for name, called in self.sheet.trade_names.items():
            numeral = self.numeral(name)
            with self.blamed():
                level = levels.bare_level(called, numeral) if numeral else None
            if level:
                remedy = f"or head the column {quoted(self.sheet.heading(name) + ' (%)')}"
                self.sheet.warn_once(name, f"row {self.line}: {level.warning()}, {remedy}")
                readings.append(level.reading())
        return ", ".join(readings)

    def blamed(self, column: str | int | None = None) -> _Blame:
        """Put this row, and a column, in front of any error, and the file's own names into it."""
        return _Blame(self, column)


@dataclass(slots=True)
class _Blame:
    """A class, since a context manager made from a generator would be slow for every cell of a long file."""

    row: Row
    column: str | int | None

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if not isinstance(error, LotproofError):
            return
        sheet = self.row.sheet
        where = f"row {self.row.line}"
        if self.column is not None:
            where += f", column {sheet.label(self.column)}"
        raise with_message(error, f"{where}: {sheet.reworded(str(error))}") from None


class Sheet:
    """A table with its roles. Making one reads the file once, to count its rows and see what each column holds.

    Attributes
    ----------
    places, tests
        The column of each role, and the columns of a series of measurements.
    evidence
        The first cells of each column, where roles were inferred.
    candidates
        For an optional role that has no column, those that might have it.
    left
        By line, why iteration leaves a row out.
    worksheets_alike
        The titles of the other worksheets that have such a table too.
    """

    def __init__(
        self,
        header: Header,
        roles: Roles,
        wanted: Wanted,
        chosen: Set[str],
        file: TableFile,
        evidence: Sequence[Column],
    ) -> None:
        self.grid = header.grid
        self.layout = header.grid.layout()
        self.header_line = header.line
        self.titles = header.titles
        self.header = [*header.cells, *(column.heading(header.cells) for column in roles.derived)]
        self.wanted = wanted
        self.chosen = chosen
        self.file = file
        self.evidence = evidence
        self.candidates = {name: [each[0].place for each in columns] for name, columns in roles.candidates.items()}
        self.places = headers.one_place_each(self.header, roles.places)
        self.tests = roles.places.get(TESTS, [])
        self.values_are_inferred = roles.values_are_inferred
        self.parts_of_derived = {place for column in roles.derived for place in (*column.added, *column.subtracted)}
        self.trade_names = self._trade_names()
        self.by = [self.place_of(name) for name in file.by]
        self.labels: list[int] = []  # the further columns that an answer repeats beside each row's result
        self.remarks: dict[str, str] = {}  # for the account of the reading, by their subjects
        self.headings: dict[int, str] = {}  # by line: the rows that name the lot of the rows below them
        self.dates: int | None = None  # the column by which the order was checked
        self.decimal = _DECIMAL_MARKS.get(file.decimal or "")
        self.worksheets_left: list[str] = []
        self.worksheets_alike: list[str] = []
        last_place = 0 if roles.derived else max(self.places.values(), default=0)
        self.body = Body(header, last_place, roles.derived)

        self._warn = file.warn
        self.warnings: dict[str, str] = {}  # those given once, by their subjects
        self._units = [headers.unit(cell) for cell in self.header]
        self._table_places = self._places_in_the_table()

        self.used: set[int] = set()  # the columns that are not empty throughout
        self.marks: set[str] = set()  # the decimal marks that some cell shows beyond doubt
        self.contents: dict[int, Contents] = defaultdict(Contents)  # of the columns that are labels, or not read
        self.formulas: set[int] = set()  # the rows whose numbers are all formulas over other rows
        self.called_summaries: set[int] = set()  # the rows whose first cell is a word such as Total
        self.covered: list[tuple[int, int]] = []  # the row and column of each value that a merged cell hides
        self.left: dict[int, str] = {}
        self.length = 0
        self.first_line = 0
        self.last_line = 0
        self._survey()

    def _trade_names(self) -> dict[str, str]:
        """What the user or the header calls each quality level, where that is a name such as AQL."""
        typed = {choice.name: choice.called for choice in headers.choices(self.file.columns, self.wanted)}
        trade_names = {}
        for name in sorted(self.places.keys() & {"p1", "p2", "aoql"}):
            called = typed[name] if levels.is_trade_name(typed.get(name, "")) else self.heading(name)
            if levels.is_trade_name(called):
                trade_names[name] = called
        return trade_names

    def _places_in_the_table(self) -> set[int]:
        """The columns that are read, and their neighbours up to one with no header. Past that stand remarks."""
        table = {*self.places.values(), *self.tests}
        for has_header, run in itertools.groupby(range(len(self.header)), lambda place: bool(self.header[place])):
            places = set(run)
            if has_header and (places & table or not self.places):
                table |= places
        return table

    def _survey(self) -> None:
        labels = {place for name, place in self.places.items() if name in names.LABELS}
        numbers = {*self.places.values(), *self.tests} - labels
        may_show_a_mark = self._table_places - labels
        is_a_workbook = bool(self.grid.worksheet)
        for line, cells in self.body:
            if self._is_in_the_table(cells):
                self._count_row(line, cells, numbers)
            for place, cell in enumerate(cells):
                if not cell:
                    continue
                self.used.add(place)
                may_tell = "," in cell or ("." in cell and "." not in self.marks)
                if may_tell and place in may_show_a_mark and (mark := numerals.decimal_mark(cell)):
                    self.marks.add(mark)
                if place not in numbers:
                    if not isinstance(cell, Spanned):
                        self.contents[place].add(cell, line)
                elif is_a_workbook and covered_value(cell):
                    self.covered.append((line, place))

    def _count_row(self, line: int, cells: list[str], numbers: set[int]) -> None:
        if cells[0].lower().rstrip(":") in _SUMMARY_WORDS:
            self.called_summaries.add(line)
        if line in self.layout.summing and self._sums_up_other_rows(line, cells, numbers):
            self.formulas.add(line)
        if line in self.formulas and self.file.summary_rows != "read":
            self.left[line] = "a formula over its column"
        elif line in self.layout.hidden_rows and self.file.hidden_rows == "skip":
            self.left[line] = "hidden"
        else:
            self.length += 1
            self.first_line = self.first_line or line
            self.last_line = line

    def _sums_up_other_rows(self, line: int, cells: list[str], numbers: set[int]) -> bool:
        """Whether all that would be read from this row is computed from other rows of the table."""
        summing = {place for place, formula in self.layout.summing[line].items() if formula.last_row > self.header_line}
        typed = [cells[place] for place in numbers - summing if place < len(cells)]
        return bool(numbers & summing) and not any(map(numerals.is_numeric, typed))

    def _is_in_the_table(self, cells: list[str]) -> bool:
        """Whether a row holds more than a remark beside the table."""
        filled_places = itertools.compress(itertools.count(), cells)
        return not self._table_places.isdisjoint(filled_places)

    def leave_out(self, reasons: Mapping[int, str]) -> None:
        """Have iteration pass over these rows too."""
        self.left |= reasons
        self.length -= len(reasons)
        if not self.length:
            raise InputError("the file has a header but no rows")

    def every_row(self) -> Iterator[Row]:
        return (Row(self, line, cells) for line, cells in self.body if self._is_in_the_table(cells))

    def __iter__(self) -> Iterator[Row]:
        """The rows one at a time, for a question in which each stands alone."""
        if self.file.summary_rows is None and self.formulas:
            self._warn(
                f"not read, as a summary of other rows: {numbered(self.formulas)} (a formula over its column); "
                "--summary-rows read takes it as data"
            )
        for row in self.every_row():
            if row.line in self.left:
                continue
            if self.file.summary_rows != "read" and row.line in self.called_summaries:
                raise InputError(
                    f"row {row.line} looks like a summary ({quoted(row.cells[0])}) and not like data; "
                    "remove it, or read it with --summary-rows read"
                )
            yield row

    def plain(self, cell: str, whole: bool = False) -> str:
        """A cell's number with a decimal point and no separators."""
        try:
            return numerals.plain(cell, self.marks, whole, self.grid.delimiter == ";", self.decimal)
        except numerals.AmbiguousNumber:
            candidates = [
                Candidate(numerals.plain(cell, set(), whole, False, mark), f"--decimal {word}")
                for word, mark in _DECIMAL_MARKS.items()
            ]
            raise OpenChoice(
                f"{quoted(cell)} is ambiguous, as its mark may be for decimals or thousands", candidates
            ) from None

    # Columns by name and by place.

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
        place = self.place(column)
        return self.header[place] if place < len(self.header) else ""

    def label(self, column: str | int) -> str:
        """The column as a message names it."""
        return headers.label(self.header, self.place(column))

    def name_of(self, column: str | int) -> str:
        """The column as --column would take it."""
        return headers.name_of(self.header, self.place(column))

    def names_of(self, places: Sequence[int]) -> str:
        """Several columns as --by would take them. One whose header has a comma goes by its place."""
        return ",".join(f"#{place + 1}" if "," in self.name_of(place) else self.name_of(place) for place in places)

    def unit(self, place: int) -> str:
        return self._units[place] if place < len(self._units) else ""

    def judged_places(self) -> list[int]:
        """The columns whose numbers or findings are read."""
        read = {place for name, place in self.places.items() if name not in names.LABELS | names.WORDS}
        return sorted({*read, *self.tests})

    def unread(self) -> list[int]:
        """The columns that have a header or a filled cell, and are not read."""
        with_header = {place for place, cell in enumerate(self.header) if cell}
        filled = {place for place, contents in self.contents.items() if contents.filled}
        return sorted(
            (with_header | filled)
            - {*self.places.values(), *self.tests, *self.by, *self.labels, *self.parts_of_derived}
        )

    def holds_numbers(self, place: int) -> bool:
        return self.contents[place].holds_numbers(self.heading(place), place)

    def pass_over(self, name: str) -> None:
        """Leave a column unread after all."""
        del self.places[name]
        if name == TESTS:
            self.tests = []

    def do_without(self, name: str) -> None:
        """Read no column under this name, whatever the headers suggest."""
        self.places.pop(name, None)
        self.chosen = {*self.chosen, name}

    @contextmanager
    def read_otherwise(self, columns: Mapping[str, int | None], tests: Sequence[int] = ()) -> Iterator[None]:
        """For a while, and with no warnings, read these columns under these names; None leaves a name out."""
        kept = self.places, self.tests, self.warnings, self._warn
        self.places = {name: place for name, place in {**self.places, **columns}.items() if place is not None}
        self.tests = list(tests) or self.tests
        self.warnings = {}
        self._warn = lambda _: None
        try:
            yield
        finally:
            self.places, self.tests, self.warnings, self._warn = kept

    # Messages.

    def reworded(self, message: str) -> str:
        """A message with the file's own names for its columns."""
        renamed = [name for name in self.places if headers.key(self.heading(name)) != headers.key(name)]
        return reworded(message, {name: self.label(name) for name in renamed})

    def warn_once(self, subject: str, message: str) -> None:
        if subject not in self.warnings:
            self.warnings[subject] = message
            self._warn(message)

    def warn_of_unread(self) -> None:
        """For a question that compares no readings: warn of whatever is not read and could change the result."""
        for place in self.unread():
            if inputs := self.inputs_like(place):
                self.warn_once(
                    self.label(place),
                    f"the column {self.label(place)} looks like {' or '.join(inputs)} but is not read, which may "
                    f"change the result; to read it, add {headers.option(inputs[0], self.header, place)}",
                )
        self.warn_of_headerless_numbers()
        for title in self.worksheets_alike:
            self._warn(f"worksheet {quoted(self.grid.worksheet)} is read, but not {quoted(title)}; --sheet chooses")
        if self.covered:
            self._warn(f"a merged cell hides another value in {numbered({line for line, _ in self.covered})}")

    def warn_of_headerless_numbers(self) -> None:
        """Such numbers may have slipped out of a column that is read."""
        if not any(self.header):
            return
        columns = [
            f"#{place + 1} (no header; first filled in row {self.contents[place].first_line})"
            for place in self.unread()
            if not self.heading(place) and self.holds_numbers(place)
        ]
        if columns:
            self._warn(f"these columns are not read: {some(columns)}")

    def inputs_like(self, place: int) -> list[str]:
        """The optional roles that have no column, and that this one may have."""

        def fits(name: str) -> bool:
            if name in ("lot", "sample", *names.WORDS):
                return bool(self.contents[place].filled)
            return name not in names.LABELS and self.holds_numbers(place)

        inputs = []
        for name in self.wanted.optional:
            if name in self.chosen or (name in self.places and name not in self.candidates):
                continue
            if name in self.wanted.inferred and name in names.WHOLE:
                is_alike = place in self.candidates.get(name, ())
            else:
                is_alike = fits(name) and headers.resembles(self.heading(place), name)
            if is_alike:
                inputs.append(name)
        return inputs
