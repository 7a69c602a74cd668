"""The least sample that shows a lot to be better than one level."""

import math
from collections.abc import Iterator
from fractions import Fraction

from ...design.demonstration import demonstration_plan
from ...exact.formatting import outward
from ...exact.parse import number, shown
from ...plans.single import SinglePlan
from ...writing.plots.curves import consumer_mark
from .. import Answer, Asker, Number, Plot, Record, one_result, percent, sentences
from ..evidence import evidence_for
from ..proof.offer import proof_of
from .figure import acceptance_plot
from .points import ConsumerPoint


class OnePoint(ConsumerPoint):
    c: Number | None = None
    expected: Number | None = None
    detection: Number | None = None
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        p, confidence, model = self.bad_level, 1 - self.allowed_beta, self.lot_model
        names = "c", "expected", "detection", "lot_size"
        options = {name: value for name in names if (value := getattr(self, name)) is not None}
        found = demonstration_plan(p, confidence, model=model, **options)
        stated = {name: number(value) for name, value in options.items()}
        record: Record = {"method": "demonstration", "model": model, "confidence": shown(confidence)}
        record |= {name: shown(stated[name]) for name in ("expected", "detection") if name in stated}
        if lot := stated.get("lot_size"):
            record |= {"lot_size": int(lot), "defectives2": math.ceil(p * lot)}
        record |= {"n": found.n, "c": found.c, **self.written(consumer_risk=found.consumer_risk)}

        level = f"{shown(p)} defects a unit" if model == "poisson" else f"{percent(p)} defective"
        reliability = "" if self.reliability is None else f" (reliability above {percent(1 - p)})"
        count = f" ({record['defectives2']} of {lot})" if lot else ""
        risk = outward(100 * found.consumer_risk, self.digits, up=True)
        detected = f", when {percent(stated['detection'])} of defectives are detected" if "detection" in stated else ""
        rule = f"c = n x {percent(stated['expected'])} rounded up" if "expected" in stated else "this c"
        plan = SinglePlan(found.n, found.c, model, self.lot_size)
        search = "expected rate" if "expected" in stated else "one point"
        evidence = evidence_for(search, "detection") if "detection" in stated else evidence_for(search)
        words = sentences(
            f"Passing shows, with {percent(confidence)} confidence, that the lot is below {level}{reliability}.",
            f"A lot at that level{count} passes with a chance of at most {risk}%{detected}.",
            f"No smaller sample does, with {rule}, in the {model} model ({evidence}).",
            *self._rounding(p * lot if lot else Fraction(0)),
            "This protects the consumer alone. To protect the producer too, give --aql and --ltpd.",
            proof_of("demonstration_plan", {"p": p, "confidence": confidence, **stated, "model": self.named_model}),
            title=f"{plan}: {plan.rule()}",
        )
        return evidence.added_to(one_result(record, words, figure=self._figure(plan) if self.plot else None))

    def _rounding(self, defectives: Fraction) -> Iterator[str]:
        if defectives.denominator > 1:
            yield (
                f"{self.lot_size} x {percent(self.bad_level)} = {shown(defectives)} is not whole, so it is rounded "
                f"up to {math.ceil(defectives)}: the guarantee covers every lot at least that bad."
            )
        if defectives.denominator > 1 and defectives > 1:
            yield (
                "Some regulators' tables round down or to nearest, which may take a larger sample. To choose the "
                f"count yourself, give --defectives2 {math.floor(defectives)} in place of the level."
            )

    def _figure(self, plan: SinglePlan) -> Plot:
        """The plan's curve is that of an inspector who finds every defective, so with less it has no mark."""
        if self.detection is not None and number(self.detection) < 1:
            return acceptance_plot({f"{plan}, if every defective were detected": plan}, [])
        return acceptance_plot({str(plan): plan}, [consumer_mark(self.bad_level, self.allowed_beta)])
