"""A life test: the shortest one for two MTBFs or for one, or the exact risks of a given one."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from lotproof.design.life_test import life_test_plan, mean_at, two_mtbfs
from lotproof.distributions.poisson import Poisson
from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.formatting import outward
from lotproof.exact.parse import shown
from lotproof.exact.real import MAX_DIGITS, Real
from lotproof.questions.answer import Answer, Data, Outcome, Plot
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import consumer_risk
from lotproof.questions.context import Context
from lotproof.questions.evidence import evidence_for
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.questions.records import optional
from lotproof.questions.wording import percent
from lotproof.writing.plots.curves import acceptance_against
from lotproof.writing.tables import Table

_PLOT_POINTS = 160


class Risk(NamedTuple):
    """One party's risk under a test, at that party's MTBF."""

    party: str
    mtbf: Fraction
    actual: Real
    allowed: Fraction


@dataclass(frozen=True, kw_only=True)
class LifeTestResult:
    time: Real | Fraction  # the least that meets the risks, or the one that was given
    c: int
    longest_time: Real | None = optional()
    time_to_use: Fraction | None = optional()  # the least time, rounded up; the risks are for this
    feasible: bool | None = optional()
    producer_risk: Real | None = optional()
    consumer_risk: Real | None = optional()


@dataclass(frozen=True, kw_only=True)
class LifeTestQuestion(Question):
    description = "a life test"

    upper_mtbf: Fraction | None
    lower_mtbf: Fraction | None
    time: Fraction | None
    c: int | None
    alpha: Fraction
    beta: Fraction | None = None  # so that a confidence can take its place
    confidence: Fraction | None
    plot: str | None
    digits: int

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        ignored = {}
        if Options.upper_mtbf not in given:
            ignored[Options.alpha] = f"without {Options.upper_mtbf}"
        if Options.lower_mtbf not in given:
            ignored[Options.beta] = ignored[Options.confidence] = f"without {Options.lower_mtbf}"
        if {Options.upper_mtbf, Options.lower_mtbf} <= given and Options.time not in given:
            ignored[Options.c] = f"in a design for two MTBFs; to judge a test of your own, add {Options.time}"
        return ignored

    @property
    def allowed_beta(self) -> Fraction:
        return consumer_risk(self.beta, self.confidence)

    def answer(self, context: Context) -> Answer:
        if self.time is not None:
            return self._judge(self.time)
        if self.lower_mtbf is None:
            raise InputError(f"give the MTBF that should fail too, such as {Options.lower_mtbf} 1000")
        if self.upper_mtbf is None:
            return self._design_for_one_mtbf(self.lower_mtbf)
        return self._design_for_two_mtbfs(self.upper_mtbf, self.lower_mtbf)

    def _design_for_two_mtbfs(self, upper_mtbf: Fraction, lower_mtbf: Fraction) -> Answer:
        found = life_test_plan(upper_mtbf, lower_mtbf, self.alpha, self.allowed_beta)
        for digits in range(self.digits, MAX_DIGITS):
            time_to_use = Fraction(outward(found.time, digits, up=True))
            if time_to_use <= found.longest_time:
                break
        else:
            raise InputError("only one time meets both risks, and it is not a decimal; allow a slightly larger risk")
        longest = max(Fraction(outward(found.longest_time, self.digits, up=False)), time_to_use)
        finding = (
            f"Any time from {shown(time_to_use)} to {shown(longest)} meets both risks; "
            f"the least, with any c, is {found.time.digits(min(self.digits + 2, MAX_DIGITS))}."
        )
        result = LifeTestResult(time=found.time, c=found.c, longest_time=found.longest_time, time_to_use=time_to_use)
        answer = self._answer(result, time_to_use, _rule(time_to_use, found.c), finding)
        return replace(answer, evidence=evidence_for("life test"))

    def _design_for_one_mtbf(self, lower_mtbf: Fraction) -> Answer:
        c = parse.count(self.c or 0, "c")
        time = lower_mtbf * mean_at(c, self.allowed_beta)
        time_to_use = Fraction(outward(time, self.digits, up=True))
        finding = (
            f"Passing shows, with {percent(1 - self.allowed_beta)} confidence, an MTBF above {shown(lower_mtbf)}. "
            f"To protect the producer too, give {Options.upper_mtbf}."
        )
        result = LifeTestResult(time=time, c=c, time_to_use=time_to_use)
        return self._answer(result, time_to_use, _rule(time_to_use, c), finding)

    def _judge(self, time: Fraction) -> Answer:
        if self.c is None or (self.upper_mtbf is None and self.lower_mtbf is None):
            raise InputError(
                f"to judge a test, give {Options.time} and {Options.c}, "
                f"with {Options.lower_mtbf}, {Options.upper_mtbf} or both"
            )
        if self.upper_mtbf is not None and self.lower_mtbf is not None:
            two_mtbfs(self.upper_mtbf, self.lower_mtbf)  # refuses them in the wrong order
        c = parse.count(self.c, "c")
        risks = self._risks(time, c)
        feasible = all(risk.actual <= risk.allowed for risk in risks)
        what = "both risks" if len(risks) == 2 else f"the {risks[0].party}'s risk"
        headline = f"This test {'meets' if feasible else 'does NOT meet'} {what}."
        answer = self._answer(LifeTestResult(time=time, c=c, feasible=feasible), time, headline, _rule(time, c))
        return replace(answer, outcome=Outcome.of_check(feasible))

    def _risks(self, time: Fraction, c: int) -> list[Risk]:
        def failures(mtbf: Fraction) -> Poisson:
            return Poisson(parse.bounded(time / mtbf, "the time divided by the MTBF"))

        risks = []
        if self.upper_mtbf is not None:
            risks.append(Risk("producer", self.upper_mtbf, failures(self.upper_mtbf).sf(c), self.alpha))
        if self.lower_mtbf is not None:
            risks.append(Risk("consumer", self.lower_mtbf, failures(self.lower_mtbf).cdf(c), self.allowed_beta))
        return risks

    def _answer(self, result: LifeTestResult, time: Fraction, headline: str, finding: str) -> Answer:
        """The answer for a test of this time, with its risks added to the result."""
        risks = self._risks(time, result.c)
        actual = {risk.party: risk.actual for risk in risks}
        result = replace(result, producer_risk=actual.get("producer"), consumer_risk=actual.get("consumer"))
        rows = [
            (risk.party, shown(risk.mtbf), percent(risk.actual, self.digits), percent(risk.allowed)) for risk in risks
        ]
        return Answer(
            headline=headline,
            details=[Table(("", "MTBF", "risk", "allowed"), rows), finding],
            footnotes=["Time is summed over all units on test, and failures are assumed to come at a constant rate."],
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=[_oc_plot(time, result.c, risks)] if self.plot else [],
        )


def _rule(time: Fraction, c: int) -> str:
    allowed = f"{c} or fewer failures" if c else "no failure"
    return f"Test for a total time of {shown(time)}; accept with {allowed}, and reject at failure {c + 1}."


def _oc_plot(time: Fraction, c: int, risks: Sequence[Risk]) -> Plot:
    usually_accepted = Fraction((time / mean_at(c, Fraction(9, 10))).digits(2))
    highest = Fraction(5, 4) * max(usually_accepted, *(risk.mtbf for risk in risks))
    mtbfs = [highest * step / _PLOT_POINTS for step in range(1, _PLOT_POINTS + 1)]
    points = [(mtbf, Poisson(time / mtbf).cdf(c)) for mtbf in mtbfs]
    marks = {
        f"{risk.party}'s point": (risk.mtbf, 1 - risk.allowed if risk.party == "producer" else risk.allowed)
        for risk in risks
    }
    title = f"Total time {shown(time)}, c = {c}"
    return Plot(acceptance_against, {"points": points, "marks": marks, "axis": "True MTBF", "title": title})
