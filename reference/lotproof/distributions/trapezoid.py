"""The noncentral t tail as a positive integral, by the trapezoid rule with a proved error.

With v degrees of freedom and q = t/sqrt(v), P(T > t) is the integral over ln y of

    g(y) = y^v exp(-y^2/2) Phi(delta - q y),

divided by 2^(v/2 - 1) Gamma(v/2). Nothing cancels, and the nodes lie where g is not negligible.
"""

import itertools
import math
from dataclasses import dataclass
from fractions import Fraction

from ..exact.errors import LimitError
from ..exact.interval import Interval, TooWide
from .enclosures import log_gamma, normal_tail

MAX_NODES = 10**6


@dataclass(frozen=True)
class Sketch:
    """The integrand in doubles. It chooses the nodes, and any choice is sound."""

    v: float
    q: float
    delta: float

    def peak(self, c: float = 1) -> tuple[float, float]:
        """The y where y^v exp(-c y^2/2 - m^2/2) is greatest, and m = max(q y - delta, 0) there."""
        y = math.sqrt(self.v / c) if c > 0 else math.inf
        if self.q * y > self.delta:
            y = _positive_root(c + self.q**2, self.q * self.delta, self.v)
        return y, max(self.q * y - self.delta, 0)

    def height(self, y: float, c: float = 1) -> float:
        """About ln g(y)."""
        return self.v * math.log(y) - c * y * y / 2 - max(self.q * y - self.delta, 0) ** 2 / 2

    def rule(self, bits: int) -> tuple[float, float]:
        """The longest step that gives so many bits, and the tangent of the angle at which its error is bounded."""
        y, m = self.peak()
        wanted = self.height(y) - 0.7 * bits - math.log(8 * (1 + 1 / self.v) * (1 + m) * (1 + y + abs(self.q) * y))

        def step(tangent: float) -> float:
            c = 1 - (1 + self.q**2) * tangent**2
            most = self.height(self.peak(c)[0], c) + self.v * math.log1p(tangent**2) / 2
            return 2 * math.pi * math.atan(tangent) / max(most - wanted, 1)

        widest = 1 if self.q > 0 > self.delta else 1 / math.hypot(1, self.q)
        return max((step(tangent), tangent) for tangent in (0.95 * widest * 0.8**k for k in range(60)))

    def nodes(self, bits: int) -> float:
        """About how many the rule takes."""
        step, y, count = self.rule(bits)[0], self.peak()[0], 0.0
        for way in (-1, 1):
            reach = step
            while reach < 200 and self.height(y * math.exp(way * reach)) > self.height(y) - 0.7 * bits:
                reach *= 1.3
            count += (reach if reach < 200 else reach + 0.7 * bits / self.v) / step
        return count


def _positive_root(c: float, b: float, v: float) -> float:
    """Of c y^2 - b y = v."""
    root = math.sqrt(b * b + 4 * c * v)
    return (b + root) / (2 * c) if b > 0 else 2 * v / (root - b)


@dataclass(frozen=True)
class Integrand:
    v: Fraction
    q: Interval
    delta: Interval

    def sketch(self) -> Sketch:
        return Sketch(float(self.v), self.q.guess(), self.delta.guess())

    def tail(self, bits: int) -> Interval:
        """P(T > t), to about so many bits."""
        if self.sketch().nodes(bits) > MAX_NODES:
            raise LimitError(f"the noncentral t needs more than the limit of {MAX_NODES:,} nodes here")
        step, tangent = map(Fraction, self.sketch().rule(bits))
        error, working = self.error(step, tangent), self.q.bits
        scale = Interval.of(2, working).log() * (self.v / 2 - 1) + log_gamma(self.v / 2, working)
        return (self.trapezoid(step, bits) + error.hull(-error)) / scale.exp()

    def at(self, log_y: Interval, bits: int) -> Interval:
        y = log_y.exp()
        return (log_y * self.v - y * y / 2).exp() * normal_tail(self.q * y - self.delta, bits)

    def trapezoid(self, step: Fraction, bits: int) -> Interval:
        """The rule's endless sum, outward from the peak. ln g - v ln y is concave in y, which bounds what is left.

        To the right no later ratio of terms exceeds a ratio below 1; to the left, that ratio or exp(-v step).
        """
        centre, h = (Interval.of(x, self.q.bits) for x in (Fraction(math.log(self.sketch().peak()[0])), step))
        total = first = self.at(centre, bits + 8)
        for way, least_ratio in ((1, h * 0), (-1, (-h * self.v).exp())):
            term, fallen = first, 0
            for k in itertools.count(way, way):
                last, term = term, self.at(centre + h * k, max(bits - fallen, 24) + 8)
                total += term
                if (fallen := total.magnitude() - term.magnitude()) > bits:
                    ratio = (term / last).hull(least_ratio)
                    if (1 - ratio).sign() == 1:
                        total += (term * ratio / (1 - ratio)).up_to()
                        break
        return total * h

    def error(self, step: Fraction, tangent: Fraction) -> Interval:
        """2 M/(exp(2 pi angle/step) - 1), where M bounds the integral of |g| along each ray within the angle."""
        angle = Interval.of(tangent, 64).atan()
        return 2 * self.along_a_ray(tangent) / (2 * Interval.pi(64) * angle / step).expm1()

    def along_a_ray(self, tangent: Fraction) -> Interval:
        """M. As |Phi(x + iw)| <= Phi(x) exp(w^2/2), |g| <= sec^v y^v exp(-c y^2/2 + b y + a) at the real part y.

        The parabola lies below its tangent at the peak, which leaves a gamma integral; Gamma(v) < (3 + 3/v) (v/e)^v.
        """
        v, q, delta = self.v, self.q, self.delta
        c = 1 - (1 + q**2) * tangent**2
        if q.guess() > 0 > delta.guess() and q.sign() == 1:  # Phi(-x) <= exp(-x^2/2) for x >= 0
            c, b, a = c + q**2, q * delta, -(delta**2) / 2
        else:  # Phi(-x) <= exp(m^2/2 - m x) for m >= 0
            m = Fraction(self.sketch().peak(c.guess())[1])
            b, a = -q * m, delta * m + m * m / 2
        if c.sign() != 1:
            raise TooWide
        y = ((b * b + 4 * c * v).sqrt() + b) / (2 * c) if b.sign() == 1 else 2 * v / ((b**2 + 4 * c * v).sqrt() - b)
        secant = Interval.of(1 + tangent**2, q.bits).sqrt()
        return (((secant * y).log() - 1) * v + c * y * y / 2 + a).exp() * (3 + 3 / v)
