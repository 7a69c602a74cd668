"""Theorem 3.1 decided for one problem: the infeasible acceptance numbers above the least feasible one."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..design.minimum import gauges, minimum
from ..distributions.models import BINOMIAL
from ..exact.elementary import log
from ..exact.errors import LimitError
from ..exact.parse import MAX_SIZE, Number
from ..exact.real import Real
from ..plans.problem import ALPHA, BETA, Problem, two_points
from ..plans.quality import Quality

MAX_C = 10**7
MAX_GAPS = 20_000  # of Poisson rates that add up to more than 2


@dataclass(frozen=True)
class Gaps:
    c_min: int
    gaps: tuple[int, ...]
    horizon: int


def feasibility_gaps(
    p1: Number,
    p2: Number,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
) -> Gaps:
    """The least feasible c, every infeasible c above it, and a horizon from which every c is feasible.

    Sylvester's Theorem 3.1 says that there are no gaps. With t = (p1 + p2)/2, the horizon is floor(m t), where
    m is the least whole number above both ln(1/alpha)/KL(t, p1) and ln(1/beta)/KL(t, p2). In a finite lot it
    is at most the defectives at p1, and only c below the defectives at p2 count. c_min goes up to 1e7.

    For a Poisson t above 1, take a and b at the thirds from p1 to p2. Then m is above ln(1/alpha)/KL(a, p1) and
    ln(1/beta)/KL(b, p2), and at least a/(b - a); the horizon is m a rounded up. Up to 20,000 gaps are listed there.

    >>> feasibility_gaps(p1=0.33, p2=0.5)
    Gaps(c_min=30, gaps=(31,), horizon=79)
    """
    return gaps(two_points(p1, p2, alpha, beta, model, lot_size))


def gaps(problem: Problem) -> Gaps:
    c = c_min = minimum(problem).c
    if c_min > MAX_C:
        raise LimitError(f"c_min = {c_min:,} is past the limit of {MAX_C:,} for listing gaps")
    (producer, consumer), end, found = gauges(problem), horizon(problem), []
    while c < end:
        too_many = producer.least_n(c, 1, problem.largest_sample(MAX_SIZE), strictly=True)
        n_max = too_many - 1 if too_many else problem.largest_sample(MAX_SIZE)
        # Each number from c up that meets beta at n_max is feasible there.
        beyond = consumer.least_c(n_max, c, strictly=True)
        found += [c] * (beyond == c)
        if len(found) > MAX_GAPS and problem.good.p + problem.bad.p > 2:
            raise LimitError(f"Theorem 3.1 fails at c = {found[0]}, but the list is limited to {MAX_GAPS:,} gaps")
        c = max(beyond, c + 1)
    return Gaps(c_min, tuple(found), end)


def horizon(problem: Problem) -> int:
    """By the Chernoff bound, (n, floor(n t)) is feasible for every n >= m."""
    t = (problem.good.p + problem.bad.p) / 2
    if t > 1:
        return _horizon_of_high_rates(problem)
    m = _chernoff_size(problem, t, t)
    return min(math.floor(m * t), problem.good.defectives) if problem.good.lot_size else math.floor(m * t)


def _horizon_of_high_rates(problem: Problem) -> int:
    """Above 1, floor(n t) skips numbers. But every c from n a to n b is feasible, and from some n on these overlap."""
    third = (problem.bad.p - problem.good.p) / 3
    a, b = problem.good.p + third, problem.bad.p - third
    return math.ceil(a * max(_chernoff_size(problem, a, b), math.ceil(a / third)))


def _chernoff_size(problem: Problem, a: Fraction, b: Fraction) -> int:
    """From this n on, the bound keeps a count above n a within alpha at p1, and one up to n b within beta at p2."""
    m = 1
    for t, quality, risk in ((a, problem.good, problem.alpha), (b, problem.bad, problem.beta)):
        if quality.p and (quality.p < 1 or quality.model == "poisson"):  # else the divergence is infinite
            # The quotient can be whole, which no enclosure would show; a hair more is as sound.
            m = max(m, math.ceil(-log(risk) / divergence(t, quality) + Fraction(1, 10**30)))
    return m


def divergence(t: Fraction, quality: Quality) -> Real:
    """The Kullback-Leibler divergence of one unit at t from one at p."""
    p = quality.p
    return t * log(t / p) + (p - t if quality.model == "poisson" else (1 - t) * log((1 - t) / (1 - p)))
