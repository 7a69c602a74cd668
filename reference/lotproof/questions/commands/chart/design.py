"""Charts with no data: the designs of Amado, Leavenworth and Scheaffer, and a given chart at two levels."""

from collections.abc import Mapping, Set
from dataclasses import dataclass
from fractions import Fraction

from lotproof.charts import design as charts
from lotproof.charts.approximate import POINTS, approximate_oc
from lotproof.charts.shewhart import shewhart_limits, size_of
from lotproof.distributions.binomial import binomial_cdf
from lotproof.distributions.poisson import poisson_cdf
from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.plans.problem import Problem, two_points
from lotproof.questions.answer import Answer, Data, table_of
from lotproof.questions.commands.chart.options import ChartOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.questions.wording import percent

DESIGN_OR_CHART = (
    f"give either two levels to design a chart from ({Options.p1} and {Options.p2}, and perhaps {Options.method}), "
    f"or a chart of your own ({Options.n} and {Options.c})"
)


@dataclass(frozen=True, kw_only=True)
class ChartQuestion(Question):
    """What every question about a chart takes. With no `digits`, each number has the places of the paper's tables."""

    p1: Fraction | None
    p2: Fraction | None
    alpha: Fraction
    beta: Fraction
    model: str | None
    digits: int | None

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        if given & {Options.p1, Options.p2}:
            return {}
        return dict.fromkeys((Options.alpha, Options.beta), f"without {Options.p1} and {Options.p2}")

    @property
    def has_levels(self) -> bool:
        return self.p1 is not None or self.p2 is not None

    def problem(self) -> Problem:
        if not self.has_levels:
            raise InputError(DESIGN_OR_CHART)
        return two_points(self.p1, self.p2, self.alpha, self.beta, self.model or "binomial")

    def checked_method(self, method: str | None) -> str:
        """The exact design is called binomial in either model."""
        if self.model == "poisson" and method not in (None, "binomial"):
            raise InputError(
                f"the {method} method approximates the binomial, and a chart of defects is designed exactly; "
                f"leave out {Options.method}"
            )
        return method or "binomial"

    def written(self, value: Real, places: int) -> str:
        """To the digits that were asked for, or else to so many decimal places."""
        return value.digits(self.digits) if self.digits else value.decimals(places)


@dataclass(frozen=True, kw_only=True)
class DesignResult:
    method: str
    rounding: str
    n: int
    real_c: str | None  # an approximation's c before it is rounded
    c: int
    limit: str
    producer_risk: str
    consumer_risk: str
    producer_margin: str
    consumer_margin: str


@dataclass(frozen=True, kw_only=True)
class DesignsQuestion(ChartQuestion):
    description = "a comparison of the designs"

    method: str | None
    quantiles: str

    def answer(self, context: Context) -> Answer:
        problem = self.problem()
        is_one_method = self.method is not None or self.model == "poisson"
        methods = [self.checked_method(self.method)] if is_one_method else list(charts.METHODS)
        if methods == ["binomial"]:
            context.not_used(Options.quantiles, reason="for the exact design")
        results = []
        for method in methods:
            roundings = [""] if method == "binomial" else list(charts.ROUNDINGS)
            results += [self._design(problem, method, rounding) for rounding in roundings]
        if methods[0] == "binomial":
            exact = results[0]
            headline = f"The exact design takes subgroups of n = {exact.n}, and signals at a count above {exact.limit}."
        else:
            headline = f"The {methods[0]} approximation's designs, with their exact risks."
        table = table_of(results, digits=1)
        return Answer(
            headline=headline,
            details=[table],
            footnotes=["A margin is the allowed risk minus the true one; where it is negative, that risk is not met."],
            data=Data.of_table(table, results),
        )

    def _design(self, problem: Problem, method: str, rounding: str) -> DesignResult:
        is_exact = method == "binomial"
        real_c = None if is_exact else charts.real_plan(problem, method, self.quantiles).c
        chart = charts.charted(problem, *charts.whole_plan(problem, method, rounding, self.quantiles))
        return DesignResult(
            method=problem.good.model if is_exact else method,
            rounding=rounding,
            n=chart.n,
            real_c=None if real_c is None else self.written(real_c, 2),
            c=chart.c,
            limit=chart.limit.decimals(1),
            producer_risk=self.written(chart.producer_risk, 5),
            consumer_risk=self.written(chart.consumer_risk, 5),
            producer_margin=self.written(chart.producer_margin, 5),
            consumer_margin=self.written(chart.consumer_margin, 5),
        )


@dataclass(frozen=True)
class ChanceOfNoSignal:
    p: Fraction
    by_method: Mapping[str, str | None]  # the exact model's; and each approximation's, with its z


@dataclass(frozen=True, kw_only=True)
class GivenChartQuestion(ChartQuestion):
    description = "a given chart with no FILE"

    n: Fraction | None
    c: int | None

    def answer(self, context: Context) -> Answer:
        if self.n is None or self.c is None:
            raise InputError(DESIGN_OR_CHART)
        if not self.has_levels:
            raise InputError(
                f"give the FILE of counts to chart; or {Options.p1} and {Options.p2}, to evaluate the chart"
            )
        problem = self.problem()
        context.not_used(Options.alpha, Options.beta, reason="for a given chart; `lotproof plan --plan` judges it")
        model = problem.good.model
        n = size_of(self.n, "n", model)
        c = parse.count(self.c, "c")
        if c > n and model == "binomial":
            raise InputError(f"c = {c} must not be above n = {n}")
        results = [self._chance_of_no_signal(n, c, level.p) for level in (problem.good, problem.bad)]
        table = table_of(results, digits=1, percents=("p", model, *POINTS))
        limits = shewhart_limits(n, problem.good.p, model=model)
        what = "and its approximations" if model == "binomial" else "for defects"
        return Answer(
            headline=f"The chance of a count below the limit of {c}.5 (n = {shown(Fraction(n))}, c = {c}), {what}.",
            details=[
                table,
                f"Shewhart's 3-sigma limits at p1 are {self.written(limits.lower, 2)} and "
                f"{self.written(limits.upper, 2)}; a count is outside them with chance "
                f"{percent(limits.false_alarm, self.digits or 3)}.",
            ],
            data=Data.of_table(table, results),
            inputs_shown="all",
        )

    def _chance_of_no_signal(self, n: int | Fraction, c: int, p: Fraction) -> ChanceOfNoSignal:
        if self.model == "poisson":
            return ChanceOfNoSignal(p, {"poisson": self.written(poisson_cdf(c, n * p), 5)})
        chances: dict[str, str | None] = {"binomial": self.written(binomial_cdf(c, n, p), 5)}
        for method in POINTS:
            found = approximate_oc(n, c, p, method) if 0 < p < 1 else None
            chances[method] = self.written(found.value, 5) if found else None
            chances[f"{method}_z"] = self.written(found.z, 3) if found else None
        return ChanceOfNoSignal(p, chances)
