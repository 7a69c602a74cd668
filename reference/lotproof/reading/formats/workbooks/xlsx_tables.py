"""The tables of an xlsx worksheet, whose columns a formula may name, as in SUBTOTAL(109,Lots[found])."""

import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from lotproof.reading.formats.workbooks.references import area, letters_of

# One whole column. A quote mark escapes the next character; @ and #This Row mean the formula's own row.
_NAME = r"(?:'.|[^\[\]'#@])(?:'.|[^\[\]'])*"
_COLUMN = re.compile(
    rf"(?<![\w.])([\w.]*)\[(?:({_NAME})|(?:\[#Data\], ?)?\[({_NAME})\])\]"
    r"|\[(?:[^\[\]]|\[[^\[\]]*\])*\]",  # any other part of a table is passed over whole
    re.IGNORECASE,
)


class Tables:
    def __init__(self, tables: Iterable[Element]) -> None:
        self._ranges: dict[tuple[str, str], str] = {}  # by table and column
        self._at: dict[tuple[int, int], str] = {}  # the table of each cell in a row of totals
        for table in tables:
            self._add(table)

    def _add(self, table: Element) -> None:
        name, (rows, columns) = table.get("displayName", "").lower(), area(table.attrib["ref"])
        first, last = rows[0] + int(table.get("headerRowCount", 1)), rows[-1] - int(table.get("totalsRowCount", 0))
        for place, column in zip(columns, table.iterfind("{*}tableColumns/{*}tableColumn"), strict=False):
            heading = column.get("name", "").lower().replace("_x000a_", "\n")
            self._ranges[name, heading] = f"{letters_of(place)}{first}:{letters_of(place)}{last}"
            self._at[rows[-1], place] = name

    def in_a1(self, formula: str, row: int, column: int) -> str:
        """The formula with ranges for the columns that it names. Inside a table, its name may be left out."""

        def cells(found: re.Match[str]) -> str:
            if found[1] is None:
                return found[0]
            table = found[1].lower() or self._at.get((row, column), "")
            return self._ranges.get((table, re.sub("'(.)", r"\1", found[2] or found[3]).lower()), found[0])

        return _COLUMN.sub(cells, formula) if "[" in formula else formula
