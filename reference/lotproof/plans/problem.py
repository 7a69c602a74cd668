"""The two-point problem: accept good lots with probability 1 - alpha or more, bad ones with beta or less."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..distributions.hypergeometric import within_lot
from ..distributions.models import level, model_and_lot
from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number, shown
from ..exact.real import Real
from .notebook import Tabulated
from .quality import Quality

ALPHA, BETA = "0.05", "0.10"
MAX_PLAN = 10**10


@dataclass(frozen=True)
class RealPlan(Tabulated):
    """The n and c that an approximation gives, before any rounding."""

    n: Real
    c: Real


@dataclass(frozen=True)
class Problem:
    good: Quality
    bad: Quality
    alpha: Fraction
    beta: Fraction
    unrounded: tuple[Fraction, Fraction] | None = field(default=None, compare=False, repr=False)

    def levels_asked(self) -> tuple[Fraction, Fraction]:
        """p1 and p2, before a finite lot made them whole numbers of defectives."""
        return self.unrounded or (self.good.p, self.bad.p)

    def producer_risk(self, n: int, c: int) -> Real:
        return self.good.sample(n).sf(c)

    def consumer_risk(self, n: int, c: int) -> Real:
        return self.bad.sample(n).cdf(c)

    def meets_alpha(self, n: int, c: int) -> bool:
        return self.producer_risk(n, c) <= self.alpha

    def meets_beta(self, n: int, c: int) -> bool:
        return self.consumer_risk(n, c) <= self.beta

    def is_feasible(self, n: int, c: int) -> bool:
        return self.meets_alpha(n, c) and self.meets_beta(n, c)

    def points(self) -> tuple[Fraction, Fraction, Fraction, Fraction]:
        """p1, p2, alpha and beta."""
        return self.good.p, self.bad.p, self.alpha, self.beta

    def inner_levels(self) -> tuple[Fraction, Fraction]:
        """p1 and p2, for the methods that fail at 0 and 1."""
        if self.good.p == 0 or self.bad.p >= 1:
            raise InputError("this method needs p1 above 0 and p2 below 1")
        return self.good.p, self.bad.p

    def largest_sample(self, limit: int) -> int:
        """`limit`, or the lot size where that is less."""
        return min(limit, self.good.lot_size or limit)


def two_points(
    p1: Number | None,
    p2: Number | None,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    model: str = "binomial",
    lot_size: Number | None = None,
    defectives1: Number | None = None,
    defectives2: Number | None = None,
) -> Problem:
    """The checked problem. In a finite lot, p1 is rounded down to whole defectives, and p2 up."""
    model, lot = model_and_lot(model, lot_size)
    good, bad = level_or_count(p1, defectives1, "1", model, lot), level_or_count(p2, defectives2, "2", model, lot)
    if good >= bad:
        raise InputError(f"p1 must be below p2, but p1 = {shown(good)} and p2 = {shown(bad)}")
    alpha, beta = two_risks(alpha, beta)
    asked = good, bad
    if lot:
        good, bad = Fraction(math.floor(good * lot), lot), Fraction(math.ceil(bad * lot), lot)
    return Problem(
        Quality(good, model, lot), Quality(bad, model, lot), alpha, beta, None if asked == (good, bad) else asked
    )


def two_risks(alpha: Number, beta: Number) -> tuple[Fraction, Fraction]:
    alpha, beta = parse.probability(alpha, "alpha", "()"), parse.probability(beta, "beta", "()")
    if alpha + beta >= 1:
        raise InputError(f"alpha + beta must be below 1, but they are {shown(alpha)} and {shown(beta)}")
    return alpha, beta


def level_or_count(p: Number | None, defectives: Number | None, which: str, model: str, lot: int) -> Fraction:
    if defectives is None:
        if p is None:
            raise InputError(f"p{which} is missing")
        return level(p, f"p{which}", model)
    if not lot:
        raise InputError(f"defectives{which} needs the hypergeometric model and lot_size")
    if p is not None:
        raise InputError(f"give p{which} or defectives{which}, not both")
    return Fraction(within_lot(defectives, f"defectives{which}", lot), lot)
