"""Variables plans: the least one for two points, and the factor k with which n measurements show a reliability."""

from collections.abc import Set
from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.formatting import outward
from lotproof.exact.real import Real
from lotproof.questions.answer import Answer, Data, Plot, table_of
from lotproof.questions.commands.plan.one_point import CONSUMER_ONLY
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import NO_LEVELS, ConsumerPointQuestion, TwoPointQuestion
from lotproof.questions.context import Context
from lotproof.questions.curves import NORMAL_LOTS, acceptance_plot
from lotproof.questions.evidence import evidence_for
from lotproof.questions.options import Option
from lotproof.questions.records import optional
from lotproof.questions.wording import percent
from lotproof.variables.design import least_plan
from lotproof.variables.kmethod import constant, max_percent_defective
from lotproof.variables.plan import MAX_K_INVERTED, VariablesPlan
from lotproof.variables.tolerance import tolerance_factor
from lotproof.writing.plots.curves import consumer_mark

DEFAULT_SIZES = (3, 5, 10, 15, 20, 30, 50, 100)


def _deviation_symbol(sigma: str) -> str:
    return "sigma" if sigma == "known" else "s"


@dataclass(frozen=True, kw_only=True)
class VariablesPlanResult:
    """Where the range of k is a single point that no decimal reaches, there is no k, and nothing that follows it."""

    sigma: str
    n: int
    k_min: Real
    k_max: Real
    k: Fraction | None = optional()
    producer_risk: Real | None = optional()
    consumer_risk: Real | None = optional()
    max_percent_defective: Real | None = optional()


@dataclass(frozen=True, kw_only=True)
class VariablesPlanQuestion(TwoPointQuestion):
    description = "a variables plan with two levels"
    reads_lot_size = False

    sigma: str

    def answer(self, context: Context) -> Answer:
        is_known = self.sigma == "known"
        found = least_plan(self.problem, is_known)
        context.not_used(Options.model, reason=NORMAL_LOTS)
        plan = found.plan
        risks = plan.judge(*self.problem.points()) if plan else None
        can_estimate = found.n > (1 if is_known else 2)
        result = VariablesPlanResult(
            sigma=found.sigma,
            n=found.n,
            k_min=found.k_min,
            k_max=found.k_max,
            k=plan.k if plan else None,
            producer_risk=risks.producer_risk if risks else None,
            consumer_risk=risks.consumer_risk if risks else None,
            max_percent_defective=max_percent_defective(plan.k, found.n, self.sigma) if plan and can_estimate else None,
        )
        if plan is None:
            context.not_used(Options.plot, reason="because only one k meets both risks, and it is not a decimal")

        k_min = result.k_min.digits(self.digits)
        k_max = result.k_max.digits(self.digits)
        k = k_min if result.k is None else parse.shown(result.k)
        findings = [f"Any k from {k_min} to {k_max} meets both risks; with a smaller sample, none does."]
        if result.max_percent_defective is not None:
            most = result.max_percent_defective.digits(self.digits)
            findings.append(f"Equivalently, accept when the estimated percent defective is at most M = {most}%.")
        return Answer(
            headline=f"n = {found.n}, k = {k}: accept when the sample's mean lies at least "
            f"{k} {_deviation_symbol(self.sigma)} inside the limit.",
            details=[self.risk_table(result.producer_risk, result.consumer_risk), *findings],
            footnotes=["A variables plan assumes a normally distributed measurement, with one limit."],
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=self.oc_plot({str(plan): plan}) if plan else [],
            evidence=evidence_for(f"variables, sigma {self.sigma}"),
        )


@dataclass(frozen=True)
class ToleranceFactor:
    n: int
    sides: str
    k: Real
    k_up: str  # k rounded up, which is the one to use
    accepted_level: str | None = optional()  # at which 95% of lots pass


@dataclass(frozen=True, kw_only=True)
class ToleranceFactorQuestion(ConsumerPointQuestion):
    description = "a variables plan with no acceptable level"

    n: int | None
    sides: str
    sigma: str

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        return {Options.model: NORMAL_LOTS, Options.lot_size: NORMAL_LOTS}

    def answer(self, context: Context) -> Answer:
        p = self._level()
        is_two_sided = self.sides == "both"
        if is_two_sided and self.sigma == "known":
            raise InputError(
                f"the two-sided factor is for an unknown sigma; leave out {Options.sigma} known or {Options.sides} both"
            )
        if is_two_sided:
            context.not_used(Options.plot, reason="with two limits, since the curve then depends on the lot's centre")
        sizes = DEFAULT_SIZES if self.n is None else (self.n,)
        factors = [self._factor(n, p) for n in context.progress(sizes, len(sizes), "Finding k")]
        headings = {"k_up": "k, rounded up", "accepted_level": "95% of lots pass at"}
        if is_two_sided:
            limits = "the two limits"
            kind = "k is the exact two-sided tolerance factor."
        else:
            limits = "that limit"
            kind = f"k is the exact one-sided tolerance factor; for two limits together, add {Options.sides} both."
        return Answer(
            headline=self._rule(factors),
            details=[
                replace(table_of(factors, self.digits), headings=headings),
                f"Passing shows, with {percent(1 - self.allowed_beta)} confidence, that at least {percent(1 - p)} of "
                f"the lot lies within {limits}.",
            ],
            footnotes=[kind, "A variables plan assumes a normally distributed measurement.", CONSUMER_ONLY],
            data=Data.of_results(factors, self.digits),
            inputs_shown="all",
            plots=[self._plot(factors, p)] if self.plot and not is_two_sided else [],
        )

    def _level(self) -> Fraction:
        if not self.has_rejectable_level:
            raise InputError(NO_LEVELS)
        if self.defectives2 is not None:
            raise InputError(
                f"a variables plan is for an infinite, normal lot; give {Options.p2} in place of {Options.defectives2}"
            )
        return parse.probability(self.p2_as_given, "p2", "()")

    def _factor(self, n: int, p: Fraction) -> ToleranceFactor:
        if self.sigma == "known":
            k = constant(n, p, self.allowed_beta, known=True)
        else:
            k = tolerance_factor(n, 1 - p, 1 - self.allowed_beta, self.sides)
        k_up = outward(k, min(self.digits, 4), up=True)
        if self.sides == "both" or abs(Fraction(k_up)) > MAX_K_INVERTED:
            return ToleranceFactor(n, self.sides, k, k_up)
        accepted_level = VariablesPlan(n, k_up, self.sigma).quality_at("95%")
        return ToleranceFactor(n, self.sides, k, k_up, accepted_level.digits(3))

    def _rule(self, factors: list[ToleranceFactor]) -> str:
        n = "n" if self.n is None else str(self.n)
        k = "k" if self.n is None else factors[0].k_up
        distance = f"{k} {_deviation_symbol(self.sigma)}"
        conditions = {
            "upper": f"the mean lies at least {distance} inside the limit",
            "lower": f"the mean lies at least {distance} above the lower limit",
            "both": f"mean - {distance} and mean + {distance} both lie within the two limits",
        }
        return f"Measure {n} units; accept when {conditions[self.sides]}."

    def _plot(self, factors: list[ToleranceFactor], p: Fraction) -> Plot:
        """The smallest samples are left out, since their curves would squeeze the others against the axis."""
        plans = [VariablesPlan(factor.n, factor.k_up, self.sigma) for factor in factors[3::2] or factors]
        return acceptance_plot({str(plan): plan for plan in plans}, [consumer_mark(p, self.allowed_beta)])
