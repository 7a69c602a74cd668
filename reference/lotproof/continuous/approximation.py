"""Approximations to the critical length: Uspensky's, and the straight line a1 i + a0; and to its cost."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from ..exact import parse
from ..exact.elementary import exp, log
from ..exact.errors import InputError
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.real import Real, enclosed, tight
from ..exact.roots import other_root
from .critical import ALPHA, MAX_FRACTION, criterion, sampling_fraction, uspensky_length
from .csp1 import Cost, beta_star

MAX_W, MAX_STEPS = 10**5, 10**5


@dataclass(frozen=True)
class Coefficients:
    a1: Real
    a0: Real
    v: Real


@dataclass(frozen=True)
class Approximations:
    a1: Real
    a0: Real
    linear: Real
    uspensky: Real
    xi: Real


def critical_length_approximations(
    i: Number, f: Number, max_fraction: Number = MAX_FRACTION, alpha: Number = ALPHA
) -> Approximations:
    """Murphy's two approximations to n*: `linear` is a1 i + a0 (equations 4 to 9), and `uspensky` solves B1 = alpha.

    `xi` is the root of B2. Neither approximation, rounded up, need be n*, and their error does not vanish as i grows.

    >>> found = critical_length_approximations(i=5, f=0.05)
    >>> found.linear.decimals(1), found.uspensky.decimals(1)
    ('85.7', '87.8')
    """
    runs, alpha = criterion(i, f, max_fraction, alpha)
    line = coefficients(-log(runs.k), alpha)
    return Approximations(line.a1, line.a0, line.a1 * runs.i + line.a0, uspensky_length(runs, alpha), 1 + runs.root)


def critical_length_cost_estimate(
    i: Number, f: Number, max_fraction: Number = MAX_FRACTION, alpha: Number = ALPHA
) -> Cost:
    """`critical_length_cost` by Murphy's approximation after D35: beta* = (1 - alpha)/(1 - alpha (K + exp(-v))).

    v solves equation 6. The rates follow from D34, D35 and D33, with the nominal alpha, so n* is not needed.
    Where the attained risk is well below alpha, as for a small i, the actions are overstated.

    >>> cost = critical_length_cost_estimate(i=5, f=0.45)
    >>> cost.fraction_inspected.digits(4), (10_000 * cost.actions_per_produced).digits(3)
    ('0.5034', '17.8')
    """
    (runs, alpha), f = criterion(i, f, max_fraction, alpha), sampling_fraction(f)
    v = coefficients(-log(runs.k), alpha).v
    beta = beta_star(runs.k, Real(alpha), alpha * exp(-v))  # i more units lower T_n by about exp(-v)
    inspected, actions = f / (f + (1 - f) * runs.k * beta), alpha * beta * runs.p * runs.k / (1 - alpha)
    return Cost(inspected, inspected * actions, actions, beta)


def critical_length_coefficients(w: Number, alpha: Number = ALPHA) -> Coefficients:
    """a1 and a0 (Murphy, equations 8 and 9) for w = -ln K up to 100,000, and the v with v exp(-v) = w exp(-w).

    At w = 1 the equations are 0/0, and the limits B11 and B12 are returned.

    >>> found = critical_length_coefficients(w=1, alpha=0.1)
    >>> found.a1.digits(6), found.a0.digits(6), found.v.digits(6)
    ('2.99573', '1.66240', '1.00000')
    """
    return coefficients(Real(_w(w)), parse.probability(alpha, "alpha", "()"))


def _w(w: Number) -> Fraction:
    if not (exact := parse.bounded(w, "w", least=0, limit=MAX_W)):
        raise InputError("w must be above 0")
    return exact


def coefficients(w: Real, alpha: Fraction) -> Coefficients:
    if w == 1:
        return Coefficients(log(2 / alpha), log(2 / alpha) - Fraction(4, 3), Real(1))
    level = w - log(w)
    v = other_root(lambda v: v - log(v) - level, w, Fraction(1), tight(exp(-level), 8))  # equation 6
    return Coefficients(*line(w, v, alpha), v)


def line(w: Real, v: Real, alpha: Fraction, ln: Callable[[Real], Real] = log) -> tuple[Real, Real]:
    """Equations 8 and 9."""
    slope = (w - v) / (2 * (1 - v))
    a1 = (ln(slope) - ln(w * alpha / 2)) / v
    return a1, a1 * slope - (v + w - 2) / (2 * (1 - v) ** 2) - 1


def critical_length_iteration(w: Number, steps: Number) -> Real:
    """v after so many steps of Murphy's iteration 7 (w >= 1) or 7' (w < 1), up to 100,000 steps.

    It tends to the v of `critical_length_coefficients`, but slowly near w = 1, where the error is about 2/steps.

    >>> critical_length_iteration(w=1, steps=1000).digits(6)
    '0.998010'
    """
    w, steps = _w(w), parse.count(steps, "steps", most=MAX_STEPS)

    def enclose(bits: int) -> Interval:
        near = Interval.of(w, bits + 40)
        v = first = near * (-near).exp() if w >= 1 else near - near.log()
        for _ in range(steps):
            before, v = v, first * v.exp() if w >= 1 else first + v.log()
            if (v.low, v.high) == (before.low, before.high):  # every later step would give it again
                break
        return v

    return enclosed(enclose)
