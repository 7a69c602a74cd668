"""The formulas that sum up other rows of their own column."""

import re
from typing import NamedTuple

from lotproof.reading.formats.cells import SummingFormula
from lotproof.reading.formats.workbooks import references

_AGGREGATE = re.compile(
    r"\b(SUM|AVE|SUBTOTAL|AGGREGATE|STDEV|VAR|DEVSQ|MIN(?!UTE)|MAX|COUNT|MEDIAN|MODE|PRODUCT|LARGE|SMALL|QUARTILE"
    r"|PERCENTILE|(GEO|HAR|TRIM)MEAN|SKEW|KURT)[\w.]*\(",
    re.IGNORECASE,
)


class _Formula(NamedTuple):
    row: int
    text: str
    spans: list[range]  # the rows that it names in its own column


class Sums:
    """It is told each formula of a worksheet, from the top down."""

    def __init__(self, title: str) -> None:
        self.found: dict[int, dict[int, SummingFormula]] = {}
        self._title = title
        self._above: dict[int, _Formula] = {}

    def add(self, row: int, column: int, text: str, in_a1: str = "") -> None:
        """`in_a1` is the same formula with cells in place of the names of a table's columns."""
        spans = [area.rows for area in references.areas(in_a1 or text, self._title) if column in area.columns]
        if not spans:
            return
        formula, above = _Formula(row, text, spans), self._above.get(column)
        self._above[column] = formula
        if above and _is_running(above, formula):
            self._forget(above.row, column)
        elif _sums_up(formula):
            self.found.setdefault(row, {})[column] = SummingFormula(f"={text}", max(span[-1] for span in spans))

    def _forget(self, row: int, column: int) -> None:
        if self.found.get(row, {}).pop(column, None) and not self.found[row]:
            del self.found[row]


def _sums_up(formula: _Formula) -> bool:
    """Without a function such as SUM, a range is only somewhere to look things up."""
    spans = formula.spans if _AGGREGATE.search(formula.text) else [span for span in formula.spans if len(span) == 1]
    return len({row for span in spans for row in span[:3]} - {formula.row}) >= 2


def _is_running(upper: _Formula, lower: _Formula) -> bool:
    """Whether one formula is filled down two rows, of which one builds on the other. SUBTOTAL skips its like."""
    if lower.row != upper.row + 1 or len(lower.spans) != len(upper.spans) or "SUBTOTAL(" in lower.text.upper():
        return False
    pairs = list(zip(upper.spans, lower.spans, strict=True))
    return (
        all({low.start - up.start, low.stop - up.stop} <= {0, 1} for up, low in pairs)
        and any(upper.row in low or lower.row in up for up, low in pairs)
        and references.outline(upper.text) == references.outline(lower.text)
    )
