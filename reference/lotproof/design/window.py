"""The sample sizes that serve one acceptance number, and Guenther's plain search through them."""

from dataclasses import dataclass

from ..distributions.models import BINOMIAL
from ..exact import parse
from ..exact.errors import LimitError
from ..exact.parse import MAX_SIZE, Number
from ..plans.designed import Plan, plan_for
from ..plans.problem import ALPHA, BETA, Problem, two_points
from .gauge import Gauge
from .minimum import climb, gauges, minimum

MAX_EXHAUSTIVE = 10**5
_ONE_BY_ONE = 250  # the sizes that are each tried with fresh tails


@dataclass(frozen=True)
class SizeRange:
    """c is feasible when n_min <= n_max."""

    n_min: int | None
    n_max: int | None


def sample_size_range(
    c: Number,
    p1: Number | None = None,
    p2: Number | None = None,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
    defectives1: Number | None = None,
    defectives2: Number | None = None,
) -> SizeRange:
    """For this c, the least n that meets beta and the greatest n that meets alpha.

    The range may be empty. A sample of c units or fewer is always accepted, so in the binomial model
    n_max >= c, as in Sylvester's Appendix B-3. n_min is None when even the whole lot does not meet
    beta; n_max is None when p1 = 0 and no lot bounds the sample.

    >>> sample_size_range(c=3, p1=0.01, p2=0.05)
    SizeRange(n_min=132, n_max=137)
    """
    problem = two_points(p1, p2, alpha, beta, model, lot_size, defectives1, defectives2)
    return size_range(problem, parse.count(c, "c"))


def size_range(problem: Problem, c: int) -> SizeRange:
    producer, consumer = gauges(problem)
    too_many = _first_past(problem, producer, c, strictly=True) if problem.good.p else None
    n_max = (problem.good.lot_size or None) if too_many is None else too_many - 1
    return SizeRange(_first_past(problem, consumer, c, strictly=False), n_max)


def _first_past(problem: Problem, gauge: Gauge, c: int, strictly: bool) -> int | None:
    n = gauge.least_n(c, 1, problem.largest_sample(MAX_SIZE), strictly)
    if n is None and not problem.good.lot_size:
        raise LimitError(f"the range of n for c = {c} reaches past the limit of {MAX_SIZE:,}")
    return n


def exhaustive_plan(
    p1: Number | None = None,
    p2: Number | None = None,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
    defectives1: Number | None = None,
    defectives2: Number | None = None,
) -> Plan:
    """The minimum plan by Guenther's search: raise n until beta is met, then c if alpha is not.

    It starts at n = 1 and uses no bound from randomised plans. Up to n = 250 it takes one fresh tail for each
    step; from there it strides, as the climb of `minimum_plan` does. It is limited to n = 100,000.

    >>> plan = exhaustive_plan(p1=0.01, p2=0.99, alpha=0.01, beta=0.01)
    >>> plan.n, plan.c
    (1, 0)
    """
    return exhaustive(two_points(p1, p2, alpha, beta, model, lot_size, defectives1, defectives2))


def exhaustive(problem: Problem) -> Plan:
    if minimum(problem).n > MAX_EXHAUSTIVE:  # asked only so that the refusal comes at once
        raise LimitError(f"the exhaustive search is limited to n = {MAX_EXHAUSTIVE:,}; use the minimum plan")
    n, c = 1, 0
    while n <= _ONE_BY_ONE:
        if not problem.meets_beta(n, c):
            n += 1
        elif problem.meets_alpha(n, c):
            return plan_for(problem, n, c)
        else:
            c += 1
    producer, consumer = gauges(problem)
    steps, _ = climb(problem, producer, consumer, (n, producer.least_c(n)))
    return plan_for(problem, *steps[-1])
