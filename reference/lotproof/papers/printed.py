"""A published table: its inputs and printed numbers in tables/printed/, and the way to recompute a row."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..exact.parse import number
from ..exact.real import Real
from ..files.shipped import TABLES, read_csv
from ..files.tables import Cell, Table

AGREES, LAST_PLACE, ERRATUM, UNREADABLE = STATUSES = ("agrees", "last place", "erratum", "unreadable")

Row = Mapping[str, str]
Value = Real | int | str | None

_NUMERAL = re.compile(r"-?(\d+\.?\d*|\.\d+)")


@dataclass(frozen=True)
class AuditedCell:
    table: str
    row: str
    column: str
    status: str
    printed: str
    correct: str


@dataclass(frozen=True)
class PaperTable:
    """`keys` are the columns that name a row; `compute` gives the true value of each column of results."""

    name: str
    title: str
    keys: tuple[str, ...]
    compute: Callable[[Row], Mapping[str, Value]]
    notes: tuple[str, ...] = ()

    def printed(self) -> list[dict[str, str]]:
        return read_csv(TABLES / "printed" / f"{self.name}.csv")

    def row_name(self, row: Row) -> str:
        return " ".join(f"{key}={row[key]}" for key in self.keys)

    def regenerate(self, digits: int) -> Table:
        records: list[dict[str, Cell]] = []
        for row in self.printed():
            values = {name: _written(value, digits) for name, value in self.compute(row).items()}
            records.append({**row, **values})
        return Table.of(records, self.title, self.notes)

    def audit(self) -> list[AuditedCell]:
        """A verdict on each printed cell. An empty cell was not printed."""
        return [
            AuditedCell(self.name, self.row_name(row), column, status, row[column], correct)
            for row in self.printed()
            for column, value in self.compute(row).items()
            if row.get(column)
            for status, correct in [held_against(row[column], value)]
        ]


def _written(value: Value, digits: int) -> Cell:
    return value.digits(digits) if isinstance(value, Real) else value


def held_against(printed: str, value: Value) -> tuple[str, str]:
    """The status of a printed cell, and the right value to the same places.

    A real number is off in the last place when it is not the correct rounding, but is within one unit
    of the true value. A count or a word is right or wrong.
    """
    legible = _NUMERAL.fullmatch(printed)
    if not isinstance(value, Real):
        correct = "none" if value is None else str(value)
        if printed.startswith("?"):
            return UNREADABLE, correct
        same = number(printed) == value if legible and isinstance(value, int) else printed == correct
        return AGREES if same else ERRATUM, correct
    if not legible:
        return UNREADABLE, value.digits(5)
    places = len(printed.partition(".")[2])
    correct = value.decimals(places)
    units = abs(value - printed) * 10**places
    if 2 * units <= 1:  # an exact tie may be printed either way
        return AGREES, correct
    if units < 1:
        return LAST_PLACE, correct
    return ERRATUM, correct if places or abs(value) > 100 else value.digits(4)
