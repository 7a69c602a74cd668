"""Proved comparisons of P(X <= c) with one target, for the many neighbouring plans of a search."""

from __future__ import annotations

import math
from fractions import Fraction

from ..distributions.normal import upper_quantile_guess
from ..exact.interval import Interval, TooWide
from ..exact.real import FIRST_BITS, Real, at
from ..exact.search import least_steered
from .quality import Quality

_NEAR = 6  # a fresh tail costs about as much as this many steps


class Gauge:
    """Measures the slack (P(X <= c) - target) / P(X = c), and steps it from one plan to the next.

    It remembers the last plan, so each search makes its own.
    """

    def __init__(self, quality: Quality, target: Fraction) -> None:
        self.quality, self.target = quality, target
        self._p, self._z = float(quality.p), -upper_quantile_guess(target)
        self._last: tuple[int, int, Interval] | None = None

    def slack(self, n: int, c: int) -> Real:
        """The slack, or just its numerator where P(X = c) is 0."""
        sample = self.quality.sample(n)
        pmf = sample.pmf(c)
        excess = sample.cdf(c, pmf) - self.target
        return excess / pmf if sample.can_be(c) else excess

    def enclosure(self, n: int, c: int) -> Interval:
        """An enclosure of the slack, by steps from the last one where that is near."""
        stepped = self._stepped(n, c)
        slack = stepped if stepped and stepped.accuracy() > 16 else at(self.slack(n, c), FIRST_BITS)
        self._last = (n, c, slack) if self.quality.sample(n).can_be(c) else None
        return slack

    def compare(self, n: int, c: int) -> tuple[int, float]:
        """The proved sign of P(X <= c) - target, and a double that crosses 0 with it."""
        slack = self.enclosure(n, c)
        return slack.sign() or self.slack(n, c).sign(), math.asinh(slack.guess())

    def least_c(self, n: int, low: int = 0, strictly: bool = False) -> int:
        """The least c >= low with P(X <= c) at least the target, or strictly above it."""

        def probe(c: int) -> tuple[bool, float]:
            sign, gap = self.compare(n, c)
            return sign >= strictly, gap

        c = least_steered(probe, math.ceil(self._quantile(n)), low, 1 << 62)
        assert c is not None
        return c

    def least_n(self, c: int, low: int, high: int, strictly: bool = False) -> int | None:
        """The least n from low to high with P(X <= c) at most the target, or strictly below it."""

        def probe(n: int) -> tuple[bool, float]:
            sign, gap = self.compare(n, c)
            return sign < (not strictly), gap

        return least_steered(probe, self._size(c, high), low, high)

    def _quantile(self, n: float) -> float:
        """A guess at the c with P(X <= c) = target, from three cumulants."""
        p, lot = self._p, self.quality.lot_size
        q = 1.0 if self.quality.model == "poisson" else 1 - p
        sampled = min(n / lot, 1) if lot else 0
        skew = (2 * q - 1) * (1 - 2 * sampled) * (self._z**2 - 1) / 6
        return n * p + self._z * math.sqrt(n * p * q * (1 - sampled)) + skew - 0.5

    def _size(self, c: int, high: int) -> int:
        """A guess at the n whose quantile is c."""
        if self._p * high < 1e-3:
            return high
        n = min((c + 1) / self._p, high)
        for _ in range(6):
            slope = (self._quantile(n * 1.001) - self._quantile(n)) / (n * 0.001)
            n = min(max(n + (c - self._quantile(n)) / max(slope, self._p / 4), n / 4), high)
        return math.ceil(n)

    def _stepped(self, n: int, c: int) -> Interval | None:
        if self._last is None:
            return None
        size, number, slack = self._last
        if abs(n - size) + abs(c - number) > _NEAR or (n != size and self.quality.model == "poisson"):
            return None
        try:
            for k in range(size, n):
                chance, growth = self._one_more_unit(k, number)
                slack = (slack - chance) / growth
            sample = self.quality.sample(max(n, size))
            for k in range(number, c):
                slack = slack / _positive(*sample.rise(k)) + 1
            for k in range(number - 1, c - 1, -1):
                slack = (slack - 1) * _positive(*sample.rise(k))
            for k in range(size - 1, n - 1, -1):
                chance, growth = self._one_more_unit(k, c)
                slack = slack * growth + chance
        except TooWide:
            return None
        return slack

    def _one_more_unit(self, n: int, c: int) -> tuple[Interval, Interval]:
        """From n to n + 1, P(X <= c) falls by the first times P(X = c), and P(X = c) grows by the second."""
        bad, every = self.quality.next_defective(n, c)
        return _positive(bad, every), _positive((every - bad) * (n + 1), every * (n + 1 - c))


def _positive(top: int, bottom: int) -> Interval:
    if top <= 0 or bottom <= 0:  # the step touches an edge of the support
        raise TooWide
    return Interval.ratio(top, bottom, FIRST_BITS)
