"""The bound from each row of a file: a count in a sample, or the failures in a time on test."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.distributions.models import MODELS
from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.questions.answer import Answer, Data, table_of
from lotproof.questions.commands.bound.count import BoundQuestion, BoundResult
from lotproof.questions.commands.bound.mtbf import MtbfQuestion, MtbfResult
from lotproof.questions.commands.bound.options import BoundOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.from_file import (
    FileQuestion,
    LabelledResult,
    label_columns,
    labels_first,
    report_overridden,
    report_unused_row_options,
    warn_of_withdrawn_rows,
)
from lotproof.questions.wording import counted, uncapitalized
from lotproof.reading.account import account_of_log
from lotproof.reading.reader import read_sheet
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.log import Log, View
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.wording import numbered

# A column is read for each of these, and its cells are parsed as the option is.
COLUMN_OPTIONS = (Options.found, Options.n, Options.confidence, Options.lot_size, Options.model, Options.sides)
_DIGITS_OF_AN_MTBF = 7  # with fewer, most would be shown with an exponent


@dataclass(frozen=True, kw_only=True)
class EachSampleQuestion(BoundQuestion, FileQuestion):
    """Each row stands alone, so no other reading of the file changes its bound. A row of totals is left out."""

    description = "a FILE of samples"

    sides: str | None = None  # type: ignore[assignment]  # None if not given, since an MTBF has another default
    stopped_at: str | None

    def answer(self, context: Context) -> Answer:
        with read_sheet(self.table_file(context), self._wanted_columns()) as sheet:
            _keep_a_product_model_as_a_label(sheet)
            log = Log(sheet)
        view = View(hidden_rows=self.hidden_rows, summary_rows=self.summary_rows)
        rows = log.kept(view)
        is_of_times = "time" in sheet.places and ("time" in sheet.chosen or not self._counts_in_samples(sheet))
        if is_of_times and "n" in sheet.places:
            sheet.pass_over("n")
        elif not is_of_times and "time" in sheet.places:
            sheet.pass_over("time")
        self._report_on_the_reading(log, view, context)

        answer = self._mtbf_bounds(rows, context) if is_of_times else self._count_bounds(rows, context)
        return replace(answer, inputs_shown="all", read=account_of_log(log, view))

    def inputs(self) -> dict[str, object]:
        return {**super().inputs(), "sides": self.sides or Options.sides.default}

    def _wanted_columns(self) -> Wanted:
        required = []
        if self.found is None:
            required.append("found")
        if self.n is None:
            required.append("n|time")
        optional = [*(option.name for option in COLUMN_OPTIONS), "id"]
        inferred = ["confidence", *(name for either in required for name in either.split("|"))]
        return Wanted(required, optional, {"id": "lot batch part sample subgroup"}, inferred)

    def _counts_in_samples(self, sheet: Sheet) -> bool:
        """Beside a sample size, hours are those of each unit, unless their header says that they are the total."""
        if self.stopped_at or sheet.evidence[sheet.place("time")].says_total_time:
            return False
        return "n" in sheet.places or self.n is not None

    def _report_on_the_reading(self, log: Log, view: View, context: Context) -> None:
        log.sheet.warn_of_unread()
        report_unused_row_options(context, log.sheet, bool(log.summaries))
        warn_of_withdrawn_rows(context, log)
        left = log.left(view)
        doubtful = [line for line, summary in log.summaries.items() if line in left and not summary.is_certain]
        if doubtful and self.summary_rows is None:
            context.caution(
                f"not read, as a summary of other rows: {numbered(doubtful)}; "
                f"{Options.summary_rows} read takes it as data"
            )

    def _count_bounds(self, rows: Sequence[Row], context: Context) -> Answer:
        context.not_used(Options.stopped_at, reason="because the file has no times on test")
        results = [self._bound_of_row(row, context) for row in context.progress(rows, len(rows), "Bounding")]
        headline = f"Exact confidence bounds for {counted(len(results), 'sample')}."
        return self._table(headline, rows, results, percents=("confidence", "lower", "upper"))

    def _mtbf_bounds(self, rows: Sequence[Row], context: Context) -> Answer:
        context.not_used(Options.model, Options.lot_size, Options.n, reason="for the bound on an MTBF")
        questions = [self._mtbf_question(row, context) for row in rows]
        results = []
        for row, question in context.progress(zip(rows, questions, strict=True), len(rows), "Bounding"):
            with row.blamed():
                results.append(question.bound())
        headline = f"Exact confidence bounds on the MTBF for {counted(len(results), 'row')}."
        in_full = self if context.was_given(Options.digits) else replace(self, digits=_DIGITS_OF_AN_MTBF)
        answer = in_full._table(headline, rows, results, percents=("confidence",))
        footnotes = ["Each row's time is taken as summed over its units, with failures at a constant rate."]
        details = list(answer.details)
        if len(rows) > 1:
            failures = sum(result.failures for result in results)
            time = sum((result.time for result in results), Fraction(0))
            together = replace(questions[0], found=failures, time=time, stopped_at=None).bound(
                "hours" in _time_words(rows)
            )
            details.append(f"If all the rows are of one product: {uncapitalized(together.sentence)}")
        return replace(answer, details=details, footnotes=[*footnotes, *answer.footnotes])

    def _table(
        self, headline: str, rows: Sequence[Row], results: Sequence[BoundResult | MtbfResult], percents: Sequence[str]
    ) -> Answer:
        sheet = rows[0].sheet
        taken = table_of(results[:1], self.digits).columns
        labels = label_columns(sheet, taken)
        if "id" in sheet.places and "id" not in taken:
            labels = {"id": sheet.place("id"), **labels}
        labelled = [LabelledResult.of(result, row, labels) for row, result in zip(rows, results, strict=True)]
        table = table_of(labelled, self.digits, percents)
        return Answer(
            headline=headline,
            details=[labels_first(table.only([name for name in table.columns if name != "sentence"]), labels)],
            footnotes=["The bounds in the table are rounded to nearest."],
            data=Data.of_table(table, results),
        )

    def _values_of(self, row: Row, context: Context) -> Mapping[str, object]:
        cells = {option: cell for option in COLUMN_OPTIONS if (cell := row.numeral(option.name)) is not None}
        report_overridden(context, row, {option.name: cell for option, cell in cells.items()}, self.inputs())
        with row.blamed():
            return {option.name: option.kind.parse(cell, option.name) for option, cell in cells.items()}

    def _bound_of_row(self, row: Row, context: Context) -> BoundResult:
        question = replace(self, **{"sides": self.sides or Options.sides.default, **self._values_of(row, context)})  # type: ignore[arg-type]
        with row.blamed():
            if question.found is None:
                raise InputError("found is missing")
            if question.n is None:
                raise InputError("n is missing")
            result = question.bound(question.found, question.n)
        return replace(result, id=row.text("id")) if "id" in row.sheet.places else result

    def _mtbf_question(self, row: Row, context: Context) -> MtbfQuestion:
        question = replace(self, **self._values_of(row, context))  # type: ignore[arg-type]
        return MtbfQuestion(
            found=question.found,
            time=row.parsed("time", parse.positive),
            stopped_at=self.stopped_at,
            confidence=question.confidence,
            sides=question.sides,
            digits=self.digits,
        )


def _time_words(rows: Sequence[Row]) -> str:
    return rows[0].sheet.heading("time").lower()


def _keep_a_product_model_as_a_label(sheet: Sheet) -> None:
    """A column `model` chooses the distribution only if it names one."""
    if "model" in sheet.places and "model" not in sheet.chosen:
        place = sheet.place("model")
        if not any(cell.lower()[:4] in {model[:4] for model in MODELS} for cell in sheet.evidence[place].filled):
            sheet.do_without("model")
