"""Variables plans with one limit, by the k-method: accept when the mean lies at least k deviations inside it."""

from fractions import Fraction

from ..distributions.noncentral import upper_tail
from ..distributions.normal import normal_quantile, phi
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import log, sqrt
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real, tight
from ..exact.roots import solve
from .percent import percent_defective, quality_index, sample_count

SIGMAS = ("unknown", "known")
MAX_UNKNOWN, MAX_K = 10**5, 10**6
LEAST_TAIL = Fraction(1, 10**30)


def is_known(sigma: str) -> bool:
    return parse.choice(sigma, "sigma", SIGMAS) == "known"


@elementwise
def variables_oc(n: Number, k: Number, p: Number, sigma: str = "unknown") -> Real:
    """The probability of (mean - L)/s >= k in a sample of n, from a normal lot with the fraction p below L.

    With z the upper normal point of p, it is Phi(sqrt(n) (z - k)) when sigma is known. Otherwise it is the chance that
    a noncentral t with n - 1 degrees and shift z sqrt(n) exceeds k sqrt(n), and n goes from 2 to 100,000.

    >>> variables_oc(n=50, k=2, p=0.9).digits(10)
    '4.023327705e-56'
    """
    known = is_known(sigma)
    return accepted(checked_size(n, known), parse.bounded(k, "k", limit=MAX_K), parse.probability(p, "p"), known)


def checked_size(n: Number, known: bool) -> int:
    return parse.count(n, "n", 1) if known else parse.count(n, "n", 2, MAX_UNKNOWN)


def accepted(n: int, k: Fraction, p: Fraction, known: bool, df: Fraction | None = None) -> Real:
    if p in (0, 1) or (n == 1 and not k):
        return Real(1 - p)
    return accepted_at(n, k, -normal_quantile(p), known, df)


def accepted_at(n: int, k: Fraction, z: Real, known: bool, df: Fraction | None = None) -> Real:
    """For a lot whose mean lies z deviations inside the limit. s has n - 1 degrees of freedom, unless `df` is given."""
    return phi(sqrt(n) * (z - k)) if known else upper_tail(n * k * abs(k), df or n - 1, z * sqrt(n))


def constant(n: int, p: Fraction, probability: Fraction, known: bool, df: Fraction | None = None) -> Real:
    """The k at which the lot is accepted with that probability."""
    z, point = -normal_quantile(p), normal_quantile(probability)
    if_known = z - point / sqrt(n)
    way = if_known.sign()  # the two kinds of plan agree at k = 0, so their k have one sign
    if known or not way:
        return if_known

    def descent(size: Fraction) -> Real:
        chance = accepted(n, way * size, p, False, df)
        return -way * log(chance / probability) if 2 * probability <= 1 else way * log((1 - chance) / (1 - probability))

    guess = tight(z - point * sqrt(Fraction(1, n) + if_known**2 / (2 * (df or n))), 16).ends()[0]
    return way * solve(descent, 0, None, abs(guess))


def point_at(n: int, k: Fraction, probability: Fraction) -> Real:
    """The upper normal point z of the p at which a plan with sigma unknown accepts with that probability."""

    def chance(z: Fraction) -> Real:
        return upper_tail(n * k * abs(k), n - 1, z * sqrt(n))

    def ascent(size: Fraction) -> Real:
        if 2 * probability <= 1:
            return way * log(chance(way * size) / probability)
        return -way * log((1 - chance(way * size)) / (1 - probability))

    if not (way := (probability - chance(Fraction(0))).sign()):
        return Real(0)
    guess = tight(k + normal_quantile(probability) * sqrt((1 + k * k / 2) / n), 16).ends()[0]
    return way * solve(ascent, 0, None, abs(guess))


def max_percent_defective(k: Number, n: Number, sigma: str = "unknown") -> Real:
    """M, the greatest estimated percent defective that the plan (n, k) accepts: form 2 of MIL-STD-414.

    It is `percent_defective(k, n)`, or 100 Phi(-k sqrt(n/(n - 1))) when sigma is known.

    >>> max_percent_defective(k=1.33, n=7).decimals(2)
    '8.32'
    """
    if not is_known(sigma):
        return percent_defective(parse.number(k, "k"), sample_count(n, "n"))
    return 100 * phi(-parse.bounded(k, "k", limit=MAX_K) * _widening(n))


def acceptability_constant(percent: Number, n: Number, sigma: str = "unknown") -> Real:
    """The k whose `max_percent_defective` is `percent`.

    >>> acceptability_constant(percent=8.32, n=7).decimals(2)
    '1.33'
    """
    if not is_known(sigma):
        return quality_index(percent, sample_count(n, "n"))
    if (share := parse.percentage(percent, "percent") / 100) in (0, 1):
        raise InputError("with sigma known, no k gives a percent of 0 or 100")
    return -normal_quantile(share) / _widening(n)


def _widening(n: Number) -> Real:
    size = parse.count(n, "n", 2)
    return sqrt(Fraction(size, size - 1))
