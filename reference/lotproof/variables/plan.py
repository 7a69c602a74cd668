"""A variables plan, as a plan of the common type."""

import math
from fractions import Fraction

from ..distributions.normal import normal_quantile, phi
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import log, sqrt
from ..exact.errors import LimitError
from ..exact.parse import Number
from ..exact.real import Real
from ..plans import worst
from ..plans.plan import SamplingPlan
from ..plans.quality import Quality
from ..plans.worst import Maximum
from .kmethod import LEAST_TAIL, MAX_K, accepted, accepted_at, checked_size, is_known, point_at

MAX_K_INVERTED = 100
_FAR_POINT = 40  # no peak lies this far below both 0 and k; if one did, the search would be refused


class VariablesPlan(SamplingPlan):
    """Measure n units of a normal lot, and accept when their mean lies at least k deviations inside the one limit.

    The n measured units count as inspected.

    >>> VariablesPlan(n=55, k=1.95).judge("1%", "5%").feasible
    True
    """

    is_by_variables = True

    def __init__(self, n: Number, k: Number, sigma: str = "unknown", lot_size: Number | None = None) -> None:
        super().__init__("binomial", lot_size)  # the units that are not measured are independent of the sample
        self.sigma = "known" if is_known(sigma) else "unknown"
        self.n = self._size = checked_size(n, is_known(sigma))
        self.k = parse.bounded(k, "k", limit=MAX_K)

    def __str__(self) -> str:
        return f"n = {self.n}, k = {parse.shown(self.k)}, sigma {self.sigma}"

    def rule(self) -> str:
        deviation = "sigma" if self.sigma == "known" else "s"
        return (
            f"measure {self.n}; accept when the mean lies at least {parse.shown(self.k)} {deviation} inside the limit."
        )

    def _accepted(self, quality: Quality) -> Real:
        return accepted(self.n, self.k, quality.p, self.sigma == "known")

    @elementwise
    def quality_at(self, probability: Number) -> Real:
        """With sigma known, the normal point of p is k + z/sqrt(n), where Phi(z) is the probability."""
        chance = parse.probability(probability, "probability", "()")
        if self.sigma == "known" or not self.k:
            return phi(-self.k - normal_quantile(chance) / sqrt(self.n))
        if abs(self.k) > MAX_K_INVERTED or min(chance, 1 - chance) < LEAST_TAIL:
            raise LimitError(f"with sigma unknown, this is limited to k of {MAX_K_INVERTED} and probabilities of 1e-30")
        return phi(-point_at(self.n, self.k, chance))

    def aoql(self) -> Maximum:
        """In the normal point z of p, both p and Pa are log-concave, so their product has one peak.

        Pa is the distribution function of k sqrt(n) s - Z at z sqrt(n), and s and Z have log-concave densities.
        The peak is sought in z, since p may lie within 1e-1000000 of 0 or 1.
        """
        offset = _FAR_POINT - min(self.k, Fraction(0))

        def loss(x: Fraction) -> Real:
            return -log(phi(offset - x)) - log(self._accepted_at(Real(x - offset)))

        is_even = self.n == 1 and not self.k  # Pa is 1 - p
        z = Real(0) if is_even else worst.only_peak(loss, offset + self._typical_point()) - offset
        return Maximum(phi(-z) * self._accepted_at(z) * self._unsampled(self.n), phi(-z))

    def _accepted_at(self, z: Real) -> Real:
        return accepted_at(self.n, self.k, z, self.sigma == "known")

    def _typical_point(self) -> Fraction:
        """Near the peak's z, where the two logarithms have equal and opposite slopes."""
        k, root = self.k, math.sqrt(self.n)
        if self.sigma == "unknown":
            root /= math.sqrt(1 + k * k / 2)
        return Fraction(k * root**2 / (root**2 + 1) if k > 0 else k * root / (root + 1)) + Fraction(1, 64)
