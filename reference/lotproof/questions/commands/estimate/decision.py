"""Is the lot accepted? Its measurements are judged by a k or an M: the user's own, or those of MIL-STD-414."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.questions.answer import Answer, LotVerdict, Outcome
from lotproof.questions.commands.estimate.measurements import (
    LotReport,
    MeasuredLot,
    MeasurementsQuestion,
    ValueCounts,
    without_empty_columns,
)
from lotproof.questions.commands.estimate.options import EstimateOptions as Options
from lotproof.questions.commands.standard.mil414_wording import NOT_Z19, plan_in_words, plan_remarks
from lotproof.questions.context import Context
from lotproof.questions.from_file import report_overridden
from lotproof.questions.lots import lots_headline
from lotproof.questions.option_kinds import TypedNumber
from lotproof.questions.options import Option
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.questions.records import as_cell, optional
from lotproof.reading.roles.wanted import Wanted
from lotproof.variables import mil414_tables
from lotproof.variables.decision import Working, working
from lotproof.variables.kmethod import MAX_K
from lotproof.variables.mil414 import mil414_plan
from lotproof.writing.tables import Cell, Table

# A bare M below this is as likely to be a fraction, such as 0.03 for 3%, as a percent.
_M_MAY_BE_A_FRACTION = Fraction(1, 5)
_STANDARD_OPTIONS = (Options.aql, Options.lot_size, Options.level, Options.letter, Options.severity)


@dataclass(frozen=True)
class StandardLookup:
    """Where in MIL-STD-414 a plan was found."""

    aql_percent: str
    lot_size: int | None
    severity: str
    letter_used: str


class Criterion(NamedTuple):
    """A plan's numbers, as they were printed or typed."""

    n: int | None
    k: str | None
    m: str | None  # in percent
    lookup: StandardLookup | None = None
    footnotes: Sequence[str] = ()


class Verdict(NamedTuple):
    is_accepted: bool
    form: int  # 1 if k decided, and 2 if M did
    reason: str


@dataclass(frozen=True, kw_only=True)
class DecisionResult:
    lot: str
    verdict: str
    form: int
    n: int
    mean: str
    sd: Real
    lower: str | None
    upper: str | None
    q_lower: Real | None
    q_upper: Real | None
    percent_lower: Real | None
    percent_upper: Real | None
    percent_defective: Real
    k: str | None
    max_percent_defective: str | None
    plan_n: int | None
    lookup: StandardLookup | None = optional()
    counts: ValueCounts
    warnings: str


@dataclass(frozen=True, kw_only=True)
class DecisionQuestion(MeasurementsQuestion):
    """With a file and the user's own plan, `n` is the sample size that the plan calls for."""

    description = "the decision on a lot"

    k: Fraction | None
    max_percent_defective: TypedNumber | None
    aql: TypedNumber | None
    lot_size: int | None
    level: str | None
    letter: str | None
    severity: str | None
    form: str | None
    round_q: bool

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        ignored = super().ignored_options(given)
        if given & {Options.k, Options.max_percent_defective}:
            ignored.pop(Options.n, None)
            ignored.update(dict.fromkeys(_STANDARD_OPTIONS, "because you give your own k or M"))
        elif Options.letter in given:
            ignored[Options.level] = f"because {Options.letter} takes its place"
        return ignored

    @property
    def has_own_plan(self) -> bool:
        return self.k is not None or self.max_percent_defective is not None

    def inputs(self) -> dict[str, object]:
        inputs = super().inputs()
        del inputs["aql"]
        if self.aql is not None:
            inputs["aql_percent"] = _aql_readings(self.aql)[0]
        if self.max_percent_defective is not None:
            inputs["max_percent_defective"] = self.max_percent_defective.value
        return inputs

    def answer(self, context: Context) -> Answer:
        if not self.has_own_plan and self.aql is None:
            raise InputError(
                f"give the plan: {Options.lot_size} and {Options.aql} for that of MIL-STD-414, "
                f"or your own {Options.k} or {Options.max_percent_defective}"
            )
        answer = super().answer(context)
        if self.aql is not None and not self.aql.has_unit and answer.outcome is not Outcome.UNDECIDED:
            aql = shown(_aql_readings(self.aql)[0])
            context.caution(
                f"{Options.aql} {self.aql} has no % sign; it is read as {aql}%, which is an AQL of MIL-STD-414. "
                f"Write {Options.aql} {aql}% to say so, since with no plan a bare number is a fraction"
            )
        return answer

    def wanted_columns(self) -> Wanted:
        wanted = super().wanted_columns()
        return wanted if self.has_own_plan else replace(wanted, optional=[*wanted.optional, "lot_size"])

    def alternatives_of_options(self) -> Iterator[AlternativeReading]:
        if self.aql is not None and len(readings := _aql_readings(self.aql)) > 1:
            as_percent, as_fraction = (f"{shown(reading)}%" for reading in readings)
            yield AlternativeReading(
                f"The AQL {self.aql} has no % sign, and may be {as_percent} or {as_fraction}",
                f"{Options.aql} {as_fraction}",
                changes={"aql": TypedNumber(self.aql.value, as_fraction)},
                option_for_first=f"{Options.aql} {as_percent}",
            )
        m = self.max_percent_defective
        if m is not None and not m.has_unit and 0 < m.value < _M_MAY_BE_A_FRACTION:
            as_fraction = f"{shown(100 * m.value)}%"
            yield AlternativeReading(
                f"M is in percent, so {m} is read as {m}%, but it may be meant as the fraction {as_fraction}",
                f"{Options.max_percent_defective} {as_fraction}",
                changes={"max_percent_defective": TypedNumber(100 * m.value, as_fraction)},
                is_minor=True,
            )
        if not self.form:
            yield AlternativeReading(
                "The sample lies between k and M, which are not quite the same plan",
                f"{Options.form} 2",
                changes={"form": "2"},
                option_for_first=f"{Options.form} 1",
                is_minor=True,
            )
        if not self.round_q:
            yield AlternativeReading(
                "The printed Table B-5 takes Q to two places",
                str(Options.round_q),
                changes={"round_q": True},
                is_minor=True,
            )

    def judge_lot(self, lot: MeasuredLot, context: Context) -> LotReport:
        sample = self.sample_of(lot, least=3)
        plan = self._own_criterion() if self.has_own_plan else self._standard_criterion(lot, context)
        lot_size = plan.lookup.lot_size if plan.lookup else None
        if lot_size and sample.n > lot_size:
            raise InputError(f"a sample of {sample.n} cannot come from a lot of {lot_size}; check {Options.lot_size}")
        found = working(sample, lot.lower, lot.upper, places=2 if self.round_q else None)
        verdict = self._decide(found, plan, context)
        outcome = Outcome.of_lot(verdict.is_accepted)
        wrong_size = ""
        if plan.n not in (None, sample.n):
            wrong_size = f"the sample has {sample.n} pieces, and the plan calls for {plan.n}"
        q = {side: index.value() for side, index in found.indices.items()}
        result = DecisionResult(
            lot=lot.name,
            verdict=outcome.value,
            form=verdict.form,
            n=sample.n,
            mean=Real(sample.mean).digits(self.digits_for(Real(sample.mean), sample.sd)),
            sd=sample.sd,
            lower=lot.lower,
            upper=lot.upper,
            q_lower=q.get("lower"),
            q_upper=q.get("upper"),
            percent_lower=found.estimates.get("lower"),
            percent_upper=found.estimates.get("upper"),
            percent_defective=found.total,
            k=plan.k,
            max_percent_defective=plan.m,
            plan_n=plan.n,
            lookup=plan.lookup,
            counts=lot.value_counts(),
            warnings=wrong_size,
        )
        footnotes = [*plan.footnotes, "Q is rounded to two decimals."] if self.round_q else plan.footnotes
        return LotReport(
            lot,
            result,
            outcome,
            headline=f"{outcome.value.upper()} {lot.in_words}: {verdict.reason}.",
            summary=f"{outcome.value}, as {verdict.reason}",
            verdict=verdict.is_accepted,
            cautions=[f"{wrong_size}, so the verdict does not have that plan's risks"] if wrong_size else [],
            footnotes=footnotes,
        )

    def _own_criterion(self) -> Criterion:
        n = parse.count(self.n, "n", 3) if self.file and self.n is not None else None
        k = None if self.k is None else shown(parse.bounded(self.k, "k", limit=MAX_K))
        m = None if self.max_percent_defective is None else shown(self.max_percent_defective.value)
        return Criterion(n, k, m, footnotes=[f"The plan calls for n = {n}."] if n else [])

    def _standard_criterion(self, lot: MeasuredLot, context: Context) -> Criterion:
        assert self.aql is not None
        cell = lot.first_row.numeral("lot_size") if lot.first_row else None
        if lot.first_row:
            report_overridden(context, lot.first_row, {"lot_size": cell}, vars(self))
        lot_size = cell or self.lot_size
        if lot_size is None and self.letter is None:
            raise InputError(f"the standard's plan needs {Options.lot_size}, or a column of lot sizes")
        level = self.level or "IV"
        plan = mil414_plan(_aql_readings(self.aql)[0], lot_size, level, self.letter, self.severity or "normal")
        return Criterion(
            plan.n,
            plan.printed_k,
            plan.printed_m,
            StandardLookup(plan.aql, plan.lot_size, plan.severity, plan.letter_used),
            footnotes=[
                f"{plan_in_words(plan, None if self.letter else level)}: n = {plan.n}.",
                *plan_remarks(plan, level),
                NOT_Z19,
            ],
        )

    def _decide(self, found: Working, plan: Criterion, context: Context) -> Verdict:
        """One limit is judged by k unless there is only M, or form 2 is chosen. Two limits go by their estimates."""
        has_two_limits = len(found.indices) == 2
        if has_two_limits:
            context.not_used(Options.form, reason="with two limits, whose estimates are always added")
        elif plan.k is None or plan.m is None:
            context.not_used(Options.form, reason="unless the plan has both k and M")
        total = found.total.digits(self.digits)
        estimate = (
            f"the two estimates add up to {total}%, which is" if has_two_limits else f"the estimate, {total}%, is"
        )

        if plan.m is not None and (has_two_limits or plan.k is None or self.form == "2"):
            if has_two_limits:
                context.not_used(Options.k, reason="with two limits and an M")
            is_accepted = found.passes_m(Fraction(plan.m))
            return Verdict(is_accepted, 2, f"{estimate} {'at most' if is_accepted else 'above'} M = {plan.m}% (form 2)")

        assert plan.k is not None
        k = Fraction(plan.k)
        is_accepted = found.passes_k(k)
        if has_two_limits and (is_accepted or found.total > found.m_of(k)):
            limit = f"M = {found.m_of(k).digits(self.digits)}%, the estimate at k = {plan.k}"
            return Verdict(is_accepted, 2, f"{estimate} {'at most' if is_accepted else 'above'} {limit} (form 2)")
        least_q = min(q for index in found.indices.values() if (q := index.value()) is not None)
        comparison = "at least" if is_accepted else "below"
        return Verdict(is_accepted, 1, f"Q = {least_q.digits(self.digits)} is {comparison} k = {plan.k} (form 1)")

    def details_of_lot(self, report: LotReport) -> list[Table | str]:
        """The working, line by line as on the standard's forms."""
        result: DecisionResult = report.result
        has_two_limits = result.lower is not None and result.upper is not None
        m = result.max_percent_defective
        lines = {
            "sample size, n": result.n,
            "values outside the limits": str(result.counts) or None,
            "mean": result.mean,
            "standard deviation, s": result.sd,
            "lower limit, L": result.lower,
            "upper limit, U": result.upper,
            "Q_L = (mean - L)/s": result.q_lower,
            "Q_U = (U - mean)/s": result.q_upper,
            "estimated percent below L": result.percent_lower,
            "estimated percent above U": result.percent_upper,
            "estimated percent defective": result.percent_defective if has_two_limits else None,
            "least Q allowed, k": None if has_two_limits and m is not None else result.k,
            "greatest percent allowed, M": m,
        }
        rows = [(label, as_cell(value, self.digits)) for label, value in lines.items() if value is not None]
        return [Table(("", "value"), rows)]

    def overview(self, reports: Sequence[LotReport]) -> tuple[str, Table]:
        rows: list[dict[str, Cell]] = []
        for report in reports:
            result: DecisionResult = report.result
            values = {
                "lot": result.lot,
                "verdict": result.verdict.upper(),
                "n": result.n,
                "outside": str(result.counts),
                "mean": result.mean,
                "s": result.sd,
                "L": result.lower,
                "U": result.upper,
                "Q_L": result.q_lower,
                "Q_U": result.q_upper,
                "k": result.k,
                "estimated %": result.percent_defective,
                "M, %": result.max_percent_defective,
                "form": result.form,
            }
            rows.append({name: as_cell(value, self.digits) for name, value in values.items()})
        legend = (
            "Q_L = (mean - L)/s and Q_U = (U - mean)/s. Form 1 accepts if Q is at least k. Form 2 accepts if the "
            "estimated percent defective is at most M, or where there is no M, at most the estimate at Q = k."
        )
        headline = lots_headline([LotVerdict(report.lot.name, report.outcome) for report in reports])
        return headline, without_empty_columns(Table.of(rows, notes=[legend]))


def _aql_readings(aql: TypedNumber) -> list[Fraction]:
    """The AQL in percent. A bare number may be a percent or a fraction: the readings that the standard has."""
    readings = [100 * aql.value] if aql.has_unit else [aql.value, 100 * aql.value]
    in_the_standard = [reading for reading in readings if reading in map(Fraction, mil414_tables.AQLS)]
    return in_the_standard or readings[:1]
