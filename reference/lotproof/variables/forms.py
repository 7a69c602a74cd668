"""The two forms of a variables plan with sigma unknown: by k, and by the greatest estimate M."""

from fractions import Fraction

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.parse import Number
from ..exact.real import Real, through
from ..exact.remembered import cached_property
from ..plans.plan import SamplingPlan
from ..plans.quality import Quality
from ..plans.worst import Maximum
from .percent import quality_index
from .plan import VariablesPlan


class ByEstimate(SamplingPlan):
    """Form 2, for one limit. The estimate falls as Q rises, so this is form 1 at the k whose estimate is M."""

    is_by_variables = True

    def __init__(self, n: int, most: Fraction, lot_size: int | None) -> None:
        super().__init__("binomial", lot_size)
        self.n = self._size = n
        self._most, self.k = most, quality_index(most, n)

    def __str__(self) -> str:
        return f"n = {self.n}, M = {parse.shown(self._most)}%"

    def rule(self) -> str:
        return f"measure {self.n}; accept when the estimated percent defective is at most {parse.shown(self._most)}."

    def _accepted(self, quality: Quality) -> Real:
        if quality.p in (0, 1):
            return Real(1 - quality.p)
        return through(lambda k: VariablesPlan(self.n, k).probability_of_acceptance(quality.p), self.k)

    @elementwise
    def quality_at(self, probability: Number) -> Real:
        chance = parse.probability(probability, "probability", "()")
        return through(lambda k: VariablesPlan(self.n, k).quality_at(chance), self.k)


class TwoForms(SamplingPlan):
    """A k and an M that are printed for one sample size. As a plan it is form 1, and `form_2` is the other."""

    is_by_variables, sigma = True, "unknown"

    def __init__(self, n: int, k: Number, most: Number, lot_size: Number | None) -> None:
        super().__init__("binomial", lot_size)
        self.n = self._size = n
        self.k, self.max_percent_defective = Real(k), Real(most)
        self._most, self._form_1 = parse.number(most), VariablesPlan(n, k, lot_size=lot_size)

    @cached_property
    def form_2(self) -> SamplingPlan:
        return ByEstimate(self.n, self._most, self.lot_size)

    def rule(self) -> str:
        return self._form_1.rule()

    def _accepted(self, quality: Quality) -> Real:
        return self._form_1.probability_of_acceptance(quality.p)

    def quality_at(self, probability: Number) -> Real:
        return self._form_1.quality_at(probability)

    def aoql(self) -> Maximum:
        return self._form_1.aoql()
