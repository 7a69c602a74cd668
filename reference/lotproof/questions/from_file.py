"""What the questions that read a user's table share."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lotproof.exact.errors import InputError
from lotproof.questions.common_options import FileOptions
from lotproof.questions.context import Context
from lotproof.questions.question import Question
from lotproof.questions.wording import is_same

if TYPE_CHECKING:
    from lotproof.reading.sheet import Row, Sheet
    from lotproof.reading.table_file import TableFile


@dataclass(frozen=True, kw_only=True)
class FileQuestion(Question):
    """A question that takes the `FileOptions`."""

    file: str | None
    columns: tuple[tuple[str, str], ...]  # each is a name, and the header to read under it
    sheet: str | None
    hidden_rows: str | None
    summary_rows: str | None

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
