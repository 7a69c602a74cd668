"""The start that Sylvester's program takes: Jaech's method with a 96-point Gauss rule, inverted on a grid.

This follows the thesis's description, in exact arithmetic where the program had single precision. The
text speaks of a grid of 1597 points; the listing's search has 987, and that reproduces Table III.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache

from ..distributions.normal import upper_quantile_guess
from ..exact.elementary import pi, root, sqrt
from ..exact.quadrature import Integrand, gauss_rule
from ..exact.real import Real, at, enclosed
from ..exact.search import least_steered
from ..plans.problem import Problem
from .jaech import next_size
from .stephens import HALF, THIRD, inverse_guess, size

POINTS, GRID, Z_RANGE = 96, 987, Fraction(7, 2)


def listing_start(problem: Problem) -> tuple[int, int]:
    """The (n, c) of the column "Initial solution" of Table III."""
    p1, p2 = problem.inner_levels()
    k1, k2 = _deviate(problem.alpha) * root(p1 * (1 - p1), 6), -_deviate(problem.beta) * root(p2 * (1 - p2), 6)
    g2 = rule_g(p2)
    m = size(k1, k2, rule_g(p1), g2)
    s = _inverse(g2 + k2 / sqrt(m))
    c = math.floor(s * m + THIRD)  # the nearest whole number to s m - 1/6
    sizes: list[int] = []
    while (n := math.floor(next_size(c, s)) + 1) not in sizes:
        sizes.append(n)
        s = _inverse(g2 + k2 / sqrt(n + THIRD))
    return max(sizes[sizes.index(n) :]), c


def _rule(f: Integrand, x: Fraction) -> Real:
    """The Gauss rule for the integral of f from 0 to x."""
    return enclosed(lambda bits: gauss_rule(f, Fraction(0), x, POINTS, bits))


def rule_g(x: Fraction) -> Real:
    """g by the rule. The integrand is singular at 0, so this is about 0.06% too small."""
    return _rule(lambda t: ((t * (1 - t)).log() / -3).exp(), x)


_rule_g_on_grid = cache(rule_g)


@cache
def _rule_phi_on_grid(x: Fraction) -> Real:
    return HALF + _rule(lambda t: (t * t / -2).exp(), Z_RANGE * x) / sqrt(2 * pi())


def _deviate(risk: Fraction) -> Fraction:
    """The upper normal point of a risk, on the grid from 0 to 3.5."""
    guess = Fraction(abs(upper_quantile_guess(risk))) / Z_RANGE
    z = Z_RANGE * _nearest(_rule_phi_on_grid, Real(max(risk, 1 - risk)), guess)
    return z if risk <= HALF else -z


def _inverse(y: Real) -> Fraction:
    return _nearest(_rule_g_on_grid, y, inverse_guess(y))


def _nearest(rising: Callable[[Fraction], Real], y: Real, guess: Fraction) -> Fraction:
    """The inner point of the grid whose value is nearest y."""

    def probe(k: int) -> tuple[bool, float]:
        excess = rising(Fraction(k, GRID)) + rising(Fraction(k + 1, GRID)) - 2 * y
        return excess >= 0, at(excess, 64).guess()

    return Fraction(least_steered(probe, int(guess * GRID), 1, GRID - 2) or GRID - 1, GRID)
