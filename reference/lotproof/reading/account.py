"""What was read from a file and as what, and what was left."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..exact.parse import quoted
from . import headers
from .sheet import Sheet
from .wording import numbered, some


@dataclass(frozen=True)
class Account:
    """Rows are numbered as an editor shows them, and a column is named as --column would take it."""

    file: str
    worksheet: str | None
    header_row: int
    first_row: int
    last_row: int
    rows: int
    columns: Mapping[str, Sequence[str]]  # by what they were read as
    columns_left: Sequence[str]
    rows_left: Mapping[str, Sequence[int]]  # by why
    worksheets_left: Sequence[str]
    remarks: Sequence[str] = ()

    def lines(self) -> list[str]:
        where = self.file + f", worksheet {quoted(self.worksheet)}" * bool(self.worksheet)
        rows = f"{self.rows} rows, {self.first_row} to {self.last_row}" if self.rows > 1 else f"row {self.first_row}"
        roles = (
            name if list(each) == [name] else f"{some(map(quoted, each))} as {name}"
            for name, each in self.columns.items()
        )
        return [f"Read {where}: {'; '.join([rows, ', '.join(roles), *self.remarks])}.", *self.left()]

    def left(self) -> list[str]:
        """A line, if anything was."""
        left = [f"{numbered(rows)} ({why})" for why, rows in self.rows_left.items()]
        for kind, names in (("column", self.columns_left), ("worksheet", self.worksheets_left)):
            left += [f"{kind}{'s' * (len(names) > 1)} {some(map(quoted, names))}"] * bool(names)
        return [f"Not read: {'; '.join(left)}."] * bool(left)


def account_of(
    sheet: Sheet, lines: Sequence[int] = (), left: Mapping[int, str] = {}, remarks: Sequence[str] = ()
) -> Account:
    """Of the rows that iteration gives, unless `lines` are others."""
    roles = {name: [place] for name, place in sheet.places.items() if name != headers.TESTS}
    roles |= {"values": sheet.tests, "parts": sheet.by, "dates": [] if sheet.dates is None else [sheet.dates]}
    hidden = [place for places in roles.values() for place in places if place in sheet.layout.hidden_columns]
    rows_left: dict[str, list[int]] = {}
    for line, why in (left if lines else sheet.left).items():
        rows_left.setdefault(why, []).append(line)
    if not lines and sheet.file.hidden_rows != "skip":
        shown = [line for line in sheet.layout.hidden_rows if sheet.first_line <= line <= sheet.last_line]
        remarks = [f"hidden {numbered(shown)} included"] if shown else []
    return Account(
        "standard input" if sheet.file.path == "-" else sheet.file.path,
        sheet.reading.worksheet or None,
        sheet.header_line,
        *((min(lines), max(lines), len(lines)) if lines else (sheet.first_line, sheet.last_line, sheet.length)),
        {name: list(map(sheet.name_of, places)) for name, places in roles.items() if places},
        [sheet.name_of(place) for place in sheet.unread() if place != sheet.dates],
        rows_left,
        sheet.worksheets_left,
        [*remarks, *(f"hidden column {sheet.label(place)} included" for place in hidden)],
    )
