"""A printed table with one argument along its top, turned into a row for each of its cells."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..catalogue import Entry
from ..exact.errors import InputError
from ..reading.formats.cells import CellGrid, Layout, Line, Spanned
from ..reading.roles import headers, names
from ..reading.roles.wanted import Wanted
from ..reading.table.header import TITLE_ROWS, filled_lines
from ..reading.values import numerals

_NO_ANSWER = re.compile(r"[-\u2013\u2014*^vV\u2190-\u21ff\u2b05-\u2b07]*")  # a blank, a dash or an arrow


@dataclass(frozen=True)
class Across:
    """`called` is the argument as it was typed, which may carry a unit, as in "p (%)"."""

    entry: Entry
    wanted: Wanted
    name: str
    called: str

    def grids(self, grids: Sequence[CellGrid]) -> list[CellGrid]:
        if not (turned := list(filter(None, map(self._turned, grids)))):
            raise InputError(f"no row has values of {self.called} across it, such as 1%, 2% or '6.5 Ac', '6.5 Re'")
        return turned

    def _turned(self, grid: CellGrid) -> CellGrid | None:
        try:
            top = list(itertools.islice(filled_lines(grid), TITLE_ROWS))
        except InputError:  # the wrong delimiter
            return None
        for (line, cells), (next_line, below) in itertools.pairwise(top):
            if any(self._result(cell) for cell in below) and not any(map(numerals.is_numeric, below)):
                line, cells = next_line, self._joined(cells, below)
            columns = {place: found for place, cell in enumerate(cells) if (found := self._column(cell))}
            if columns and sum(map(bool, cells)) > 1 and 0 not in columns:
                return self._with_rows(grid, line, cells, columns)
        return None

    def _joined(self, values: list[str], results: list[str]) -> list[str]:
        """A header of two rows, in which a value stands over its Ac and Re."""
        joined, value = [], ""
        for above, cell in itertools.zip_longest(values, results, fillvalue=""):
            value = above if above and not isinstance(above, Spanned) else value
            joined.append(f"{value} {cell}" if self._column(value) and self._result(cell) else cell or above)
        return joined

    def _known(self, text: str) -> str | None:
        return next(iter(headers.matches([text], self.wanted)), None)

    def _result(self, text: str) -> str | None:
        return name if (name := self._known(text)) in self.entry.results else None

    def _column(self, cell: str) -> tuple[str, str] | None:
        """The value that heads a column, and its result if the header names one."""
        words = re.sub(r"(?<=\d) +(?=%)", "", cell).replace("=", " ").split()
        words = [word.strip("():") for word in words if self._known(word) != self.name]
        values = [word for word in words if not self._result(word)]
        if len(values) != 1 or len(words) > 2:
            return None
        is_value = not self._known(cell) if self.name in names.WORDS else numerals.is_numeric(values[0])
        return (values[0], next(filter(None, map(self._result, words)), "")) if is_value else None

    def _with_rows(self, grid: CellGrid, top: int, cells: list[str], columns: dict[int, tuple[str, str]]) -> CellGrid:
        """A cell under a bare value holds the one real result, or the last two counts, such as 132/3 or "1 2"."""
        entry, fixed = self.entry, [place for place in range(len(cells)) if place not in columns]
        bare = entry.results[:1] if len(entry.results) == 1 or "value" in entry.results else entry.counts[-2:]
        results = list(dict.fromkeys(name for _, result in columns.values() for name in ([result] if result else bare)))
        if not results or len(set(columns.values())) < len(columns):
            raise InputError(f"row {top}: give each column its own value and result, as in '1% {entry.results[0]}'")

        def lines() -> Iterator[Line]:
            yield top, [*(cells[place].partition("\\")[0] for place in fixed), self.called, *results]
            for line, row in ((line, row) for line, row in filled_lines(grid) if line > top):
                if any(row[len(cells) :]):
                    raise InputError(f"row {line} has {len(row)} cells, but the header has {len(cells)}")
                row += [""] * (len(cells) - len(row))
                answers: dict[str, dict[str, str]] = {}
                for place, (value, result) in columns.items():
                    answers.setdefault(value, {}).update(_parts(row[place], [result] if result else bare))
                for value, answer in answers.items():
                    yield line, [*(row[place] for place in fixed), value, *(answer.get(name, "") for name in results)]

        return replace(grid, lines=lines, layout=lambda: Layout(grid.layout().hidden_rows))


def _parts(cell: str, results: Sequence[str]) -> dict[str, str]:
    if _NO_ANSWER.fullmatch(cell):
        return {}
    return dict(
        zip(results, re.split(r"\s*[/,;\s]\s*", cell, maxsplit=1) if len(results) > 1 else [cell], strict=False)
    )
