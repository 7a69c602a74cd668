"""Amado, Leavenworth and Scheaffer: Shewhart's limits, and the approximate chance that a chart accepts."""

from fractions import Fraction
from itertools import product

import lotproof
import sympy
from sympy import Rational, asin, binomial, erfc, exp, sqrt, symbols

from .claim import checked, equals, proved, vanishes

n, p, s = symbols("n p s", positive=True)
CHARTS = [(175, 5, Rational("0.015")), (168, 5, Rational("0.0525")), (20, 0, Rational(1, 3))]


def mass(count, size, level):
    return binomial(size, count) * level**count * (1 - level) ** (size - count)


def mean_and_variance():
    """By the binomial theorem, equation 1 has this moment generating function."""
    moments = (1 - p + p * exp(s)) ** n
    assert vanishes(sum(mass(count, 5, p) * exp(s * count) for count in range(6)) - moments.subs(n, 5))
    mean, square = (moments.diff(s, order).subs(s, 0) for order in (1, 2))
    return mean, sympy.expand(square - mean**2)


def normal_chance(z):
    return erfc(-z / sqrt(2)) / 2


@proved(
    "amado-shewhart",
    "The count of equation 1 has mean np and variance np (1 - p), and Shewhart's limits lie 3 deviations from np.",
    "the moments for all n and p; the shipped limits equal these at three charts, to 40 digits",
)
def test_shewharts_limits():
    mean, variance = mean_and_variance()
    assert vanishes(mean - n * p) and vanishes(variance - n * p * (1 - p))
    for size, _, level in CHARTS:
        found = lotproof.shewhart_limits(size, str(level))
        for line, deviations in ((found.lower, -3), (found.centre, 0), (found.upper, 3)):
            assert equals(line, (mean + deviations * sqrt(variance)).subs({n: size, p: level}))


@proved("shewhart-defects", "A Poisson count's variance is its mean, so the limits for defects are np -/+ 3 sqrt(np).")
def test_the_limits_for_defects():
    t, rate = sympy.symbols("t rate", positive=True)
    generating = sympy.exp(rate * (t - 1))  # the sum of t^k times the mass at k
    mean, pairs = (generating.diff(t, order).subs(t, 1) for order in (1, 2))
    found = lotproof.shewhart_limits("9.5", "1.75", model="poisson")
    for line, deviations in ((found.lower, -3), (found.upper, 3)):
        assert equals(line, (mean + deviations * sqrt(pairs + mean - mean**2)).subs(rate, Rational(133, 8)))


@checked(
    "amado-false-alarm",
    "The chance of a count outside Shewhart's limits is the sum of equation 1 over those counts.",
    "n <= 20, p in tenths, at 1/2, 2 and 3 deviations, in exact rationals",
)
def test_the_false_alarms():
    for size, tenths, sigmas in product(range(1, 21), range(11), (Fraction(1, 2), 2, 3)):
        level = Rational(tenths, 10)
        outside = [k for k in range(size + 1) if (k - size * level) ** 2 > sigmas**2 * size * level * (1 - level)]
        found = lotproof.shewhart_limits(size, str(level), sigmas)
        assert equals(found.false_alarm, sum(mass(count, size, level) for count in outside))


@proved(
    "amado-7",
    "Equation 7 is the limit c + 1/2 in standard units. At the c of equation 10 it exceeds za by 1/(2 sigma).",
    "for all parameters; the shipped z and Phi(z) equal it at three charts, to 40 digits",
)
def test_equation_7():
    c, za = symbols("c za", positive=True)
    mean, variance = mean_and_variance()
    z = (c + Rational(1, 2) - mean) / sqrt(variance)
    assert vanishes(z.subs(c, n * p + za * sqrt(variance)) - za - 1 / (2 * sqrt(variance)))  # equation 10
    for size, number, level in CHARTS:
        found, here = lotproof.approximate_oc(size, number, str(level)), z.subs({n: size, c: number, p: level})
        assert equals(found.z, here) and equals(found.value, normal_chance(here))


@proved(
    "amado-8",
    "To first order asin sqrt(X/n) has the variance 1/(4n) for every p: hence the factor 2 sqrt(n) of equation 8.",
    "for all n and p; the shipped z and Phi(z) equal equation 8 at three charts, to 40 digits",
)
def test_equation_8():
    variance = sympy.simplify(asin(sqrt(p)).diff(p) ** 2 * mean_and_variance()[1] / n**2)
    assert vanishes(variance - 1 / (4 * n))
    for size, number, level in CHARTS:
        angle = asin(sqrt((number + Rational(3, 8)) / (size + Rational(3, 4))))
        z = (angle - asin(sqrt(level))) / sqrt(variance.subs(n, size))
        found = lotproof.approximate_oc(size, number, str(level), "arcsine")
        assert equals(found.z, z) and equals(found.value, normal_chance(z))
