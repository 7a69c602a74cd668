"""The minimum plan, by a bound from randomised plans and a climb. docs/explanation/minimal.md has the argument."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..distributions.models import BINOMIAL
from ..distributions.normal import upper_quantile_guess
from ..exact.errors import LimitError
from ..exact.parse import Number
from ..exact.search import least_steered
from ..plans.designed import Plan, lots_of
from ..plans.problem import ALPHA, BETA, MAX_PLAN, Problem, two_points
from .certificate import Certificate, Pair
from .gauge import Gauge
from .meter import UNIT

_NEAR_ONE = Fraction(9, 10)  # above this p1, the plain climb gains about one unit a step
_MOST_PLAIN = 5000  # and so it is kept only for a climb over this many sizes or fewer


@dataclass(frozen=True)
class MinimumPlan(Plan):
    """A plan with the evidence that no smaller one is feasible."""

    certificate: Certificate = field(compare=False, repr=False)


def minimum_plan(
    p1: Number | None = None,
    p2: Number | None = None,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
    defectives1: Number | None = None,
    defectives2: Number | None = None,
) -> MinimumPlan:
    """The least n, and its least c, with P(X > c | p1) <= alpha and P(X <= c | p2) <= beta.

    Equality is feasible. A finite lot holds floor(lot_size p1) or ceil(lot_size p2) defectives; to
    choose the counts yourself, give `defectives1` and `defectives2` in place of p1 and p2. The result
    carries a `certificate` of its minimality. Plans go up to n = 1e10.

    >>> plan = minimum_plan(p1="1%", p2="5%")
    >>> plan.n, plan.c, plan.producer_risk.digits(4), plan.consumer_risk.digits(4)
    (132, 3, '0.04425', '0.09923')
    """
    return minimum(two_points(p1, p2, alpha, beta, model, lot_size, defectives1, defectives2))


def minimum(problem: Problem) -> MinimumPlan:
    producer, consumer = gauges(problem)
    largest = problem.largest_sample(MAX_PLAN)
    n, critical = _least_randomised(problem, producer, consumer, largest)
    bound = n - 1, critical[n - 1] if n > 1 else producer.least_c(0)
    steps, version = climb(problem, producer, consumer, (n, critical[n]))
    n, c = steps[-1]
    risks = problem.producer_risk(n, c), problem.consumer_risk(n, c)
    return MinimumPlan(n, c, *risks, Certificate(problem, bound, steps, version), **lots_of(problem.good))


def climb(problem: Problem, producer: Gauge, consumer: Gauge, start: Pair) -> tuple[tuple[Pair, ...], int]:
    """The steps to the next feasible plan, and their version of the certificate. c starts as the least for alpha."""
    largest = problem.largest_sample(MAX_PLAN)
    if problem.good.p > _NEAR_ONE and problem.good.model != "poisson":
        steps = _climb_by_good_units(producer, consumer, start, largest)
        if steps[-1][0] - start[0] > _MOST_PLAIN:
            return steps, 2
    return _climb_by_defectives(producer, consumer, start, largest), 1


def _climb_by_defectives(producer: Gauge, consumer: Gauge, start: Pair, largest: int) -> tuple[Pair, ...]:
    """Hold c, and raise n until beta is met."""
    (n, c), steps = start, [start]
    while (size := consumer.least_n(c, n, largest)) != n:
        if size is None:
            raise past_the_limit()
        n, c = size, producer.least_c(size, c)
        steps.append((n, c))
    return tuple(steps)


def _climb_by_good_units(producer: Gauge, consumer: Gauge, start: Pair, largest: int) -> tuple[Pair, ...]:
    """Ask for one more good unit than n - c, and raise n until alpha is met."""
    (n, c), steps = start, [start]
    while consumer.sign(n, c) > 0:
        good = n - c + 1
        if (size := producer.least_n_with_good(good, n + 1, largest)) is None:
            raise past_the_limit()
        n, c = size, size - good
        steps.append((n, c))
    return tuple(steps)


def gauges(problem: Problem) -> tuple[Gauge, Gauge]:
    """The gauges of the producer's and the consumer's point."""
    return Gauge(problem.good, 1 - problem.alpha), Gauge(problem.bad, problem.beta)


def past_the_limit() -> LimitError:
    return LimitError(f"the plan needs more than the limit of n = {MAX_PLAN:,}; set p1 and p2 further apart")


def _least_randomised(problem: Problem, producer: Gauge, consumer: Gauge, largest: int) -> tuple[int, dict[int, int]]:
    """The least size of a feasible randomised plan, and the critical c of each size that was tried.

    At its critical c the plan may reject with a chance up to the producer's slack, and must do so with a
    chance of at least the consumer's slack.
    """
    critical: dict[int, int] = {}

    def probe(n: int) -> tuple[bool, float]:
        c = critical[n] = producer.least_c(n)
        may, must = producer.bounds(n, c), consumer.bounds(n, c)
        is_clear = may.low >= must.high or may.high < must.low
        feasible = may.low >= must.high if is_clear else producer.slack(n, c) >= consumer.slack(n, c)
        return feasible, math.asinh((may.low - must.high) / UNIT) if abs(must.steer) < 50 else -must.steer

    def guess(n: int) -> tuple[bool, float]:
        apart = consumer.quantile_guess(n) - producer.quantile_guess(n)
        return apart >= 0, apart

    n = least_steered(probe, least_steered(guess, _rough_size(problem, largest), 1, largest) or largest, 1, largest)
    if n is None:
        raise past_the_limit()
    return n, critical


def _rough_size(problem: Problem, largest: int) -> int:
    apart = math.sqrt(problem.bad.p) - math.sqrt(problem.good.p)
    z = upper_quantile_guess(problem.alpha) + upper_quantile_guess(problem.beta)
    return math.ceil((z / (2 * apart)) ** 2) if apart > 1e-100 else largest
