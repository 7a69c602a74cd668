"""r(x): the interval from x - r to x + r holds a given share of a standard normal lot."""

import math
from fractions import Fraction

from ..distributions.enclosures import normal_tail
from ..exact.interval import Interval

SPARE_BITS = 16


def half_width(x: Fraction, coverage: Fraction, guess: float, bits: int) -> Interval:
    """Within 2^-bits, for x >= 0, by Newton's steps on the share that is held.

    The logarithm of that share's slope changes no faster than B = x + r + 1. So once B |step| <= 1/8, the root
    lies within 3 B step^2 of where the step leads.
    """
    working = bits + SPARE_BITS + math.ceil(1 / (1 - coverage)).bit_length()
    r, root = Interval.of(Fraction(guess), working), (2 * Interval.pi(working)).sqrt()
    while True:
        excess = 1 - coverage - normal_tail(r + x, working) - normal_tail(r - x, working)
        step = excess * root / ((-((r + x) ** 2) / 2).exp() + (-((r - x) ** 2) / 2).exp())
        error = 3 * (abs(r) + x + 1) * step**2
        if error.magnitude() < -max(bits, SPARE_BITS):
            return r - step + error.hull(-error)
        r = Interval.of((r - step).ends()[0], working)


def guessed(x: float, missed: float, near: float) -> float:
    """The same in doubles, from a value that is near, where the share `missed` is left out."""
    for _ in range(4):
        excess = missed - (math.erfc((near + x) / math.sqrt(2)) + math.erfc((near - x) / math.sqrt(2))) / 2
        near -= excess * math.sqrt(2 * math.pi) / (math.exp(-((near + x) ** 2) / 2) + math.exp(-((near - x) ** 2) / 2))
    return near
