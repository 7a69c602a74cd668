"""Intervals with outward rounding: the one place where floating-point numbers are computed.

Arithmetic uses mpmath's directed rounding, and a square root is found in integers. A transcendental
function is evaluated with guard bits and then widened. Precision is always passed, so mpmath's global
settings are neither read nor changed.
"""

from __future__ import annotations

import math
import os
import threading
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import mpmath
from mpmath import libmp

Raw = tuple[int, int, int, int]  # mpmath's sign, mantissa, exponent and bit count
Rational = int | Fraction
DOWN, UP = libmp.round_floor, libmp.round_ceiling

GUARD_BITS = 40
DISTRUSTED_BITS = 24  # a library function may be wrong in this many of its last bits
_NOTHING = -(1 << 62)  # the magnitude of 0

# mpmath extends its tables of constants and Bernoulli numbers in place.
_LIBRARY = threading.Lock()
if hasattr(os, "register_at_fork"):  # a child forked while another thread holds the lock would wait for ever
    os.register_at_fork(before=_LIBRARY.acquire, after_in_parent=_LIBRARY.release, after_in_child=_LIBRARY.release)


class TooWide(ArithmeticError):
    """An interval reaches outside the domain of an operation; more precision may mend that."""


class Interval:
    """All numbers from `low` to `high`. Neither end has more than `bits` bits."""

    __slots__ = ("bits", "high", "low")

    def __init__(self, low: Raw, high: Raw, bits: int) -> None:
        self.low, self.high, self.bits = low, high, bits

    @staticmethod
    def ratio(numerator: int, denominator: int, bits: int) -> Interval:
        """The enclosure of a quotient of integers; the denominator is positive."""
        whole, left, exponent = _quotient(numerator, denominator, bits)
        return Interval.scaled(whole, whole + bool(left), exponent, bits)

    @staticmethod
    def of(value: Rational, bits: int) -> Interval:
        if isinstance(value, int):
            return Interval.scaled(value, value, 0, bits)
        return Interval.ratio(value.numerator, value.denominator, bits)

    @staticmethod
    def scaled(low: int, high: int, exponent: int, bits: int) -> Interval:
        """From low 2^exponent to high 2^exponent."""
        make = libmp.from_man_exp
        return Interval(make(low, exponent, bits, DOWN), make(high, exponent, bits, UP), bits)

    @staticmethod
    def power(top: int, bottom: int, n: int, bits: int, factor: tuple[int, int] = (1, 1)) -> Interval:
        """(top/bottom)^n times a quotient, all positive but n >= 0; in integers, which is several times quicker."""
        return Interval.scaled(*power_between(top, bottom, n, bits, factor), bits)

    @staticmethod
    def pi(bits: int) -> Interval:
        return _widened(libmp.mpf_pi, bits)

    @staticmethod
    def log_gamma(x: Rational, bits: int) -> Interval:
        """ln Gamma(x) for a positive whole or half number."""
        if x.numerator <= 0 or x.denominator > 2:
            raise ValueError(f"log_gamma takes a positive whole or half number, not {x}")
        return _widened(libmp.mpf_loggamma, bits, libmp.from_man_exp(2 * x.numerator // x.denominator, -1))

    def _apply(self, operation: Callable[..., tuple[Raw, Raw]], other: Interval | Rational) -> Interval:
        if not isinstance(other, Interval):
            other = Interval.of(other, self.bits)
        # mpmath's directed sums are only right when no operand is longer than the result.
        bits = max(self.bits, other.bits)
        low, high = operation((self.low, self.high), (other.low, other.high), bits)
        return Interval(low, high, bits)

    def __add__(self, other: Interval | Rational) -> Interval:
        return self._apply(libmp.mpi_add, other)

    def __sub__(self, other: Interval | Rational) -> Interval:
        return self._apply(libmp.mpi_sub, other)

    def __mul__(self, other: Interval | Rational) -> Interval:
        return self._apply(libmp.mpi_mul, other)

    def __truediv__(self, other: Interval | Rational) -> Interval:
        if not (other.sign() if isinstance(other, Interval) else other):
            raise TooWide
        return self._apply(libmp.mpi_div, other)

    __radd__, __rmul__ = __add__, __mul__

    def __rsub__(self, other: Rational) -> Interval:
        return -self + other

    def __rtruediv__(self, other: Rational) -> Interval:
        return Interval.of(other, self.bits) / self

    def __neg__(self) -> Interval:
        return Interval(libmp.mpf_neg(self.high), libmp.mpf_neg(self.low), self.bits)

    def __abs__(self) -> Interval:
        if not self.low[0]:
            return self
        return -self if self.high[0] else self.hull(-self).at_least_zero()

    def __pow__(self, power: int) -> Interval:
        if power < 0:
            return 1 / self**-power
        if power % 2 and self.low[0]:
            return self * self ** (power - 1)
        return abs(self)._directed(libmp.mpf_pow_int, power)

    def _directed(self, increasing: Callable[..., Raw], *more: int) -> Interval:
        low, high = increasing(self.low, *more, self.bits, DOWN), increasing(self.high, *more, self.bits, UP)
        return Interval(low, high, self.bits)

    def _transcendental(self, increasing: Callable[..., Raw]) -> Interval:
        low = _widened(increasing, self.bits, self.low)
        high = low if self.low == self.high else _widened(increasing, self.bits, self.high)
        return Interval(low.low, high.high, self.bits)

    def sqrt(self) -> Interval:
        """The root of a number that is known not to be negative."""
        return self.at_least_zero()._directed(_square_root)

    def exp(self) -> Interval:
        if self.magnitude() > self.bits:
            raise TooWide
        return self._transcendental(libmp.mpf_exp)

    def log(self) -> Interval:
        if self.sign() != 1:
            raise TooWide
        return self._transcendental(libmp.mpf_log)

    def log1p(self) -> Interval:
        """ln(1 + x), in full relative accuracy near 0."""
        if self.magnitude() < -self.bits:
            return self.hull(self - self**2)
        return (self.rounded(2 * self.bits + 8) + 1).log().rounded(self.bits)

    def expm1(self) -> Interval:
        """exp(x) - 1, in full relative accuracy near 0."""
        if self.magnitude() < -self.bits:
            return self.hull(self + self**2)
        return (self.rounded(self.bits + 8 - min(self.magnitude(), 0)).exp() - 1).rounded(self.bits)

    def atan(self) -> Interval:
        return self._transcendental(libmp.mpf_atan)

    def sin(self) -> Interval:
        if self.magnitude() > self.bits:  # mpmath would compute pi to as many bits as the magnitude
            raise TooWide
        spread = self - self  # no slope of the sine is above 1
        return _widened(libmp.mpf_sin, self.bits, self.low) + spread

    def rounded(self, bits: int) -> Interval:
        """The same interval at another precision."""
        return Interval(libmp.mpf_pos(self.low, bits, DOWN), libmp.mpf_pos(self.high, bits, UP), bits)

    def hull(self, other: Interval) -> Interval:
        low = self.low if libmp.mpf_le(self.low, other.low) else other.low
        high = other.high if libmp.mpf_le(self.high, other.high) else self.high
        return Interval(low, high, max(self.bits, other.bits))

    def at_least_zero(self) -> Interval:
        """max(x, 0)."""
        low, high = (libmp.fzero if end[0] else end for end in (self.low, self.high))
        return Interval(low, high, self.bits)

    def up_to(self) -> Interval:
        """From 0 to this interval: the place of a remainder whose bound this is."""
        return self.hull(Interval(libmp.fzero, libmp.fzero, self.bits))

    def sign(self) -> int | None:
        """The sign that all its numbers share, if there is one."""
        low, high = libmp.mpf_sign(self.low), libmp.mpf_sign(self.high)
        return int(low) if low == high else None

    def magnitude(self) -> int:
        """A whole m with |x| < 2^m throughout."""
        low, high = self.low, self.high
        return int(max(low[2] + low[3] if low[1] else _NOTHING, high[2] + high[3] if high[1] else _NOTHING))

    def accuracy(self) -> int:
        """A whole a with width <= 2^-a |x| throughout; 0 if the sign is open."""
        if self.low == self.high:
            return self.bits
        return max(self.magnitude() - (self - self).magnitude() - 2, 0) if self.sign() else 0

    def ends(self) -> tuple[Fraction, Fraction]:
        """Both ends exactly. Mind the magnitude: 2^-1e9 is a long fraction."""
        return _fraction(self.low), _fraction(self.high)

    def in_units(self, places: int) -> tuple[int, int]:
        """Whole bounds, in units of 2^-places."""
        return int(libmp.to_fixed(self.low, places)), -int(libmp.to_fixed(libmp.mpf_neg(self.high), places))

    def with_ends_above(self, magnitude: int) -> Interval:
        """Each end that is smaller in size than 2^magnitude, but not 0, raised to that size."""
        low, high = (
            (end[0], 1, magnitude, 1) if end[1] and end[2] + end[3] <= magnitude else end
            for end in (self.low, self.high)
        )
        return Interval(low, high, self.bits)

    def guess(self) -> float:
        """A double near the interval, to steer a search. It decides nothing."""
        return float(libmp.to_float(self.high))

    def as_mpf(self) -> tuple[Any, Any]:
        return mpmath.mp.make_mpf(self.low), mpmath.mp.make_mpf(self.high)

    def __reduce__(self) -> tuple[Any, ...]:
        """In Python's own integers: mpmath holds gmpy2's where that is installed, and then takes no others."""
        return _restored, (*(tuple(map(int, end)) for end in (self.low, self.high)), self.bits)

    def __repr__(self) -> str:
        return f"[{libmp.to_str(self.low, 20)}, {libmp.to_str(self.high, 20)}]"


def _restored(low: Raw, high: Raw, bits: int) -> Interval:
    low, high = ((sign, libmp.MPZ(mantissa), exponent, length) for sign, mantissa, exponent, length in (low, high))
    return Interval(low, high, bits)


def power_between(top: int, bottom: int, n: int, bits: int, factor: tuple[int, int]) -> tuple[int, int, int]:
    """Two mantissas and their exponent, for `Interval.power`.

    Each truncation loses under 2^-keep of the value, and the squarings make that at most 3n + 1 such losses.
    """
    keep = bits + n.bit_length() + 4
    base, _, scale = _quotient(top, bottom, keep)
    value, exponent = 1, 0
    for digit in f"{n:b}":
        value, exponent = value * value, 2 * exponent
        if digit == "1":
            value, exponent = value * base, exponent + scale
        if (extra := value.bit_length() - keep - 1) > 0:
            value, exponent = value >> extra, exponent + extra
    value, _, scale = _quotient(value * factor[0], factor[1], keep)
    return value, value + (value * (6 * n + 2) >> keep) + 1, exponent + scale


def _quotient(top: int, bottom: int, bits: int) -> tuple[int, int, int]:
    """The floor of a quotient as a mantissa of more than `bits` bits, what is left over, and the exponent."""
    shift = bits + 2 + bottom.bit_length() - top.bit_length()
    whole, left = divmod(top << shift, bottom) if shift >= 0 else divmod(top, bottom << -shift)
    return whole, left, -shift


def _square_root(x: Raw, bits: int, direction: str) -> Raw:
    """A root rounded up or down. mpmath's own can rest on a Newton iteration whose error is not bounded."""
    _, mantissa, exponent, length = x
    shift = max(2 * bits - length, 0)
    shift += (exponent - shift) % 2
    square = int(mantissa) << shift
    root = math.isqrt(square)
    root += direction == UP and root * root < square
    rounded: Raw = libmp.from_man_exp(root, (exponent - shift) // 2, bits, direction)
    return rounded


def _fraction(raw: Raw) -> Fraction:
    negative, mantissa, exponent, _ = raw
    whole = int(-mantissa if negative else mantissa)
    return Fraction(whole << exponent) if exponent >= 0 else Fraction(whole, 1 << -exponent)


def _widened(function: Callable[..., Raw], bits: int, *argument: Raw) -> Interval:
    """One value of a library function, trusted to all but its last DISTRUSTED_BITS.

    The precision is never less than the argument's length: mpmath takes a longer 1/4 + e for 1 + 4e in a logarithm.
    """
    working = bits + GUARD_BITS
    if argument and argument[0][3] > working:
        working = argument[0][3]
    with _LIBRARY:
        negative, mantissa, exponent, length = function(*argument, working, libmp.round_nearest)
    padding = max(working - length, 0)
    middle = int(-mantissa if negative else mantissa) << padding
    radius = 1 << DISTRUSTED_BITS if mantissa else 0  # ln 1, atan 0 and sin 0 are exact
    return Interval.scaled(middle - radius, middle + radius, exponent - padding, bits)
