"""The two inverses of a variables plan's curve: the factor k for a level, and the level for a k."""

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.errors import LimitError
from ..exact.parse import Number
from ..exact.real import Real
from .kmethod import LEAST_TAIL, checked_size, constant
from .plan import VariablesPlan


@elementwise
def tolerance_factor(n: Number, coverage: Number, confidence: Number) -> Real:
    """The one-sided k such that, with that confidence, mean + k s lies above that share of a normal lot.

    It is the k with P(T <= k sqrt(n)) = confidence, for T noncentral t with n - 1 degrees and the shift z sqrt(n),
    where Phi(z) = coverage. n goes from 2 to 100,000, and neither probability is within 1e-30 of 0 or 1.

    >>> tolerance_factor(n=10, coverage="95%", confidence="95%").digits(10)
    '2.910963413'
    """
    size = checked_size(n, known=False)
    covered, sure = parse.probability(coverage, "coverage", "()"), parse.probability(confidence, "confidence", "()")
    if min(covered, 1 - covered, sure, 1 - sure) < LEAST_TAIL:
        raise LimitError("coverage and confidence are limited to 1e-30 from 0 and from 1")
    return constant(size, 1 - covered, 1 - sure, known=False)


@elementwise
def variables_quality_level(n: Number, k: Number, probability: Number, sigma: str = "unknown") -> Real:
    """The p at which the variables plan (n, k) accepts with that probability: the inverse of `variables_oc`.

    With sigma unknown, k is limited to 100 in size, and the probability to 1e-30 from 0 and from 1.

    >>> variables_quality_level(n=55, k=1.95, probability=0.10).digits(4)
    '0.04982'
    """
    return VariablesPlan(n, k, sigma).quality_at(probability)
