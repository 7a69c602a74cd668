"""Tanh-sinh quadrature. Its error is estimated and not proved, and whatever uses it must say so."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from fractions import Fraction

from .errors import LimitError
from .interval import Interval

_MOST_LEVELS = 10


def estimated_integral(f: Callable[[Interval], Interval], bits: int, spare_bits: int) -> Interval:
    """The integral from 0 to 1 of an f that is analytic on that closed interval and does not change its sign much.

    The step is halved until two sums agree to `bits`, and the result is widened by their difference. Each
    halving about doubles the correct digits, so that is a cautious estimate.
    """
    working = bits + spare_bits + 72
    pi = Interval.pi(working)
    total, before = f(Interval.of(Fraction(1, 2), working)) * pi / 4, None
    for level in range(_MOST_LEVELS):
        for k in itertools.count(1, 2 if level else 1):
            rise = Interval.of(Fraction(k, 1 << level), working).exp()
            t = 1 / (1 + (pi * (rise - 1 / rise) / 2).exp())
            if t.magnitude() < -bits - 64:
                break
            total += (f(t) + f(1 - t)) * pi * (rise + 1 / rise) / 2 * t * (1 - t)
        now = total / (1 << level)
        if before is not None and level > 2 and (widened := now.hull(before).hull(2 * now - before)).accuracy() >= bits:
            return widened
        before = now
    raise LimitError("the quadrature does not settle within its limit of work")
