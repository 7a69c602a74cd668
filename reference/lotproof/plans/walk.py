"""The exact curves of a sequential plan, by carrying the undecided lots from stretch to stretch."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache, partial

from ..distributions.binomial import Binomial
from ..exact.errors import LimitError
from ..exact.interval import Interval
from ..exact.real import AFFORDABLE_BITS, MAX_BITS, Real, at, enclosed, tight
from .wald import Lines

_ROUNDING_BITS = 32  # room for all that rounding down loses


@dataclass(frozen=True)
class Ends:
    """Lower bounds, in units of 1/`one`. `missing` is all the mass that is undecided, or was lost in rounding."""

    one: int
    accepted: list[tuple[int, int]]  # each n at which lots are accepted, with their mass
    rejected: int
    defectives: int  # the mass of each end, times the defectives found there
    missing: int
    greatest_count: int


@dataclass(frozen=True)
class Walk:
    """A plan at one level p, above 0."""

    lines: Lines
    truncate: int | None
    p: Fraction

    def accepted(self, lot: int = 0) -> Real:
        """The chance of acceptance; with a lot, each end is weighted by the share of the lot that is left."""
        return self._real(partial(_accepted, lot))

    def rejected(self) -> Real:
        return self._real(_rejected)

    def average_sample(self) -> Real:
        """By Wald's identity, this is the mean number of defectives found, over p."""
        return self._real(partial(_average_sample, self.p, most_units_to_go(self.lines)))

    def _real(self, bounds: Callable[[Ends], tuple[Fraction, Fraction]]) -> Real:
        return enclosed(partial(self._enclosure, bounds), partial(self._exact, bounds))

    def _enclosure(self, bounds: Callable[[Ends], tuple[Fraction, Fraction]], bits: int) -> Interval:
        low, high = bounds(_rounded(self, bits))
        if not low and high and bits >= MAX_BITS // 2:
            raise LimitError("a sequential plan's probabilities are limited to 1e-2400 or more")
        return Interval.of(low, bits).hull(Interval.of(high, bits))

    def _exact(self, bounds: Callable[[Ends], tuple[Fraction, Fraction]]) -> Fraction | None:
        """A plan that always ends loses nothing, in units of the denominator of p to the power of its length."""
        affordable = math.isqrt(16 * AFFORDABLE_BITS // self.p.denominator.bit_length())
        if not (longest := self.lines.longest(self.truncate, affordable)):
            return None
        one = self.p.denominator**longest
        return bounds(_carried(self, one, 0, lambda chance: math.floor(chance * one)))[0]


def _accepted(lot: int, ends: Ends) -> tuple[Fraction, Fraction]:
    low = Fraction(sum(mass * (max(lot - n, 0) if lot else 1) for n, mass in ends.accepted), (lot or 1) * ends.one)
    return low, low + Fraction(ends.missing, ends.one)


def _rejected(ends: Ends) -> tuple[Fraction, Fraction]:
    return Fraction(ends.rejected, ends.one), Fraction(ends.rejected + ends.missing, ends.one)


def _average_sample(p: Fraction, to_go: int, ends: Ends) -> tuple[Fraction, Fraction]:
    low = ends.defectives / p / ends.one
    return low, low + ends.missing * (ends.greatest_count / p + to_go) / ends.one


@lru_cache(64)
def most_units_to_go(lines: Lines) -> int:
    """A bound on the mean number of further units, from anywhere between the lines and at any p.

    The squared distance from the line that the walk drifts away from gains at least min(slope, 1 - slope)^2 a unit.
    """
    step = min(tight(each, 8).ends()[0] for each in (lines.slope, 1 - lines.slope))
    return math.ceil(((tight(lines.h_accept + lines.h_reject, 8).ends()[1] + 1) / step) ** 2)


@lru_cache(8)  # each quantity of one point asks for it
def _rounded(walk: Walk, bits: int) -> Ends:
    places = bits + _ROUNDING_BITS
    return _carried(walk, 1 << places, 1 << _ROUNDING_BITS, lambda chance: at(chance, places + 16).in_units(places)[0])


def _carried(walk: Walk, one: int, negligible: int, in_units: Callable[[Real], int]) -> Ends:
    """Within a stretch the count only rises and the reject number stays, so the count at its end tells all."""
    chances = cache(partial(_chances, walk, in_units))
    masses, least, n = [one], 0, 0  # of the undecided lots, from the least count up
    accepted, rejected, defectives = list[tuple[int, int]](), 0, 0
    for stretch in walk.lines.stretches(walk.truncate):
        masses += [0] * (stretch.reject - least - len(masses))
        pmf, sf = chances(stretch.end - n)
        stopped = sum(map(operator.mul, reversed(masses), sf)) // one
        masses = [sum(map(operator.mul, masses[k::-1], pmf)) // one for k in range(len(masses))]
        n, rejected, defectives = stretch.end, rejected + stopped, defectives + stopped * stretch.reject
        while masses and (least <= stretch.accept or n == walk.truncate):
            mass = masses.pop(0)
            accepted += [(n, mass)] * (least <= stretch.accept)
            rejected += mass * (least > stretch.accept)
            defectives, least = defectives + mass * least, least + 1
        if sum(masses) <= negligible:
            break
    missing = one - rejected - sum(mass for _, mass in accepted)
    return Ends(one, accepted, rejected, defectives, missing, stretch.reject)


def _chances(walk: Walk, in_units: Callable[[Real], int], units: int) -> tuple[list[int], list[int]]:
    """P(X = k) and P(X > k) for a stretch of so many units, for each k that fits between the lines."""
    width = math.ceil(tight(walk.lines.h_accept + walk.lines.h_reject, 8).ends()[1]) + 2
    sample, counts = Binomial(units, walk.p), range(min(units, width) + 1)
    return [max(in_units(sample.pmf(k)), 0) for k in counts], [max(in_units(sample.sf(k)), 0) for k in counts]
