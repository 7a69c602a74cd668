"""A given chart's chance of acceptance, by the two approximations of Amado, Leavenworth and Scheaffer."""

from dataclasses import dataclass
from fractions import Fraction

from ..distributions.normal import phi
from ..exact import parse
from ..exact.elementary import asin_sqrt, sqrt
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number
from ..exact.real import Real

MAX_Z = 10**9


@dataclass(frozen=True)
class ApproximateAcceptance:
    value: Real
    z: Real


def normal_point(n: int, c: int, p: Fraction) -> Real:
    """Equation 7, at the limit of equation 6."""
    return (c + Fraction(1, 2) - n * p) / sqrt(n * p * (1 - p))


def arcsine_point(n: int, c: int, p: Fraction) -> Real:
    """Equation 8."""
    share = (c + Fraction(3, 8)) / (n + Fraction(3, 4))
    return Real(0) if share == p else 2 * sqrt(n) * (asin_sqrt(share) - asin_sqrt(p))


POINTS = {"normal": normal_point, "arcsine": arcsine_point}


def approximate_oc(n: Number, c: Number, p: Number, method: str = "normal") -> ApproximateAcceptance:
    """Phi(z), an approximation to the binomial P(X <= c), for c up to n and |z| up to 1e9.

    By "normal", z = (c + 1/2 - np)/sqrt(np (1 - p)): Amado et al., equation 7. By "arcsine", it is their equation 8,
    z = 2 sqrt(n) (asin sqrt((c + 3/8)/(n + 3/4)) - asin sqrt(p)). Equations 9 and 10 lack the 1/2, so `normal_plan`
    is not the inverse of equation 7.

    >>> found = approximate_oc(n=175, c=5, p=0.015)
    >>> found.z.decimals(3), found.value.decimals(4)
    ('1.788', '0.9631')
    """
    n, c, p = parse.count(n, "n", 1), parse.count(c, "c"), parse.probability(p, "p", "()")
    if c > n:
        raise InputError(f"c = {c} must not be above n = {n}")
    z = POINTS[parse.choice(method, "method", POINTS)](n, c, p)
    if not -MAX_Z <= z <= MAX_Z:
        raise LimitError(f"z is past the limit of {MAX_Z:,} in size; p is too near 0 or 1")
    return ApproximateAcceptance(phi(z), z)
