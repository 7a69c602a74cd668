"""The protecting plan that saves the most units from inspection: (N - n) Pa, at the process average."""

from collections.abc import Callable
from fractions import Fraction

from ..exact.real import Real, tight
from ..exact.search import least
from ..plans.quality import Quality
from .gauge import Gauge

LeastSize = Callable[[int, int], int | None]  # for a c, the least protecting n from a given one on

_STALE = 1200  # a gauge serves until the units left have fallen by one part in so many


def most_saving(
    lot: int, average: Quality, least_size: LeastSize, at_least: LeastSize | None = None
) -> tuple[int, int]:
    """For each c the least protecting n is the best, and it never falls as c rises. `at_least` bounds it from below.

    The units saved fall with n and rise with c. So from the last n, a larger c is worth a look only if it would save
    as much as a known plan even at that n.
    """
    n, c = best = least_size(0, 1) or lot, 0
    bar = _Bar(lot, average)
    most = bar.saved(n, c)
    bar.raise_to(most)
    _look_ahead(bar, n, least_size, at_least or least_size)
    while (c := bar.next_number(n, c)) < lot and (size := (at_least or least_size)(c, n)) is not None:
        n = size
        if at_least and bar.may_be_met(n, c):
            n = least_size(c, n) or lot
        if bar.may_be_met(n, c) and (saved := bar.saved(n, c)) > most:
            best, most = (n, c), saved
            bar.raise_to(most)
    return best


def _look_ahead(bar: "_Bar", n: int, least_size: LeastSize, at_least: LeastSize) -> None:
    """Numbers in coarse steps, so that a good plan excludes most others from the start."""
    c, most, found = 16, bar.height, None
    while c < bar.lot and (size := at_least(c, n)) is not None and bar.lot - size > most:
        if (saved := bar.saved(n := size, c)) > most:
            most, found = saved, (c, n)
        c += c // 4
    if found and (size := least_size(*found)) is not None:
        bar.raise_to(bar.saved(size, found[0]))


class _Bar:
    """What some protecting plan is known to save. Only a plan that saves as much, and more than 0, may be the best."""

    def __init__(self, lot: int, average: Quality) -> None:
        self.lot, self._average, self.height = lot, average, Real(0)
        self._gauge: Gauge | None = None
        self._left, self._units = 0, 1  # when the gauge was made, and the fewest that can meet the bar

    def saved(self, n: int, c: int) -> Real:
        return (self.lot - n) * self._average.sample(n).cdf(c)

    def raise_to(self, saved: Real) -> None:
        if saved > self.height:
            self.height, self._left = saved, 0
            self._units = max(tight(saved, 48).in_units(0)[0], 1)

    def may_be_met(self, n: int, c: int) -> bool:
        if self._is_past(n):
            return False
        if gauge := self._gauge_at(n):
            return gauge.sign(n, c) > 0
        return self.saved(n, c) >= self.height and bool(self.saved(n, c))

    def next_number(self, n: int, c: int) -> int:
        """The least above c that may meet the bar at this n; the lot's size if there is none."""
        if self._is_past(n):
            return self.lot
        if gauge := self._gauge_at(n):
            return gauge.least_c(n, c + 1, strictly=True)
        return least(lambda larger: self.may_be_met(n, larger), c + 1, c + 1, max(n, c + 1)) or self.lot

    def _is_past(self, n: int) -> bool:
        """Whether too few units are left, even if every lot passed."""
        return self.lot - n < self._units

    def _gauge_at(self, n: int) -> Gauge | None:
        """For a Pa just below the one that meets the bar at this n, and so at any larger. None if that is minute."""
        left = self.lot - n
        if not left <= self._left <= left + left // _STALE:
            needed = tight(self.height / left, 48) if self.height else None
            target = (
                min(needed.ends()[0], Fraction(1)) * (1 - Fraction(1, 1 << 40))
                if needed and needed.magnitude() > -200
                else None
            )
            self._gauge, self._left = Gauge(self._average, target) if target else None, left
        return self._gauge
