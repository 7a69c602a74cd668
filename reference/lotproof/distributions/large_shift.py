"""The noncentral t tail for a large shift, where Z hardly moves Z + delta.

With v degrees, t > 0 and delta > 0, P(T > t) is the mean over Z of F(y (1 + Z/delta)), where F is the distribution
function of the root of a chi-square, and y = delta sqrt(v)/t. About y,

    F(y (1 + s)) = F(y) + y F'(y) H(s),  where H(0) = 0 and H'(u) = (1 + u)^(v - 1) exp(-y^2 (u + u^2/2)).

The mean of H's Taylor polynomial is a sum over the moments of Z. The claim large-shift-error bounds the rest.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..exact.interval import Interval
from .gamma import gamma_scale, gamma_tail

LEAST_SHIFT, MAX_TERMS = 100, 4001


@dataclass(frozen=True)
class Expansion:
    v: Fraction
    y_squared: Fraction
    delta: Fraction

    def tail(self, exceeds: bool, terms: int, reach: int, bits: int) -> Interval:
        """P(T > t), or P(T <= t), from an odd number of terms, and a circle whose radius in Z is `reach`."""
        a, x, error = self.v / 2, self.y_squared / 2, self.error(terms, reach)
        moved = 2 * gamma_scale(a, x, bits) * (self.mean_of_h(terms, bits + 32 + terms) + error.hull(-error))
        return gamma_tail(a, x, not exceeds, bits) + (moved if exceeds else -moved)

    def coefficients(self, terms: int, bits: int) -> list[Interval]:
        """Those of h = H', from (1 + u) h' = (v - 1 - y^2 (1 + u)^2) h."""
        zero, y_squared = Interval.of(0, bits), Interval.of(self.y_squared, bits)
        slope, h = Interval.of(self.v - 1 - self.y_squared, bits), [zero, zero, zero + 1]
        for k in range(terms - 1):
            h.append(((slope - k) * h[-1] - y_squared * (2 * h[-2] + h[-3])) / (k + 1))
        return h[2:]

    def mean_of_h(self, terms: int, bits: int) -> Interval:
        """The mean of (Z/delta)^(k + 1) is 1 3 5 ... k / delta^(k + 1) for an odd k, and otherwise 0."""
        total, moment, step = Interval.of(0, bits), Interval.of(1, bits), Interval.of(self.delta**-2, bits)
        for k, coefficient in list(enumerate(self.coefficients(terms, bits)))[1::2]:
            moment = moment * step * k
            total += coefficient * moment / (k + 1)
        return total

    def error(self, terms: int, reach: int) -> Interval:
        """For 2 (growth + 1) <= reach <= delta/2: the polynomial's part, and that of H where |Z| > reach/2."""
        radius, near = reach / self.delta, Fraction(reach, 2)
        moment = math.prod(range(1, terms + 1, 2)) / near ** (terms + 1)
        beyond = Interval.of((self._growth() + 1) * near - near**2 / 2, 64).exp() * (2 + 2 / self.v)
        return Interval.of(self._log_bound(radius), 64).exp() * (radius * moment) + beyond

    def _log_bound(self, radius: Fraction) -> Fraction:
        """Of |h| on a circle of radius 1/2 or less, on which |ln(1 + u) - u| <= radius^2."""
        return abs(self.v - 1 - self.y_squared) * radius + (abs(self.v - 1) + self.y_squared / 2) * radius**2

    def _growth(self) -> Fraction:
        """On the real line, |H(Z/delta)| <= (|Z|/delta + 1/v) exp(growth |Z|)."""
        return abs(max(self.v - 1, Fraction(0)) - self.y_squared) / self.delta

    def effort(self, bits: int) -> tuple[int, int] | None:
        """The terms and the reach that give so many bits, or None. Doubles choose them, and any choice is sound."""
        growth, v = float(self._growth()) + 1, float(self.v)
        wanted = 0.7 * bits + math.log(8 * (1 + 1 / v) * (1 + v + float(self.y_squared)))
        reach, best = math.ceil(2 * (growth + math.sqrt(growth**2 + 2 * wanted))), None
        while reach <= self.delta / 2 and reach < 2**16:
            excess, terms = float(self._log_bound(reach / self.delta)) + wanted, -1
            while excess > 0 and (terms := terms + 2) < min(MAX_TERMS, reach**2 / 4):
                excess += math.log(4 * terms / reach**2)
            if excess <= 0 and (best is None or terms < best[0]):
                best = terms, reach
            reach += reach // 2
        return best
