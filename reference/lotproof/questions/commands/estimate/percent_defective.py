"""The percent defective of a measured lot: the standard estimate, and Weed and Strawderman's without testing error."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction

from lotproof.exact import parse
from lotproof.exact.real import Real
from lotproof.questions.answer import Answer, Outcome
from lotproof.questions.commands.estimate.measurements import (
    LotReport,
    MeasuredLot,
    MeasurementsQuestion,
    ValueCounts,
    without_empty_columns,
)
from lotproof.questions.commands.estimate.options import EstimateOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Level, TypedNumber
from lotproof.questions.options import Option
from lotproof.questions.records import as_cell, optional
from lotproof.questions.wording import capitalized
from lotproof.reading.wording import some
from lotproof.variables.assessment import ONE_TEST, Assessment, assessed
from lotproof.variables.estimate import Lot, summarised
from lotproof.writing.tables import Cell, Table

# The steps of `Assessment.values`, each with its line for one lot and its column for several.
_LABELS = {
    "mean": ("mean", "mean"),
    "sd_means": ("S_N, of the sample means", "S_N"),
    "sd_testing": ("S_n, of testing", "S_n"),
    "sd_product": ("S_p, of the product", "S_p"),
    "q_lower": ("Q at the lower limit", "Q_L"),
    "q_upper": ("Q at the upper limit", "Q_U"),
    "q_modified_lower": ("Q' at the lower limit", "Q'_L"),
    "q_modified_upper": ("Q' at the upper limit", "Q'_U"),
    "standard": ("percent defective, standard", "standard, %"),
    "modified": ("percent defective, modified", "modified, %"),
    "standard_within": ("percent within limits, standard", "standard within, %"),
    "modified_within": ("percent within limits, modified", "modified within, %"),
}
_MEETS = {True: "meets the AQL", False: "exceeds the AQL"}


@dataclass(frozen=True, kw_only=True)
class EstimateResult:
    lot: str
    samples: int
    steps: Mapping[str, Real | None]  # each is a column of its own; `standard` and `modified` are the estimates
    aql_percent: Fraction | None = optional()
    standard_verdict: str | None = optional()
    modified_verdict: str | None = optional()
    warnings: str
    lower: str | None
    upper: str | None
    counts: ValueCounts


@dataclass(frozen=True, kw_only=True)
class PercentDefectiveQuestion(MeasurementsQuestion):
    """With an AQL, the outcome is that of the standard estimate."""

    description = "an estimate of the percent defective"

    aql: TypedNumber | None
    round_q: bool
    all_methods: bool
    freedom: str

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        ignored = super().ignored_options(given)
        if Options.all_methods not in given:
            ignored[Options.freedom] = f"without {Options.all_methods}"
        return ignored

    def answer(self, context: Context) -> Answer:
        if self.aql is not None:  # with no plan, it is read as any other level is
            if caution := Level().caution(self.aql.text, str(Options.aql)):
                context.caution(caution)
            parse.probability(self.aql.text, str(Options.aql))
        return super().answer(context)

    def judge_lot(self, lot: MeasuredLot, context: Context) -> LotReport:
        found = self._assess(lot)
        meets = {} if self.aql is None else found.meets(self.aql.value)
        result = EstimateResult(
            lot=lot.name,
            samples=found.samples,
            steps=found.values,
            aql_percent=None if self.aql is None else 100 * self.aql.value,
            standard_verdict=_MEETS[meets["standard"]] if meets else None,
            modified_verdict=_MEETS[meets["modified"]] if "modified" in meets else None,
            warnings="; ".join(found.warnings),
            lower=lot.lower,
            upper=lot.upper,
            counts=lot.value_counts(),
        )
        cautions = [warning for warning in found.warnings if warning != ONE_TEST]
        footnotes = []
        if ONE_TEST in found.warnings:
            footnotes.append(
                "One test of each piece cannot show the testing error, so only the standard estimate is given."
            )
            if self.all_methods:
                cautions.append(f"{Options.all_methods} and {Options.freedom} are not used with one test of each piece")
        elif self.all_methods:
            footnotes.append(f"The degrees of freedom in equation 5 are: {self.freedom}.")
        if self.round_q:
            footnotes.append("Q is rounded to two decimals.")
        if self.aql is not None:
            footnotes.append(
                "Comparing an estimate with the AQL does not accept the lot. "
                f"For a decision, add {Options.lot_size} or {Options.k}."
            )

        standard = as_cell(found.values["standard"], self.digits)
        summary = f"{standard}% defective from {found.samples} {'pieces' if lot.repeats == 'pieces' else 'samples'}"
        return LotReport(
            lot,
            result,
            Outcome.of_check(meets["standard"]) if meets else Outcome.NONE,
            headline=self._headline(lot, result),
            summary=summary + _against_aql(result, result.standard_verdict),
            verdict=result.standard_verdict or standard,
            cautions=cautions,
            footnotes=footnotes,
        )

    def _assess(self, lot: MeasuredLot) -> Assessment:
        if self.file:
            statistics = summarised(lot.pieces)
        else:
            sample = self.sample_of(lot, least=3)
            statistics = Lot(sample.n, sample.mean, sample.variance, None, Fraction(1), 0)
        places = 2 if self.round_q else None
        return assessed(
            statistics, lot.pieces, lot.lower, lot.upper, places, self.freedom if self.all_methods else None
        )

    def _headline(self, lot: MeasuredLot, result: EstimateResult) -> str:
        standard = as_cell(result.steps["standard"], self.digits)
        modified = as_cell(result.steps["modified"], self.digits)
        headline = (
            f"{capitalized(lot.in_words)} is an estimated {standard}% defective"
            f"{_against_aql(result, result.standard_verdict)}."
        )
        if modified is not None:
            headline += f" Without testing error it is {modified}%{_against_aql(result, result.modified_verdict)}."
        return headline

    def details_of_lot(self, report: LotReport) -> list[Table | str]:
        result: EstimateResult = report.result
        lines: dict[str, object] = {
            "lower limit": result.lower,
            "upper limit": result.upper,
            "measured values outside the limits": str(result.counts) or None,
            "samples, N": result.samples,
        }
        for name, value in result.steps.items():
            lines[_LABELS[name][0] if name in _LABELS else name] = value
        rows = [(label, as_cell(value, self.digits)) for label, value in lines.items() if value is not None]
        return [Table(("", "value"), rows)]

    def overview(self, reports: Sequence[LotReport]) -> tuple[str, Table]:
        rows = []
        for report in reports:
            result: EstimateResult = report.result
            row: dict[str, Cell] = {
                "lot": result.lot,
                "standard, %": None,  # the estimates come first, and are filled in below
                "standard verdict": result.standard_verdict,
                "modified, %": None,
                "modified verdict": result.modified_verdict,
                "N": result.samples,
                "outside": str(result.counts),
                "L": result.lower,
                "U": result.upper,
            }
            for name, value in result.steps.items():
                row[_LABELS[name][1] if name in _LABELS else name] = as_cell(value, self.digits)
            rows.append(row)
        legend = (
            "The standard estimate of the percent defective uses S_N, the deviation of the N sample means. The "
            "modified one uses S_p, the deviation of the product, from which that of testing, S_n, is removed."
        )
        exceeding = [report.lot.name for report in reports if report.outcome is Outcome.FAIL]
        if self.aql is None:
            headline = f"The estimated percent defective of {len(reports)} lots."
        else:
            aql = f"the AQL of {parse.shown(100 * self.aql.value)}%"
            if exceeding:
                headline = f"In {len(exceeding)} of {len(reports)} lots the estimate exceeds {aql}: {some(exceeding)}."
            else:
                headline = f"In all {len(reports)} lots the estimate meets {aql}."
        return headline, without_empty_columns(Table.of(rows, notes=[legend]))


def _against_aql(result: EstimateResult, verdict: str | None) -> str:
    if result.aql_percent is None:
        return ""
    return f", which {verdict} of {parse.shown(result.aql_percent)}%"
