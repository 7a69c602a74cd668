"""The MIL-STD-414 estimate of percent defective by the standard-deviation method: Weed and Strawderman, Figure 2."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from ..distributions.beta import HALF, beta_cdf
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import log, sqrt
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real, known_rational
from ..exact.roots import solve

MAX_SAMPLES = 10**9
_NEAR_CENTRE = Fraction(1, 10**40)  # of Q^2, roughly

# With three samples the estimate is 1/2 - asin(y)/pi, which is rational at these y^2 and no others (Niven).
_ARCSINES = {Fraction(1, 4): Fraction(1, 3), Fraction(1, 2): Fraction(1, 4), Fraction(3, 4): Fraction(1, 6)}


@dataclass(frozen=True)
class Index:
    """The quality index Q = margin / sqrt(variance), held so that every decision about it is exact."""

    margin: Fraction
    variance: Fraction = Fraction(1)

    def value(self) -> Real | None:
        """None where the variance is not positive."""
        return self.margin / sqrt(self.variance) if self.variance > 0 else None

    def rounded(self, places: int) -> Index:
        return self if (q := self.value()) is None else Index(Fraction(q.decimals(places)))

    def percent(self, samples: int) -> Real:
        """The estimate. With no positive variance it is 0 inside the limit or on it, and 100 outside."""
        if self.margin < 0:
            return 100 - Index(-self.margin, self.variance).percent(samples)
        if self.margin**2 * samples >= self.variance * (samples - 1) ** 2:
            return Real(0)
        y_squared, shape = self.margin**2 * samples / (self.variance * (samples - 1) ** 2), Fraction(samples - 2, 2)
        if samples == 3 and y_squared in _ARCSINES:
            return Real(100 * _ARCSINES[y_squared])
        y = sqrt(y_squared)
        is_short_polynomial = samples % 2 == 0 and samples <= 1000 and known_rational(y) is not None
        if y_squared * samples < _NEAR_CENTRE and not is_short_polynomial:
            # Held as its distance from 50, so that nothing cancels between two limits.
            return 50 - 50 * beta_cdf(y_squared, HALF, shape)
        return 100 * beta_cdf((1 - y) / 2, shape, shape)


def sample_count(samples: Number, name: str = "samples", most: int = MAX_SAMPLES) -> int:
    return parse.count(samples, name, 3, most)


@elementwise
def percent_defective(q: Number, samples: Number) -> Real:
    """The estimated percent beyond a limit, from the quality index Q of N = 3 to 1e9 samples.

    It is 100 I_x(N/2 - 1, N/2 - 1), where x = 1/2 - Q sqrt(N)/(2 (N - 1)) is kept within 0 and 1. Q is negative
    when the mean lies beyond the limit, and the estimate is then above 50.

    >>> percent_defective(q=1.33, samples=7).decimals(2), percent_defective(q=-1.33, samples=7).decimals(2)
    ('8.32', '91.68')
    """
    return Index(parse.number(q, "q")).percent(sample_count(samples))


@elementwise
def percent_within_limits(q: Number, samples: Number, q_other: Number | None = None) -> Real:
    """100 less the `percent_defective` beyond one limit, and beyond a second if its index is given.

    >>> percent_within_limits(q=1.33, samples=7, q_other=1.18).decimals(2)
    '80.12'
    """
    if q_other is None:
        return 100 - percent_defective(q, samples)
    if parse.number(q, "q") + parse.number(q_other, "q_other") <= 0:
        raise InputError("q + q_other must be above 0, or the lower limit is not below the upper")
    return 100 - percent_defective(q, samples) - percent_defective(q_other, samples)


def quality_index(percent: Number, samples: Number) -> Real:
    """The Q whose `percent_defective` is `percent`; 5 and "5%" both mean five percent.

    For 0 and 100 it is the Q nearest 0 that gives them.

    >>> quality_index(percent=10, samples=7).digits(6)
    '1.24924'
    """
    share, samples = parse.percentage(percent, "percent") / 100, sample_count(samples)
    tail, shape = min(share, 1 - share), Fraction(samples - 2, 2)
    x = Real(tail)
    if 0 < tail < HALF:
        x = solve(
            lambda x: log(beta_cdf(x, shape, shape) / tail),
            0,
            HALF,
            HALF * (1 - 1 / (1 + Fraction(math.isqrt(samples)))),
        )
    return (1 if share < HALF else -1) * (1 - 2 * x) * (samples - 1) / sqrt(samples)
