"""The lines of a table below its header, without its comments and its row names."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..exact.errors import InputError
from . import headers, numerals, source
from .lines import Line

_TIDY = re.compile(r"[\w.%+-]*", re.ASCII)


@dataclass(frozen=True)
class Header:
    """A row that names columns, in one way of splitting the file."""

    reading: source.Reading
    line: int
    cells: list[str]
    found: headers.Places


class Body:
    """`last_place` is that of the last column that is read, which may lie past the header."""

    def __init__(self, header: Header, last_place: int) -> None:
        self.reading, self._line, self.header, self._last_place = header.reading, header.line, header.cells, last_place
        self.comments = self.short_row = 0
        self._row_names = self._has_row_names()

    def __iter__(self) -> Iterator[Line]:
        for line, cells in self._below_header():
            cells = cells[self._row_names :]
            self._check_width(line, cells)
            yield line, cells

    def _check_width(self, line: int, cells: list[str]) -> None:
        """In text, a cell too many may be half of a number that was split; a remark stands apart, and is no number."""
        delimiter, width = self.reading.delimiter, len(self.header)
        if delimiter == " " and len(cells) < width:
            self.short_row = self.short_row or line
        if len(cells) <= width:
            return
        if delimiter and any(extra := cells[max(width, self._last_place + 1) :]):
            may_be_split = delimiter in ", " and extra[0]
            if may_be_split or any(map(numerals.is_numeric, extra)):
                hint = "; a decimal comma needs quotes or semicolons" * (delimiter == ",")
                raise InputError(f"row {line} has {len(cells)} cells, but the header has {width}{hint}")

    def _below_header(self) -> Iterator[Line]:
        self.comments = 0
        for line, cells in filled(self.reading):
            if line <= self._line or is_row_of_types(cells):
                continue
            if self._is_comment(cells):
                self.comments += 1
            else:
                yield line, cells

    def _is_comment(self, cells: list[str]) -> bool:
        if self.reading.delimiter == " ":
            return cells[0] == "#"
        return cells[0].startswith("# ") and not any(map(numerals.is_numeric, cells[1:]))

    def _has_row_names(self) -> bool:
        """R gives the row names no header. What it prints keeps the numbers of the rows that were picked."""
        seen = set[str]()
        for _, cells in itertools.islice(self._below_header(), 100):
            name = cells[0].removesuffix(":")
            is_number = name.isdigit() if self.reading.delimiter == " " else name == str(len(seen) + 1)
            if len(cells) != len(self.header) + 1 or not cells[-1] or not (is_number or name[:1].isalpha()):
                return False
            if name in seen or self._last_place >= len(self.header):
                return False
            seen.add(name)
        return bool(self.reading.delimiter)


def filled(reading: source.Reading) -> Iterator[Line]:
    for line, cells in reading.lines():
        if not _TIDY.fullmatch("".join(cells)):
            cells = list(map(numerals.tidy, cells))
        if any(cells):
            yield line, cells[:-1] if reading.delimiter == " " and not cells[-1] else cells


def is_row_of_types(cells: list[str]) -> bool:
    """R prints <dbl>, <chr> and so on below the header of a tibble."""
    return cells[0].startswith("<") and all(re.fullmatch(r"<[a-z]{3,6}>", cell) for cell in cells)
