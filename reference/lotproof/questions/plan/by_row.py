"""A question about two points, which is answered once or for each row of a file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

from ...exact.parse import number, shown
from .. import SHARES, Answer, Asker, InputError, Record, Table
from ..evidence import Evidence, evidence_in, weakest
from ..from_file import FromFile, name_idle_choices, name_overridden, where_filled
from ..words import is_same
from .points import TwoPoints

if TYPE_CHECKING:
    from ...reading.sheet import Row, Sheet

_COLUMNS = ("p1", "p2", "alpha", "beta", "confidence", "reliability", "lot_size", "defectives1", "defectives2", "model")


class ByRow(TwoPoints, FromFile):
    """A row's cells take the place of the fields. A subclass gives `_of_one`."""

    takes_lot: ClassVar[bool] = True  # if not, a column "lot qty" is not the lot size
    needs_levels: ClassVar[bool] = True
    own_columns: ClassVar[tuple[str, ...]] = ()

    def _of_one(self, asker: Asker) -> Answer:
        return super()._answer(asker)

    def _answer(self, asker: Asker) -> Answer:
        if not self.file:
            return self._of_one(asker)
        for name in (name for name in ("plot", "certificate") if getattr(self, name, None)):
            raise InputError(f"--{name} and FILE do not go together; ask for one row's plan by its options")
        from ...reading.account import account_of
        from ...reading.headers import Wanted
        from ...reading.reader import read_sheet

        takes_lot = self.takes_lot and self.model in (None, "hypergeometric")
        required = ["p2|defectives2|reliability"] * (self.needs_levels and not self.has_bad)
        wanted = Wanted(required, [*_COLUMNS, *self.own_columns, "id"], {} if takes_lot else {"lot_size": ""})
        with read_sheet(self.table_file(asker), wanted) as sheet:
            self._check_for_a_lost_aql(sheet)
            sheet.warn_of_unread()
            name_idle_choices(asker, sheet)
            evidence: list[Evidence] = []
            records = list(self._records(sheet, asker, evidence))
        plain = Table.of([{name: cell for name, cell in record.items() if name != "read_as"} for record in records])
        answer = Answer([Table.of(records, shares=SHARES)], plain.data(), plain, read=account_of(sheet))
        return weakest(evidence).added_to(answer) if evidence else answer

    def _records(self, sheet: Sheet, asker: Asker, evidence: list[Evidence]) -> Iterator[Record]:
        """What each row rests on is added to `evidence`."""
        idle: dict[str, str] | None = None  # the options that no row has used
        for row in asker.progress(sheet, sheet.length, "Designing"):
            levels, cells, of_row = row.levels_as_read(), self._cells(row, asker), Asker()
            question = replace(self, file=None, columns=(), sheet=None, **cells)
            with row.blamed():
                answer = question._of_one(of_row)
            evidence += evidence_in(answer)
            for name in (name for name in of_row.set_aside if cells.get(name) is not None):
                sheet.doubt(
                    name, f"row {row.line}: the column {sheet.label(name)} is not read {of_row.set_aside[name]}"
                )
            idle = {name: why for name, why in of_row.set_aside.items() if idle is None or name in idle}
            for note in question.roundings(of_row)[:-1] if question.has_good and question.has_bad else ():
                asker.warn(f"row {row.line}: {sheet.reworded(note)}")
            label: Record = {"id": row.text("id")} if "id" in sheet.places else {}
            read_as: Record = {"read_as": levels} if levels else {}
            yield from (label | question._inputs() | record | read_as for record in answer.records)
        for name, why in (idle or {}).items():
            asker.unused(name, why)

    def _check_for_a_lost_aql(self, sheet: Sheet) -> None:
        """A file with no AQL asks about one point, unless its AQL may stand under a name that is not known."""
        stated = {*sheet.places, *sheet.chosen, *(name for name in _COLUMNS if getattr(self, name) is not None)}
        if not stated & {"p1", "defectives1", "confidence", "reliability"}:
            for place in filter(sheet.holds_numbers, sheet.unread()):
                raise InputError(
                    f"the file has no column for p1, and {sheet.label(place)} is not read. Say which it is with "
                    "--column p1=HEADER, or ask about one point with --column p1="
                )

    def _cells(self, row: Row, asker: Asker) -> dict[str, Any]:
        cells = {name: cell for name in (*_COLUMNS, *self.own_columns) if (cell := row.numeral(name)) is not None}
        name_overridden(asker, row, cells, vars(self))
        with row.blamed():
            has_good = self.has_good or cells.keys() & {"p1", "defectives1", "confidence", "reliability"}
            if row.sheet.places.keys() & {"p1", "defectives1"} and not has_good:
                raise InputError("p1 is missing")
            for name, other in (("beta", "confidence"), ("confidence", "beta")):  # either takes the place of both
                if name in cells and other not in cells:
                    if not is_same(1 - number(cells[name], name), getattr(self, other)):
                        asker.unused(other, where_filled(row, name))
                    return cells | {other: None}
        return cells

    def _inputs(self) -> Record:
        levels: Record = {
            name: None if p is None else shown(number(p)) for name, p in (("p1", self.p1), ("p2", self.p2))
        }
        if self.reliability is not None:
            levels["p2"] = shown(self.bad_level)
        if self.has_good:
            return levels | {"alpha": shown(self.allowed_alpha), "beta": shown(self.allowed_beta)}
        return {"p2": levels["p2"], "beta": shown(self.allowed_beta)}
