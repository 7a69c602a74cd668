"""The formulas of an xls workbook. xlrd can put one into words, but keeps only its value ([MS-XLS], Formula)."""

import io
import struct
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from xlrd import compdoc, formula

from lotproof.exact.remembered import cached_property

_FORMULA, _END, _UNCALCULATED, _SHEET, _SHARED, _START = 0x06, 0x0A, 0x5E, 0x85, 0x4BC, 0x809
_POINTER = b"\x01"  # the token that stands for a shared formula, followed by its first cell
_EMPTY_TEXT = 3, b"\xff\xff"
_EXCEL_97 = 80


class Formulas:
    """Those of one worksheet."""

    def __init__(self, book: Any) -> None:
        self.await_calculation = False
        self._book, self._all_empty = book, True
        self._tokens: dict[int, dict[int, bytes]] = defaultdict(dict)  # by row, from 1, and column
        self._shared: dict[bytes, bytes] = {}

    def read(self, records: Iterator[tuple[int, bytes]]) -> None:
        last = b""
        for kind, data in records:
            if kind == _FORMULA:
                row, column = struct.unpack_from("<HH", data)
                self._tokens[row + 1][column] = last = _counted(data[20:])
                self._all_empty &= (data[6], data[12:14]) == _EMPTY_TEXT
            elif kind == _SHARED:
                self._shared[last] = _counted(data[8:])
            elif kind == _UNCALCULATED:
                self.await_calculation = True

    def in_row(self, number: int) -> Iterator[tuple[int, str]]:
        for column, tokens in self._tokens.get(number, {}).items():
            yield column, self._text(tokens, number - 1, column)

    def is_placeholder(self, saved: object) -> bool:
        return (self.await_calculation and not saved) or self._have_no_values

    @cached_property
    def _have_no_values(self) -> bool:
        """A program that cannot calculate saves the empty text for every formula, even one with no "" to give."""
        texts = (text for number in self._tokens for _, text in self.in_row(number))
        return self._all_empty and any('""' not in text for text in texts)

    def _text(self, tokens: bytes, row: int, column: int) -> str:
        """Empty for the rare formula that xlrd cannot spell."""
        kind = formula.FMLA_TYPE_SHARED if tokens.startswith(_POINTER) else formula.FMLA_TYPE_CELL
        tokens = self._shared.get(tokens, tokens)
        try:
            return formula.decompile_formula(self._book, tokens, len(tokens), kind, row, column) or ""
        except Exception:
            return ""


def by_worksheet(content: bytes, book: Any) -> dict[str, Formulas]:
    found: dict[str, Formulas] = defaultdict(lambda: Formulas(book))
    if book.biff_version >= _EXCEL_97:
        stream = compdoc.CompDoc(content, logfile=io.StringIO()).get_named_stream("Workbook") or b""
        starts = [int.from_bytes(data[:4], "little") for kind, data in _records(stream, 0) if _is_worksheet(kind, data)]
        for title, start in zip(book.sheet_names(), starts, strict=False):
            found[title].read(_records(stream, start))
    return found


def _is_worksheet(kind: int, data: bytes) -> bool:
    return kind == _SHEET and data[5] == 0


def _counted(data: bytes) -> bytes:
    return data[2 : 2 + int.from_bytes(data[:2], "little")]


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """From a start to its own end; a chart inside has a start and an end too."""
    depth = 0
    while start + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, start)
        depth += (kind == _START) - (kind == _END)
        if not depth:
            return
        yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size
