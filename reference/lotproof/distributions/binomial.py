"""The binomial distribution: defectives among n units, each defective with probability p."""

import math
from fractions import Fraction
from functools import partial

from ..exact import parse
from ..exact.arrays import elementwise, is_array, plain_doubles
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.rational import Exact, power
from ..exact.real import AFFORDABLE_BITS, Real, enclosed, quotient
from ..exact.series import Decay, Ratio, finite_series
from .counts import Count, choose
from .doubles import as_typed, cdf_between, nearest

_SHORT = 4096  # the bits of a sum that is quicker in exact integers


class Binomial(Count):
    def __init__(self, n: int, p: Fraction) -> None:
        bad, every = p.as_integer_ratio()
        self.n, self.p, self._bad, self._good, self._every = n, p, bad, every - bad, every
        self.mean_ratio = n * bad, every
        self.least, self.most = (0 if self._good else n), (n if bad else 0)

    def cdf(self, c: int, pmf: Real | None = None) -> Real:
        """A short sum is taken from 0 up, unless it ends over 6 deviations above the mean, and hides the other tail."""
        mean, every = self.mean_ratio
        above = (c + 1) * every - mean
        is_short = 0 <= c < self.n and self._good and c * (self.n * every).bit_length() <= _SHORT
        if is_short and pmf is None and (above <= 0 or above**2 <= 36 * mean * self._good):
            return self._from_zero(c)
        return super().cdf(c, pmf)

    def _from_zero(self, c: int) -> Real:
        """q^n (1 + r0 (1 + r1 (...))), where the tops and bottoms of the ratios `rise` are in even steps."""
        n, bad, good = self.n, self._bad, self._good
        tops, bottoms = range((n - c + 1) * bad, (n + 1) * bad, bad), range(c * good, 0, -good)
        series = finite_series(zip(tops, bottoms, strict=True))
        if n * self._every.bit_length() <= _SHORT:
            return quotient(good**n * series[0], self._every**n * series[1])
        return enclosed(
            lambda bits: Interval.power(good, self._every, n, bits, series),
            lambda: None if (first := self.exact_mass(0)) is None else first * Fraction(*series),
        )

    def mass(self, c: int, bits: int) -> Interval:
        n, every = self.n, self._every
        powers = Interval.power(self._bad, every, c, bits) * Interval.power(self._good, every, n - c, bits)
        return choose(n, c, bits) * powers

    def exact_mass(self, c: int) -> Exact | None:
        if min(self.n, min(c, self.n - c) * self.n.bit_length()) > AFFORDABLE_BITS:
            return None
        return power(self.p, c) * power(1 - self.p, self.n - c) * math.comb(self.n, c)

    def rise(self, c: int) -> Ratio:
        return (self.n - c) * self._bad, (c + 1) * self._good

    def is_symmetric(self) -> bool:
        return self._bad == self._good

    def decay(self, c: int, upper: bool) -> tuple[Fraction, Decay]:
        """The incomplete beta integral about t = p: (1 + s/p)^c (1 - s/q)^(n-c-1), or the same at -s."""
        way, rest, q = -1 if upper else 1, self.n - c - 1, 1 - self.p
        a, b = way / self.p, way / q
        return (rest + 1) / q, Decay(a - b, -a * b, c * a - rest * b, -a * b * (c + rest))


def checked_binomial(n: Number, p: Number) -> Binomial:
    return Binomial(parse.count(n, "n"), parse.probability(p, "p"))


def _as_doubles(is_upper: bool, c: Number, n: Number, p: Number) -> list[float | None] | None:
    """For one plan at many levels."""
    if is_array(c) or is_array(n) or not (levels := plain_doubles(p)):
        return None
    count, size = parse.integer(c, "c"), parse.count(n, "n")
    bounds = (cdf_between(count, size, as_typed(level)) or (0, 1, 1) for level in levels)
    return [nearest(one - high, one - low, one) if is_upper else nearest(low, high, one) for low, high, one in bounds]


@elementwise
def binomial_pmf(c: Number, n: Number, p: Number) -> Real:
    """P(X = c) = C(n, c) p^c (1 - p)^(n - c), and 0 for c outside 0..n.

    >>> binomial_pmf(c=3, n=52, p="5%").digits(20)
    '0.22374788863360060223'
    """
    return checked_binomial(n, p).pmf(parse.integer(c, "c"))


@partial(elementwise, quick=partial(_as_doubles, False))
def binomial_cdf(c: Number, n: Number, p: Number) -> Real:
    """P(X <= c) for X binomial: the probability that the plan (n, c) accepts at quality p.

    >>> binomial_cdf(c=3, n=52, p=0.05).digits(21)
    '0.738317410796620991754'
    """
    return checked_binomial(n, p).cdf(parse.integer(c, "c"))


@partial(elementwise, quick=partial(_as_doubles, True))
def binomial_sf(c: Number, n: Number, p: Number) -> Real:
    """P(X > c) for X binomial, in full relative accuracy however small it is.

    >>> binomial_sf(c=299999, n=300000, p=0.1).digits(5)
    '1.0000e-300000'
    """
    return checked_binomial(n, p).sf(parse.integer(c, "c"))
