"""Proved comparisons of P(X <= c) with one target, for many neighbouring plans. Nothing here searches."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..distributions.poisson import Poisson
from ..exact.interval import Interval
from ..exact.real import FIRST_BITS, Real, at
from ..exact.series import Ratio
from ..plans.quality import Quality

PLACES = 64
UNIT = 1 << PLACES
_NEAR = 120  # a fresh tail costs about as much as this many steps
_HUGE = 200  # the power of two past which a slack is not held


class Slack(NamedTuple):
    """Bounds in units of 2^-64, whole or infinite; and a double that crosses 0 with them, to steer by."""

    low: int | float
    high: int | float
    steer: float


class Meter:
    """Measures the slack (P(X <= c) - target) / P(X = c), and steps it from one plan to the next.

    It remembers the last plan, so each search or check makes its own.
    """

    def __init__(self, quality: Quality, target: Fraction) -> None:
        self.quality, self.target = quality, target
        self._last: tuple[int, int, int, int] | None = None  # n, c and the two bounds

    def slack(self, n: int, c: int) -> Real:
        """The slack, or just its numerator where P(X = c) is 0."""
        sample = self.quality.sample(n)
        pmf = sample.pmf(c)
        excess = sample.cdf(c, pmf) - self.target
        return excess / pmf if sample.can_be(c) else excess

    def bounds(self, n: int, c: int) -> Slack:
        """By steps from the last plan where that is near, else afresh."""
        if (stepped := self._stepped(n, c)) is not None:
            self._last = n, c, *stepped
            return Slack(*stepped, math.asinh(stepped[0] / UNIT))
        fresh, self._last = at(self.slack(n, c), FIRST_BITS), None
        if fresh.magnitude() > _HUGE:
            sign = fresh.sign() or 0
            return Slack(1 if sign > 0 else -math.inf, -1 if sign < 0 else math.inf, 0.7 * sign * fresh.magnitude())
        low, high = fresh.in_units(PLACES)
        if self.quality.sample(n).can_be(c):
            self._last = n, c, low, high
        return Slack(low, high, math.asinh(low / UNIT))

    def compare(self, n: int, c: int) -> tuple[int, float]:
        """The proved sign of P(X <= c) - target, and a double that crosses 0 with it."""
        low, high, steer = self.bounds(n, c)
        return 1 if low > 0 else -1 if high < 0 else self.slack(n, c).sign(), steer

    def sign(self, n: int, c: int) -> int:
        """The proved sign of P(X <= c) - target."""
        return self.compare(n, c)[0]

    def _stepped(self, n: int, c: int) -> tuple[int, int] | None:
        """None if the last plan is far, or a step touches an edge of the support, or the bounds have spread."""
        if self._last is None:
            return None
        size, number, low, high = self._last
        if abs(n - size) + abs(c - number) > _NEAR:
            return None
        if n != size and self.quality.model == "poisson":
            if (moved := self._with_another_mean(size, n, number, low, high)) is None:
                return None
            size, (low, high) = n, moved
        for factor, shift, divisor in self._steps(size, number, n, c):
            if factor <= 0 or divisor <= 0:
                return None
            low, high = (
                (low * factor + (shift << PLACES)) // divisor,
                (high * factor + (shift << PLACES)) // divisor + 1,
            )
        return (low, high) if (high - low) << 16 < abs(low) < UNIT << _HUGE else None

    def _with_another_mean(self, size: int, n: int, c: int, low: int, high: int) -> tuple[int, int] | None:
        """As a Poisson mean moves, P(X <= c) falls by the integral of P(X = c), which grows by a known factor."""
        mean, move = size * self.quality.p, (n - size) * self.quality.p
        if not c < 2 * mean or (found := Poisson(mean).decay(c, upper=False)[1].up_to(move, PLACES + 16)) is None:
            return None
        fall, growth = found
        slack = Interval.scaled(low, high, -PLACES, PLACES + 16) - fall
        return (slack / growth).in_units(PLACES) if growth.sign() else None

    def _steps(self, size: int, number: int, n: int, c: int) -> Iterator[tuple[int, int, int]]:
        """Each step takes the slack to (slack * factor + shift) / divisor."""
        for k in range(size, n):
            yield self._one_more_unit(k, number)
        if c != number:
            rise = self.quality.sample(max(n, size)).rise
            yield from (_one_more_defective(rise(k)) for k in range(number, c))
            yield from (_undone(_one_more_defective(rise(k))) for k in range(number - 1, c - 1, -1))
        for k in range(size - 1, n - 1, -1):
            yield _undone(self._one_more_unit(k, c))

    def _one_more_unit(self, n: int, c: int) -> tuple[int, int, int]:
        """P(X <= c) falls by P(X = c) bad/every, and P(X = c) grows by (1 - bad/every) (n + 1)/(n + 1 - c)."""
        bad, every = self.quality.next_defective(n, c)
        return every * (n + 1 - c), -bad * (n + 1 - c), (every - bad) * (n + 1)


def _one_more_defective(rise: Ratio) -> tuple[int, int, int]:
    return rise[1], rise[0], rise[0]


def _undone(step: tuple[int, int, int]) -> tuple[int, int, int]:
    factor, shift, divisor = step
    return divisor, -shift, factor
