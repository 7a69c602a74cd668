"""What Weed and Strawderman could only simulate: the mean of each estimator."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from ..distributions.beta import beta_cdf
from ..distributions.normal import phi
from ..exact import parse
from ..exact.elementary import sqrt
from ..exact.errors import InputError, LimitError
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.quadrature import estimated_integral
from ..exact.real import Real, at, enclosed
from .percent import sample_count

MAX_SAMPLES, MAX_REPLICATES, MAX_BITS, MAX_DISTANCE = 100, 20, 800, 40
PROVED, ESTIMATED = "proved", "estimated: `modified` comes from a quadrature whose error is not proved"


@dataclass(frozen=True)
class Setting:
    """A normal product, tested with normal error. `margin` is its mean less the lower limit."""

    samples: int
    replicates: int
    product_sd: Fraction
    testing_sd: Fraction
    margin: Fraction


def setting(samples: Number, replicates: Number, product_sd: Number, testing_sd: Number, margin: Number) -> Setting:
    sizes = sample_count(samples, most=MAX_SAMPLES), parse.count(replicates, "replicates", 2, MAX_REPLICATES)
    product, testing = parse.measurement(product_sd, "product_sd", 0), parse.measurement(testing_sd, "testing_sd", 0)
    if not product and not testing:
        raise InputError("product_sd and testing_sd must not both be 0")
    if (distance := parse.measurement(margin, "margin")) ** 2 > MAX_DISTANCE**2 * (product**2 + testing**2 / sizes[1]):
        raise LimitError(f"margin is past the limit of {MAX_DISTANCE} standard deviations")
    return Setting(*sizes, product, testing, distance)


@dataclass(frozen=True)
class Means:
    standard: Real
    modified: Real
    negative_variance: Real
    error: str


def estimator_means(
    samples: Number, replicates: Number, product_sd: Number, testing_sd: Number, margin: Number
) -> Means:
    """The expected `standard` and `modified` estimates, in percent, and the chance of a negative S_p^2.

    `margin` is the product's mean less the lower limit. With more than 3 samples, `modified` needs a quadrature
    whose error is estimated, not proved; `error` says so. It is limited to about 200 digits, 100 samples,
    20 replicates and a margin of 40 standard deviations.

    >>> means = estimator_means(samples=7, replicates=2, product_sd=400, testing_sd=400, margin=512.69)
    >>> means.standard.digits(6), means.modified.digits(6), means.negative_variance.digits(6)
    ('14.7660', '10.3990', '0.100945')
    """
    return means(setting(samples, replicates, product_sd, testing_sd, margin))


def means(case: Setting) -> Means:
    """S_p^2, where positive, has the law of t S_N^2 for an independent t; at each t the mean is a normal tail."""
    size, error = case.samples, case.testing_sd**2 / case.replicates
    variance = case.product_sd**2 + error
    a, b = Fraction(size - 1, 2), Fraction(size * (case.replicates - 1), 2)
    theta = error * a / (error * a + variance * b)
    distance, negative = abs(case.margin) / sqrt(variance), beta_cdf(theta, a, b)
    standard, needs_quadrature = phi(-distance), bool(size > 3 and theta and case.margin)
    at_zero = negative * phi(-distance * sqrt(size))
    if needs_quadrature:
        modified = at_zero + sqrt(1 - theta) ** int(2 * b) * _mixture(a, b, theta, distance)
    else:
        modified = at_zero + (1 - negative) * standard if case.margin else standard
    percents = (100 * (mean if case.margin >= 0 else 1 - mean) for mean in (standard, modified))
    return Means(next(percents), next(percents), negative, ESTIMATED if needs_quadrature else PROVED)


def weight(a: Fraction, b: Fraction, z: Interval) -> Interval:
    """2F1(2 - a, 1 - b; 2; z), a polynomial because a or b is whole."""
    total = z * 0 + 1
    for ratio in _term_ratios(a, b):
        total = 1 + total * z * ratio
    return total


@lru_cache(4)
def _term_ratios(a: Fraction, b: Fraction) -> list[Fraction]:
    degree = min(int(top) for top in (a - 2, b - 1) if top.denominator == 1)
    return [(k + 2 - a) * (k + 1 - b) / ((k + 2) * (k + 1)) for k in reversed(range(degree))]


def _mixture(a: Fraction, b: Fraction, theta: Fraction, distance: Real) -> Real:
    """Phi(-d) + (a - 1) b theta J. The constant goes inside the integral, so that J is only as exact as it matters."""
    size, standard = int(2 * a) + 1, phi(-distance)

    def integrand(t: Interval, bits: int) -> Interval:
        rest = (1 - t) * theta
        u, scale = t + rest, (size / (1 + (size - 1) * t)).sqrt()
        tail = at(phi(-distance * enclosed(lambda _: scale)), bits)
        return at(standard, bits) + u.sqrt() ** (size - 5) * weight(a, b, rest / u) * tail * ((a - 1) * b * theta)

    def enclose(bits: int) -> Interval:
        if bits > MAX_BITS:
            raise LimitError("the modified mean is limited to about 200 digits")
        alternating = int(b) if a.denominator > 1 else 0  # the terms of the polynomial then cancel
        return estimated_integral(lambda t: integrand(t, bits + 40), bits, alternating + 16)

    return enclosed(enclose)
