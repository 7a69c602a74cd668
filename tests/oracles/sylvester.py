"""The thesis's methods, on Arb's incomplete beta and gamma functions."""

import math
from fractions import Fraction

from flint import arb

from . import plans
from .balls import ball, halved, root, tightly
from .tails import normal_cdf, normal_quantile

THIRD = Fraction(1, 3)

fibonacci_plan = plans.minimum_plan


def stephens_g(x):
    if isinstance(x, Fraction) and 2 * x > 1:
        return arb.gamma(ball(2 * THIRD)) ** 2 / arb.gamma(ball(4 * THIRD)) - stephens_g(1 - x)
    return ball(x).beta_lower(ball(2 * THIRD), ball(2 * THIRD))


def stephens_g_inverse(y):
    if y == 0:
        return Fraction(0)
    if ball(y) > 1.5:
        return 1 - stephens_g_inverse(stephens_g(Fraction(1)) - ball(y))

    def excess(x):
        return stephens_g(x) - ball(y)

    return root(excess, 0, 1, halved(excess, Fraction(1, 10**400), Fraction(9, 10), 30))


def borges_cdf(c, n, p):
    s = (c + 2 * THIRD) / (n + THIRD)
    return normal_cdf(
        0 if s == p else ball(n + THIRD).sqrt() * (stephens_g(s) - stephens_g(p)) / ball(p - p * p).root(6)
    )


def _stephens(p1, p2, alpha, beta):
    k1, k2 = (ball(normal_quantile(u)) * ball(p - p * p).root(6) for p, u in ((p1, 1 - alpha), (p2, beta)))
    m = ((k1 - k2) / (stephens_g(p2) - stephens_g(p1))) ** 2
    for is_rational, s in ((2 * alpha == 1, p1), (2 * beta == 1, p2), (p1 + p2 == 1 and alpha == beta, Fraction(1, 2))):
        if is_rational:
            return k1, k2, m, s
    return k1, k2, m, stephens_g_inverse(stephens_g(p1) + k1 / m.sqrt())  # equation 9, where the package uses 10


def stephens_plan(p1, p2, alpha, beta):
    *_, m, s = _stephens(p1, p2, alpha, beta)
    return {"n": m - ball(THIRD), "c": ball(s) * m - ball(2 * THIRD)}


def ceiling(x):
    return int(x.ceil().unique_fmpz()) if isinstance(x, arb) else math.ceil(x)


def jaech_plan(p1, p2, alpha, beta, control="consumer"):
    k1, k2, m, s = _stephens(p1, p2, alpha, beta)
    c, (p, k), sizes = ceiling(ball(s) * m - ball(2 * THIRD)), (p1, k1) if control == "producer" else (p2, k2), []
    while (n := ceiling(((3 * c + 2) / s - 1) / 3)) not in sizes:
        sizes.append(n)
        y = stephens_g(p) + k / ball(n + THIRD).sqrt()
        if not 0 < y < stephens_g(Fraction(1)):
            return {"n": None, "c": c}
        s = p if k == 0 else stephens_g_inverse(y)
    return {"n": max(sizes[sizes.index(n) :]), "c": c}


def poisson_mean(c, probability):
    def excess(mean):
        return ball(probability) - mean.gamma_upper(c + 1, regularized=1)

    spread = 8 * math.isqrt(c + 1) + 10
    return root(excess, 0, 10**13, halved(excess, max(c - spread, Fraction(1, 10**6)), c + spread, 24))


def poisson_plan(p1, p2, alpha, beta, claimed):
    def has_window(c):
        width = tightly(lambda: poisson_mean(c, 1 - alpha) / ball(p1) - poisson_mean(c, beta) / ball(p2), 30)
        return width > 0

    c = plans.first(has_window, claimed["c"])
    return {"n": ceiling(poisson_mean(c, beta) / ball(p2)), "c": c}


def _least_c(problem):
    return next(c for c in range(10**6) if problem.serves(c))


def hald_sizes(**given):
    problem = plans.Problem(**given)
    c = _least_c(problem)
    sizes = range(problem.n_min(c), problem.n_max(c) + 1)
    risks = {n: (ball(problem.good("sf", n, c)) / ball(problem.alpha), ball(problem.bad("cdf", n, c))) for n in sizes}
    return {
        "c": c,
        "least": sizes[0],
        "greatest": sizes[-1],
        "weighted_sum": min(sizes, key=lambda n: risks[n][0] + risks[n][1] / ball(problem.beta)),
        "weighted_ratio": min(sizes, key=lambda n: abs(risks[n][1] / risks[n][0] - ball(problem.beta))),
    }


def feasibility_gaps(**given):
    problem = plans.Problem(**given)
    t, m = ball((problem.good.p + problem.bad.p) / 2), 1
    for p, risk in ((problem.good.p, problem.alpha), (problem.bad.p, problem.beta)):
        if problem.good.model == "poisson" and p:
            m = max(m, ceiling(-ball(risk).log() / (t * (t / ball(p)).log() - t + ball(p)) + ball("1e-30")))
        elif 0 < p < 1:
            divergence = t * (t / ball(p)).log() + (1 - t) * ((1 - t) / ball(1 - p)).log()
            m = max(m, ceiling(-ball(risk).log() / divergence + ball("1e-30")))
    horizon = math.floor(m * (problem.good.p + problem.bad.p) / 2)
    if problem.lot_size:
        horizon = min(horizon, int(problem.good.p * problem.lot_size))
    serving, n = [], 1
    for c in range(horizon + 1):
        n = problem.n_min(c, near=n + int(1 / problem.bad.p))
        serving += [c] * problem.meets_alpha(n, c)
    return {"c_min": serving[0], "gaps": sorted(set(range(serving[0], horizon + 1)) - set(serving)), "horizon": horizon}
