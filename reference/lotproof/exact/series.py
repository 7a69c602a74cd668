"""Sums of positive series and one kind of integral, in fixed-point integers with bounded error."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from .interval import Interval

Ratio = tuple[int, int]


def positive_series(ratios: Iterable[Ratio], bits: int, limit: Ratio = (0, 1)) -> Interval:
    """1 + r1 + r1 r2 + ..., for ratios that never rise, or that stay at or below `limit` < 1.

    The terms then rise and fall once, so a truncated term t_k is short by at most k max(1, t_k) units.
    What follows the last term is bounded by a geometric series.
    """
    scale = bits + 64
    term = total = 1 << scale
    terms, ending, small = 0, 0, 1 << 48
    for top, bottom in ratios:
        term = term * top // bottom
        total += term
        terms += 1
        if term < small and top < bottom:
            if top * limit[1] < limit[0] * bottom:
                top, bottom = limit
            ending = (2 * small + terms) * top // (bottom - top) + 1
            break
    lost = terms * (terms + 2 * (total >> scale) + 2)
    return Interval.scaled(total, total + lost + ending, -scale, bits)


def finite_series(ratios_from_the_last: Iterable[Ratio]) -> Ratio:
    """1 + r1 (1 + r2 (1 + ...)) exactly, as a quotient that is not reduced."""
    total = common = 1
    for top, bottom in ratios_from_the_last:
        common *= bottom
        total = total * top + common
    return total, common


@dataclass(frozen=True)
class Decay:
    """The log-concave F with F(0) = 1 and (1 + d1 s + d2 s^2) F'(s) = (e0 + e1 s) F(s)."""

    d1: Fraction
    d2: Fraction
    e0: Fraction
    e1: Fraction

    def integral(self, bits: int) -> Interval | None:
        """The integral of F from 0 until it vanishes, or None where the Taylor series would be slow.

        The series is integrated up to an h where F is negligible. Past h, F lies below its tangent
        in the logarithm. The cost depends on `bits` alone.
        """
        h = self._reach(bits)
        if (found := self.up_to(h, bits)) is None:
            return None
        slope = (self.e0 + self.e1 * h) / (1 + self.d1 * h + self.d2 * h * h)
        return found[0] + (found[1].at_least_zero() / -slope).up_to()

    def up_to(self, h: Fraction, bits: int) -> tuple[Interval, Interval] | None:
        """The integral of F from 0 to h, and F(h); None if h is too far for the Taylor series."""
        scaled = [self.d1 * h, self.d2 * h * h, self.e0 * h, self.e1 * h * h]
        d0 = math.lcm(*(x.denominator for x in scaled))
        d1, d2, e0, e1 = (x.numerator * (d0 // x.denominator) for x in scaled)
        if 6 * (abs(d1) + abs(d2)) > d0:
            return None
        area, end = _taylor(d0, d1, d2, e0, e1, bits)
        return area * h, end

    def _reach(self, bits: int) -> Fraction:
        """An h with F(h) near 2^-bits, from the slope and curvature of ln F. Any h would be sound."""
        slope, curvature, drop = float(-self.e0), float(self.e0 * self.d1 - self.e1), 0.85 * bits
        mantissa, exponent = math.frexp(2 * drop / (slope + math.sqrt(slope**2 + 2 * curvature * drop)))
        return math.ceil(mantissa * 64) * Fraction(2) ** (exponent - 6)


def _taylor(d0: int, d1: int, d2: int, e0: int, e1: int, bits: int) -> tuple[Interval, Interval]:
    """The integral over [0, 1], and the value at 1, where (d0 + d1 u + d2 u^2) F' = (e0 + e1 u) F.

    The coefficients obey d0 (k + 1) f[k+1] = (e0 - d1 k) f[k] + (e1 - d2 (k - 1)) f[k-1], and a bound on
    the error of each is carried along. From `halving` on, the two factors add up to at most half of
    d0 (k + 1), so the coefficients that are left add up to at most twice the larger of the last two.
    """
    scale = 5 * bits // 2 + 32  # the terms alternate, and grow to about 2^(1.4 bits)
    halving = 2 * (abs(e0) + abs(e1)) // (d0 - 2 * abs(d1) - 2 * abs(d2)) + 1
    small = 1 << (scale - bits - 16)
    before, error_before, error, errors, k = 0, 0, 0, 0, 0
    now = area = end = 1 << scale
    a, b, d = e0, e1 + d2, d0
    while k < halving or abs(now) + abs(before) > small:
        before, now = now, (a * now + b * before) // d
        error_before, error = error, (abs(a) * error + abs(b) * error_before) // d + 2
        a, b, d, k = a - d1, b - d2, d + d0, k + 1
        area += now // (k + 1)
        end += now
        errors += error
    # Each error is 2 or more, and counts half or less in the area; that leaves a unit for its own rounding.
    slack = errors + 2 * (small + error + error_before)
    area_bounds, end_bounds = (Interval.scaled(total - slack, total + slack, -scale, bits) for total in (area, end))
    return area_bounds, end_bounds
