"""The standard normal distribution."""

import itertools
import math
from fractions import Fraction
from functools import lru_cache
from statistics import NormalDist

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import log
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.real import FIRST_BITS, Operand, Real, at, enclosed, known_rational, monotone, real, tight
from ..exact.roots import solve
from ..exact.series import positive_series

HALF = Fraction(1, 2)


@elementwise
def normal_cdf(x: Number) -> Real:
    """Phi(x), the standard normal probability below x, for |x| up to 1e9.

    >>> normal_cdf(x=-40).digits(10)
    '3.655893541e-350'
    """
    return phi(parse.bounded(x, "x", limit=10**9))


@elementwise
def normal_quantile(p: Number) -> Real:
    """The x with Phi(x) = p, for p strictly between 0 and 1.

    >>> normal_quantile(p=0.95).digits(20)
    '1.6448536269514727149'
    """
    p = parse.probability(p, "p", "()")
    return Real(0) if p == HALF else _upper_point(1 - p) if p > HALF else -_upper_point(p)


@lru_cache(256)  # a table asks for the same few again and again; and one Real less itself is exactly 0
def _upper_point(tail: Fraction) -> Real:
    target, guess = log(tail), Fraction(upper_quantile_guess(tail))
    if tail > Fraction(1, 4):
        return solve(lambda z: tail - phi(-z), 0, 1, guess)
    return solve(lambda z: target - log(phi(-z)), 0, None, guess)


def upper_quantile_guess(tail: Fraction) -> float:
    """A double near the z with Phi(-z) = tail. It only starts searches."""
    if tail > HALF:
        return -upper_quantile_guess(1 - tail)
    if float(tail) > 1e-300:
        return -NormalDist().inv_cdf(float(tail))
    twice_log = 2 * (math.log(tail.denominator) - math.log(tail.numerator))
    return math.sqrt(twice_log - math.log(2 * math.pi * twice_log))


def phi(x: Operand) -> Real:
    """Phi at any real number, held as its distance from the nearest of 0, 1/2 and 1."""
    x = real(x)
    if known_rational(x) == 0:
        return Real(HALF)
    near = tight(x, 8)
    if near.magnitude() <= 0:
        return HALF + monotone(_from_centre, x)
    tail = _tail(abs(x), near.magnitude())
    return tail if x < 0 else 1 - tail


def _tail(z: Real, magnitude: int) -> Real:
    """Phi(-z), for a z within a factor of 4 below 2^magnitude.

    Its relative slope is z^2, so a digit of it costs twice the bits of z. Until so many are asked for, it is only
    said to be below exp(-z^2/2) < 2^(-2^(bits - 5)), which settles every digit of 1 - Phi(-z).
    """
    spare = 2 * magnitude
    tail = monotone(_upper_tail, z, spare_bits=spare)
    if spare <= FIRST_BITS:
        return tail
    return enclosed(lambda bits: at(tail, bits) if bits >= spare else Interval.scaled(0, 1, -(1 << bits) // 32, bits))


def _density(z: Fraction, bits: int) -> Interval:
    return Interval.of(-z * z / 2, bits + 64).exp() / (2 * Interval.pi(bits)).sqrt()


def _from_centre(z: Fraction, bits: int) -> Interval:
    """Phi(z) - 1/2 = density(z) (z + z^3/3 + z^5/(3 5) + ...)."""
    top, bottom = z.numerator**2, z.denominator**2
    return _density(z, bits) * positive_series(((top, k * bottom) for k in itertools.count(3, 2)), bits) * z


def _upper_tail(z: Fraction, bits: int) -> Interval:
    """Phi(-z) for z > 0."""
    cancelled = math.ceil(z * z * 3 / 4)  # Phi(-z) is about 2^(-0.72 z^2)
    if cancelled < 1.1 * bits + 16:
        return HALF - _from_centre(z, bits + cancelled + 8)
    # density(z)/z (1 - 1/z^2 + 3/z^4 - ...): the value lies between any two successive partial sums.
    ratio = Interval.of(-1 / (z * z), bits + 16)
    term = total = Interval.of(1, bits + 16)
    for k in itertools.count(1, 2):
        term = term * ratio * k
        if term.magnitude() < -bits or k > z * z:
            break
        total = total + term
    return _density(z, bits) * total.hull(total + term) / z
