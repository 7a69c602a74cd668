"""Dodge's chain plan, ChSP-1."""

from fractions import Fraction

from ..distributions.hypergeometric import within_lot
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.parse import Number
from ..exact.powersum import PowerSum
from ..exact.real import Real
from . import worst
from .plan import SamplingPlan
from .quality import Quality


class ChainPlan(SamplingPlan):
    """Accept with no defective in n, or with one if the i samples before had none. All n count as inspected.

    Its curves are those of a long run of lots from one process.

    >>> ChainPlan(n=5, i=3).quality_at("10%").digits(4)
    '0.3694'
    """

    def __init__(self, n: Number, i: Number, model: str = "binomial", lot_size: Number | None = None) -> None:
        super().__init__(parse.choice(model, "model", ("binomial", "poisson")), lot_size)
        self.n = self._size = within_lot(n, "n", self._lot or parse.MAX_SIZE, least=1)
        self.i = parse.count(i, "i", 0, parse.MAX_SIZE // self.n)

    def __str__(self) -> str:
        return f"chain, n = {self.n}, i = {self.i}"

    def rule(self) -> str:
        return f"sample {self.n}; accept with no defectives, or with 1 if the last {self.i} samples had none."

    def _accepted(self, quality: Quality) -> Real:
        """b(0) + b(1) b(0)^i, with b(0)^i as one longer sample."""
        sample, earlier = quality.sample(self.n), quality.sample(self.n * self.i)
        if 2 * self.n * (self.i + 1) * quality.p < 1:  # the rejected lots are few, so they keep the digits
            return 1 - (sample.sf(1) + sample.pmf(1) * earlier.sf(0))
        return sample.pmf(0) + sample.pmf(1) * earlier.pmf(0) if self.i else sample.cdf(1)

    def _typical_level(self) -> Fraction:
        return Fraction(1, self.n + 1)

    def _worst_level(self) -> Real:
        if not self._unsampled(self.n):
            return Real(0)
        is_poisson, units = self.model == "poisson", self.n * (self.i + 1)
        accepted = PowerSum({(0, self.n): Fraction(1), (1, units - (not is_poisson)): Fraction(self.n)}, is_poisson)
        return max(worst.peaks(accepted, self._typical_level()), key=lambda p: self._outgoing_at(p).value)


@elementwise
def chain_oc(n: Number, i: Number, p: Number, model: str = "binomial") -> Real:
    """The long-run share of lots that Dodge's ChSP-1 accepts: b(0) + b(1) b(0)^i, for the pmf b of a sample of n.

    A lot is accepted with no defective in its sample, or with one if the i samples before it had none.

    >>> chain_oc(n=5, i=3, p="2%").digits(12)
    '0.972044059224'
    """
    return ChainPlan(n, i, model).probability_of_acceptance(p)
