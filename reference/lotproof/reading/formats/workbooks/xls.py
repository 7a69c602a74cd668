"""A workbook of Excel 2003 or earlier, through xlrd. The format ends at 65,536 rows, and is read into memory."""

import io
from functools import partial
from typing import Any

import xlrd

from lotproof.exact.errors import InputError
from lotproof.reading.formats.cells import UNCALCULATED
from lotproof.reading.formats.workbooks import values, xls_formulas
from lotproof.reading.formats.workbooks.grid import ENCRYPTED, Grid, Tab
from lotproof.reading.formats.workbooks.number_format import BUILT_IN
from lotproof.reading.formats.workbooks.values import GENERAL, Value


def tabs(content: bytes, most_cells: int) -> list[Tab]:
    book = _opened(content)
    formats = [_number_format(book, style.format_key) for style in book.xf_list]
    formulas = xls_formulas.by_worksheet(content, book)
    return [
        Tab(sheet.name, bool(sheet.visibility), partial(_grid, sheet, formats, formulas[sheet.name], most_cells))
        for sheet in book.sheets()
    ]


def _opened(content: bytes) -> Any:
    try:
        return xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except Exception as error:  # a damaged workbook fails in xlrd in many ways
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(ENCRYPTED) from None
        raise InputError(
            "the file is damaged, or is no workbook, or is a very old or encrypted one; save it as xlsx or CSV"
        ) from None


def _number_format(book: Any, key: int) -> str:
    own = book.format_map[key].format_str if key in book.format_map else None
    return own or BUILT_IN.get(key, GENERAL)


def _grid(sheet: Any, formats: list[str], formulas: xls_formulas.Formulas, most_cells: int) -> Grid:
    grid = Grid(sheet.name, most_cells)
    grid.hidden_rows.update(k + 1 for k, row in sheet.rowinfo_map.items() if row.hidden or not row.height)
    grid.hidden_columns.update(k for k, column in sheet.colinfo_map.items() if column.hidden or not column.width)
    for top, below, left, beyond in sheet.merged_cells:
        grid.merge(range(top + 1, below + 1), range(left, beyond))
    struck_fonts = {index for index, font in enumerate(sheet.book.font_list) if font.struck_out}
    struck_styles = {index for index, style in enumerate(sheet.book.xf_list) if style.font_index in struck_fonts}
    for number, cells in enumerate(sheet.get_rows(), 1):
        for column, cell in enumerate(cells):
            if cell.xf_index in struck_styles and cell.value != "":
                grid.strike_through(number, column)
        row = {column: _value(cell, formats, bool(sheet.book.datemode)) for column, cell in enumerate(cells)}
        for column, text in formulas.in_row(number):
            grid.sums.add(number, column, text)
            if formulas.is_placeholder(cells[column].value):
                row[column] = UNCALCULATED
            else:
                grid.may_be_stale = formulas.await_calculation
        grid.add_row(number, {column: value for column, value in row.items() if value})
    return grid


def _value(cell: Any, formats: list[str], from_1904: bool) -> Value:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return values.number(repr(cell.value).removesuffix(".0"), formats[cell.xf_index], from_1904)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    return str(cell.value)
