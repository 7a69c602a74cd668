"""A plan held against one risk alone. A finite lot is rounded as for two points."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..exact.real import Real
from .plan import SamplingPlan


@dataclass(frozen=True)
class Side:
    p: Fraction
    risk: Real
    allowed: Fraction

    @property
    def is_met(self) -> bool:
        return self.risk <= self.allowed


def producer_side(plan: SamplingPlan, p: Fraction, alpha: Fraction) -> Side:
    if plan.model == "hypergeometric" and plan.lot_size:
        p = Fraction(math.floor(p * plan.lot_size), plan.lot_size)
    return Side(p, 1 - plan.probability_of_acceptance(p), alpha)


def consumer_side(plan: SamplingPlan, p: Fraction, beta: Fraction) -> Side:
    if plan.model == "hypergeometric" and plan.lot_size:
        p = Fraction(math.ceil(p * plan.lot_size), plan.lot_size)
    return Side(p, plan.probability_of_acceptance(p), beta)
