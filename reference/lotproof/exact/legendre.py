"""The nodes and weights of Gauss-Legendre quadrature, to any precision."""

import math
from fractions import Fraction
from functools import cache

from .interval import Interval
from .real import Real, at, enclosed
from .roots import solve


def _legendre(n: int, x: Fraction | Real) -> Real:
    """P_n(x) for |x| < 1, by Horner's rule on its whole coefficients, in fixed point.

    Each step loses under one unit, and the slope of P_n is at most n^2.
    """

    def enclose(bits: int) -> Interval:
        places = bits + 2 * n.bit_length() + 8
        low, high = at(x, places).in_units(places)
        square, total = low * low, 0
        for coefficient in _coefficients(n):
            total = (total * square >> 2 * places) + (coefficient << places)
        total = total * low >> places if n % 2 else total
        slack = n + 1 + ((high - low) * n * n << n)
        return Interval.scaled(total - slack, total + slack, -places - n, bits)

    return enclosed(enclose)


@cache
def _coefficients(n: int) -> list[int]:
    return [(-1) ** k * math.comb(n, k) * math.comb(2 * n - 2 * k, n) for k in range(n // 2 + 1)]


@cache
def gauss_legendre(n: int) -> tuple[tuple[Real, Real], ...]:
    """Each node in (-1, 1) with its weight, from the largest node down; n is even."""
    # The k-th zero lies between these cosines (Bruns). The signs are checked, so doubles only guess.
    edges = [Fraction(math.cos(k * math.pi / (n + 0.5))) for k in range(n // 2 + 1)]
    assert all(_legendre(n, edge).sign() == (-1) ** k for k, edge in enumerate(edges))

    def node(k: int) -> Real:
        guess = Fraction(math.cos((k + 0.75) * math.pi / (n + 0.5)))
        return solve(lambda x: (-1) ** k * _legendre(n, x), edges[k + 1], edges[k], guess)

    upper = [(x, 2 * (1 - x * x) / (n * _legendre(n - 1, x)) ** 2) for x in map(node, range(n // 2))]
    return (*upper, *((-x, weight) for x, weight in reversed(upper)))
