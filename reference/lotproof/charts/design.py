"""Acceptance control charts, after Amado, Leavenworth and Scheaffer. Equations are theirs."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..design.minimum import gauges, minimum
from ..distributions.normal import normal_quantile
from ..distributions.poisson import Poisson
from ..distributions.quantiles import poisson_quantile
from ..exact import parse
from ..exact.elementary import asin_sqrt, pi, sin, sqrt
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number
from ..exact.real import Real
from ..plans.designed import Plan
from ..plans.problem import ALPHA, BETA, MAX_PLAN, Problem, RealPlan, two_points

HALF = Fraction(1, 2)
METHODS = ("binomial", "normal", "arcsine")
QUANTILES = ("exact", "paper")
ROUNDINGS = {"plus-half": HALF, "truncate": Fraction(0), "minus-half": -HALF}  # the paper's c', c and c*


def normal_plan(
    p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA, quantiles: str = "exact"
) -> RealPlan:
    """The real n and c of the normal approximation: Amado et al., equations 9 and 10.

    With `quantiles="paper"` the normal points are rounded to three decimals, as in the paper's tables.

    >>> plan = normal_plan(p1=0.015, p2=0.0525)
    >>> plan.n.decimals(2), plan.c.decimals(2)
    ('167.80', '5.11')
    """
    return normal(two_points(p1, p2, alpha, beta), quantiles)


def normal(problem: Problem, quantiles: str) -> RealPlan:
    p1, p2 = problem.good.p, problem.bad.p
    za, zb = _upper_points(problem, quantiles)
    root_n, c = solve_normal(p1, p2, za * sqrt(p1 * (1 - p1)), zb * sqrt(p2 * (1 - p2)))
    if root_n <= 0:
        raise InputError("the normal equations have no solution for this problem; equation 9 hides the sign")
    return RealPlan(root_n**2, c)


def solve_normal(p1: Fraction, p2: Fraction, k1: Real, k2: Real) -> tuple[Real, Real]:
    """sqrt(n) by equation 9 and c by equation 10, where k = z sqrt(pq)."""
    root_n = (k1 + k2) / (p2 - p1)
    return root_n, root_n**2 * p1 + k1 * root_n


def arcsine_plan(
    p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA, quantiles: str = "exact"
) -> RealPlan:
    """The real n and c of the arcsine transformation: Amado et al., equations 11 and 12.

    Equation 12 is printed with n + 3/8; its defining pair and the listing have n + 3/4, which is used.

    >>> plan = arcsine_plan(p1=0.015, p2=0.0525)
    >>> plan.n.decimals(2), plan.c.decimals(2)
    ('182.20', '5.73')
    """
    return arcsine(two_points(p1, p2, alpha, beta), quantiles)


def arcsine(problem: Problem, quantiles: str) -> RealPlan:
    za, zb = _upper_points(problem, quantiles)
    if za + zb <= 0:
        raise InputError("alpha + beta is too near 1 for normal points of three decimals")
    n, angle = solve_arcsine(asin_sqrt(problem.good.p), asin_sqrt(problem.bad.p), za, zb)
    if min(za, zb) < 0 and not 0 < angle < pi() / 2:
        raise InputError("the arcsine equations have no solution for these risks")
    return RealPlan(n, _arcsine_number(n, angle))


def _arcsine_number(n: Real, angle: Real) -> Real:
    return (n + Fraction(3, 4)) * sin(angle) ** 2 - Fraction(3, 8)


def solve_arcsine(a1: Real, a2: Real, za: Real, zb: Real) -> tuple[Real, Real]:
    """n by equation 11, and the angle inside equation 12, where a = asin sqrt(p)."""
    root_n = (za + zb) / (2 * (a2 - a1))
    return root_n**2, a1 + za / (2 * root_n)


def _upper_points(problem: Problem, quantiles: str) -> tuple[Real, Real]:
    za, zb = -normal_quantile(problem.alpha), -normal_quantile(problem.beta)
    if parse.choice(quantiles, "quantiles", QUANTILES) == "paper":
        return Real(za.decimals(3)), Real(zb.decimals(3))
    return za, zb


@dataclass(frozen=True)
class ChartDesign(Plan):
    """A margin is the allowed risk less the true one: over-protection if positive, under-protection if not."""

    limit: Real = field(compare=False)
    producer_margin: Real = field(compare=False)
    consumer_margin: Real = field(compare=False)


def chart_design(
    p1: Number,
    p2: Number,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    method: str = "binomial",
    rounding: str = "truncate",
    quantiles: str = "exact",
) -> ChartDesign:
    """An acceptance control chart: subgroups of n, and a signal above the limit c + 1/2 (Amado et al., equation 6).

    `method` is "binomial" (the minimum plan), "normal" or "arcsine". An approximate n is rounded to nearest;
    c is found from the unrounded n, and is then the floor of c + 1/2 ("plus-half", which favours the
    producer), of c ("truncate") or of c - 1/2 ("minus-half"). The risks are the true binomial ones, and each
    margin is the allowed risk less the true one: the R of the paper's Tables 2 to 4.

    >>> chart = chart_design(p1=0.015, p2=0.0525, method="arcsine", rounding="plus-half")
    >>> chart.n, chart.c, chart.limit.digits(2), chart.consumer_margin.decimals(4)
    (182, 6, '6.5', '-0.0537')
    """
    method, rounding = parse.choice(method, "method", METHODS), parse.choice(rounding, "rounding", ROUNDINGS)
    return design(two_points(p1, p2, alpha, beta), method, rounding, parse.choice(quantiles, "quantiles", QUANTILES))


def design(problem: Problem, method: str, rounding: str, quantiles: str) -> ChartDesign:
    chart = charted(problem, *whole_plan(problem, method, rounding, quantiles))
    if chart.n < 1 or chart.c < 0:
        raise InputError(f"the {method} method gives n = {chart.n}, c = {chart.c}, which is no chart; use the binomial")
    return chart


def real_plan(problem: Problem, method: str, quantiles: str) -> RealPlan:
    return (normal if method == "normal" else arcsine)(problem, quantiles)


def whole_plan(problem: Problem, method: str, rounding: str, quantiles: str) -> tuple[int, int]:
    if method == "binomial":
        plan = minimum(problem)
        return plan.n, plan.c
    real = real_plan(problem, method, quantiles)
    if real.n > MAX_PLAN:
        raise LimitError(f"the chart needs more than the limit of n = {MAX_PLAN:,}")
    return math.floor(real.n + HALF), math.floor(real.c + ROUNDINGS[rounding])


def number_at(problem: Problem, n: int | Fraction, method: str, rounding: str, quantiles: str) -> int:
    """The c for a subgroup of another size than the design's. It keeps the producer's risk, and the consumer's gives.

    The binomial method takes the least c that meets alpha; the others take equation 10 or 12 at this n.
    """
    if problem.good.model == "poisson":
        return poisson_quantile(1 - problem.alpha, n * problem.good.p)
    if method == "binomial":
        return gauges(problem)[0].least_c(int(n))
    p1, za = problem.good.p, _upper_points(problem, quantiles)[0]
    if method == "normal":
        c = n * p1 + za * sqrt(n * p1 * (1 - p1))
    elif (angle := asin_sqrt(p1) + za / (2 * sqrt(n))) < pi() / 2:
        c = _arcsine_number(Real(n), angle) if angle > 0 else Real(0)
    else:
        return int(n)
    return max(math.floor(c + ROUNDINGS[rounding]), 0)


def charted(problem: Problem, n: int, c: int) -> ChartDesign:
    producer, consumer, *margins = risks_and_margins(problem, n, c)
    return ChartDesign(n, c, producer, consumer, Real(c + HALF), *margins)


def risks_and_margins(problem: Problem, n: int | Fraction, c: int) -> tuple[Real, Real, Real, Real]:
    """The producer's and the consumer's. Only in the Poisson model may n not be whole."""
    good, bad = (each.sample(n) if isinstance(n, int) else Poisson(n * each.p) for each in (problem.good, problem.bad))
    producer, consumer = good.sf(c), bad.cdf(c)
    return producer, consumer, problem.alpha - producer, problem.beta - consumer
