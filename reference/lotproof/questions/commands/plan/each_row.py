"""A question about two points, asked for each row of a file."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any

from lotproof.exact.errors import InputError
from lotproof.questions.answer import Answer, Data, Outcome, table_of
from lotproof.questions.commands.plan.one_point import OnePointQuestion
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import TwoPointQuestion
from lotproof.questions.commands.plan.single import SinglePlanQuestion
from lotproof.questions.context import Context
from lotproof.questions.evidence import weakest
from lotproof.questions.from_file import (
    FileQuestion,
    label_columns,
    labels_first,
    overridden_by_column,
    report_overridden,
    report_unused_row_options,
)
from lotproof.questions.options import Option
from lotproof.questions.records import PERCENT_COLUMNS, as_record, optional
from lotproof.questions.wording import counted, is_same, uncapitalized
from lotproof.reading.account import account_of
from lotproof.reading.reader import read_sheet
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.labels import compare_labels
from lotproof.reading.rows.notes import find_notes
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.wording import numbered

_COLUMNS = ("p1", "p2", "alpha", "beta", "confidence", "reliability", "lot_size", "defectives1", "defectives2", "model")
# With one of these, it is clear whether a row asks about two points or about one.
_SETTLING_COLUMNS = {"p1", "defectives1", "confidence", "reliability"}
_INFERRED_COLUMNS = ("p1", "p2", "alpha", "beta", "confidence", "reliability")
_ONE_POINT_COLUMNS = ("c", "expected", "detection")
# The options whose place a cell may take, by name.
COLUMN_OPTIONS = {option.name: option for option in Options.declared() if option.name in _COLUMNS + _ONE_POINT_COLUMNS}


@dataclass(frozen=True, kw_only=True)
class OneOrTwoPointsQuestion(SinglePlanQuestion):
    """The least single plan for a row, which may have an acceptable level or none."""

    description = "single plans from a FILE"
    extra_columns = _ONE_POINT_COLUMNS

    c: int | None
    expected: Fraction | None
    detection: Fraction | None

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        if Options.file in given:
            return {}
        if given & {Options.p1, Options.defectives1}:
            return dict.fromkeys((Options.c, Options.expected, Options.detection), "in a row that has two levels")
        return {Options.alpha: "in a row that has no acceptable level"}

    def answer(self, context: Context) -> Answer:
        if self.has_rejectable_level and not self.has_acceptable_level and self.method == "minimum":
            values = {field.name: getattr(self, field.name) for field in fields(OnePointQuestion)}
            return OnePointQuestion(**values).answer(context)
        return super().answer(context)


@dataclass(frozen=True)
class TwoPointInputs:
    p1: Fraction | None
    p2: Fraction | None
    alpha: Fraction
    beta: Fraction


@dataclass(frozen=True)
class OnePointInputs:
    p2: Fraction | None
    beta: Fraction


@dataclass(frozen=True, kw_only=True)
class RowResult:
    id: str | None = optional()
    inputs: TwoPointInputs | OnePointInputs
    result: object  # that of the question, for this row
    read_as: str | None = optional()  # how a bare level was read; only people get this
    as_asked: Mapping[str, Fraction | None]  # the reliability and the confidence, where the file has them
    labels: Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class EachRowQuestion(FileQuestion):
    """A row's filled cells take the place of the template's fields."""

    description = "a FILE of problems"

    template: TwoPointQuestion

    def inputs(self) -> dict[str, object]:
        own = super().inputs()
        del own["template"]
        return {**self.template.inputs(), **own}

    def answer(self, context: Context) -> Answer:
        results: list[RowResult] = []
        evidence = []
        lines_by_outcome: dict[Outcome, list[int]] = {}
        unused_in_every_row: dict[str, str] | None = None
        with read_sheet(self.table_file(context), self._wanted_columns()) as sheet:
            _pass_over_own_results(sheet)
            self._check_for_an_unknown_aql_column(sheet)
            self._leave_out_notes(sheet)
            labels: dict[str, int] | None = None
            sheet.warn_of_unread()
            report_unused_row_options(context, sheet)
            for row in context.progress(sheet, sheet.length, "Designing"):
                read_as = row.levels_as_read() or None
                row_context = Context()
                question, answer = self._answer_row(row, context, row_context)
                label = row.text("id") if "id" in sheet.places else None
                as_asked = {
                    name: getattr(question, name) for name in ("reliability", "confidence") if name in sheet.places
                }
                if labels is None:
                    taken = table_of(answer.data.results, digits=1).columns
                    labels = label_columns(sheet, [*taken, *_COLUMNS, "id"])
                for result in answer.data.results:
                    own_fields = as_record(result, digits=1) if as_asked else {}
                    results.append(
                        RowResult(
                            id=label,
                            inputs=_inputs_of(question),
                            result=result,
                            read_as=read_as,
                            as_asked={name: value for name, value in as_asked.items() if name not in own_fields},
                            labels={name: row.text(place) for name, place in labels.items()},
                        )
                    )
                if answer.evidence:
                    evidence.append(answer.evidence)
                lines_by_outcome.setdefault(answer.outcome, []).append(row.line)
                if unused_in_every_row is None:
                    unused_in_every_row = row_context.unused
                unused_in_every_row = {
                    name: reason for name, reason in row_context.unused.items() if name in unused_in_every_row
                }
        for name, reason in (unused_in_every_row or {}).items():
            context.not_used(name, reason=reason)

        table = table_of(results, self.template.digits, percents=[*PERCENT_COLUMNS, "reliability"])
        headline, outcome = _headline(lines_by_outcome)
        return Answer(
            headline=headline,
            outcome=outcome,
            details=[labels_first(table, labels or {})],
            data=Data.of_table(table.only([name for name in table.columns if name != "read_as"]), results),
            inputs_shown=[Options.p1, Options.p2, Options.alpha, Options.beta, Options.method],
            evidence=weakest(evidence) if evidence else None,
            read=account_of(sheet),
        )

    def _wanted_columns(self) -> Wanted:
        template = self.template
        required = []
        if template.needs_levels and not template.has_rejectable_level:
            required.append("p2|defectives2|reliability")
        reads_lot_size = template.reads_lot_size and template.model in (None, "hypergeometric")
        second_names = {} if reads_lot_size else {"lot_size": ""}
        inferred = [name for name in _INFERRED_COLUMNS if getattr(template, name) is None or name in ("alpha", "beta")]
        return Wanted(required, [*_COLUMNS, *template.extra_columns, "id"], second_names, inferred)

    def _leave_out_notes(self, sheet: Sheet) -> None:
        """Where an option gives the levels, a row with nothing but a label is a question too."""
        if sheet.wanted.required:
            rows = [row for row in sheet.every_row() if row.line not in sheet.left]
            sheet.leave_out(find_notes(sheet, rows, compare_labels(sheet, rows)))

    def _check_for_an_unknown_aql_column(self, sheet: Sheet) -> None:
        """A file with no AQL asks about one point, unless its AQL may stand under a header that is not known."""
        typed = {name for name in _COLUMNS if getattr(self.template, name) is not None}
        if {*sheet.places, *sheet.chosen, *typed} & _SETTLING_COLUMNS:
            return
        for place in sheet.unread():
            if sheet.holds_numbers(place):
                raise InputError(
                    f"the file has no column for p1, and {sheet.label(place)} is not read. Say which column it is with "
                    f"{Options.columns} p1=HEADER, or ask about one point with {Options.columns} p1="
                )

    def _answer_row(self, row: Row, context: Context, row_context: Context) -> tuple[TwoPointQuestion, Answer]:
        sheet = row.sheet
        names = (*_COLUMNS, *self.template.extra_columns)
        cells = {name: cell for name in names if (cell := row.numeral(name)) is not None}
        report_overridden(context, row, cells, vars(self.template))
        with row.blamed():
            question = replace(self.template, **self._parse_cells(row, cells, context, row_context))
            answer = question.answer(row_context)
        for name, reason in row_context.unused.items():
            if name in cells:
                sheet.warn_once(name, f"row {row.line}: the column {sheet.label(name)} is not read {reason}")
        if question.has_acceptable_level and question.has_rejectable_level:
            for sentence in question.roundings():
                context.caution(f"row {row.line}: {uncapitalized(sentence).removesuffix('.')}")
        return question, answer

    def _parse_cells(self, row: Row, cells: dict[str, str], context: Context, row_context: Context) -> dict[str, Any]:
        """The cells as the values of the template's fields. Each is parsed as the option of its name is."""
        template = self.template
        has_aql_column = bool(row.sheet.places.keys() & {"p1", "defectives1"})
        if has_aql_column and not template.has_acceptable_level and not cells.keys() & _SETTLING_COLUMNS:
            raise InputError("p1 is missing")
        present = {COLUMN_OPTIONS[name] for name in _COLUMNS if name in cells or getattr(template, name) is not None}
        ignored = template.ignored_options(present)
        for option, reason in ignored.items():
            row_context.not_used(option, reason=reason)

        values = {}
        for name, cell in cells.items():
            try:
                values[name] = COLUMN_OPTIONS[name].kind.parse(cell, name)
            except InputError:
                if COLUMN_OPTIONS[name] not in ignored:
                    raise
        # A cell for either the risk or the confidence takes the place of both options.
        for name, other in (("beta", "confidence"), ("confidence", "beta")):
            if name in values and other not in values:
                if not is_same(1 - values[name], getattr(template, other)):
                    context.not_used(other, reason=overridden_by_column(row, name))
                return {**values, other: None}
        return values


def _pass_over_own_results(sheet: Sheet) -> None:
    """A table that lotproof wrote has results beside its inputs, and some have the name of an input."""
    if not {"p2", "beta", "method", "n", "c", "consumer_risk"} <= set(sheet.header):
        return
    for name in {"reliability", "c" if "p1" in sheet.places else "alpha"} - sheet.chosen:
        sheet.do_without(name)


def _inputs_of(question: TwoPointQuestion) -> TwoPointInputs | OnePointInputs:
    if question.has_acceptable_level:
        return TwoPointInputs(question.p1, question.p2_as_given, question.alpha, question.allowed_beta)
    return OnePointInputs(question.p2_as_given, question.allowed_beta)


def _headline(lines_by_outcome: dict[Outcome, list[int]]) -> tuple[str, Outcome]:
    rows = counted(sum(map(len, lines_by_outcome.values())), "row")
    if failing := lines_by_outcome.get(Outcome.FAIL):
        return f"A plan does NOT meet the risks in {len(failing)} of {rows}: {numbered(failing)}.", Outcome.FAIL
    if Outcome.PASS in lines_by_outcome:
        return f"The risks are met in every row that has a level, of {rows}.", Outcome.PASS
    return f"The plans for {rows}.", Outcome.NONE
