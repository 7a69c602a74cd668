"""Tables as a workbook. A label stays text, and so does a number that a spreadsheet would round."""

import io
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import openpyxl
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ..exact.decimals import parted
from ..exact.errors import LimitError
from .tables import Cell, Table, printable, text

DIGITS = 15  # what a spreadsheet keeps of a number
MAX_ROWS, MAX_TEXT = 1 << 20, 32_767
LABELS = {"id", "lot", "subgroup", "unit", "printed", "correct"}

_DECIMAL = re.compile(r"-?(?:0|[1-9]\d*)(?:\.(\d+))?(e[+-]?\d{1,9})?(%)?", re.ASCII)


def holds(numeral: str) -> bool:
    """Whether a spreadsheet keeps every digit of this decimal."""
    if not _DECIMAL.fullmatch(numeral):
        return False
    value = parted(numeral.removesuffix("%"))[0]
    digits = "".join(map(str, value.as_tuple().digits))
    return len(digits if "." in numeral else digits.rstrip("0")) <= DIGITS and abs(value.adjusted()) < 305


def workbook(tables: Mapping[str, Table]) -> bytes:
    """A worksheet for each table, with its header in the first row. Titles and notes share a last worksheet."""
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for title, table in tables.items():
        _fill(book.create_sheet(title), table)
    if notes := [words for table in tables.values() for words in (table.title, *table.notes) if words]:
        sheet = book.create_sheet("Notes")
        for row, words in enumerate(dict.fromkeys(notes), 1):
            _put_text(sheet.cell(row, 1), words)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def _fill(sheet: Any, table: Table) -> None:
    if len(table.rows) >= MAX_ROWS:
        raise LimitError(f"a worksheet is limited to {MAX_ROWS:,} rows; write CSV")
    for column, name in enumerate(table.columns, 1):
        cells = [row[column - 1] for row in table.rows]
        _put_text(sheet.cell(1, column), name)
        sheet.cell(1, column).font = Font(bold=True)
        put = _put_number if name not in LABELS and _are_numbers(cells) else _put_text
        for row, cell in enumerate(cells, 2):
            if words := text(cell):
                put(sheet.cell(row, column), words)
        width = max(len(text(cell)) for cell in (name, *cells))
        sheet.column_dimensions[get_column_letter(column)].width = min(max(width + 3, 10), 70)
    sheet.freeze_panes = "A2"


def _are_numbers(cells: Sequence[Cell]) -> bool:
    """A column is all numbers or all text, since a spreadsheet's sum would pass over the text unseen."""
    return all(holds(words) for words in map(text, cells) if words)


def _put_text(cell: Any, words: str) -> None:
    if len(words := "\n".join(map(printable, words.split("\n")))) > MAX_TEXT:
        raise LimitError(f"a spreadsheet's cell is limited to {MAX_TEXT:,} characters; write CSV")
    cell.value = words
    cell.data_type, cell.number_format = "s", "@"  # else "=1+1" would be a formula


def _put_number(cell: Any, numeral: str) -> None:
    """With a format that shows the digits that were written."""
    parts = _DECIMAL.fullmatch(numeral)
    assert parts
    decimals, exponent, percent = (part or "" for part in parts.groups())
    cell.value = float(Decimal(numeral.removesuffix("%")).scaleb(-2 * bool(percent)))
    cell.number_format = "0" + f".{'0' * len(decimals)}" * bool(decimals) + "E+00" * bool(exponent) + percent
