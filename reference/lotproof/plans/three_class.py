"""Three-class plans, as in food microbiology: a unit is good up to m, marginal up to M, and bad above it."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..distributions.binomial import Binomial
from ..distributions.normal import phi
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import exp, log
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real, through, tight
from ..exact.roots import solve

MAX_LOGNORMAL_N = 1000
_REACH = 50  # deviations; no level of interest lies further from the limits


@elementwise
def three_class_oc(n: Number, c: Number, p_marginal: Number, p_bad: Number) -> Real:
    """The probability that a sample of n has no bad unit, and at most c marginal ones.

    It is the sum over j <= c of C(n, j) p_marginal^j (1 - p_marginal - p_bad)^(n - j). The two chances are those of
    the two classes, so `p_marginal` does not include `p_bad`.

    >>> three_class_oc(n=5, c=2, p_marginal=0.2, p_bad=0.05).digits(6)
    '0.722461'
    """
    size, most = checked_plan(n, c)
    marginal, bad = parse.probability(p_marginal, "p_marginal"), parse.probability(p_bad, "p_bad")
    if marginal + bad > 1:
        raise InputError(f"p_marginal and p_bad add up to {parse.shown(marginal + bad)}, which is more than 1")
    return Real(0) if bad == 1 else Real(1 - bad) ** size * Binomial(size, marginal / (1 - bad)).cdf(most)


def checked_plan(n: Number, c: Number, largest: int = parse.MAX_SIZE) -> tuple[int, int]:
    size, most = parse.count(n, "n", 1, largest), parse.count(c, "c")
    if most > size:
        raise InputError(f"c = {most} must not be above n = {size}")
    return size, most


@dataclass(frozen=True)
class ThreeClassPlan:
    n: int
    c: int
    m: Fraction
    big_m: Fraction

    def class_of(self, count: Fraction) -> str:
        return "good" if count <= self.m else "marginal" if count <= self.big_m else "bad"

    def accepts(self, classes: list[str]) -> bool:
        return "bad" not in classes and classes.count("marginal") <= self.c

    def chances(self, log_mean: Fraction, log_sd: Fraction) -> tuple[Real, Real, Real]:
        """Of a good, a marginal and a bad unit, where log10 of a count is normal."""
        good = phi((_log10(self.m) - log_mean) / log_sd)
        not_bad = good if self.m == self.big_m else phi((_log10(self.big_m) - log_mean) / log_sd)
        return good, not_bad - good, 1 - not_bad

    def accepted(self, log_mean: Fraction, log_sd: Fraction) -> Real:
        good, marginal, _ = self.chances(log_mean, log_sd)
        return sum((math.comb(self.n, j) * marginal**j * good ** (self.n - j) for j in range(self.c + 1)), Real(0))

    def log_mean_at(self, probability: Fraction, log_sd: Fraction) -> Real:
        """Where so many lots pass. Every count rises with the mean, so fewer pass as it does."""
        least, most = (math.floor(_log10(limit)) for limit in (self.m, self.big_m))
        start, span = least - _REACH * log_sd, most + 1 - least + 2 * _REACH * log_sd
        guess = tight(_log10(self.m) - start, 16).ends()[0] + log_sd / 7
        return start + solve(lambda x: probability - self.accepted(start + x, log_sd), 0, span, guess)


def three_class_plan(n: Number, c: Number, m: Number, big_m: Number) -> ThreeClassPlan:
    low, high = parse.measurement(m, "m", 0), parse.measurement(big_m, "M", 0)
    if low > high:
        raise InputError(f"m = {parse.shown(low)} must not be above M = {parse.shown(high)}")
    return ThreeClassPlan(*checked_plan(n, c, MAX_LOGNORMAL_N), low, high)


def geometric_mean(log_mean: Real) -> Real:
    return through(lambda x: Real(10) ** int(x) if x.denominator == 1 else exp(x * log(10)), log_mean)


def arithmetic_mean(log_mean: Real, log_sd: Fraction) -> Real:
    """Of lognormal counts. It lies above 10^mean, which is their geometric mean."""
    return geometric_mean(log_mean) * exp((log_sd * log(10)) ** 2 / 2)


def _log10(x: Fraction) -> Real:
    power = round(math.log10(x))
    return Real(power) if x == Fraction(10) ** power else log(x) / log(10)
