"""The normal tail and ln Gamma on intervals, for the inner loop of an integral."""

import itertools
import math
from fractions import Fraction

from ..exact.interval import Interval
from ..exact.series import positive_series
from .normal import _upper_tail


def normal_tail(x: Interval, bits: int) -> Interval:
    """Phi(-x), from its value at the lower end: its logarithm falls no faster than |x| + 1."""
    places = bits + max(x.magnitude(), 0) + 4
    low, high = x.in_units(places)
    z, size = Fraction(low, 1 << places), (max(-low, high) >> places) + 2
    if low >= 0:
        most = _upper_tail(z, bits)
    elif (spared := 7 * low * low // 10 >> 2 * places) > bits:  # Phi(z) < 2^-spared
        most = Interval.scaled((1 << bits) - 1, 1 << bits, -bits, bits)
    else:
        most = 1 - _upper_tail(-z, max(bits - spared, 8)).rounded(bits + 8)
    return most * Interval.scaled((1 << places) - (high - low) * size, 1 << places, -places, places)


def log_gamma(a: Fraction, bits: int) -> Interval:
    """For any a > 0: the series of the integral up to n, and at most n^a exp(-n)/(n - a) beyond."""
    if a.denominator <= 2:
        return Interval.log_gamma(a, bits)
    n = math.ceil(a + math.sqrt(2 * a * bits)) + bits
    ratios = ((n * a.denominator, a.numerator + k * a.denominator) for k in itertools.count(1))
    total = positive_series(ratios, bits) / a + Interval.of(1 / (n - a), bits).up_to()
    return total.log() + Interval.of(n, bits).log() * a - n
