"""Gauss-Legendre quadrature with a proved error, for a function that is analytic and bounded around its path."""

from collections.abc import Callable
from fractions import Fraction

from .interval import Interval
from .legendre import gauss_legendre
from .real import at

Integrand = Callable[[Interval], Interval]
# At least |f| on the disc with this diameter on the real line; None unless f is analytic there.
DiscBound = Callable[[Fraction, Fraction], Interval | None]

BITS_A_POINT = 5


def gauss_rule(f: Integrand, low: Fraction, high: Fraction, points: int, bits: int) -> Interval:
    """The rule's own value, which is not the integral."""
    half = Interval.of((high - low) / 2, bits)
    terms = (at(weight, bits) * f((at(node, bits) + 1) * half + low) for node, weight in gauss_legendre(points))
    return half * sum(terms, Interval.of(0, bits))


def integral(f: Integrand, bound: DiscBound, negligible: int, bits: int) -> Interval:
    """The integral of f from 0 to 1, with an error below 2^negligible apart from rounding.

    A panel is halved until |f| <= M on the disc three times as wide. That disc holds the Bernstein ellipse with
    rho = 3 + sqrt 8, so the rule of n points errs by less than 5 M 32^-n times the panel's length.
    """
    total, panels = Interval.of(0, bits), _panels(bound)
    share = negligible - len(panels).bit_length()
    for low, high, error in panels:
        if (excess := error.magnitude() - share) > 0:
            points = 8 * (excess // (8 * BITS_A_POINT) + 1)  # so that panels share their nodes
            total += gauss_rule(f, low, high, points, bits)
            error /= 1 << BITS_A_POINT * points
        total += error.hull(-error)
    return total


def _panels(bound: DiscBound) -> list[tuple[Fraction, Fraction, Interval]]:
    """Each with 5 M times its length."""
    found, waiting = [], [(Fraction(0), Fraction(1))]
    while waiting:
        low, high = waiting.pop()
        if (most := bound(2 * low - high, 2 * high - low)) is None:
            waiting += [(low, (low + high) / 2), ((low + high) / 2, high)]
        else:
            found.append((low, high, 5 * most * (high - low)))
    return found
