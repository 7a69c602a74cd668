"""Elementary functions of a `Real`. Each knows the rational values that it takes."""

import math
from collections.abc import Callable
from fractions import Fraction

from .interval import Interval
from .real import Operand, Real, at, combine, enclosed, known_rational, real


def _rational_at(point: int, value: int) -> Callable[[Fraction], Fraction | None]:
    return lambda x: Fraction(value) if x == point else None


def pi() -> Real:
    return enclosed(Interval.pi)


def exp(x: Operand) -> Real:
    return combine(Interval.exp, _rational_at(0, 1), real(x))


def expm1(x: Operand) -> Real:
    return combine(Interval.expm1, _rational_at(0, 0), real(x))


def log(x: Operand) -> Real:
    """ln x, in full relative accuracy near 1 too."""
    x = real(x)

    def enclose(bits: int) -> Interval:
        near = at(x - 1, bits)
        return near.log1p() if near.magnitude() < -8 else at(x, bits + 8).log()

    return enclosed(enclose, lambda: Fraction(0) if x.fraction == 1 else None)


def sin(x: Operand) -> Real:
    return combine(Interval.sin, _rational_at(0, 0), real(x))


def asin_sqrt(x: Fraction) -> Real:
    """The angle whose squared sine is x, for x from 0 to 1."""
    return pi() / 2 if x == 1 else combine(Interval.atan, _rational_at(0, 0), sqrt(x / (1 - x)))


def sqrt(x: Operand) -> Real:
    """The square root of x >= 0."""
    return root(x, 2)


def root(x: Operand, degree: int) -> Real:
    """x^(1/degree) for x >= 0."""
    x = real(x)
    known = known_rational(x)
    if known is not None and (exact := _rational_root(known, degree)) is not None:
        return Real(exact)
    enclose = Interval.sqrt if degree == 2 else lambda y: (y.log() / degree).exp()
    return combine(enclose, lambda y: _rational_root(y, degree), x)


def _rational_root(x: Fraction, degree: int) -> Fraction | None:
    bottom = _whole_root(x.denominator, degree)
    top = _whole_root(x.numerator, degree) if bottom else None
    return None if top is None else Fraction(top, bottom)


def _whole_root(x: int, degree: int) -> int | None:
    if x < 2:
        return x
    if degree >= x.bit_length():
        return None
    if degree == 2:
        guess = math.isqrt(x)
    else:
        bits = x.bit_length() // degree + 32
        if bits > 1 << 12:
            return None  # not affordable
        guess = round((Interval.of(x, bits).log() / degree).exp().ends()[0])
    return guess if guess**degree == x else None
