"""The Poisson distribution: defects that arrive independently, with a given mean."""

from fractions import Fraction

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.real import Real
from ..exact.series import Decay, Ratio
from .counts import Count, level_where, log_factorial


class Poisson(Count):
    def __init__(self, mean: Fraction) -> None:
        self.mean, self.least, self.most = mean, 0, None if mean else 0
        self._top, self._bottom = self.mean_ratio = mean.numerator, mean.denominator

    def mass(self, c: int, bits: int) -> Interval:
        bits += (c + self._top // self._bottom).bit_length() + 8
        mean = Interval.of(self.mean, bits)
        return mean**c * (-mean - log_factorial(c, bits)).exp()

    def rise(self, c: int) -> Ratio:
        return self._top, (c + 1) * self._bottom

    def decay(self, c: int, upper: bool) -> tuple[Fraction, Decay]:
        """The incomplete gamma integral about t = mean: (1 + s/mean)^c exp(-s), or the same at -s."""
        way = -1 if upper else 1
        a = way / self.mean
        return Fraction(1), Decay(a, Fraction(0), c * a - way, -way * a)


def _poisson(c: Number, mean: Number) -> tuple[Poisson, int]:
    whole = parse.integer(parse.bounded(c, "c", limit=2 * parse.MAX_SIZE), "c")
    return Poisson(parse.bounded(mean, "mean", least=0)), whole


@elementwise
def poisson_pmf(c: Number, mean: Number) -> Real:
    """P(X = c) = exp(-mean) mean^c / c!, and 0 for c < 0.

    >>> poisson_pmf(c=0, mean=1).digits(20)
    '0.36787944117144232160'
    """
    count, c = _poisson(c, mean)
    return count.pmf(c)


@elementwise
def poisson_cdf(c: Number, mean: Number) -> Real:
    """P(X <= c) for X Poisson.

    >>> poisson_cdf(c=1, mean=1).digits(20)
    '0.73575888234288464319'
    """
    count, c = _poisson(c, mean)
    return count.cdf(c)


@elementwise
def poisson_sf(c: Number, mean: Number) -> Real:
    """P(X > c) for X Poisson, in full relative accuracy however small it is.

    >>> poisson_sf(c=1, mean="1e-100").digits(5)
    '5.0000e-201'
    """
    count, c = _poisson(c, mean)
    return count.sf(c)


def mean_with_cdf(c: int, probability: Fraction) -> Real:
    """The mean at which P(X <= c) is `probability`: half a chi-square point with 2(c + 1) degrees."""
    return level_where(lambda mean: Poisson(mean).cdf(c), probability, None, Fraction(c + 1))
