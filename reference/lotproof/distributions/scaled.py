"""A whole distribution in integers, for searches that need very many of its sums."""

from itertools import accumulate

from .counts import Count

LOST = 1 << 24  # the masses sum to 1, less at most so many units
_SPARE_BITS, _NEGLIGIBLE = 64, 1 << 40


class Scaled:
    """Lower bounds on the masses from `first` on, in units of 2^-bits.

    So the chance of any event lies from the sum of its masses to LOST units more.
    """

    def __init__(self, count: Count, bits: int) -> None:
        mode, peak = _mode(count), 1 << bits + _SPARE_BITS
        (below, lost_below), (above, lost_above) = (_outward(count, mode, peak, way) for way in (-1, 1))
        weights = [*reversed(below), peak, *above]
        total = sum(weights) + lost_below + lost_above
        self.first, self.masses = mode - len(below), [(weight << bits) // total for weight in weights]
        self._sums = list(accumulate(self.masses))
        assert 0 <= (1 << bits) - self._sums[-1] <= LOST

    def cdf(self, c: int) -> int:
        place = c - self.first
        return 0 if place < 0 else self._sums[place if place < len(self._sums) else -1]

    def between(self, low: int, high: int) -> list[tuple[int, int]]:
        """Each count above `low` and below `high`, with its mass."""
        start = max(low + 1, self.first)
        return list(enumerate(self.masses[start - self.first : max(high - self.first, 0)], start))


def _mode(count: Count) -> int:
    mode = max(count.mean_ratio[0] // count.mean_ratio[1], count.least)
    while count.can_be(mode + 1) and (rise := count.rise(mode))[0] > rise[1]:
        mode += 1
    while count.can_be(mode - 1) and (rise := count.rise(mode - 1))[0] < rise[1]:
        mode -= 1
    return mode


def _outward(count: Count, mode: int, weight: int, way: int) -> tuple[list[int], int]:
    """The weights on one side of the mode, rounded down, and a bound on all that they fall short by.

    No ratio is above 1, so the j-th weight is short by under j. The ratios fall, so a geometric series bounds the rest.
    """
    weights, rise = list[int](), count.rise
    for k in range(mode, count.least, -1) if way < 0 else range(mode, 1 << 62 if count.most is None else count.most):
        top, bottom = rise(k) if way > 0 else rise(k - 1)[::-1]
        if weight < _NEGLIGIBLE:
            return weights, len(weights) ** 2 + (weight + len(weights)) * top // (bottom - top) + 1
        weights.append(weight := weight * top // bottom)
    return weights, len(weights) ** 2
