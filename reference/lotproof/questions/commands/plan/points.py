"""The points from which a plan is designed: a quality level with its risk, for the consumer or for both parties."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from lotproof.distributions.models import implied_model, model_and_lot
from lotproof.exact.errors import InputError
from lotproof.exact.parse import probability, shown
from lotproof.exact.real import Real
from lotproof.exact.remembered import cached_property
from lotproof.plans.plan import SamplingPlan
from lotproof.plans.problem import BETA, Problem, level_or_count, two_points
from lotproof.questions.answer import Plot
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.question import Question
from lotproof.questions.wording import percent
from lotproof.writing.tables import Cell, Table

NO_LEVELS = (
    f"give two levels, such as {Options.p1} 1% {Options.p2} 5%; "
    f"or a reliability to be shown, such as {Options.confidence} 95% {Options.reliability} 99%"
)


def consumer_risk(beta: Fraction | None, confidence: Fraction | None) -> Fraction:
    """The allowed consumer's risk, which is given either as beta or as 1 minus the confidence."""
    if confidence is None:
        return Fraction(BETA) if beta is None else beta
    if beta is not None and beta != 1 - confidence:
        raise InputError(
            f"{Options.beta} and {Options.confidence} disagree; give only one, since the risk is 1 minus the confidence"
        )
    return 1 - probability(confidence, "confidence", "()")


@dataclass(frozen=True, kw_only=True)
class ConsumerPointQuestion(Question):
    """A question with a rejectable level, which is given as p2, as defectives in the lot, or as 1 - reliability."""

    p2: Fraction | None
    defectives2: int | None
    reliability: Fraction | None
    beta: Fraction | None = None  # so that a confidence can take its place
    confidence: Fraction | None
    model: str | None
    lot_size: int | None
    digits: int
    plot: str | None

    def inputs(self) -> dict[str, object]:
        inputs = super().inputs()
        if self.beta is None and self.confidence is None:
            inputs["beta"] = Fraction(BETA)
        return inputs

    @property
    def lot_model(self) -> str:
        return implied_model(self.model, self.lot_size)

    @property
    def model_unless_binomial(self) -> str | None:
        """The model as an argument of `lotproof prove`, where the binomial is the default."""
        return None if self.lot_model == "binomial" else self.lot_model

    @property
    def has_rejectable_level(self) -> bool:
        return self.p2 is not None or self.defectives2 is not None or self.reliability is not None

    @property
    def allowed_beta(self) -> Fraction:
        if self.reliability is not None and self.beta is None and self.confidence is None:
            raise InputError(f"a reliability is shown at some confidence; add one, such as {Options.confidence} 95%")
        return consumer_risk(self.beta, self.confidence)

    @property
    def p2_as_given(self) -> Fraction | None:
        """p2, or 1 - reliability. None if the level is given as a number of defectives."""
        if self.reliability is None:
            return self.p2
        if self.p2 is not None or self.defectives2 is not None:
            raise InputError(f"give p2 or {Options.reliability}, not both; the level is 1 minus the reliability")
        return 1 - probability(self.reliability, "reliability", "[)")

    @property
    def rejectable_level(self) -> Fraction:
        model, lot_size = model_and_lot(self.lot_model, self.lot_size)
        return level_or_count(self.p2_as_given, self.defectives2, "2", model, lot_size)


@dataclass(frozen=True)
class Performance:
    """How a plan does at the two points."""

    feasible: bool
    producer_risk: Real
    consumer_risk: Real
    asn_at_p1: Real
    asn_at_p2: Real


@dataclass(frozen=True, kw_only=True)
class TwoPointQuestion(ConsumerPointQuestion):
    """A question that also has an acceptable level, which is given as p1 or as defectives in the lot."""

    p1: Fraction | None
    defectives1: int | None
    alpha: Fraction

    # When it is asked for each row of a file:
    reads_lot_size: ClassVar[bool] = True  # whether a column such as "lot qty" is the lot size
    needs_levels: ClassVar[bool] = True
    extra_columns: ClassVar[tuple[str, ...]] = ()

    def inputs(self) -> dict[str, object]:
        inputs = super().inputs()
        first = {name: inputs[name] for name in ("p1", "defectives1", "p2", "alpha", "beta")}
        return {**first, **inputs}

    @property
    def has_acceptable_level(self) -> bool:
        return self.p1 is not None or self.defectives1 is not None

    @property
    def acceptable_level(self) -> Fraction:
        model, lot_size = model_and_lot(self.lot_model, self.lot_size)
        return level_or_count(self.p1, self.defectives1, "1", model, lot_size)

    @cached_property
    def problem(self) -> Problem:
        if not self.has_acceptable_level and not self.has_rejectable_level:
            raise InputError(f"{NO_LEVELS}; or a FILE of problems")
        return two_points(
            self.p1,
            self.p2_as_given,
            self.alpha,
            self.allowed_beta,
            self.lot_model,
            self.lot_size,
            self.defectives1,
            self.defectives2,
        )

    def performance(self, plan: SamplingPlan) -> Performance:
        risks = plan.judge(*self.problem.points())
        return Performance(
            feasible=risks.feasible,
            producer_risk=risks.producer_risk,
            consumer_risk=risks.consumer_risk,
            asn_at_p1=plan.average_sample(self.problem.good.p),
            asn_at_p2=plan.average_sample(self.problem.bad.p),
        )

    def risk_table(self, producer_risk: Real | None, consumer_risk: Real | None) -> Table:
        """Each party's actual risk, beside its quality level and the risk that is allowed."""
        parties = [
            ("producer (AQL)", self.problem.good, producer_risk, self.problem.alpha),
            ("consumer (LTPD)", self.problem.bad, consumer_risk, self.problem.beta),
        ]
        rows: list[list[Cell]] = []
        for party, quality, risk, allowed in parties:
            level = f"{quality.defectives} of {quality.lot_size}" if quality.lot_size else percent(quality.p)
            rows.append([party, level, None if risk is None else percent(risk, self.digits), percent(allowed)])
        return Table(("", "quality", "risk", "allowed"), rows)

    def performance_table(self, performance: Performance) -> Table:
        """The table of risks, with the average sample size at each level."""
        risks = self.risk_table(performance.producer_risk, performance.consumer_risk)
        producer, consumer = risks.rows
        rows = [
            [*producer, performance.asn_at_p1.digits(self.digits)],
            [*consumer, performance.asn_at_p2.digits(self.digits)],
        ]
        return Table([*risks.columns, "average sample"], rows)

    def roundings(self) -> list[str]:
        """A sentence for each level that is not a whole number of defectives in the lot."""
        p1, p2 = self.problem.levels_asked()
        points = [
            ("acceptable", p1, self.problem.good, "down", "good"),
            ("rejectable", p2, self.problem.bad, "up", "bad"),
        ]
        return [
            f"At the {name} level, {quality.lot_size} x {percent(level)} = {shown(level * quality.lot_size)} is not "
            f"whole, so it is rounded {way} to {quality.defectives}: "
            f"the guarantee covers every lot at least that {end}."
            for name, level, quality, way, end in points
            if level != quality.p
        ]

    def rounding_footnotes(self) -> list[str]:
        if not (roundings := self.roundings()):
            return []
        return [*roundings, f"To choose the counts yourself, give {Options.defectives1} and {Options.defectives2}."]

    def oc_plot(self, plans: Mapping[str, SamplingPlan]) -> list[Plot]:
        """The plans' OC curves with the two points marked, if a plot is asked for."""
        if not self.plot:
            return []
        from lotproof.questions.curves import acceptance_plot
        from lotproof.writing.plots.curves import design_marks

        return [acceptance_plot(plans, design_marks(self.problem))]
