"""The levels and risks from which a plan is designed."""

from fractions import Fraction
from typing import ClassVar

from ...distributions.models import implied_model, model_and_lot
from ...exact.parse import number, probability, shown
from ...exact.real import Real
from ...exact.remembered import cached_property
from ...plans.plan import SamplingPlan
from ...plans.problem import ALPHA, BETA, Problem, level_or_count, two_points
from ...writing.plots.curves import design_marks
from .. import Asker, InputError, Number, Plot, Question, Record, percent
from ..levels import consumers_risk
from .figure import acceptance_plot

NO_LEVELS = "give two levels, as in --aql 1% --ltpd 5%; or one, as in --confidence 95% --reliability 99%"


class ConsumerPoint(Question):
    """The rejectable level is p2, or defectives2 of the lot, or 1 - reliability. 1 - confidence is beta."""

    p2: Number | None = None
    defectives2: Number | None = None
    reliability: Number | None = None
    beta: Number | None = None
    confidence: Number | None = None
    model: str | None = None
    lot_size: Number | None = None
    digits: int = 6
    plot: bool = False

    def stated(self) -> dict[str, object]:
        return super().stated() | ({"beta": BETA} if self.beta is None and self.confidence is None else {})

    @cached_property
    def lot_model(self) -> str:
        return implied_model(self.model, self.lot_size).strip().lower()

    @property
    def named_model(self) -> str | None:
        """As an argument of a function, where the binomial needs no naming."""
        return None if self.lot_model == "binomial" else self.lot_model

    @property
    def has_bad(self) -> bool:
        return (self.p2, self.defectives2, self.reliability) != (None, None, None)

    @cached_property
    def allowed_beta(self) -> Fraction:
        if self.reliability is not None and (self.beta, self.confidence) == (None, None):
            raise InputError("a reliability is shown at some confidence; add it, as in --confidence 95%")
        return consumers_risk(self.beta, self.confidence)

    @property
    def _p2(self) -> Number | None:
        if self.reliability is None:
            return self.p2
        if (self.p2, self.defectives2) != (None, None):
            raise InputError("give p2 or the reliability, not both: p2 is 1 less the reliability")
        return 1 - probability(self.reliability, "reliability", "[)")

    @property
    def bad_level(self) -> Fraction:
        return level_or_count(self._p2, self.defectives2, "2", *model_and_lot(self.lot_model, self.lot_size))

    def written(self, **values: Real) -> Record:
        return {name: value.digits(self.digits) for name, value in values.items()}


class TwoPoints(ConsumerPoint):
    """The acceptable level is p1, or defectives1 of the lot."""

    p1: Number | None = None
    defectives1: Number | None = None
    alpha: Number = ALPHA
    is_by_variables: ClassVar[bool] = False

    def stated(self) -> dict[str, object]:
        stated = super().stated()
        return {name: stated[name] for name in ("p1", "defectives1", "p2", "alpha", "beta") if name in stated} | stated

    @property
    def has_good(self) -> bool:
        return (self.p1, self.defectives1) != (None, None)

    @property
    def allowed_alpha(self) -> Fraction:
        return probability(self.alpha, "alpha", "()")

    @property
    def good_level(self) -> Fraction:
        return level_or_count(self.p1, self.defectives1, "1", *model_and_lot(self.lot_model, self.lot_size))

    @cached_property
    def problem(self) -> Problem:
        if not self.has_good and not self.has_bad:
            raise InputError(f"{NO_LEVELS}; or a FILE")
        if self.p1 is not None and self.lot_size and not self.has_bad:
            name, flag = ("MIL-STD-414", " --variables") if self.is_by_variables else ("MIL-STD-105E", "")
            raise InputError(
                f"p2 is missing; for the plan of {name}, which needs only a lot size and an AQL, "
                f"run `lotproof standard{flag} --lot-size {self.lot_size} --aql {_in_percent(str(self.p1).strip())}`"
            )
        lot = self.lot_size, self.defectives1, self.defectives2
        return two_points(self.p1, self._p2, self.alpha, self.allowed_beta, self.lot_model, *lot)

    def roundings(self, asker: Asker) -> list[str]:
        """What was done where a level is no whole number of defectives; then how to choose."""
        notes = [
            f"At {name}, {quality.lot_size} x {percent(level)} = {shown(level * quality.lot_size)} is not whole, so "
            f"it is rounded {way} to {quality.defectives}: the guarantee covers every lot at least that {kind}."
            for name, given, quality, way, kind in (
                (asker.reworded("p1"), self.p1, self.problem.good, "down", "good"),
                (asker.reworded("p2"), self.p2, self.problem.bad, "up", "bad"),
            )
            if given is not None and (level := number(given)) != quality.p
        ]
        return notes + ["To choose the counts yourself, give --defectives1 and --defectives2."] * bool(notes)

    def risk_rows(self, producer: Real | None, consumer: Real | None) -> list[Record]:
        """The producer's and the consumer's attained risk, each beside its quality level and its limit."""
        return [
            {
                "": party,
                "quality": f"{quality.defectives} of {quality.lot_size}" if quality.lot_size else percent(quality.p),
                "risk": None if risk is None else percent(risk, self.digits),
                "allowed": percent(allowed),
            }
            for party, quality, risk, allowed in (
                ("producer (AQL)", self.problem.good, producer, self.problem.alpha),
                ("consumer (LTPD)", self.problem.bad, consumer, self.problem.beta),
            )
        ]

    def held_against(self, plan: SamplingPlan) -> tuple[Record, list[Record]]:
        """The plan's true risks and average samples at the two points: as a record, and as rows for people."""
        problem = self.problem
        risks = plan.judge(*problem.points())
        samples = {"asn_at_p1": plan.average_sample(problem.good.p), "asn_at_p2": plan.average_sample(problem.bad.p)}
        record: Record = {"feasible": risks.feasible}
        record |= self.written(producer_risk=risks.producer_risk, consumer_risk=risks.consumer_risk, **samples)
        rows = self.risk_rows(risks.producer_risk, risks.consumer_risk)
        return record, [row | {"average sample": record[name]} for row, name in zip(rows, samples, strict=True)]

    def figure(self, plans: dict[str, SamplingPlan]) -> Plot | None:
        return acceptance_plot(plans, design_marks(self.problem)) if self.plot else None


def _in_percent(level: str) -> str:
    """What the user would type in `standard`, where a bare number is a percent."""
    return level if level.endswith("%") or number(level) >= Fraction(1, 10) else percent(number(level))
