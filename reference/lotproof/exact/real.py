"""`Real`: a number that can be enclosed to any precision. The loop that raises precision is here."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from . import parse, rounding
from .errors import InputError, UndecidedError
from .interval import Interval, Rational, TooWide

T = TypeVar("T")
Enclose = Callable[[int], Interval]
Exact = Callable[[], Fraction | None]

FIRST_BITS = 64
MAX_BITS = 1 << 14
MAX_DIGITS = 1000
AFFORDABLE_BITS = 1 << 19  # the longest exact rational that is formed to settle a tie


def length(value: Fraction) -> int:
    """The bits that it takes to write a rational."""
    return max(value.numerator.bit_length(), value.denominator.bit_length())


class _Lazy:
    """A way to enclose a number and a way to find its rational value, each remembering its answer.

    Each memory is replaced whole, so threads can at worst repeat some work.
    """

    __slots__ = ("_best", "_enclose", "_exact")

    def __init__(self, enclose: Enclose, exact: Exact | None) -> None:
        self._enclose = enclose
        self._exact: Exact | Fraction | None = exact
        self._best: tuple[int, Interval] | None = None

    def at(self, bits: int) -> Interval:
        best = self._best
        if best is None or best[0] < bits:
            best = self._best = bits, self._enclose(bits)
        return best[1] if best[1].bits == bits else best[1].rounded(bits)

    def fraction(self) -> Fraction | None:
        exact = self._exact
        if callable(exact):
            exact = self._exact = exact()
        return exact


class Real:
    """A real number, with correctly rounded digits and proved comparisons.

    >>> third = Real("1/3")
    >>> third.digits(5), third + third < 0.67, Real(0.125).digits(2)
    ('0.33333', True, '0.12')

    It is held as a rational offset plus rational multiples of lazy terms. So 1 - (1 - tail) is the tail
    itself, 1 - tail < 1 is proved however small the tail is, and a long sum stays flat.
    """

    __slots__ = ("_offset", "_terms")
    _offset: Rational
    _terms: dict[_Lazy, Rational]  # never changed once made

    def __init__(self, value: Real | parse.Number) -> None:
        if isinstance(value, Real):
            self._offset, self._terms = value._offset, value._terms
        else:
            self._offset, self._terms = value if type(value) is int else parse.number(value), {}

    def digits(self, n: int) -> str:
        """The value to n significant digits, rounded to nearest with ties to even."""
        n = parse.count(n, "digits", 1, MAX_DIGITS)
        bits = n * 10 // 3

        def exactly(value: Fraction) -> rounding.Rounded:
            return rounding.round_fraction(value, n)

        if self._offset and self._terms:
            return rounding.significant_text(self._step(exactly, bits))
        return rounding.significant_text(self._settle(lambda near: rounding.round_interval(near, n), exactly, bits))

    def decimals(self, places: int) -> str:
        """The value to so many decimal places, rounded to nearest with ties to even."""
        places = parse.count(places, "places", 0, MAX_DIGITS)
        return rounding.fixed_text(round(self * 10**places), places)

    @property
    def fraction(self) -> Fraction | None:
        """The exact value, where it is known to be rational and is affordable."""
        total = Fraction(self._offset)
        for lazy, scale in self._terms.items():
            if (term := lazy.fraction()) is None:
                return None
            total += scale * term
        return total

    def bounds(self, bits: int) -> tuple[Any, Any]:
        """Two mpmath numbers that enclose the value, at most 2^-bits of it apart."""
        return self._tight(parse.count(bits, "bits", 1, MAX_BITS // 4)).as_mpf()

    def mpf(self, bits: int = 53) -> Any:
        """An mpmath number with a relative error of at most 2^-bits."""
        return self.bounds(bits)[0]

    def _mpmath_(self, bits: int, _rounding: str) -> Any:
        return self._tight(bits + 16).as_mpf()[0]

    def sign(self) -> int:
        """-1, 0 or 1, proved."""
        return self._settle(Interval.sign, lambda exact: (exact > 0) - (exact < 0))

    def __float__(self) -> float:
        return self._step(float)

    def __floor__(self) -> int:
        return self._step(math.floor)

    def __ceil__(self) -> int:
        return self._step(math.ceil)

    def __round__(self) -> int:
        return self._step(round)

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __str__(self) -> str:
        return self.digits(20)

    def __repr__(self) -> str:
        return f"Real('{self}')"

    def __format__(self, spec: str) -> str:
        """ ".4f" gives four decimals and ".4g" four digits."""
        if spec[:1] == "." and spec[1:-1].isdigit() and spec[-1] in "fg":
            return (self.decimals if spec[-1] == "f" else self.digits)(int(spec[1:-1]))
        if spec:
            raise InputError(f"a Real is formatted as .Nf or .Ng, not {spec!r}")
        return str(self)

    def _at(self, bits: int) -> Interval:
        """An enclosure at this working precision, with no promise of its width."""
        total = None
        for lazy, scale in self._terms.items():
            term = lazy.at(bits) if scale == 1 else lazy.at(bits) * scale
            total = term if total is None else total + term
        if total is None:
            return Interval.of(self._offset, bits)
        return total + self._offset if self._offset else total

    def _settle(self, decide: Callable[[Interval], T | None], exactly: Callable[[Fraction], T], bits: int = 0) -> T:
        """Raise the precision until an enclosure decides. A tie never does, so try the rational too."""
        if not self._terms and length(rational := Fraction(self._offset)) < MAX_BITS:
            return exactly(rational)
        first = bits = max(FIRST_BITS, bits + 24)
        while True:
            try:
                if (answer := decide(self._at(bits))) is not None:
                    return answer
            except TooWide:
                pass
            if bits > first and (exact := self.fraction) is not None:
                return exactly(exact)
            if bits >= max(MAX_BITS, 2 * first):
                raise UndecidedError(f"a tie cannot be ruled out with {bits:,} bits, nor proved with exact rationals")
            bits = min(2 * bits, max(MAX_BITS, 2 * first))

    def _tight(self, bits: int) -> Interval:
        return self._settle(
            lambda interval: interval if interval.accuracy() >= bits else None,
            lambda exact: Interval.of(exact, bits + 8),
            bits,
        )

    def _step(self, step: Callable[[Fraction], T], bits: int = 0) -> T:
        """A rounding to so many bits, to a double or to a whole number. The offset is added exactly."""
        # No step lies this near the offset but on it, so only the sign of a smaller rest matters.
        negligible = -1100 - bits - 3 * length(Fraction(self._offset))

        def decide(rest: Interval) -> T | None:
            low, high = (step(self._offset + end) for end in rest.with_ends_above(negligible).ends())
            return high if low == high else None

        return _linear(0, self._terms)._settle(decide, lambda rest: step(self._offset + rest), bits)

    def __add__(self, other: Operand) -> Real:
        other, terms = real(other), dict(self._terms)
        for lazy, scale in other._terms.items():
            if total := terms.pop(lazy, 0) + scale:
                terms[lazy] = total
        return _linear(self._offset + other._offset, terms)

    def __mul__(self, other: Operand) -> Real:
        other = real(other)
        if other._terms:
            return combine(operator.mul, operator.mul, self, other) if self._terms else other * self
        factor = other._offset
        return _linear(self._offset * factor, {lazy: scale * factor for lazy, scale in self._terms.items() if factor})

    def __truediv__(self, other: Operand) -> Real:
        other = real(other)
        if not other._terms:
            return self * (1 / Fraction(other._offset))
        if self._terms.keys() == other._terms.keys():  # perhaps one is a rational multiple of the other
            lazy = next(iter(other._terms))
            ratio = Fraction(self._terms[lazy]) / other._terms[lazy]
            if known_rational(self - ratio * other) == 0 and other:
                return Real(ratio)
        return combine(operator.truediv, operator.truediv, self, other)

    def __pow__(self, power: int) -> Real:
        def exactly(base: Fraction) -> Fraction | None:
            return base**power if (length(base) - 1) * abs(power) <= AFFORDABLE_BITS else None

        power = operator.index(power)
        if not self._terms and (length(base := Fraction(self._offset)) - 1) * abs(power) <= 4 * FIRST_BITS:
            return Real(base**power)
        return enclosed(lambda bits: self._at(bits + power.bit_length()) ** power, _exact_of(exactly, self))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Real:
        return _linear(-self._offset, {lazy: -scale for lazy, scale in self._terms.items()})

    def __sub__(self, other: Operand) -> Real:
        return self + -real(other)

    def __rsub__(self, other: Operand) -> Real:
        return -self + other

    def __rtruediv__(self, other: Operand) -> Real:
        return real(other) / self

    def __abs__(self) -> Real:
        return combine(abs, abs, self) if self._terms else Real(abs(Fraction(self._offset)))

    def __eq__(self, other: object) -> bool:
        try:
            number = other if isinstance(other, Real) else parse.number(other)
        except InputError:
            return NotImplemented
        return (self - number).sign() == 0

    def __lt__(self, other: Operand) -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: Operand) -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: Operand) -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: Operand) -> bool:
        return (self - other).sign() >= 0


Operand = Real | parse.Number


def real(value: Operand) -> Real:
    return value if isinstance(value, Real) else Real(value)


def _linear(offset: Rational, terms: dict[_Lazy, Rational]) -> Real:
    made = object.__new__(Real)
    made._offset, made._terms = offset, terms
    return made


def _exact_of(exactly: Callable[..., Fraction | None], *operands: Real) -> Exact:
    def exact() -> Fraction | None:
        values = []
        for operand in operands:
            if (value := operand.fraction) is None or length(value) > 4 * AFFORDABLE_BITS:
                return None
            values.append(value)
        return exactly(*values)

    return exact


def enclosed(enclose: Enclose, exact: Exact | None = None) -> Real:
    """The number that `enclose(bits)` encloses, ever more tightly; `exact()` may give its rational value."""
    return _linear(0, {_Lazy(enclose, exact): 1})


def combine(enclose: Callable[..., Interval], exactly: Callable[..., Fraction | None] | None, *operands: Real) -> Real:
    """A function of some numbers, given by its action on intervals and, where it has one, on rationals."""
    exact = _exact_of(exactly, *operands) if exactly else None
    return enclosed(lambda bits: enclose(*[operand._at(bits) for operand in operands]), exact)


def monotone(function: Callable[[Fraction, int], Interval], x: Real, spare_bits: int = 0) -> Real:
    """f(x), for a monotone f that `function(rational, bits)` encloses. x must not be astronomically small."""

    def enclose(bits: int) -> Interval:
        if (known := known_rational(x)) is not None and length(known) <= bits:
            return function(known, bits + 8)
        low, high = x._at(bits + spare_bits + 8).ends()
        return function(low, bits + 8).hull(function(high, bits + 8))

    return enclosed(enclose)


def through(function: Callable[[Fraction], Real], x: Real, spare_bits: int = 0) -> Real:
    """f(x) for any real x, where f is monotone and takes rationals."""
    if (known := known_rational(x)) is not None:
        return function(known)
    between_ends = monotone(lambda end, bits: function(end)._at(bits), x, spare_bits)
    return enclosed(between_ends._at, _exact_of(lambda exact: function(exact).fraction, x))


def sharper(x: Real, spare_bits: int) -> Real:
    """The same number, computed with bits to spare for a cancellation that is foreseen."""
    return enclosed(lambda bits: x._at(bits + spare_bits), lambda: x.fraction)


def at(value: Operand, bits: int) -> Interval:
    """An enclosure at this working precision, for code that loops over intervals."""
    return real(value)._at(bits)


def tight(value: Operand, bits: int) -> Interval:
    """An enclosure with so many correct bits."""
    return real(value)._tight(bits)


def known_rational(value: Real) -> Fraction | None:
    """The value, if it is held as a plain rational. This computes nothing."""
    return None if value._terms else Fraction(value._offset)
