"""Two things that Sylvester takes from Hald: the Poisson solution, and the choice of n within its range."""

import math
from dataclasses import dataclass

from ..design.minimum import minimum
from ..design.window import size_range
from ..distributions.poisson import mean_with_cdf
from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import MAX_SIZE, Number
from ..exact.real import Real
from ..exact.search import least
from ..plans.designed import Plan, plan_for
from ..plans.problem import ALPHA, BETA, Problem, two_points


def poisson_plan(p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA) -> Plan:
    """The Poisson solution from chi-square points, which Sylvester proposes as a quick start.

    c is the least number whose window of real sizes, equation 3 in the proof of Theorem 3.1, is not
    empty, and n is the window's lower end rounded up. The risks are those of the binomial model.

    >>> plan = poisson_plan(p1=0.01, p2=0.05)
    >>> plan.n, plan.c
    (134, 3)
    """
    problem = two_points(p1, p2, alpha, beta)
    return plan_for(problem, *poisson_solution(problem))


def poisson_solution(problem: Problem) -> tuple[int, int]:
    p1, p2 = problem.good.p, problem.bad.p

    def has_window(c: int) -> bool:
        return mean_with_cdf(c, problem.beta) * p1 <= mean_with_cdf(c, 1 - problem.alpha) * p2

    # A window that holds a whole n is not empty, so the Poisson model's minimum bounds c.
    most = minimum(two_points(p1, p2, problem.alpha, problem.beta, "poisson")).c
    c = least(has_window, most, 0, most)
    assert c is not None
    return math.ceil(mean_with_cdf(c, problem.beta) / p2), c


@dataclass(frozen=True)
class HaldSizes:
    c: int
    least: int
    greatest: int
    weighted_sum: int
    weighted_ratio: int


def hald_sizes(
    p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA, model: str = "binomial"
) -> HaldSizes:
    """The least feasible c, and four choices of n among the sizes that are feasible with it.

    `least` keeps the consumer's risk b nearest beta, and `greatest` the producer's risk a nearest alpha.
    `weighted_sum` minimises a/alpha + b/beta, and `weighted_ratio` minimises |b/a - beta/alpha|; of two
    equal sizes the smaller is taken. The scan shows P(p1) in both criteria and no sign in the second; we
    read it as the producer's risk, and the sign as a minus. The model is binomial or Poisson, with p1 > 0.

    >>> hald_sizes(p1=0.01, p2=0.05)
    HaldSizes(c=3, least=132, greatest=137, weighted_sum=137, weighted_ratio=134)
    """
    return hald(two_points(p1, p2, alpha, beta, parse.choice(model, "model", ("binomial", "poisson"))))


def hald(problem: Problem) -> HaldSizes:
    if not problem.good.p or problem.good.lot_size:
        raise InputError("Hald's choices need p1 above 0 and no finite lot, so that the producer has a risk")
    c = minimum(problem).c
    window = size_range(problem, c)
    low, high = window.n_min or 1, window.n_max or MAX_SIZE

    def total(n: int) -> Real:
        return problem.producer_risk(n, c) / problem.alpha + problem.consumer_risk(n, c) / problem.beta

    def excess(n: int) -> Real:
        return problem.consumer_risk(n, c) / problem.producer_risk(n, c) - problem.beta / problem.alpha

    # The total falls and then rises; the excess only falls.
    by_sum = least(lambda n: n == high or total(n) <= total(n + 1), low, low, high)
    by_ratio = least(lambda n: n == high or excess(n) + excess(n + 1) <= 0, low, low, high)
    return HaldSizes(c, low, high, by_sum or high, by_ratio or high)
