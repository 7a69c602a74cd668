"""The least sample that shows a lot to be better than one level."""

import math
from dataclasses import dataclass
from fractions import Fraction

from lotproof.design.demonstration import demonstration_plan
from lotproof.exact.formatting import outward
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.plans.single import SinglePlan
from lotproof.questions.answer import Answer, Data, Plot
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import ConsumerPointQuestion
from lotproof.questions.context import Context
from lotproof.questions.curves import acceptance_plot
from lotproof.questions.evidence import Evidence, evidence_for
from lotproof.questions.proof_offer import offer_proof
from lotproof.questions.records import optional
from lotproof.questions.wording import percent
from lotproof.writing.plots.curves import consumer_mark

CONSUMER_ONLY = f"This protects only the consumer. To protect the producer too, give {Options.p1} and {Options.p2}."


@dataclass(frozen=True, kw_only=True)
class OnePointResult:
    method: str = "demonstration"
    model: str
    confidence: Fraction
    expected: Fraction | None = optional()
    detection: Fraction | None = optional()
    lot_size: int | None = optional()
    defectives2: int | None = optional()
    n: int
    c: int
    consumer_risk: Real


@dataclass(frozen=True, kw_only=True)
class OnePointQuestion(ConsumerPointQuestion):
    description = f"a plan with no acceptable level ({Options.p1} is missing)"

    c: int | None
    expected: Fraction | None
    detection: Fraction | None

    def answer(self, context: Context) -> Answer:
        p = self.rejectable_level
        confidence = 1 - self.allowed_beta
        found = demonstration_plan(
            p, confidence, self.c or 0, self.expected, self.lot_model, self.lot_size, self.detection
        )
        result = OnePointResult(
            model=self.lot_model,
            confidence=confidence,
            expected=self.expected,
            detection=self.detection,
            lot_size=self.lot_size,
            defectives2=math.ceil(p * self.lot_size) if self.lot_size else None,
            n=found.n,
            c=found.c,
            consumer_risk=found.consumer_risk,
        )
        plan = SinglePlan(found.n, found.c, self.lot_model, self.lot_size)
        arguments = {
            "p": p,
            "confidence": confidence,
            "c": self.c,
            "expected": self.expected,
            "detection": self.detection,
            "lot_size": self.lot_size,
            "model": self.model_unless_binomial,
        }
        return Answer(
            headline=f"{plan}: {plan.rule()}",
            details=self._findings(p, result),
            footnotes=[*self._rounding(p), CONSUMER_ONLY],
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=[self._plot(plan)] if self.plot else [],
            evidence=self._evidence(),
            proofs=[offer_proof("demonstration_plan", arguments)],
        )

    def _findings(self, p: Fraction, result: OnePointResult) -> list[str]:
        level = f"{shown(p)} defects per unit" if result.model == "poisson" else f"{percent(p)} defective"
        if self.reliability is not None:
            level += f" (reliability above {percent(self.reliability)})"
        such_a_lot = "A lot at that level"
        if result.lot_size:
            such_a_lot += f" ({result.defectives2} of {result.lot_size})"
        chance = f"a chance of at most {outward(100 * result.consumer_risk, self.digits, up=True)}%"
        if self.detection is not None:
            chance += f", when {percent(self.detection)} of defectives are detected"
        rule = "this c" if self.expected is None else f"c = n x {percent(self.expected)} rounded up"
        return [
            f"Passing shows, with {percent(result.confidence)} confidence, that the lot is below {level}.",
            f"{such_a_lot} passes with {chance}.",
            f"No smaller sample shows this, with {rule}, in the {result.model} model.",
        ]

    def _rounding(self, p: Fraction) -> list[str]:
        defectives = p * (self.lot_size or 0)
        if defectives.denominator == 1:
            return []
        footnotes = [
            f"{self.lot_size} x {percent(p)} = {shown(defectives)} is not whole, so it is rounded up to "
            f"{math.ceil(defectives)}: the guarantee covers every lot at least that bad."
        ]
        if defectives > 1:
            footnotes.append(
                "Some regulators' tables round down or to nearest, which may take a larger sample. To choose the "
                f"count yourself, give {Options.defectives2} {math.floor(defectives)} in place of the level."
            )
        return footnotes

    def _evidence(self) -> Evidence:
        search = "one point" if self.expected is None else "expected rate"
        return evidence_for(search) if self.detection is None else evidence_for(search, "detection")

    def _plot(self, plan: SinglePlan) -> Plot:
        """The curve is that of an inspector who finds every defective, so with less the point is not marked."""
        if self.detection is not None and self.detection < 1:
            return acceptance_plot({f"{plan}, if every defective were detected": plan}, [])
        return acceptance_plot({str(plan): plan}, [consumer_mark(self.rejectable_level, self.allowed_beta)])
