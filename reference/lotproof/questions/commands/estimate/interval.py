"""The tolerance interval of a measured lot, and whether it lies within the specification limits."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from lotproof.exact.errors import InputError
from lotproof.exact.formatting import outward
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
from lotproof.questions.records import as_record
from lotproof.questions.wording import percent
from lotproof.reading.wording import some
from lotproof.variables.estimate import margins
from lotproof.variables.tolerance import tolerance_factor
from lotproof.writing.tables import Table

_FORMULAS = {"lower": "mean - k s", "upper": "mean + k s", "both": "mean - k s and mean + k s"}
_HEADINGS = {
    "lot": "lot",
    "within_limits": "within the limits",
    "lower_end": "lower end",
    "upper_end": "upper end",
    "lower": "L",
    "upper": "U",
    "n": "n",
    "mean": "mean",
    "sd": "s",
    "k": "k",
}
_cached_factor = lru_cache(64)(tolerance_factor)  # the lots of a file mostly have one sample size


@dataclass(frozen=True, kw_only=True)
class IntervalResult:
    lot: str
    n: int
    sides: str
    k: Real
    mean: str
    sd: Real
    confidence: Fraction
    reliability: Fraction
    lower_end: str | None  # rounded outward
    upper_end: str | None
    lower: str | None  # the specification limits
    upper: str | None
    within_limits: bool | None
    counts: ValueCounts
    sentence: str


@dataclass(frozen=True, kw_only=True)
class ToleranceIntervalQuestion(MeasurementsQuestion):
    """Unless `sides` says otherwise, the interval has an end for each limit, or with no limit, both ends."""

    description = "a tolerance interval"

    confidence: Fraction | None
    reliability: Fraction | None
    sides: str | None

    def answer(self, context: Context) -> Answer:
        if self.confidence is None or self.reliability is None:
            raise InputError(
                "a tolerance interval needs a confidence and a coverage, "
                f"such as {Options.confidence} 95% {Options.reliability} 99%"
            )
        return super().answer(context)

    def judge_lot(self, lot: MeasuredLot, context: Context) -> LotReport:
        assert self.confidence is not None and self.reliability is not None
        sample = self.sample_of(lot, least=2)
        distances = margins(sample.mean, lot.lower, lot.upper) if lot.limits else {}
        sides = self._sides(lot)
        k = _cached_factor(sample.n, self.reliability, self.confidence, sides)
        half_width = k * sample.sd
        lower_end = None if sides == "upper" else self._end(sample.mean - half_width, sample.sd, up=False)
        upper_end = None if sides == "lower" else self._end(sample.mean + half_width, sample.sd, up=True)
        crossed = [side for side, distance in distances.items() if distance < half_width]
        interval = _interval_in_words(lower_end, upper_end)
        result = IntervalResult(
            lot=lot.name,
            n=sample.n,
            sides=sides,
            k=k,
            mean=Real(sample.mean).digits(self.digits_for(Real(sample.mean), sample.sd)),
            sd=sample.sd,
            confidence=self.confidence,
            reliability=self.reliability,
            lower_end=lower_end,
            upper_end=upper_end,
            lower=lot.lower,
            upper=lot.upper,
            within_limits=not crossed if lot.limits else None,
            counts=lot.value_counts(),
            sentence=f"{self._claim('the lot')} {interval}.",
        )

        headline = f"{self._claim(lot.in_words)} {interval}."
        if not lot.limits:
            return LotReport(lot, result, Outcome.NONE, headline, summary=interval, verdict=interval)
        limits = " and ".join(f"the {side} limit {lot.limits[side]}" for side in crossed or lot.limits)
        if crossed:
            headline += f" That is NOT within {limits}, so the sample does not show this reliability."
            summary = f"{interval}, which is NOT within the limits"
        else:
            headline += f" That is within {limits}."
            summary = f"{interval}, which is within the limits"
        return LotReport(lot, result, Outcome.of_check(not crossed), headline, summary, verdict=not crossed)

    def _sides(self, lot: MeasuredLot) -> str:
        if self.sides is None:
            return next(iter(lot.limits)) if len(lot.limits) == 1 else "both"
        for side in lot.limits:
            if self.sides not in (side, "both"):
                raise InputError(
                    f"with {Options.sides} {self.sides} the interval has no {side} end to compare with the {side} limit"
                )
        return self.sides

    def _end(self, end: Real, sd: Real, up: bool) -> str:
        return outward(end, self.digits_for(end, sd), up)

    def _claim(self, subject: str) -> str:
        assert self.confidence is not None and self.reliability is not None
        return f"With {percent(self.confidence)} confidence, at least {percent(self.reliability)} of {subject} lies"

    def details_of_lot(self, report: LotReport) -> list[Table | str]:
        result: IntervalResult = report.result
        return [
            f"That is {_FORMULAS[result.sides]}, rounded outward, for n = {result.n}, mean = {result.mean}, "
            f"s = {result.sd.digits(self.digits)} and the exact {'two' if result.sides == 'both' else 'one'}-sided "
            f"factor k = {result.k.digits(self.digits)}."
        ]

    def overview(self, reports: Sequence[LotReport]) -> tuple[str, Table]:
        records = [as_record(report.result, self.digits) for report in reports]
        rows = [{heading: record[name] for name, heading in _HEADINGS.items()} for record in records]
        legend = (
            f"{self._claim('each lot')} within its ends. They are mean - k s and mean + k s, rounded outward, with the "
            "exact factor k for that many ends."
        )
        failing = [report.lot.name for report in reports if report.outcome is Outcome.FAIL]
        if failing:
            headline = (
                f"In {len(failing)} of {len(reports)} lots the tolerance interval is NOT within the limits: "
                f"{some(failing)}."
            )
        elif all(report.outcome is Outcome.PASS for report in reports):
            headline = f"In all {len(reports)} lots the tolerance interval is within the limits."
        else:
            headline = f"Tolerance intervals for {len(reports)} lots."
        return headline, without_empty_columns(Table.of(rows, notes=[legend]))


def _interval_in_words(lower_end: str | None, upper_end: str | None) -> str:
    if lower_end and upper_end:
        return f"between {lower_end} and {upper_end}"
    return f"above {lower_end}" if lower_end else f"below {upper_end}"
