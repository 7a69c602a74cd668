"""Exact answers about the double plans that share a first sample, in integer arithmetic."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial

from ..distributions.scaled import LOST, Scaled
from ..exact.real import Real
from ..exact.search import least
from ..plans.multistage import Stage, operating
from ..plans.problem import Problem
from ..plans.quality import Quality
from .minimum import gauges

NEVER = 1 << 62  # as r1: the first sample rejects no lot

Window = tuple[int, int]  # c1 and r1; a count between them calls for the second sample


class Scale:
    """What all first samples of one problem share. A chance of acceptance is held in units of 2^(-2 bits)."""

    def __init__(self, problem: Problem) -> None:
        least_risk = min(problem.alpha, problem.beta)
        self.problem, self.bits = problem, 64 + math.ceil(1 / least_risk).bit_length()
        self.error = 2 * LOST << self.bits  # each of the two samples loses some mass
        self.level, self.beta = self._in_units(1 - problem.alpha), self._in_units(problem.beta)
        self.producer, self.consumer = gauges(problem)
        self.table = lru_cache(2048)(self._table)

    def _table(self, quality: Quality, n: int) -> Scaled:
        return Scaled(quality.sample(n), self.bits)

    def _in_units(self, chance: Fraction) -> int:
        """Rounded down, so the chance lies below the next unit."""
        return math.floor(chance * (1 << 2 * self.bits))

    def sign(self, low: int, limit: int, exact_excess: Callable[[], Real]) -> int:
        """The sign of a chance less its limit, from their lower bounds if those tell."""
        return 1 if low > limit else -1 if low + self.error < limit else exact_excess().sign()


class FirstSample:
    def __init__(self, scale: Scale, n1: int) -> None:
        self.n1, self._scale, self._problem = n1, scale, scale.problem
        self._good, self._bad = (scale.table(quality, n1) for quality in (scale.problem.good, scale.problem.bad))

    def narrowest_window(self) -> Window:
        """The first sample alone must accept at most beta of bad lots, and reject at most alpha of good ones."""
        problem, scale, n1 = self._problem, self._scale, self.n1

        def misses_beta(c: int) -> bool:
            low = self._bad.cdf(c) << scale.bits
            return scale.sign(low, scale.beta, lambda: problem.consumer_risk(n1, c) - problem.beta) > 0

        def meets_alpha(c: int) -> bool:
            low = self._good.cdf(c) << scale.bits
            return scale.sign(low, scale.level, lambda: problem.alpha - problem.producer_risk(n1, c)) >= 0

        too_many = _least(misses_beta, scale.consumer.quantile_guess(n1), 0)
        return too_many - 1, _least(meets_alpha, scale.producer.quantile_guess(n1), 0) + 1

    def chance_of_going_on(self, window: Window) -> int:
        """A lower bound at p1, in units of 2^-bits."""
        return self._good.cdf(window[1] - 1) - self._good.cdf(window[0])

    def least_too_lax(self, window: Window, n2: int) -> int:
        """The least c2 that misses beta. It does so with any smaller second sample too."""
        guess = self._scale.consumer.quantile_guess(self.n1 + n2)
        return _least(partial(self._misses_beta, window, n2), guess, window[0] + 1)

    def is_hopeless(self, window: Window, n2: int, too_lax: int) -> bool:
        """Whether no rule for the lots that go on, with n2 more units or fewer, can meet both risks.

        By the Neyman-Pearson lemma none does better than to accept below `too_lax`, and at it with the chance
        that uses up beta. Each bound is taken on the side that favours the rule.
        """
        scale, numbers = self._scale, (too_lax - 1, too_lax)
        bad_below, bad_at = (self._accepted(False, window, n2, c2) for c2 in numbers)
        good_below, good_at = (self._accepted(True, window, n2, c2) + scale.error for c2 in numbers)
        used, whole = scale.beta + 1 - bad_below, bad_at - bad_below
        return 0 < used <= whole and good_below * (whole - used) + good_at * used < scale.level * whole

    def least_second_stage(self, window: Window, sizes: range, too_lax: int) -> Stage | None:
        """The least n2 among `sizes` that can meet both risks, with its least c2. It climbs as for a single plan."""
        n2, c2 = sizes.start, window[1] - 1
        while True:
            guess = math.ceil(self._scale.producer.quantile_guess(self.n1 + n2))
            if (number := least(partial(self._meets_alpha, window, n2), guess, c2, too_lax - 1)) is None:
                return None
            size = self._least_size(window, number, range(n2, sizes.stop))
            if size == n2:
                return Stage(n2, number, number + 1)
            n2, c2 = size, number

    def _least_size(self, window: Window, c2: int, sizes: range) -> int:
        """The last size meets beta with this c2."""
        size = least(lambda n2: not self._misses_beta(window, n2, c2), sizes.start, sizes.start, sizes[-1])
        assert size is not None
        return size

    def _meets_alpha(self, window: Window, n2: int, c2: int) -> bool:
        def excess() -> Real:
            return self._exactly(self._problem.good, window, n2, c2) - (1 - self._problem.alpha)

        return self._scale.sign(self._accepted(True, window, n2, c2), self._scale.level, excess) >= 0

    def _misses_beta(self, window: Window, n2: int, c2: int) -> bool:
        def excess() -> Real:
            return self._exactly(self._problem.bad, window, n2, c2) - self._problem.beta

        return self._scale.sign(self._accepted(False, window, n2, c2), self._scale.beta, excess) > 0

    def _accepted(self, is_good: bool, window: Window, n2: int, c2: int) -> int:
        """A lower bound on the chance of acceptance. It falls short by `error` at most."""
        first, quality = (self._good, self._problem.good) if is_good else (self._bad, self._problem.bad)
        table, going_on = self._scale.table, first.between(window[0], min(window[1], c2 + 1))
        if quality.lot_size:
            later = sum(mass * table(quality.after(self.n1, x), n2).cdf(c2 - x) for x, mass in going_on)
        else:
            cdf = table(quality, n2).cdf
            later = sum(mass * cdf(c2 - x) for x, mass in going_on)
        return (first.cdf(window[0]) << self._scale.bits) + later

    def _exactly(self, quality: Quality, window: Window, n2: int, c2: int) -> Real:
        first = Stage(self.n1, window[0], min(window[1], c2 + 1))
        return operating((first, Stage(n2, c2, c2 + 1)), quality).value


def _least(test: Callable[[int], bool], guess: float, low: int) -> int:
    found = least(test, math.ceil(guess), low, NEVER)
    assert found is not None
    return found
