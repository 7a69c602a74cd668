"""The binomial distribution: defectives among n units, each defective with probability p."""

from __future__ import annotations

import math
from fractions import Fraction

from ..exact import parse
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.real import AFFORDABLE_BITS, Real
from ..exact.series import Decay, Ratio
from .counts import Count, choose


class Binomial(Count):
    def __init__(self, n: int, p: Fraction) -> None:
        self.n, self.p = n, p
        self._bad, self._good = p.numerator, p.denominator - p.numerator
        self.mean_ratio = n * p.numerator, p.denominator
        self.least, self.most = (0 if self._good else n), (n if self._bad else 0)

    def mass(self, c: int, bits: int) -> Interval:
        working = bits + self.n.bit_length()
        p, q = (Interval.ratio(part, self.p.denominator, working) for part in (self._bad, self._good))
        return choose(self.n, c, bits) * p**c * q ** (self.n - c)

    def exact_mass(self, c: int) -> Fraction | None:
        if self.n * self.p.denominator.bit_length() > AFFORDABLE_BITS:
            return None
        return math.comb(self.n, c) * self.p**c * (1 - self.p) ** (self.n - c)

    def rise(self, c: int) -> Ratio:
        return (self.n - c) * self._bad, (c + 1) * self._good

    def is_symmetric(self) -> bool:
        return self._bad == self._good

    def decay(self, c: int, upper: bool) -> tuple[Fraction, Decay]:
        """The incomplete beta integral about t = p: (1 + s/p)^c (1 - s/q)^(n-c-1), or the same at -s."""
        way, rest, q = -1 if upper else 1, self.n - c - 1, 1 - self.p
        a, b = way / self.p, way / q
        return (rest + 1) / q, Decay(a - b, -a * b, c * a - rest * b, -a * b * (c + rest))


def _binomial(n: Number, p: Number) -> Binomial:
    return Binomial(parse.count(n, "n"), parse.probability(p, "p"))


def binomial_pmf(c: Number, n: Number, p: Number) -> Real:
    """P(X = c) = C(n, c) p^c (1 - p)^(n - c), and 0 for c outside 0..n.

    >>> binomial_pmf(c=3, n=52, p="5%").digits(20)
    '0.22374788863360060223'
    """
    return _binomial(n, p).pmf(parse.integer(c, "c"))


def binomial_cdf(c: Number, n: Number, p: Number) -> Real:
    """P(X <= c) for X binomial: the probability that the plan (n, c) accepts at quality p.

    >>> binomial_cdf(c=3, n=52, p=0.05).digits(21)
    '0.738317410796620991754'
    """
    return _binomial(n, p).cdf(parse.integer(c, "c"))


def binomial_sf(c: Number, n: Number, p: Number) -> Real:
    """P(X > c) for X binomial, in full relative accuracy however small it is.

    >>> binomial_sf(c=299999, n=300000, p=0.1).digits(5)
    '1.0000e-300000'
    """
    return _binomial(n, p).sf(parse.integer(c, "c"))
