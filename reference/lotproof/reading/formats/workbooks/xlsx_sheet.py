"""The rows and cells of an xlsx worksheet."""

import re
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element

from lotproof.reading.formats.cells import UNCALCULATED
from lotproof.reading.formats.workbooks import dates, references, values
from lotproof.reading.formats.workbooks.grid import MAX_COLUMNS, Grid
from lotproof.reading.formats.workbooks.markup import elements, is_true, local
from lotproof.reading.formats.workbooks.values import GENERAL, Value
from lotproof.reading.formats.workbooks.xlsx_tables import Tables

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class Shared(NamedTuple):
    """What a workbook keeps for all its worksheets."""

    strings: list[str]
    formats: dict[str, str]
    from_1904: bool
    awaits_calculation: bool
    struck_styles: set[str]


def unescaped(text: str) -> str:
    """_x000D_ is a carriage return. Two such escapes may be the halves of one character."""
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


def rich_text(item: Element) -> str:
    """All the runs of a text, without its phonetic guide."""
    runs = (part for child in item for part in (child if local(child.tag) == "r" else [child]))
    return "".join(unescaped(run.text or "") for run in runs if local(run.tag) == "t")


class SheetParser:
    def __init__(self, grid: Grid, shared: Shared, tables: Tables) -> None:
        self._grid, self._shared, self._tables = grid, shared, tables
        self._row = 0
        self._masters: dict[str, tuple[str, int, int]] = {}  # of shared formulas: the text, its row and its column

    def parse(self, xml: IO[bytes]) -> Grid:
        for name, element in elements(xml, {"row", "cols", "mergeCell", "extLst", "controls", "oleObjects"}):
            if name == "row":
                self._add_row(element)
            elif name == "mergeCell":
                self._grid.merge(*references.area(element.attrib["ref"]))
            elif name == "cols":
                for span in (each.attrib for each in element if _is_hidden(each, "width")):
                    self._grid.hidden_columns.update(range(int(span["min"]) - 1, int(span["max"]))[:MAX_COLUMNS])
        return self._grid

    def _add_row(self, row: Element) -> None:
        """A row or a cell that does not say where it is follows the one before."""
        named = row.get("r") or (len(row) and re.sub(r"\D", "", row[0].get("r", "")))
        self._row = int(float(named)) if named else self._row + 1
        if _is_hidden(row, "ht"):
            self._grid.hidden_rows.add(self._row)
        filled, column = {}, -1
        for cell in row:
            place = cell.get("r")
            column = references.column_of(place.rstrip("0123456789")) if place else column + 1
            if len(cell) and (value := self._value(cell, column)):
                filled[column] = value
                if cell.get("s") in self._shared.struck_styles:
                    self._grid.strike_through(self._row, column)
        self._grid.add_row(self._row, filled)

    def _value(self, cell: Element, column: int) -> Value:
        kind, saved, formula = cell.get("t", "n"), None, None
        for part in cell:
            name = local(part.tag)
            if name == "v":
                saved = part.text or ""
            elif name == "is":
                kind, saved = "inlineStr", rich_text(part)
            elif name == "f":
                formula = part
        if formula is not None:
            self._add_formula(formula, column)
            if self._is_placeholder(kind, saved):
                return UNCALCULATED
            self._grid.may_be_stale = self._shared.awaits_calculation
        return self._saved_value(kind, saved, cell.get("s", "0")) if saved else ""

    def _is_placeholder(self, kind: str, saved: str | None) -> bool:
        """A program that cannot calculate saves nothing; or it saves 0 or no text, and marks the workbook."""
        if not self._shared.awaits_calculation:
            return not saved and kind not in ("str", "inlineStr")
        return not saved or (kind != "s" and saved.strip() in ("0", "0.0"))

    def _saved_value(self, kind: str, saved: str, style: str) -> Value:
        if kind == "n":
            digits, number_format = saved.strip(), self._shared.formats.get(style, GENERAL)
            return digits and values.number(digits, number_format, self._shared.from_1904)
        if kind == "s":
            return self._shared.strings[int(saved)]
        if kind == "b":
            return str(is_true(saved.strip()))
        if kind == "d":
            return dates.from_iso(saved.strip())
        return saved if kind == "inlineStr" else unescaped(saved)

    def _add_formula(self, formula: Element, column: int) -> None:
        text, index = formula.text or "", formula.get("si")
        if index and text:
            self._masters[index] = text, self._row, column
        elif index in self._masters:
            text, first_row, first_column = self._masters[index]
            text = references.moved(text, self._row - first_row, column - first_column)
        self._grid.sums.add(self._row, column, text, self._tables.in_a1(text, self._row, column))


def _is_hidden(element: Element, size: str) -> bool:
    return is_true(element.get("hidden")) or not float(element.get(size) or 1)
