"""Charts and curves: each from its definition, by other formulas than the package's."""

import math
from fractions import Fraction

from flint import arb

from . import plans, tails
from .balls import ball, halved, root
from .plans import Level, minus
from .sylvester import ceiling


def _points(alpha, beta, quantiles):
    points = (ball(tails.normal_quantile(1 - risk)) for risk in (alpha, beta))
    return [(1000 * z + 0.5).floor() / 1000 if quantiles == "paper" else z for z in points]


def normal_plan(p1, p2, alpha, beta, quantiles="exact"):
    za, zb = _points(alpha, beta, quantiles)
    n = ((za * ball(p1 - p1 * p1).sqrt() + zb * ball(p2 - p2 * p2).sqrt()) / ball(p2 - p1)) ** 2
    return {"n": n, "c": n * ball(p2) - zb * (n * ball(p2 - p2 * p2)).sqrt()}


def arcsine_plan(p1, p2, alpha, beta, quantiles="exact"):
    za, zb = _points(alpha, beta, quantiles)
    a1, a2 = ball(p1).sqrt().asin(), ball(p2).sqrt().asin()
    n = ((za + zb) / (a2 - a1)) ** 2 / 4
    return {"n": n, "c": (n + 0.75) * (a2 - zb / (2 * n.sqrt())).sin() ** 2 - 0.375}


def chart_design(p1, p2, alpha, beta, method, rounding, quantiles, claimed):
    problem = plans.Problem(p1, p2, alpha, beta)
    if method == "binomial":
        assert problem.is_minimum(n := claimed["n"], c := claimed["c"])
    else:
        real = {"normal": normal_plan, "arcsine": arcsine_plan}[method](p1, p2, alpha, beta, quantiles)
        n, c = (
            -ceiling(-real["n"] - 0.5),
            -ceiling(-real["c"] - {"plus-half": 0.5, "minus-half": -0.5}.get(rounding, 0)),
        )
    plan = problem.plan(n, c)
    margins = minus(alpha, plan["producer_risk"]), minus(beta, plan["consumer_risk"])
    return {**plan, "limit": Fraction(2 * c + 1, 2), "producer_margin": margins[0], "consumer_margin": margins[1]}


def approximate_oc(n, c, p, method="normal"):
    """The arcsine of a root by the cosine of the double angle, and each z from its square."""
    if method == "normal":
        distance = Fraction(2 * c + 1, 2) - n * p
        z = (1 if distance > 0 else -1) * _root(distance**2 / (n * p - n * p * p))
    elif (share := Fraction(8 * c + 3, 8 * n + 6)) == p:
        z = 0
    else:
        z = arb(n).sqrt() * (ball(1 - 2 * share).acos() - ball(1 - 2 * p).acos())
    return {"value": Fraction(1, 2) if z == 0 else (-ball(z) / arb(2).sqrt()).erfc() / 2, "z": z}


def _root(square):
    whole = Fraction(math.isqrt(square.numerator), math.isqrt(square.denominator))
    return whole if whole**2 == square else ball(square).sqrt()


def shewhart_limits(n, p, sigmas, model="binomial"):
    """Which counts signal is decided on rationals, by their squared distance from the mean."""
    mean, square = n * p, sigmas**2 * (n * p - n * p * p * (model == "binomial"))

    def is_outside(k):
        return (k - mean) ** 2 > square

    if model == "poisson":
        inside = sum(Fraction(mean) ** k / math.factorial(k) for k in range(int(2 * mean) + 99) if not is_outside(k))
        alarm = 1 - ball(inside) * ball(-mean).exp() if mean else Fraction(0)
    elif n <= 1000:
        alarm = sum(math.comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1) if is_outside(k))
    else:
        low = next(k for k in range(math.floor(mean), -2, -1) if is_outside(k) or k < 0)
        high = next(k for k in range(math.ceil(mean), n + 2) if is_outside(k) or k > n)
        alarm = ball(tails.binomial_cdf(low, n, p)) + ball(tails.binomial_sf(high - 1, n, p))
    reach = _root(square)
    return {"centre": mean, "lower": minus(mean, reach), "upper": minus(mean, -reach), "false_alarm": alarm}


def quality_level(n, c, probability, model, claimed):
    near = Fraction(claimed["value"])
    if Level(near, model)("cdf", n, c) == probability:
        return near

    def excess(p):
        if 2 * probability < 1:
            return ball(probability).log() - Level(p, model)("cdf", n, c).log()
        return Level(p, model)("sf", n, c).log() - ball(1 - probability).log()

    return root(excess, 0, 1 if model == "binomial" else 10**6, near)


def times(a, b):
    return ball(a) * ball(b) if isinstance(a, arb) or isinstance(b, arb) else a * b


def aoq(n, c, p, lot_size, model):
    level = Level(p, model, lot_size)
    if model == "hypergeometric":
        return sum(times(p - Fraction(x, lot_size), level("pmf", n, x)) for x in range(min(c, n) + 1))
    return times(p * Fraction(lot_size - n, lot_size), level("cdf", n, c))


def ati(n, c, p, lot_size, model):
    return lot_size - times(lot_size - n, Level(p, model, lot_size)("cdf", n, c))


def aoql(n, c, lot_size, model):
    if model == "hypergeometric":
        worst = max((Fraction(k, lot_size) for k in range(lot_size + 1)), key=lambda p: aoq(n, c, p, lot_size, model))
        return {"value": aoq(n, c, worst, lot_size, model), "p": worst}

    def descent(p):
        """Minus the slope of p Pa, term by term."""
        slopes = (k + 1 - (n * p if model == "poisson" else (n - k) * p / (1 - p)) for k in range(min(c, 10**9) + 1))
        return -sum(slope * ball(Level(p, model)("pmf", n, k)) for k, slope in enumerate(slopes))

    if model == "binomial" and c >= n:
        return {"value": aoq(n, c, Fraction(1), lot_size, model), "p": Fraction(1)}
    top = Fraction(2 * c + 2, n) if model == "poisson" else min(Fraction(2 * c + 2, n), Fraction(999, 1000))
    p = root(descent, 0, ball(top), halved(descent, Fraction(1, 2 * n + 2), top, 30))
    return {"value": p * Level(p, model)("cdf", n, c) * (lot_size - n) / lot_size, "p": p}
