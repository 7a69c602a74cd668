"""`lotproof three-class`: a three-class plan's verdict on a list of counts, or its probability of acceptance."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.plans.three_class import ThreeClassPlan, arithmetic_mean, geometric_mean, three_class_oc, three_class_plan
from lotproof.questions.answer import Answer, Data, LotVerdict, Outcome, Plot, table_of
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, OutputOptions
from lotproof.questions.context import Context
from lotproof.questions.given import GivenOptions
from lotproof.questions.option_kinds import (
    POINT_BEFORE_THREE_DIGITS,
    Count,
    ListKind,
    Number,
    NumberList,
    Probability,
    TypedNumber,
)
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.questions.wording import is_or_are, percent

_USUALLY = Fraction(95, 100)
_SELDOM = Fraction(5, 100)


class LabCount(NamedTuple):
    """A count as a laboratory reports it: 150, or only bounded, as in <10 or >1e5."""

    text: str
    value: Fraction


class CountLimit(Number):
    """A limit on a count of organisms. It need not be whole, but three decimals would be unusual."""

    ambiguous_point = POINT_BEFORE_THREE_DIGITS


class LabCounts(ListKind):
    metavar = "COUNTS"
    ambiguous_point = POINT_BEFORE_THREE_DIGITS

    def parse(self, text: str, name: str) -> list[LabCount]:
        counts = []
        for item in re.findall(r"[^,;\s]+", re.sub(r"([<>])\s+", r"\1", text)):
            if re.fullmatch(r"0\d\d", item):
                raise InputError(
                    f"in {name}, the count {item} may be the end of a larger one; write no thousands separator"
                )
            counts.append(LabCount(item, parse.measurement(item.lstrip("<>"), f"a count in {name}", 0)))
        return counts


class Options(OutputOptions):
    n = Option(["--n"], Count(least=1), label="Sample size (n)", help="The number of units sampled.", unit="units")
    c = Option(
        ["--c"], Count(), label="Marginal units allowed (c)", help="How many of them may be marginal.", unit="units"
    )
    m = Option(
        ["--m"],
        CountLimit(),
        label="Lower limit (m)",
        help="A count up to this is good, and one above it is marginal.",
        unit="as counted",
    )
    big_m = Option(
        ["--M"],
        CountLimit(),
        label="Upper limit (M)",
        help="A count above this is bad, and one such count rejects the lot.",
        unit="as counted",
    )
    counts = Option(
        ["--counts"],
        LabCounts(),
        label="Counts",
        help="Judge a lot by the count of each unit, such as '<10,40,150,90,1200'.",
        repeatable=True,
        unit="as counted",
    )
    fail_on_reject = Common.fail_on_reject
    log_mean = Option(
        ["--log-mean"],
        NumberList(),
        label="Means to tabulate",
        help="The means of log10 of the count for the rows of the table, such as 1,1.5,2.",
        repeatable=True,
        metavar="MEANS",
    )
    log_sd = Option(
        ["--log-sd"],
        Number(),
        label="Spread of counts",
        help="The standard deviation of log10 of the count.",
        default="0.8",
        unit="log10",
    )
    p_marginal = Option(
        ["--p-marginal"],
        Probability("[]"),
        label="Share marginal",
        help="In place of lognormal counts: the share of units that are marginal.",
    )
    p_bad = Option(
        ["--p-bad"],
        Probability("[]"),
        label="Share bad",
        help="In place of lognormal counts: the share of units that are bad.",
    )
    plot = Common.plot
    digits = replace(Common.digits, default="4")


_NO_PLAN = f"give the plan, such as {Options.n} 5 {Options.c} 2 {Options.m} 100 {Options.big_m} 1000"


@dataclass(frozen=True)
class Acceptance:
    accepted: Real


@dataclass(frozen=True, kw_only=True)
class GivenSharesQuestion(Question):
    description = "the probability of acceptance at given shares of marginal and bad units"

    n: int | None
    c: int | None
    p_marginal: Fraction | None
    p_bad: Fraction | None
    digits: int

    def answer(self, context: Context) -> Answer:
        if self.p_marginal is None or self.p_bad is None:
            raise InputError(f"give both {Options.p_marginal} and {Options.p_bad}")
        if self.n is None or self.c is None:
            raise InputError(f"give the plan, such as {Options.n} 5 {Options.c} 2")
        result = Acceptance(three_class_oc(self.n, self.c, self.p_marginal, self.p_bad))
        return Answer(
            headline=f"With {percent(self.p_marginal)} of units marginal and {percent(self.p_bad)} bad, "
            f"the plan n = {self.n}, c = {self.c} accepts {percent(result.accepted, self.digits)} of lots.",
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
        )


@dataclass(frozen=True, kw_only=True)
class ThreeClassQuestion(Question):
    """A question about a whole plan: n, c, m and M."""

    n: int | None
    c: int | None
    m: Fraction | None
    big_m: Fraction | None

    def plan(self) -> ThreeClassPlan:
        if self.n is None or self.c is None or self.m is None or self.big_m is None:
            raise InputError(_NO_PLAN)
        return three_class_plan(self.n, self.c, self.m, self.big_m)


@dataclass(frozen=True)
class UnitResult:
    unit: int
    count: str
    class_: str  # good, marginal or bad


@dataclass(frozen=True, kw_only=True)
class CountsQuestion(ThreeClassQuestion):
    description = "the verdict on a list of counts"

    counts: tuple[LabCount, ...]

    def answer(self, context: Context) -> Answer:
        plan = self.plan()
        if len(self.counts) != plan.n:
            raise InputError(f"the plan takes n = {plan.n} counts, but {Options.counts} has {len(self.counts)}")
        classes = [_class_of(plan, count) for count in self.counts]
        outcome = Outcome.of_lot(plan.accepts(classes))
        marginal = classes.count("marginal")
        bad = classes.count("bad")
        if bad:
            reason = f"{bad} of the {plan.n} counts {is_or_are(bad)} bad, and the plan allows none"
        elif marginal:
            reason = (
                f"{marginal} of the {plan.n} counts {is_or_are(marginal)} marginal and none is bad; "
                f"the plan allows {plan.c} marginal"
            )
        else:
            reason = f"all {plan.n} counts are good"
        results = [
            UnitResult(unit, count.text, class_)
            for unit, (count, class_) in enumerate(zip(self.counts, classes, strict=True), 1)
        ]
        table = table_of(results, digits=1)
        rule = (
            f"A count is good up to m = {shown(plan.m)}, marginal up to M = {shown(plan.big_m)}, and bad above that. "
            f"A lot is accepted if no count is bad, and at most c = {plan.c} {is_or_are(plan.c)} marginal."
        )
        return Answer(
            headline=f"{outcome.value.upper()} the lot: {reason}.",
            outcome=outcome,
            details=[table],
            footnotes=[rule],
            data=Data.of_table(table, results).with_json(verdict=outcome.value, marginal=marginal, bad=bad),
            inputs_shown="all",
            lots=[LotVerdict("", outcome)],
        )


def _class_of(plan: ThreeClassPlan, count: LabCount) -> str:
    """A count such as <10 has a class only if every value that it allows has the same one."""
    if count.text.startswith("<"):
        if count.value <= plan.m:
            return "good"
    elif count.text.startswith(">"):
        if count.value >= plan.big_m:
            return "bad"
    else:
        return plan.class_of(count.value)
    raise InputError(
        f"the count {parse.quoted(count.text)} may lie on either side of m or M, so its class is not known"
    )


@dataclass(frozen=True)
class CurvePoint:
    log_mean: Fraction
    geometric_mean: Real
    arithmetic_mean: Real
    p_marginal: Real
    p_bad: Real
    accepted: Real


@dataclass(frozen=True, kw_only=True)
class LognormalCurveQuestion(ThreeClassQuestion):
    """The OC curve, where log10 of a count is normal."""

    description = "the curve of a three-class plan"

    log_mean: tuple[TypedNumber, ...]
    log_sd: Fraction
    plot: str | None
    digits: int

    def answer(self, context: Context) -> Answer:
        plan = self.plan()
        sd = parse.bounded(self.log_sd, str(Options.log_sd), limit=10)
        if not plan.m:
            raise InputError(f"lognormal counts are never 0, so the curve needs {Options.m} above 0")
        if sd < Fraction(1, 100):
            raise InputError(f"{Options.log_sd} must be at least 0.01, not {parse.quoted(sd)}")
        usually = plan.log_mean_at(_USUALLY, sd)
        seldom = plan.log_mean_at(_SELDOM, sd)
        grid = _round_means(usually, seldom)
        name = f"{Options.log_mean}, which is log10 of a count,"
        means = [parse.bounded(mean.value, name, limit=30) for mean in self.log_mean] or grid
        points = [_point(plan, mean, sd) for mean in means]
        table = table_of(points, self.digits)

        numbers = f"n = {plan.n}, c = {plan.c}, m = {shown(plan.m)}, M = {shown(plan.big_m)}"
        model = f"where log10 of a count is normal with the standard deviation {shown(sd)}"
        return Answer(
            headline=f"The OC curve of {numbers}, {model}.",
            details=[table, self._mean_in_words("pass", usually), self._mean_in_words("fail", seldom)],
            data=Data.of_table(table, points).with_json(
                usually_accepted=usually.digits(self.digits), seldom_accepted=seldom.digits(self.digits)
            ),
            inputs_shown="all",
            plots=[_plot(plan, sd, [*grid, *means], f"{numbers}\n{model}")] if self.plot else [],
        )

    def _mean_in_words(self, verb: str, log_mean: Real) -> str:
        geometric = geometric_mean(log_mean).digits(self.digits)
        arithmetic = arithmetic_mean(log_mean, self.log_sd).digits(self.digits)
        return (
            f"95% of lots {verb} at a mean log10 of {log_mean.digits(self.digits)}: "
            f"a geometric mean of {geometric}, and an arithmetic mean of {arithmetic}."
        )


def _round_means(low: Real, high: Real) -> list[Fraction]:
    """About a dozen round values that reach a little past both ends."""
    step = Fraction(1, 4) if high - low > 1 else Fraction(1, 10)
    step *= math.ceil((high - low) / step / 12)
    return [multiple * step for multiple in range(math.floor(low / step) - 1, math.ceil(high / step) + 2)]


def _point(plan: ThreeClassPlan, log_mean: Fraction, log_sd: Fraction) -> CurvePoint:
    _, p_marginal, p_bad = plan.chances(log_mean, log_sd)
    return CurvePoint(
        log_mean=log_mean,
        geometric_mean=geometric_mean(Real(log_mean)),
        arithmetic_mean=arithmetic_mean(Real(log_mean), log_sd),
        p_marginal=p_marginal,
        p_bad=p_bad,
        accepted=plan.accepted(log_mean, log_sd),
    )


def _plot(plan: ThreeClassPlan, log_sd: Fraction, means: Sequence[Fraction], title: str) -> Plot:
    from lotproof.writing.plots.curves import acceptance_against

    width = max(means) - min(means)
    steps = [min(means) + width * Fraction(step, 100) for step in range(101)]
    points = [(mean, plan.accepted(mean, log_sd)) for mean in steps]
    return Plot(acceptance_against, {"points": points, "marks": {}, "axis": "Mean of log10 count", "title": title})


def choose(given: GivenOptions) -> Question:
    if given.has(Options.counts):
        return given.build(CountsQuestion)
    if given.has(Options.p_marginal, Options.p_bad):
        return given.build(GivenSharesQuestion)
    return given.build(LognormalCurveQuestion)


COMMAND = Command(
    name="three-class",
    description=["A lot is accepted if no count is above M, and at most c counts are above m."],
    examples=[
        "lotproof three-class --n 5 --c 2 --m 100 --M 1000 --counts 40,150,90,20,300",
        "lotproof three-class --n 5 --c 2 --m 100 --M 1000 --log-sd 0.8 --plot curve.png",
        "lotproof three-class --n 5 --c 2 --p-marginal 20% --p-bad 5%",
    ],
    options=Options,
    choose=choose,
)
