"""A table's rows, held together, and the ways in which they may be taken."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..exact.errors import InputError
from ..exact.remembered import cached_property
from . import dates, headers, names
from .account import Account, account_of
from .sheet import Row, Sheet, called_a_summary
from .summaries import Belief, summaries
from .wording import numbered

Part = tuple[str, ...]


class View(NamedTuple):
    """None is what the user has not chosen. `by` has the places of the columns that part the rows."""

    by: Sequence[int] = ()
    order: str | None = None  # file, date or reverse
    hidden_rows: str | None = None  # read or skip
    summary_rows: str | None = None  # read or skip


class Log:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.rows = sheet, list(sheet.every_row())
        self.summaries = summaries(sheet, self.rows)

    def left(self, view: View) -> dict[int, str]:
        """By line, why a row is not read."""
        least = {None: Belief.LIKELY, "skip": Belief.POSSIBLE}.get(view.summary_rows)
        left = {line: each.what for line, each in self.summaries.items() if least and each.belief >= least}
        return dict.fromkeys(self.hidden if view.hidden_rows == "skip" else (), "hidden") | left

    @cached_property
    def hidden(self) -> list[int]:
        return [row.line for row in self.rows if row.line in self.sheet.layout.hidden_rows]

    def kept(self, view: View) -> list[Row]:
        left = self.left(view)
        if not (rows := [row for row in self.rows if row.line not in left]):
            raise InputError("no row is left to read")
        for line in sorted(self.sheet.called_summaries - left.keys()) if view.summary_rows != "read" else ():
            raise called_a_summary(next(row for row in rows if row.line == line))
        return rows

    def parts(self, view: View) -> dict[Part, list[Row]]:
        """The rows of each part, in their order."""
        rows = self.kept(view)
        if view.order == "date":
            if not (found := self.dated(rows)):
                raise InputError("--order date needs a column in which each row has a date")
            when = dict(zip((row.line for row in rows), found[1], strict=True))
            is_newest_first = dates.falls(found[1][::-1]) < dates.falls(found[1])  # and so within a day too
            rows = sorted(rows[::-1] if is_newest_first else rows, key=lambda row: when[row.line])
        elif view.order == "reverse":
            rows = rows[::-1]
        if not view.by:
            return {(): rows}
        parts: dict[Part, list[Row]] = {}
        columns = [self._labels(place) for place in view.by]
        for row in rows:
            part = tuple(labels[row.line] or row.label(place) for place, labels in zip(view.by, columns, strict=True))
            parts.setdefault(part, []).append(row)
        spellings: dict[Part, Part] = {}
        for part in parts:
            if (other := spellings.setdefault(tuple(map(str.casefold, part)), part)) != part:
                self.sheet.doubt(
                    "by", f"{', '.join(other)} and {', '.join(part)} differ only in case, and are kept apart"
                )
        return parts

    def _labels(self, place: int) -> dict[int, str]:
        """By line. A supplier is often written only in the first row of its block."""
        if empty := [row.line for row in self.rows if not row.text(place) and row.line not in self.summaries]:
            label = self.sheet.label(place)
            self.sheet.doubt(f"empty {label}", f"{label} is empty in {numbered(empty)}, and is taken from above")
        labels = dates.filled_down(row.text(place) for row in self.rows)
        return {row.line: label for row, label in zip(self.rows, labels, strict=True)}

    def dated(self, rows: Sequence[Row]) -> tuple[int, list[dates.Moment]] | None:
        """The column of dates, and its dates. Of those that vary: one that names inspection, or is most in order."""
        sheet = self.sheet
        places = [*sheet.unread(), *(place for name, place in sheet.places.items() if name in names.LABELS)]
        found = [(place, when) for place in places if (when := dates.moments(row.text(place) for row in rows))]

        def rank(column: tuple[int, list[dates.Moment]]) -> tuple[bool, bool, int]:
            place, when = column
            return len(set(when)) < 2, "insp" not in sheet.heading(place).lower(), dates.falls(when)

        return min(found, key=rank, default=None)

    def parting(self, view: View) -> Iterator[tuple[int, bool]]:
        """Each column that may part the rows, and whether its header says that it does."""
        sheet, rows = self.sheet, self.kept(view)
        for place in (place for place in sheet.unread() if place not in view.by):
            words = set(headers.words(sheet.heading(place)))
            values = set(dates.filled_down(row.text(place) for row in rows))
            if len(values) < 2 or words & names.REMARKS:
                continue
            is_numbered = sheet.contents[place].numbers == sheet.contents[place].filled
            if words & names.PARTING and (len(values) < len(rows) or not words & names.PIECES):
                yield place, not is_numbered or not words & names.PIECES
            elif len(values) < len(rows) and "" not in values and not is_numbered and not dates.moments(values):
                yield place, False

    def account(self, view: View) -> Account:
        left, rows = self.left(view), self.kept(view)
        remarks = [f"hidden {numbered(hidden)} included" for hidden in [set(self.hidden) - left.keys()] if hidden]
        remarks += [f"in {'the order of the dates' if view.order == 'date' else 'reverse order'}"] * (
            view.order in ("date", "reverse")
        )
        return account_of(self.sheet, [row.line for row in rows], left, remarks)
