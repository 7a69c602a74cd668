"""The two inverses of a variables plan's curve: the factor k for a level, and the level for a k."""

from fractions import Fraction

from ..distributions.bounds import SIDES
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.errors import LimitError
from ..exact.parse import Number
from ..exact.real import Real
from .kmethod import LEAST_TAIL, MAX_UNKNOWN, constant
from .plan import VariablesPlan

MAX_TWO_SIDED, MAX_DF_A_UNIT = 10**9, 1000
LEAST_TWO_SIDED_COVERAGE = Fraction(1, 1000)


@elementwise
def tolerance_factor(
    n: Number, coverage: Number, confidence: Number, sides: str = "upper", df: Number | None = None
) -> Real:
    """The k for a tolerance limit of a normal lot: ONE-SIDED, unless `sides` is both.

    With that confidence, at least the share `coverage` of the lot lies below mean + k s (`sides` upper), above
    mean - k s (lower), or between the two (both). The mean is of n values, and s has `df` degrees of freedom:
    n - 1, unless it is pooled or comes from elsewhere. Neither probability is within 1e-30 of 0 or 1.

    For one side, P(T <= k sqrt(n)) = confidence, for T noncentral t with the shift z sqrt(n), where Phi(z) =
    coverage; n goes to 100,000. For both, let Phi(x + r) - Phi(x - r) = coverage define r(x). The confidence is then
    the mean of P(chi-square > df r(Z/sqrt(n))^2 / k^2) over a standard normal Z; n goes to 1e9, and the coverage
    from 0.1%. That interval limits the two tails together; one that limits each of them is wider.

    >>> tolerance_factor(n=10, coverage="95%", confidence="95%").digits(10)
    '2.910963413'
    >>> tolerance_factor(n=20, coverage="95%", confidence="95%", sides="both").digits(10)
    '2.760346178'
    """
    is_both = parse.choice(sides, "sides", SIDES) == "both"
    size = parse.count(n, "n", 2 if df is None else 1, MAX_TWO_SIDED if is_both else MAX_UNKNOWN)
    freedom = None if df is None else parse.bounded(df, "df", 1, MAX_TWO_SIDED if is_both else MAX_UNKNOWN)
    covered, sure = parse.probability(coverage, "coverage", "()"), parse.probability(confidence, "confidence", "()")
    if min(covered, 1 - covered, sure, 1 - sure) < LEAST_TAIL:
        raise LimitError("coverage and confidence are limited to 1e-30 from 0 and from 1")
    if not is_both:
        return constant(size, 1 - covered, 1 - sure, False, freedom)
    if covered < LEAST_TWO_SIDED_COVERAGE or (freedom or 0) > MAX_DF_A_UNIT * size:
        raise LimitError(f"for both sides, the coverage is limited to 0.1% and above, and df to {MAX_DF_A_UNIT} n")
    from .two_sided import Coverage  # only now, so that `eval` starts sooner

    return Coverage(size, freedom or Fraction(size - 1), covered).factor(sure)


@elementwise
def variables_quality_level(n: Number, k: Number, probability: Number, sigma: str = "unknown") -> Real:
    """The p at which the variables plan (n, k) accepts with that probability: the inverse of `variables_oc`.

    With sigma unknown, k is limited to 100 in size, and the probability to 1e-30 from 0 and from 1.

    >>> variables_quality_level(n=55, k=1.95, probability=0.10).digits(4)
    '0.04982'
    """
    return VariablesPlan(n, k, sigma).quality_at(probability)
