"""Charts and curves: each from its definition, by other formulas than the package's."""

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

    if (model == "binomial" and c >= n) or (model == "poisson" and descent(arb(1)) <= 0):
        return {"value": aoq(n, c, Fraction(1), lot_size, model), "p": Fraction(1)}
    p = root(
        descent, 0, 1, halved(descent, Fraction(1, 2 * n + 2), min(Fraction(2 * c + 2, n), Fraction(999, 1000)), 30)
    )
    return {"value": p * Level(p, model)("cdf", n, c) * (lot_size - n) / lot_size, "p": p}
