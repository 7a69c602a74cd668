"""The lines of a table below its header, without its comments and its row names."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lotproof.exact.errors import InputError
from lotproof.reading.formats.cells import Line
from lotproof.reading.table.header import Header, filled_lines
from lotproof.reading.values import numerals


class DerivedColumn(NamedTuple):
    """A count that the table does not have itself, such as the units inspected less those that passed."""

    added: Sequence[int]
    subtracted: Sequence[int] = ()

    def heading(self, header: Sequence[str]) -> str:
        return " - ".join([" + ".join(header[place] for place in self.added), *(header[k] for k in self.subtracted)])

    def cell(self, cells: Sequence[str]) -> str:
        """If a part is no count, the result is all the parts in words, which an error can then quote."""
        texts = {place: cells[place] if place < len(cells) else "" for place in (*self.added, *self.subtracted)}
        if not any(texts.values()) or (self.subtracted and not all(texts.values())):
            return ""
        total = 0
        for place, text in texts.items():
            digits = re.sub(r"(?<=\d)[ ,.'](?=\d{3}\b)|\.0$", "", text) or "0"
            if not (digits.isascii() and digits.isdigit() and len(digits) < 20):
                return " and ".join(texts.values())
            total += -int(digits) if place in self.subtracted else int(digits)
        return str(total)


class Body:
    """`last_place` is that of the last column that is read, which may lie past the header.

    The cells of the `derived` columns follow those that the header names.
    """

    def __init__(self, header: Header, last_place: int = 0, derived: Sequence[DerivedColumn] = ()) -> None:
        self._header = header
        self._delimiter = header.grid.delimiter
        self._last_place = last_place
        self._derived = derived
        self.comments = 0
        self.short_row = 0
        self._has_row_names = self._starts_with_row_names()

    def __iter__(self) -> Iterator[Line]:
        width = len(self._header.cells)
        for line, cells in self._below_header():
            if self._has_row_names:
                cells = cells[1:]
            if len(cells) != width:
                self._check_width(line, cells)
            if self._derived:
                padding = [""] * (width - len(cells))
                cells = [*cells[:width], *padding, *(column.cell(cells) for column in self._derived), *cells[width:]]
            yield line, cells

    def _check_width(self, line: int, cells: list[str]) -> None:
        """In text, a cell too many may be half of a number that was split; a remark stands apart, and is no number."""
        width = len(self._header.cells)
        if self._delimiter == " " and len(cells) < width:
            self.short_row = self.short_row or line
        extra = cells[max(width, self._last_place + 1) :]
        if not self._delimiter or not any(extra):
            return
        may_be_split = self._delimiter in ", " and extra[0]
        if may_be_split or any(map(numerals.is_numeric, extra)):
            hint = "; a decimal comma needs quotes or semicolons" if self._delimiter == "," else ""
            raise InputError(f"row {line} has {len(cells)} cells, but the header has {width}{hint}")

    def _below_header(self) -> Iterator[Line]:
        self.comments = 0
        for line, cells in filled_lines(self._header.grid):
            if line <= self._header.last_line:
                continue
            if self._is_comment(cells):
                self.comments += 1
            else:
                yield line, cells

    def _is_comment(self, cells: list[str]) -> bool:
        if self._delimiter == " ":
            return cells[0] == "#"
        return cells[0].startswith("# ") and not any(map(numerals.is_numeric, cells[1:]))

    def _starts_with_row_names(self) -> bool:
        """R gives the row names no header. What it prints keeps the numbers of the rows that were picked."""
        width = len(self._header.cells)
        if not self._delimiter or self._last_place >= width:
            return False
        seen = set[str]()
        for _, cells in itertools.islice(self._below_header(), 100):
            name = cells[0].removesuffix(":")
            is_number = name.isdigit() if self._delimiter == " " else name == str(len(seen) + 1)
            is_name = (is_number or name[:1].isalpha()) and name not in seen
            if len(cells) != width + 1 or not cells[-1] or not is_name:
                return False
            seen.add(name)
        return True
