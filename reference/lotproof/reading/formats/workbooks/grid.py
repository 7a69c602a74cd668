"""A worksheet of any format, once it is parsed. Rows are numbered from 1, and columns from 0."""

from __future__ import annotations

import heapq
import itertools
import marshal
import tempfile
import weakref
from collections import defaultdict
from collections.abc import Callable, Iterator
from operator import itemgetter
from typing import NamedTuple

from lotproof.exact.errors import InputError, LimitError
from lotproof.exact.remembered import cached_property
from lotproof.reading.formats.cells import Cell, Layout, Line, Spanned, WithUnitLabel
from lotproof.reading.formats.workbooks.formulas import Sums
from lotproof.reading.formats.workbooks.values import StoredNumber, Value

MAX_COLUMNS = 1 << 14
ENCRYPTED = "the workbook is encrypted; save it without a password"

_BATCH = 2_000  # cells
_IN_MEMORY = 1 << 18  # bytes

_Row = tuple[int, dict[int, Value]]


class Tab(NamedTuple):
    """A worksheet as its workbook lists it."""

    title: str
    is_hidden: bool
    parse: Callable[[], Grid]


class Grid:
    """The rows wait in a temporary file: they are read several times, and xlsx names its merged cells after them."""

    def __init__(self, title: str, most_cells: int) -> None:
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.sums = Sums(title)
        self.may_be_stale = False
        self._most_cells, self._cells, self._last_row = most_cells, 0, 0
        self._merged: dict[int, list[tuple[range, int]]] = defaultdict(list)  # by first row: columns, and last row
        self._struck: dict[int, set[int]] = {}
        self._late_rows: list[_Row] = []  # those that the file has out of order, or in a second part
        self._batch: list[_Row] = []
        self._batched = 0
        self._sizes: list[int] = []
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._file.close)

    def add_row(self, number: int, values: dict[int, Value]) -> None:
        """The filled cells of a row, by column."""
        if not values:
            return
        if number < 1 or max(values) >= MAX_COLUMNS:
            raise ValueError("a cell is out of place")
        self._cells += max(values) + 1
        if self._cells > self._most_cells:
            raise LimitError(f"a worksheet is past the limit of {self._most_cells:,} cells")
        if number <= self._last_row:
            self._late_rows.append((number, values))
            return
        self._last_row = number
        self._batch.append((number, values))
        self._batched += len(values)
        if self._batched >= _BATCH:
            self._sizes.append(self._file.write(marshal.dumps(self._batch)))
            self._batch, self._batched = [], 0

    def merge(self, rows: range, columns: range) -> None:
        self._merged[rows[0]].append((columns[:MAX_COLUMNS], rows[-1]))

    def strike_through(self, row: int, column: int) -> None:
        self._struck.setdefault(row, set()).add(column)

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.hidden_rows, self.hidden_columns, self.sums.found, self._struck)

    def lines(self) -> Iterator[Line]:
        """A merged cell stands in each of its rows and columns, or a default would take its place unseen."""
        spanning: dict[int, tuple[int, str]] = {}  # by column: the last row of a merged cell, and its text
        for number, values in self._rows():
            texts = {column: value if isinstance(value, str) else _cell(*value) for column, value in values.items()}
            for columns, last_row in self._merged.get(number, ()):
                if corner := texts.get(columns[0]):
                    spanning |= dict.fromkeys(columns[1:], (last_row, _spanned(corner)))
                    spanning[columns[0]] = last_row, corner
            if spanning:
                spanning = {column: span for column, span in spanning.items() if number <= span[0]}
                for column, (_, text) in spanning.items():
                    beneath = texts.get(column, text)
                    texts[column] = text if beneath == text else _covering(text, beneath)
            yield number, [texts.get(column, "") for column in range(max(texts) + 1)]

    def _rows(self) -> Iterator[_Row]:
        if not self._late_rows:
            yield from self._rows_in_order()
            return
        by_number = itemgetter(0)
        every_part = heapq.merge(self._rows_in_order(), sorted(self._late_rows, key=by_number), key=by_number)
        for number, parts in itertools.groupby(every_part, by_number):
            row: dict[int, Value] = {}
            for _, values in parts:
                if any(row.get(column, value) != value for column, value in values.items()):
                    raise InputError(f"the workbook has two values for one cell of row {number}; it may be damaged")
                row |= values
            yield number, row

    def _rows_in_order(self) -> Iterator[_Row]:
        start = 0
        for size in self._sizes:
            self._file.seek(start)  # another reader may have moved it
            yield from marshal.loads(self._file.read(size))
            start += size
        yield from self._batch


def _cell(text: str, has_label: bool, digits: str, number_format: str) -> Cell:
    cell = WithUnitLabel(text) if has_label else Cell(text)
    cell.stored = StoredNumber(digits, number_format)
    return cell


def _spanned(corner: str) -> Spanned:
    cell = Spanned(corner)
    cell.stored = corner.stored if isinstance(corner, Cell) else None
    return cell


def _covering(text: str, beneath: str) -> Cell:
    cell = type(text)(text) if isinstance(text, Cell) else Cell(text)
    cell.stored = text.stored if isinstance(text, Cell) else None
    cell.covered = beneath
    return cell
