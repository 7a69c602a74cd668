"""An OpenDocument spreadsheet. One part holds all its worksheets, so they are parsed together."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from lotproof.exact.errors import InputError, LimitError
from lotproof.reading.formats.cells import UNCALCULATED
from lotproof.reading.formats.workbooks import dates, values
from lotproof.reading.formats.workbooks.grid import ENCRYPTED, MAX_COLUMNS, Grid, Tab
from lotproof.reading.formats.workbooks.markup import attributes, elements, is_true, local
from lotproof.reading.formats.workbooks.ods_styles import STYLE_LISTS, Styles
from lotproof.reading.formats.workbooks.values import GENERAL, Value

MAX_REPEATED_CELLS = 100_000  # and ten more for each cell that the file writes out
_MOST_SPACES = 100

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_REFERENCE = re.compile(r"""("[^"]*")|\[\$?((?:'[^']*'|[^.\]'])*)\.([^:\]]+)(?::(?:'[^']*'|[^.\]'])*\.([^\]]+))?\]|;""")


def tabs(archive: ZipFile, most_cells: int) -> list[Tab]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError(ENCRYPTED)
    styles = Styles()
    if "styles.xml" in archive.namelist():
        for _, listed in elements(archive.open("styles.xml"), {"styles"}):
            styles.add(listed)
    sheets = list(_sheets(archive, styles, _Allowance(most_cells)))
    return [Tab(sheet.title, sheet.is_hidden, sheet.parsed) for sheet in sheets]


class _Allowance:
    """A few bytes can ask for a cell to be repeated without end, so the cells are counted before they are made."""

    def __init__(self, most_bytes: int) -> None:
        self.most = most_bytes
        self._filled = 0
        self._written = 0

    def spend(self, cells: int) -> None:
        """Count one cell of the file, which stands for so many with its repetitions."""
        self._filled += cells
        self._written += 1
        if 10 * self._filled > self.most:
            raise LimitError(f"the workbook is past the limit of {self.most // 10:,} filled cells")
        if self._filled > MAX_REPEATED_CELLS + 10 * self._written:
            raise LimitError(
                f"the workbook fills more than {MAX_REPEATED_CELLS:,} cells by repeating others, which is past the "
                "limit; save it as xlsx or CSV"
            )


def _sheets(archive: ZipFile, styles: Styles, allowance: _Allowance) -> Iterator[_Sheet]:
    whole = {"table-row", "table-column", "shapes", "tracked-changes", "dde-links", *STYLE_LISTS}
    parts = elements(archive.open("content.xml"), whole, {"spreadsheet", "table"})
    for name, element in parts:
        if name in STYLE_LISTS:
            styles.add(element)
        elif name == "spreadsheet":
            break
    else:
        raise InputError("the file is an OpenDocument file, but no spreadsheet")
    for name, element in parts:
        if name == "table":
            yield (sheet := _Sheet(attributes(element), styles, allowance))
        elif name == "table-column":
            sheet.add_column(attributes(element))
        elif name == "table-row":
            sheet.add_row(element)


class _Sheet:
    def __init__(self, table: dict[str, str], styles: Styles, allowance: _Allowance) -> None:
        self.title = table.get("name") or "Sheet"
        self.is_hidden = styles.hides(table.get("style-name"))
        self._grid, self._styles, self._allowance = Grid(self.title, allowance.most), styles, allowance
        self._column_styles: list[str | None] = []
        self._row = 1

    def parsed(self) -> Grid:
        return self._grid

    def add_column(self, column: dict[str, str]) -> None:
        first = len(self._column_styles)
        places = range(first, min(first + _count(column, "number-columns-repeated"), MAX_COLUMNS))
        self._column_styles += [column.get("default-cell-style-name")] * len(places)
        if self._is_hidden(column):
            self._grid.hidden_columns.update(places)

    def add_row(self, element: Element) -> None:
        row = attributes(element)
        numbers = range(self._row, self._row + _count(row, "number-rows-repeated"))
        if filled := self._filled(element, row.get("default-cell-style-name"), numbers):
            for number in numbers:
                self._grid.add_row(number, filled)
            if self._is_hidden(row):
                self._grid.hidden_rows.update(numbers)
        self._row = numbers.stop

    def _is_hidden(self, line: dict[str, str]) -> bool:
        return line.get("visibility", "visible") != "visible" or self._styles.hides(line.get("style-name"))

    def _filled(self, row: Element, row_style: str | None, numbers: range) -> dict[int, Value]:
        filled, columns = {}, range(0)
        for element in row:
            cell = attributes(element)
            columns = range(columns.stop, columns.stop + _count(cell, "number-columns-repeated"))
            if not (len(element) or "value-type" in cell or "formula" in cell):
                continue
            self._allowance.spend(len(columns) * len(numbers))
            for column in columns[: MAX_COLUMNS + 1]:
                style = cell.get("style-name") or row_style or next(iter(self._column_styles[column : column + 1]), "")
                if value := _value(element, cell, self._styles.number_format(style)):
                    filled[column] = value
                    self._add_layout(cell, column)
                    if self._styles.strikes_through(style):
                        for number in numbers:
                            self._grid.strike_through(number, column)
        return filled

    def _add_layout(self, cell: dict[str, str], column: int) -> None:
        if "formula" in cell:
            self._grid.sums.add(self._row, column, _in_a1(cell["formula"]))
        height, width = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if height * width > 1:
            self._grid.merge(range(self._row, self._row + height), range(column, column + width))


def _count(element: dict[str, str], name: str) -> int:
    return max(int(element[name]), 1) if name in element else 1


def _value(element: Element, cell: dict[str, str], number_format: str) -> Value:
    kind = element.get(f"{_OFFICE}value-type")
    if cell.get("value-type") == "error":  # LibreOffice's own attribute, beside a value of 0 or no text
        return _paragraphs(element) or "#VALUE!"
    if kind in ("float", "percentage", "currency") and "value" in cell:
        is_bare_percent = kind == "percentage" and number_format == GENERAL
        return values.number(cell["value"].strip(), "General%" if is_bare_percent else number_format)
    if "date-value" in cell:
        return dates.from_iso(cell["date-value"])
    if "time-value" in cell:
        return dates.from_iso_duration(cell["time-value"])
    if "boolean-value" in cell:
        return str(is_true(cell["boolean-value"].lower()))
    if "formula" in cell and kind != "string" and element.find("{*}p") is None:
        return UNCALCULATED
    return cell.get("string-value") or _paragraphs(element)


def _paragraphs(cell: Element) -> str:
    """A comment has paragraphs too, but one level down."""
    return "\n".join(_text(child) for child in cell if local(child.tag) in ("p", "h"))


def _text(element: Element) -> str:
    name = local(element.tag)
    if name == "s":
        return " " * min(_count(attributes(element), "c"), _MOST_SPACES)
    if name in ("tab", "line-break", "annotation", "ruby-text"):
        return {"tab": "\t", "line-break": "\n"}.get(name, "")
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _in_a1(formula: str) -> str:
    """of:=SUM([.B2:.B8]) as SUM(B2:B8)."""

    def part(found: re.Match[str]) -> str:
        text, sheet, first, last = found.groups()
        if not first:
            return text or ","
        area = f"{first}:{last}" if last else first
        return f"{sheet}!{area}" if sheet else area

    return _REFERENCE.sub(part, re.sub(r"^(\w+:)?=?", "", formula))
