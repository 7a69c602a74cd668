"""What the questions about a user's table share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ..exact.errors import InputError
from ..exact.parse import quoted
from .answer import Answer
from .asker import Asker
from .question import Question
from .words import is_same

if TYPE_CHECKING:
    from ..reading.sheet import Row, Sheet
    from ..reading.table_file import TableFile


class FromFile(Question):
    """Each of `columns` is NAME=HEADER."""

    file: str | None = None
    columns: Sequence[str] = ()
    sheet: str | None = None
    hidden_rows: str | None = None  # read or skip
    summary_rows: str | None = None

    def answer(self, asker: Asker | None = None) -> Answer:
        if not self.file and (self.columns or self.sheet):
            raise InputError("--column and --sheet describe a FILE, and none is given")
        asker = asker or self._asker()
        asker.unused("hidden_rows summary_rows" * (not self.file), "without FILE")
        return super().answer(asker)

    def table_file(self, asker: Asker) -> TableFile:
        from ..reading.table_file import TableFile

        if not self.file:
            raise InputError("name the FILE")
        for text in (text for text in self.columns if "=" not in text):
            raise InputError(f"write --column as NAME=HEADER, not {quoted(text)}")
        pairs = [(name.strip(), header.strip()) for name, _, header in (text.partition("=") for text in self.columns)]
        return TableFile(self.file, asker.warn, pairs, self.sheet, self.hidden_rows, self.summary_rows, (), asker.see)


def name_overridden(asker: Asker, row: Row, cells: Mapping[str, object], options: Mapping[str, object]) -> None:
    """A filled cell takes the place of its option. Where the two differ, the option is named."""
    for name, cell in cells.items():
        if cell is not None and name not in asker.set_aside and not is_same(cell, options[name]):
            asker.unused(name, where_filled(row, name))
            asker.overridden |= {name: asker.typed[name]} if name in asker.typed else {}


def name_idle_choices(asker: Asker, sheet: Sheet, has_summaries: bool = False) -> None:
    asker.unused("hidden_rows" * (not sheet.layout.hidden_rows), "where no row is hidden")
    asker.unused(
        "summary_rows" * (not (has_summaries or sheet.formulas or sheet.called_summaries)),
        "where no row sums up others",
    )


def where_filled(row: Row, name: str) -> str:
    return f"where the column {row.sheet.label(name)} takes its place, as in row {row.line}"
