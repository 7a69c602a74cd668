"""What the failures in a test's time show about the mean time between failures."""

from dataclasses import dataclass
from fractions import Fraction

from lotproof.design.life_test import mtbf_bounds
from lotproof.exact.errors import InputError
from lotproof.exact.formatting import outward
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.bound.options import BoundOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.question import Question
from lotproof.questions.wording import counted, percent


@dataclass(frozen=True, kw_only=True)
class MtbfResult:
    failures: int
    time: Fraction
    stopped_at: str
    confidence: Fraction
    sides: str
    estimate: Real | None
    lower: Real | None
    upper: Real | None
    sentence: str


@dataclass(frozen=True, kw_only=True)
class MtbfQuestion(Question):
    """Unless `stopped_at` says otherwise, the test stopped at a fixed time, which gives the safer bound."""

    description = "the bound on an MTBF"

    found: int | None
    time: Fraction | None
    stopped_at: str | None
    confidence: Fraction
    sides: str | None = None  # None if not given, since the default here is lower, and not the option's upper
    digits: int

    def answer(self, context: Context) -> Answer:
        in_hours = context.spellings.get(Options.time.name) == "--hours"
        unit = " hours" if in_hours else ""
        result = self.bound(in_hours)
        details = []
        if result.estimate is not None:
            details.append(f"The estimate, time divided by failures, is {result.estimate.digits(self.digits)}{unit}.")
        if result.failures and result.sides != "upper" and self.stopped_at is None:
            other = self._interval(*mtbf_bounds(result.failures, result.time, self.confidence, result.sides, True))
            details.append(f"If it stopped at its last failure, {Options.stopped_at} failure gives {other}{unit}.")
        return Answer(
            headline=result.sentence,
            details=details,
            footnotes=["Time is summed over all units on test, and failures are assumed to come at a constant rate."],
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
        )

    def bound(self, in_hours: bool = False) -> MtbfResult:
        if self.found is None or self.time is None:
            raise InputError("give the failures and the total time, such as --failures 4 --hours 5000")
        sides = self.sides or "lower"
        stopped_at_failure = self.stopped_at == "failure"
        lower, upper = mtbf_bounds(self.found, self.time, self.confidence, sides, stopped_at_failure)
        if lower is None and upper is None:
            raise InputError(f"with no failures the MTBF has no upper bound; ask for {Options.sides} lower")

        unit = " hours" if in_hours else ""
        time = f"{shown(self.time)} hours" if in_hours else f"a time of {shown(self.time)}"
        sentence = (
            f"With {counted(self.found, 'failure')} in {time}, the MTBF is {self._interval(lower, upper)}{unit}, "
            f"at {percent(self.confidence)} confidence (exact {'two' if sides == 'both' else 'one'}-sided bound; "
            f"the test stopped at {'its last failure' if stopped_at_failure else 'a fixed time'})."
        )
        return MtbfResult(
            failures=self.found,
            time=self.time,
            stopped_at=self.stopped_at or "time",
            confidence=self.confidence,
            sides=sides,
            estimate=Real(self.time / self.found) if self.found else None,
            lower=lower,
            upper=upper,
            sentence=sentence,
        )

    def _interval(self, lower: Real | None, upper: Real | None) -> str:
        low = None if lower is None else outward(lower, self.digits, up=False)
        high = None if upper is None else outward(upper, self.digits, up=True)
        if low and high:
            return f"between {low} and {high}"
        return f"at least {low}" if low else f"at most {high}"
