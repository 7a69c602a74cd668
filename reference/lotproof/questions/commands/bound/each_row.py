"""The bound from each sample of a file."""

from dataclasses import dataclass, replace

from lotproof.exact.errors import InputError
from lotproof.questions.answer import Answer, Data, table_of
from lotproof.questions.commands.bound.count import BoundQuestion, BoundResult
from lotproof.questions.commands.bound.options import BoundOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.from_file import FileQuestion, report_overridden, report_unused_row_options
from lotproof.questions.wording import counted
from lotproof.reading.headers import Wanted
from lotproof.reading.log import Log, View
from lotproof.reading.reader import read_sheet
from lotproof.reading.sheet import Row

# A column is read for each of these, and its cells are parsed as the option is.
COLUMN_OPTIONS = (Options.found, Options.n, Options.confidence, Options.lot_size, Options.model, Options.sides)


@dataclass(frozen=True, kw_only=True)
class EachSampleQuestion(BoundQuestion, FileQuestion):
    """Each row stands alone, so no other reading of the file changes its bound. A row of totals is left out."""

    description = "a FILE of samples"

    def answer(self, context: Context) -> Answer:
        required = [name for name, value in (("found", self.found), ("n", self.n)) if value is None]
        optional = [*(option.name for option in COLUMN_OPTIONS), "id"]
        wanted = Wanted(required, optional, {"id": "lot batch part sample subgroup"})
        with read_sheet(self.table_file(context), wanted) as sheet:
            log = Log(sheet)
        view = View(hidden_rows=self.hidden_rows, summary_rows=self.summary_rows)
        sheet.warn_of_unread()
        report_unused_row_options(context, sheet, bool(log.summaries))
        if self.summary_rows is None:
            sheet.warn_of_summaries({line: why for line, why in log.left(view).items() if line in log.summaries})

        rows = context.progress(log.kept(view), sheet.length, "Bounding")
        results = [self._bound_of_row(row, context) for row in rows]
        table = table_of(results, self.digits, percents=("confidence", "lower", "upper"))
        return Answer(
            headline=f"Exact confidence bounds for {counted(len(results), 'sample')}.",
            details=[table.only([name for name in table.columns if name != "sentence"])],
            footnotes=["The bounds in the table are rounded to nearest."],
            data=Data.of_table(table, results),
            inputs_shown="all",
            read=log.account(view),
        )

    def _bound_of_row(self, row: Row, context: Context) -> BoundResult:
        cells = {option: cell for option in COLUMN_OPTIONS if (cell := row.numeral(option.name)) is not None}
        report_overridden(context, row, {option.name: cell for option, cell in cells.items()}, vars(self))
        with row.blamed():
            values = {option.name: option.kind.parse(cell, option.name) for option, cell in cells.items()}
            question = replace(self, **values)
            if question.found is None:
                raise InputError("found is missing")
            if question.n is None:
                raise InputError("n is missing")
            result = question.bound(question.found, question.n)
        return replace(result, id=row.text("id")) if "id" in row.sheet.places else result
