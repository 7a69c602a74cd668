"""What a count says about the lot: exact confidence bounds, after Clopper and Pearson."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from ..exact.search import least_steered
from .binomial import Binomial
from .counts import level_where
from .hypergeometric import Hypergeometric, within_lot
from .models import BINOMIAL, model_and_lot
from .normal import upper_quantile_guess
from .poisson import Poisson
from .quantiles import steer

SIDES = ("upper", "lower", "both")


@dataclass(frozen=True)
class Bounds:
    """`upper` is None for a Poisson rate that is bounded from below alone."""

    lower: Real
    upper: Real | None


def confidence_bounds(
    found: Number,
    n: Number,
    confidence: Number = "0.95",
    sides: str = "upper",
    model: str = BINOMIAL,
    lot_size: Number | None = None,
) -> Bounds:
    """Exact bounds on the fraction defective, from `found` defectives in a sample of n.

    The upper bound is the p with P(X <= found) = 1 - confidence, and the lower the p with P(X >= found) =
    1 - confidence. `sides` is "upper", "lower" or "both", which gives half of 1 - confidence to each. A side that is
    not bounded is 0 or 1. In the Poisson model the bounds are defects a unit, n need not be whole, and an open upper
    side is None. In a finite lot a bound is D/N for the last D at which that probability is still above its share.

    >>> bounds = confidence_bounds(found=3, n=132, sides="both")
    >>> bounds.lower.digits(6), bounds.upper.digits(6)
    ('0.00471166', '0.0649815')
    """
    model, lot = model_and_lot(model, lot_size)
    sides = parse.choice(sides, "sides", SIDES)
    tail = (1 - parse.probability(confidence, "confidence", "()")) / (2 if sides == "both" else 1)
    count = parse.count(found, "found")
    if model == "poisson":
        return _of_a_rate(count, _exposure(n), tail, sides)
    size = within_lot(n, "n", lot or parse.MAX_SIZE, least=1)
    if count > size:
        raise InputError(f"found = {count} is more than the sample, n = {size}; for defects, use the Poisson model")
    # The lower bound on the defectives is the upper bound on the good units.
    lower = Real(0) if sides == "upper" else 1 - _upper(size - count, size, tail, lot)
    return Bounds(lower, Real(1) if sides == "lower" else _upper(count, size, tail, lot))


def _exposure(n: Number) -> Fraction:
    if (units := parse.bounded(n, "n", least=0)) == 0:
        raise InputError("n must be above 0")
    return units


def _mean_guess(found: int, tail: Fraction) -> float:
    """Near the Poisson mean with P(X <= found) = tail, by Wilson and Hilferty's cube root."""
    shape = found + 1
    return shape * max(1 - 1 / (9 * shape) + upper_quantile_guess(tail) / (3 * math.sqrt(shape)), 0.01) ** 3


def _of_a_rate(found: int, n: Fraction, tail: Fraction, sides: str) -> Bounds:
    def rate(c: int, chance: Fraction) -> Real:
        return level_where(lambda mean: Poisson(mean).cdf(c), chance, None, Fraction(_mean_guess(c, chance))) / n

    lower = rate(found - 1, 1 - tail) if found and sides != "upper" else Real(0)
    return Bounds(lower, None if sides == "lower" else rate(found, tail))


def _upper(found: int, n: int, tail: Fraction, lot: int) -> Real:
    if found == n:
        return Real(1)
    if not lot and 2 * found >= n:  # the bound is near 1, and its distance from 1 keeps its digits
        return 1 - _upper(n - found - 1, n, 1 - tail, lot)
    mean = _mean_guess(found, tail)
    guess = Fraction(mean / (mean + n - found - 0.5))
    if not lot:
        return level_where(lambda p: Binomial(n, p).cdf(found), tail, 1, guess)

    def is_ruled_out(defectives: int) -> tuple[bool, float]:
        chance = Hypergeometric(n, lot, defectives).cdf(found)
        return chance <= tail, steer(chance, tail)

    first = least_steered(is_ruled_out, int(guess * lot), found + 1, lot)
    assert first is not None
    return Real(Fraction(first - 1, lot))
