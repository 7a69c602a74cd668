"""The incomplete gamma function at rationals, in full relative accuracy in both tails."""

import itertools
import math
from fractions import Fraction

from ..exact.interval import Interval
from ..exact.series import Decay, positive_series
from .enclosures import log_gamma

LARGE_SHAPE = 30_000  # from here the series is slower than the integral


def gamma_scale(a: Fraction, x: Fraction, bits: int) -> Interval:
    """x^a exp(-x) / Gamma(a)."""
    bits += math.ceil(a + x).bit_length() + 16
    return (Interval.of(x, bits).log() * a - x - log_gamma(a, bits)).exp()


def gamma_tail(a: Fraction, x: Fraction, upper: bool, bits: int) -> Interval:
    """P(G > x), or P(G <= x), for G gamma with the shape a."""
    if a >= LARGE_SHAPE and (smaller := _by_integral(a, x, bits)):
        return smaller if upper == (x >= a - 1) else 1 - smaller
    lost = 1.45 * float(x - a - a * Fraction(math.log(x / a))) if x > a else 0  # about -log2 P(G > x)
    if lost > bits + 32:
        above = gamma_scale(a, x, bits) * _asymptotic(a, x, bits)
        return above if upper else 1 - above
    bits += math.ceil(lost) + math.ceil(1 / a + x).bit_length() + 8 if upper else 0
    ratios = (
        (x.numerator * a.denominator, x.denominator * (a.numerator + k * a.denominator)) for k in itertools.count(1)
    )
    below = gamma_scale(a, x, bits) * positive_series(ratios, bits) / a
    return 1 - below if upper else below


def _by_integral(a: Fraction, x: Fraction, bits: int) -> Interval | None:
    """The tail that lies away from the mode a - 1. At the distance s, the density is F(s) times that at x."""
    way = 1 if x >= a - 1 else -1
    area = Decay(way / x, Fraction(0), way * ((a - 1) / x - 1), -1 / x).integral(bits + 8)
    return area and gamma_scale(a, x, bits) * area / x


def _asymptotic(a: Fraction, x: Fraction, bits: int) -> Interval:
    """(1 + (a - 1)/x + (a - 1)(a - 2)/x^2 + ...)/x, for x > a.

    By parts, what is left from a term on is that term times the integral of (1 + s/x)^b exp(-s), where b is the next
    factor. That lies from 0 to x/(x - max(b, 0)).
    """
    term, total, factor = 1 / Interval.of(x, bits + 32), Interval.of(0, bits + 32), a - 1
    while term.magnitude() > total.magnitude() - bits - 16 and -factor < x:
        total, term, factor = total + term, term * (factor / x), factor - 1
    return total + (term * (x / (x - max(factor, Fraction(0))))).up_to()
