"""Percent defective on Arb's incomplete beta, and the estimators' means by Arb's rigorous integration."""

import hashlib
import math
from fractions import Fraction

from flint import acb, arb

from .amado import times
from .balls import ball, root
from .plans import minus
from .tails import normal_cdf


def _percent(margin, variance, samples):
    if variance <= 0 or margin**2 * samples >= variance * (samples - 1) ** 2:
        return Fraction(100 * (margin < 0))
    x, shape = (
        (1 - ball(margin) * (samples / ball(variance)).sqrt() / (samples - 1)) / 2,
        ball(Fraction(samples - 2, 2)),
    )
    return 100 * x.beta_lower(shape, shape, regularized=True)


def percent_defective(q, samples):
    return _percent(q, 1, samples)


def percent_within_limits(q, samples, q_other=None):
    return minus(_percent(-q, 1, samples), 0 if q_other is None else _percent(q_other, 1, samples))


def quality_index(percent, samples, claimed):
    if percent > 50:
        return -quality_index(100 - percent, samples, {"value": claimed["value"][1:]})
    if percent in (0, 50):
        return (samples - 1) / arb(samples).sqrt() if percent == 0 else 0
    shape = ball(Fraction(samples - 2, 2))

    def excess(q):
        return ball(percent) - 100 * ((1 - q * arb(samples).sqrt() / (samples - 1)) / 2).beta_lower(
            shape, shape, regularized=True
        )

    return root(excess, 0, samples, Fraction(claimed["value"]))


def _variance(values):
    return sum((a - b) ** 2 for a in values for b in values) / (2 * len(values) * (len(values) - 1))


def _statistics(tests, lower, upper):
    means, freedom = [sum(row) / len(row) for row in tests], sum(len(row) - 1 for row in tests)
    within = sum(_variance(row) * (len(row) - 1) for row in tests if len(row) > 1) / freedom if freedom else None
    mean, share = sum(means) / len(means), sum(Fraction(1, len(row)) for row in tests) / len(tests)
    margins = ([] if lower is None else [mean - lower]) + ([] if upper is None else [upper - mean])
    return margins, mean, _variance(means), within, share, freedom


def total(values):
    values = list(values)
    return sum(map(ball, values)) if any(isinstance(value, arb) for value in values) else sum(values)


def lot_estimate(tests, lower=None, upper=None, q_places=None):
    margins, mean, between, within, share, _ = _statistics(tests, lower, upper)

    def percent(variance):
        if q_places is None:
            return total(_percent(margin, variance, len(tests)) for margin in margins)
        rounded = (
            (ball(margin) / ball(variance).sqrt() * 10**q_places + 0.5).floor().unique_fmpz() for margin in margins
        )
        return total(_percent(Fraction(int(q), 10**q_places), 1, len(tests)) for q in rounded)

    found = {"standard": percent(between), "mean": mean, "sd_means": ball(between).sqrt()}
    if within is None:
        return {**found, "modified": None, "sd_testing": None, "sd_product": None}
    product = between - within * share
    return {
        **found,
        "modified": percent(product),
        "sd_testing": ball(within).sqrt(),
        "sd_product": ball(max(product, 0)).sqrt(),
    }


def lot_estimate_methods(tests, lower=None, upper=None, freedom="printed"):
    margins, _, a, within, share, pooled = _statistics(tests, lower, upper)
    size, b = len(tests), within * share
    n_hat = 1 + (a - b) ** 2 / (
        a * a / (size - 1) + b * b / (pooled if freedom == "satterthwaite" else Fraction(pooled, size))
    )
    table = max(3, math.floor(n_hat))

    def normal(variance):
        return total(
            100 * normal_cdf(-ball(m) / ball(variance).sqrt()) if variance > 0 else Fraction(100 * (m < 0))
            for m in margins
        )

    def signed(m):
        beyond = _percent(abs(m), b - a, size)
        return _percent(m, a - b, size) if a >= b else -beyond if m >= 0 else 100 + beyond

    weights = {table: table + 1 - n_hat, table + 1: n_hat - table}
    return {
        **lot_estimate(tests, lower, upper),
        "equivalent_n": total(times(weight, _percent(m, a - b, n)) for m in margins for n, weight in weights.items()),
        "negative_variance": total(map(signed, margins)),
        "normal": normal(a - b),
        "normal_biased": normal(a * (size - 1) / size - b * (1 - share)),
        "n_hat": n_hat,
    }


def mixture_integrand(samples, replicates, theta, d):
    """The integrand of J, at any complex t."""
    a, b = Fraction(samples - 1, 2), Fraction(samples * (replicates - 1), 2)
    top, bottom = (acb(ball(k)) for k in (2 - a, 1 - b))
    terms = [top.rising(k) * bottom.rising(k) / (math.factorial(k) * math.factorial(k + 1)) for k in range(int(a + b))]

    def integrand(t, analytic):
        u = t + theta * (1 - t)
        polynomial = sum(term * (theta * (1 - t) / u) ** k for k, term in enumerate(terms))
        z = d * (samples / (2 + 2 * (samples - 1) * t)).sqrt(analytic=analytic)
        return u.sqrt(analytic=analytic) ** (samples - 5) * polynomial * z.erfc() / 2

    return integrand


def estimator_means(samples, replicates, product_sd, testing_sd, margin):
    variance = product_sd**2 + testing_sd**2 / replicates
    a, b = Fraction(samples - 1, 2), Fraction(samples * (replicates - 1), 2)
    ratio = testing_sd**2 / replicates / variance * a / b
    theta, d = ball(ratio / (1 + ratio)), ball(margin) / ball(variance).sqrt()
    negative = theta.beta_lower(ball(a), ball(b), regularized=True)
    integrand = mixture_integrand(samples, replicates, theta, d)
    mixture = acb.integral(integrand, 0, 1).real if samples > 3 and testing_sd else 0
    rest = 1 - negative if samples == 3 else (1 - theta) ** ball(b)
    modified = negative * ball(normal_cdf(-d * arb(samples).sqrt())) + rest * ball(normal_cdf(-d))
    modified += rest * ball((a - 1) * b) * theta * mixture
    return {"standard": 100 * normal_cdf(-d), "modified": 100 * modified, "negative_variance": negative}


def stratified_sample(n, lot_size, seed):
    """As the manual words it, on a line where item j covers j - 1 to j. No digest is rejected in a lifetime."""
    used, items = [], []

    def draw(bound):
        used.append(hashlib.sha256(b"%d:%d" % (seed, len(used))).digest())
        return int.from_bytes(used[-1], "big") % int(bound)

    for k in range(n):
        start, end = Fraction(k * lot_size, n), Fraction((k + 1) * lot_size, n)
        edge = math.ceil(start)  # the split item ends here
        if start < edge and edge not in items and draw(lot_size - n * (start % 1)) < n * (edge - start):
            items.append(edge)
        else:
            items.append(math.floor(edge + Fraction(draw(n * (end - edge)), n)) + 1)
    return {"items": items}
