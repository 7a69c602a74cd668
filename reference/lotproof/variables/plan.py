"""A variables plan, as a plan of the common type."""

from fractions import Fraction

from ..distributions.normal import normal_quantile, phi
from ..exact import parse
from ..exact.elementary import sqrt
from ..exact.errors import LimitError
from ..exact.parse import Number
from ..exact.real import Real, tight
from ..plans import worst
from ..plans.plan import SamplingPlan
from ..plans.quality import Quality
from .kmethod import LEAST_TAIL, MAX_K, accepted, checked_size, is_known, point_at

MAX_K_INVERTED = 100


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

    def quality_at(self, probability: Number) -> Real:
        """With sigma known, the normal point of p is k + z/sqrt(n), where Phi(z) is the probability."""
        chance = parse.probability(probability, "probability", "()")
        if self.sigma == "known" or not self.k:
            return phi(-self.k - normal_quantile(chance) / sqrt(self.n))
        if abs(self.k) > MAX_K_INVERTED or min(chance, 1 - chance) < LEAST_TAIL:
            raise LimitError(f"with sigma unknown, this is limited to k of {MAX_K_INVERTED} and probabilities of 1e-30")
        return phi(-point_at(self.n, self.k, chance))

    def _typical_level(self) -> Fraction:
        """Half of all lots pass near the p whose normal point is k."""
        point = min(max(self.k, Fraction(-5)), Fraction(30)) + 1 / sqrt(self.n + 3)
        return tight(phi(-point), 8).ends()[0]

    def _worst_level(self) -> Real:
        """In the normal point z of p, both p and Pa are log-concave, so their product has one peak.

        Pa is the distribution function of k sqrt(n) s - Z at z sqrt(n), and s and Z have log-concave densities.
        """
        return worst.only_peak(lambda p: p * self._accepted(Quality(p)), self._typical_level())
