"""The incomplete beta function, and Student's t through it."""

import itertools
import math
from fractions import Fraction

from ..exact.interval import Interval, TooWide
from ..exact.real import Operand, Real, enclosed, known_rational, monotone, real, sharper, tight
from ..exact.roots import solve
from ..exact.series import Decay, positive_series
from .binomial import Binomial
from .enclosures import log_gamma

HALF = Fraction(1, 2)


def incomplete_beta(x: Operand, a: Fraction, b: Fraction) -> Real:
    """The integral of t^(a-1) (1 - t)^(b-1) from 0 to x, for an x that is not far above a/(a + b)."""
    x = real(x)
    if known_rational(x) == 0:
        return Real(0)
    return monotone(lambda end, bits: _area(end, a, b, bits), x, spare_bits=math.ceil(a + b).bit_length())


def _area(x: Fraction, a: Fraction, b: Fraction, bits: int) -> Interval:
    """x^a (1 - x)^b times a factor, which is an integral where its series would be long."""
    if not 0 < x < 1:
        raise TooWide
    factor = _integral(x, a, b, bits) or _series(x, a, b, bits)
    near = Interval.of(x, bits + math.ceil(a + b).bit_length() + 10)
    return (near.log() * a + Interval.of(1 - x, near.bits).log() * b).exp() * factor


def _integral(x: Fraction, a: Fraction, b: Fraction, bits: int) -> Interval | None:
    """The integral of (1 - s)^(a-1) (1 + r s)^(b-1) / (1 - x), where t = x (1 - s) and r = x/(1 - x).

    It serves just below the mode, where the series has about sqrt(a) terms.
    """
    if min(a, b) < 64 * bits:
        return None
    r = x / (1 - x)
    if not 9 * (a - 1) < 10 * (b - 1) * r <= 10 * (a - 1):
        return None
    integral = Decay(r - 1, -r, (b - 1) * r - (a - 1), -(a + b - 2) * r).integral(bits)
    return integral / (1 - x) if integral else None


def _series(x: Fraction, a: Fraction, b: Fraction, bits: int) -> Interval:
    """The sum of x^k (a + b)_k / (a + 1)_k, over a."""
    unit = math.lcm(a.denominator, b.denominator)
    top, bottom = int((a + b) * unit), int((a + 1) * unit)
    ratios = (((top + k) * x.numerator, (bottom + k) * x.denominator) for k in itertools.count(0, unit))
    return positive_series(ratios, bits, limit=(x.numerator, x.denominator)) / a


def beta_cdf(x: Operand, a: Fraction, b: Fraction) -> Real:
    """I_x(a, b), for x from 0 to 1 and for any positive a and b."""
    x = real(x)
    known = known_rational(x)
    if known in (0, 1) or (known == HALF and a == b):
        return x
    if known is not None and a.denominator == b.denominator == 1:
        return Binomial(int(a + b) - 1, known).sf(int(a) - 1)
    complete = enclosed(lambda bits: _complete(a, b, bits))
    if tight(x, 40).guess() > (a + 1) / (a + b + 2):  # either series is right; this is the quicker
        return 1 - incomplete_beta(1 - x, b, a) / complete
    # Near 1, the series has about 1/(1 - x) terms for each bit, and the other one loses about 1.44 a (1 - x) bits.
    if (rest := tight(1 - x, 8).guess()) < 0.01 and (lost := 1.5 * a * rest) < min(100 / math.sqrt(rest), 4000):
        return sharper(1 - incomplete_beta(1 - x, b, a) / complete, math.ceil(lost) + 16)
    return incomplete_beta(x, a, b) / complete


def _complete(a: Fraction, b: Fraction, bits: int) -> Interval:
    bits += math.ceil(a + b).bit_length() + 8
    return (log_gamma(a, bits) + log_gamma(b, bits) - log_gamma(a + b, bits)).exp()


def t_critical(level: Fraction, freedom: int) -> Real:
    """The t > 0 with P(|T| > t) = level."""
    return solve(lambda t: level - beta_cdf(freedom / (freedom + t * t), Fraction(freedom, 2), HALF), 0, None)
