"""A table's rows, held together, and the ways in which they may be taken."""

import copy
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from lotproof.exact.errors import InputError
from lotproof.reading.formats.cells import covered_value
from lotproof.reading.roles import names
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.rows.labels import compare_labels
from lotproof.reading.rows.notes import find_notes
from lotproof.reading.rows.remarks import withdrawn_rows
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.rows.summaries import find_summaries
from lotproof.reading.values import dates
from lotproof.reading.wording import numbered

Group = tuple[str, ...]  # the values of the grouping columns


class View(NamedTuple):
    """A way to take the rows. None is what the user has not chosen."""

    by: Sequence[int] = ()  # the places of the grouping columns
    order: str | None = None  # file, date or reverse
    hidden_rows: str | None = None  # read or skip
    summary_rows: str | None = None  # read or skip
    skipped: Set[int] = frozenset()  # the lines that the user leaves out


class DateColumn(NamedTuple):
    place: int
    moments: list[dates.Moment]  # one for each row


class Log:
    """`notes`, `summaries` and `withdrawn` say by line why a row may not be data."""

    def __init__(self, sheet: Sheet, rows: list[Row] | None = None) -> None:
        """`rows` are every row of the sheet, if the caller has them already."""
        self.sheet = sheet
        self.rows = list(sheet.every_row()) if rows is None else rows
        labels = compare_labels(sheet, self.rows)
        self.notes = find_notes(sheet, [row for row in self.rows if row.line not in sheet.formulas], labels)
        with_content = [row for row in self.rows if row.line not in self.notes]
        if self.notes and with_content:
            labels = {**labels, **compare_labels(sheet, with_content)}
        self.summaries = find_summaries(sheet, with_content, labels)
        self.withdrawn = withdrawn_rows(sheet, [row for row in with_content if row.line not in self.summaries])
        self._date_columns: dict[tuple[int, ...], DateColumn | None] = {}
        self.hidden = [row.line for row in with_content if row.line in sheet.layout.hidden_rows]

    def left(self, view: View) -> dict[int, str]:
        """By line, why a row is not read."""
        left = dict(self.notes)
        if view.hidden_rows == "skip":
            left |= dict.fromkeys(self.hidden, "hidden")
        for line, summary in self.summaries.items():
            if view.summary_rows == "skip" or (view.summary_rows is None and not summary.is_read_by_default):
                left[line] = summary.what
        return left | dict.fromkeys(sorted(view.skipped), "skipped")

    def kept(self, view: View) -> list[Row]:
        left = self.left(view)
        rows = [row for row in self.rows if row.line not in left]
        if not rows:
            raise InputError("no row is left to read")
        return rows

    def groups(self, view: View) -> dict[Group, list[Row]]:
        """The rows of each group, in their order."""
        rows = self._in_order(self.kept(view), view.order)
        if not view.by:
            return {(): rows}
        groups: dict[Group, list[Row]] = {}
        labels = {place: self._labels(place, rows) for place in view.by}
        for row in rows:
            group = tuple(labels[place][row.line] or row.label(place) for place in view.by)
            groups.setdefault(group, []).append(row)
        spellings: dict[Group, Group] = {}
        for group in groups:
            other = spellings.setdefault(tuple(map(str.casefold, group)), group)
            if other != group:
                self.sheet.warn_once(
                    "by", f"{', '.join(other)} and {', '.join(group)} differ only in case, and are kept apart"
                )
        return groups

    def _in_order(self, rows: list[Row], order: str | None) -> list[Row]:
        if order == "reverse":
            return rows[::-1]
        if order != "date":
            return rows
        if not (column := self.date_column(rows)):
            raise InputError("--order date needs a column in which each row has a date")
        moment_of = dict(zip((row.line for row in rows), column.moments, strict=True))
        is_newest_first = dates.falls(column.moments[::-1]) < dates.falls(column.moments)  # and so within a day too
        return sorted(rows[::-1] if is_newest_first else rows, key=lambda row: moment_of[row.line])

    def _labels(self, place: int, rows: Sequence[Row]) -> dict[int, str]:
        """By line. A supplier is often written only in the first row of its block."""
        if empty := [row.line for row in rows if not row.text(place)]:
            label = self.sheet.label(place)
            self.sheet.warn_once(f"empty {label}", f"{label} is empty in {numbered(empty)}, and is taken from above")
        labels = dates.filled_down(row.text(place) for row in self.rows)
        return {row.line: label for row, label in zip(self.rows, labels, strict=True)}

    def date_column(self, rows: Sequence[Row]) -> DateColumn | None:
        """Of the columns of dates that vary: one that names inspection, or else the one that is most in order."""
        lines = tuple(row.line for row in rows)
        if lines not in self._date_columns:
            self._date_columns[lines] = self._find_date_column(rows)
        return self._date_columns[lines]

    def _find_date_column(self, rows: Sequence[Row]) -> DateColumn | None:
        sheet = self.sheet
        places = [*sheet.unread(), *(place for name, place in sheet.places.items() if name in names.LABELS)]
        columns = []
        for place in places:
            if moments := dates.moments([row.text(place) for row in rows]):
                columns.append(DateColumn(place, moments))

        def rank(column: DateColumn) -> tuple[bool, bool, int]:
            is_of_inspection = "insp" in sheet.heading(column.place).lower()
            return len(set(column.moments)) < 2, not is_of_inspection, dates.falls(column.moments)

        return min(columns, key=rank, default=None)

    def grouping_columns(self, view: View, concepts: Set[Concept]) -> Iterator[int]:
        """The columns with several values whose header, or whose every value, names one of these things."""
        sheet = self.sheet
        rows = self.kept(view)
        for place in sheet.unread():
            says = concepts_of(sheet.heading(place))
            is_something_else = says & {Concept.REMARK, Concept.PERSON, Concept.LOT, Concept.DATE, Concept.QUANTITY}
            if place in view.by or is_something_else:
                continue
            first_values = [text for row in rows[:5] if (text := row.text(place))]
            if not says & concepts and not (
                first_values and all(concepts_of(text) & concepts for text in first_values)
            ):
                continue
            values = set(dates.filled_down(row.text(place) for row in rows))
            # "Part" may also number the pieces, and "Product weight" is a measurement.
            is_numeric = sheet.contents[place].numbers == sheet.contents[place].filled
            if Concept.PIECE in says and (len(values) == len(rows) or sheet.evidence[place].numbers_the_rows):
                continue
            if len(values) > 1 and (not is_numeric or sheet.contents[place].all_whole()):
                yield place

    def uncovered(self) -> "Log":
        """The same rows, with the values that merged cells hide in place of those that they show."""
        other = copy.copy(self)
        other.rows = [Row(self.sheet, row.line, [covered_value(c) or c for c in row.cells]) for row in self.rows]
        return other
