"""What the questions that read a user's table share."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from lotproof.exact.errors import InputError
from lotproof.questions.common_options import FileOptions
from lotproof.questions.context import Context
from lotproof.questions.question import Question
from lotproof.questions.wording import is_same
from lotproof.writing.tables import Table

if TYPE_CHECKING:
    from lotproof.reading.rows.log import Log
    from lotproof.reading.rows.sheet import Row, Sheet
    from lotproof.reading.table_file import TableFile


@dataclass(frozen=True, kw_only=True)
class FileQuestion(Question):
    """A question that takes the `FileOptions`."""

    file: str | None
    columns: tuple[tuple[str, str], ...]  # each is a name, and the header to read under it
    sheet: str | None
    hidden_rows: str | None
    summary_rows: str | None
    decimal: str | None

    def table_file(self, context: Context) -> "TableFile":
        from lotproof.reading.table_file import TableFile

        if self.file is None:
            raise InputError("give the FILE to read")
        return TableFile(
            path=self.file,
            warn=context.caution,
            columns=self.columns,
            worksheet=self.sheet,
            hidden_rows=self.hidden_rows,
            summary_rows=self.summary_rows,
            decimal=self.decimal,
            outlined=context.file_opened,
        )


def report_overridden(context: Context, row: "Row", cells: Mapping[str, object], options: Mapping[str, object]) -> None:
    """A filled cell takes the place of the option of the same name. Give a caution where the two differ."""
    for name, cell in cells.items():
        if cell is None or name in context.unused or is_same(cell, options[name]):
            continue
        context.not_used(name, reason=overridden_by_column(row, name))
        if name in context.typed:
            context.overridden[name] = context.typed[name]


def overridden_by_column(row: "Row", name: str) -> str:
    return f"where the column {row.sheet.label(name)} takes its place, as in row {row.line}"


def report_unused_row_options(context: Context, sheet: "Sheet", has_summaries: bool = False) -> None:
    """Give a caution for a choice about hidden rows or summary rows, in a file that has none."""
    if not sheet.layout.hidden_rows:
        context.not_used(FileOptions.hidden_rows, reason="because no row is hidden")
    if not (has_summaries or sheet.formulas or sheet.called_summaries):
        context.not_used(FileOptions.summary_rows, reason="because no row looks like a total or a mean")


def warn_of_withdrawn_rows(context: Context, log: "Log") -> None:
    """Where each row stands alone, one that the file withdraws is answered like the rest."""
    for line, mark in sorted(log.withdrawn.items())[:10]:
        context.caution(f"row {line} is {mark}, and is answered like the others")


@dataclass(frozen=True)
class LabelledResult:
    """A row's result, followed by the row's own labels."""

    result: object
    labels: Mapping[str, str]

    @staticmethod
    def of(result: object, row: "Row", columns: Mapping[str, int]) -> "LabelledResult":
        return LabelledResult(result, {name: row.text(place) for name, place in columns.items()})


def label_columns(sheet: "Sheet", taken: Collection[str]) -> dict[str, int]:
    """The first few columns of words that are not read, by the names under which the answer keeps them."""
    from lotproof.reading.roles.vocabulary import Concept

    unread = [column for column in sheet.evidence if column.place in sheet.unread() and column.holds_words]
    unread = [column for column in unread if column.header not in taken or column.header == "model"]
    sheet.labels = [
        column.place
        for column in unread
        if (column.header or column.place == 0) and not column.says(Concept.REMARK, Concept.PERSON)
    ][:3]
    columns = {}
    for place in sheet.labels:
        heading = sheet.name_of(place)
        columns[f"{heading} in the file" if heading in (*taken, "read_as") else heading] = place
    return columns


def labels_first(table: Table, labels: Collection[str]) -> Table:
    """For people. Programs get the labels last, so that the other columns keep their places."""
    columns = [*labels, *(name for name in table.columns if name not in labels)]
    rows = [tuple(record[name] for name in columns) for record in table.records()]
    return replace(table, columns=columns, rows=rows)
