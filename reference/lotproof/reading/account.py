"""What was read from a file and as what, and what was left."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lotproof.exact.parse import quoted
from lotproof.reading.formats.text import FALLBACK_ENCODING
from lotproof.reading.roles.wanted import TESTS
from lotproof.reading.rows.sheet import Sheet
from lotproof.reading.wording import numbered, some

if TYPE_CHECKING:
    from lotproof.reading.rows.log import Log, View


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
        where = f"{self.file}, worksheet {quoted(self.worksheet)}" if self.worksheet else self.file
        rows = f"{self.rows} rows, {self.first_row} to {self.last_row}" if self.rows > 1 else f"row {self.first_row}"
        roles = [
            name if list(headers) == [name] else f"{some(map(quoted, headers))} as {name}"
            for name, headers in self.columns.items()
        ]
        return [f"Read {where}: {'; '.join([rows, ', '.join(roles), *self.remarks])}.", *self.left()]

    def left(self) -> list[str]:
        """A line on what was not read, if anything."""
        parts = [f"{numbered(rows)} ({why})" for why, rows in self.rows_left.items()]
        for kind, names in (("column", self.columns_left), ("worksheet", self.worksheets_left)):
            if names:
                parts.append(f"{kind if len(names) == 1 else kind + 's'} {some(map(quoted, names))}")
        return [f"Not read: {'; '.join(parts)}."] if parts else []


def account_of(sheet: Sheet) -> Account:
    """Of the rows that iteration over the sheet gives."""
    hidden = [line for line in sheet.layout.hidden_rows if sheet.first_line <= line <= sheet.last_line]
    hidden = [line for line in hidden if line not in sheet.left]
    return _account(sheet, sheet.first_line, sheet.last_line, sheet.length, sheet.left, hidden, [])


def account_of_log(log: "Log", view: "View") -> Account:
    left = log.left(view)
    lines = [row.line for row in log.kept(view)]
    hidden = [line for line in log.hidden if line not in left]
    order = {"date": ["in the order of the dates"], "reverse": ["in reverse order"]}.get(view.order or "", [])
    return _account(log.sheet, lines[0], lines[-1], len(lines), left, hidden, order)


def _account(
    sheet: Sheet, first: int, last: int, rows: int, left: Mapping[int, str], hidden: Sequence[int], remarks: list[str]
) -> Account:
    roles = {name: [place] for name, place in sheet.places.items() if name != TESTS}
    roles |= {
        "values": sheet.tests,
        "parts": sheet.by,
        "labels": sheet.labels,
        "dates": [] if sheet.dates is None else [sheet.dates],
    }
    rows_left: dict[str, list[int]] = {}
    for line, why in sorted(left.items()):
        rows_left.setdefault(why, []).append(line)
    if hidden:
        remarks.insert(0, f"hidden {numbered(hidden)} included")
    for place in (place for places in roles.values() for place in places if place in sheet.layout.hidden_columns):
        remarks.append(f"hidden column {sheet.label(place)} included")
    remarks += sheet.remarks.values()
    if sheet.decimal:
        mark = "comma" if sheet.decimal == "," else "point"
        remarks.append(
            f"with a decimal {mark}" if sheet.file.decimal else f"with a decimal {mark}, which fits the limits"
        )
    if sheet.body.comments:
        remarks.append("without the comments that start with '# '")
    if sheet.grid.encoding == FALLBACK_ENCODING:
        remarks.append("as Windows-1252, since it is not UTF-8")
    return Account(
        file="standard input" if sheet.file.path == "-" else sheet.file.path,
        worksheet=sheet.grid.worksheet or None,
        header_row=sheet.header_line,
        first_row=first,
        last_row=last,
        rows=rows,
        columns={name: [sheet.name_of(place) for place in places] for name, places in roles.items() if places},
        columns_left=[sheet.name_of(place) for place in sheet.unread() if place != sheet.dates],
        rows_left=rows_left,
        worksheets_left=sheet.worksheets_left,
        remarks=remarks,
    )
