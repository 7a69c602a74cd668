"""`Real`: a number that can be enclosed to any precision. The loop that raises precision is here.

To compute with a `Real`, use its operators and the functions in `elementary`, such as `exp` and `sqrt`. The functions
at the end of this file are for defining a new function of that kind:

    enclosed    a number, from a way to enclose it
    combine     a function that acts on intervals
    monotone    a monotone function that can be enclosed at a rational
    through     a monotone function that already takes a rational to a `Real`
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeVar, overload

from . import parse, rational, rounding
from .errors import InputError, LimitError, UndecidedError
from .interval import Interval, Rational, TooWide
from .lazy import Enclose, FindExact, Lazy
from .rational import AFFORDABLE_BITS as AFFORDABLE_BITS
from .rational import Exact, Shifted, TooLong
from .rational import length as length

T = TypeVar("T")

FIRST_BITS = 64
MAX_BITS = 1 << 14
MAX_DIGITS = 1000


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
    _terms: dict[Lazy, Rational]  # never changed once made

    def __init__(self, value: Real | parse.Number) -> None:
        if isinstance(value, Real):
            self._offset, self._terms = value._offset, value._terms
        else:
            self._offset, self._terms = value if type(value) is int else parse.number(value), {}

    def digits(self, n: int) -> str:
        """The value to n significant digits, rounded to nearest with ties to even."""
        n = parse.count(n, "digits", 1, MAX_DIGITS)
        if len(self._terms) == 1 and not self._offset:
            ((lazy, scale),) = self._terms.items()
            if lazy.quotient and scale == 1:
                return rounding.significant_text(rounding.round_quotient(*lazy.quotient, n))
        bits = n * 10 // 3

        def exactly(value: Shifted) -> rounding.Rounded:
            mantissa, exponent = rounding.round_fraction(value.mantissa, n)
            return mantissa, exponent + value.decades * bool(mantissa)

        def nearly(value: Interval) -> rounding.Rounded | None:
            return rounding.round_interval(value, n)

        if self._offset and self._terms:
            rounded = self._step(lambda value: rounding.round_fraction(value, n), nearly, bits, exactly)
            return rounding.significant_text(rounded)
        return rounding.significant_text(self._settle(nearly, exactly, bits))

    def decimals(self, places: int) -> str:
        """The value to so many decimal places, rounded to nearest with ties to even."""
        places = parse.count(places, "places", 0, MAX_DIGITS)
        return rounding.fixed_text(round(self * 10**places), places)

    @property
    def fraction(self) -> Fraction | None:
        """The exact value, where it is known to be rational and is affordable."""
        with suppress(TooLong):
            return None if (exact := self._exact()) is None else rational.plain(exact)
        return None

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
        return self._settle(Interval.sign, lambda exact: (exact.mantissa > 0) - (exact.mantissa < 0))

    def __float__(self) -> float:
        return self._step(float, _overflows)

    def __floor__(self) -> int:
        return self._whole(math.floor)

    def __ceil__(self) -> int:
        return self._whole(math.ceil)

    def __trunc__(self) -> int:
        return self._whole(math.trunc)

    __int__ = __trunc__

    @overload
    def __round__(self) -> int: ...

    @overload
    def __round__(self, places: int) -> Real: ...

    def __round__(self, places: int | None = None) -> int | Real:
        if places is None:
            return self._whole(round)
        scale = Fraction(10) ** parse.count(places, "places", -MAX_DIGITS, MAX_DIGITS)
        return Real(round(self * scale) / scale)

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __str__(self) -> str:
        return self.digits(20)

    def __repr__(self) -> str:
        exact = "" if self._terms or length(Fraction(self._offset)) > 64 else parse.shown(Fraction(self._offset))
        return f"Real('{exact or self}')"

    def __format__(self, spec: str) -> str:
        from .formatting import formatted

        return formatted(self, spec)

    def __reduce__(self) -> tuple[Any, ...]:
        if not self._terms:
            return Real, (self._offset,)
        from .pickling import reduced

        return reduced(self, Real, self._terms)

    def __copy__(self, _memo: object = None) -> Real:
        return self

    __deepcopy__ = __copy__

    def _exact(self) -> Exact | None:
        total: Exact = Fraction(self._offset)
        for lazy, scale in self._terms.items():
            if (term := lazy.exact()) is None:
                return None
            total = term * scale + total
        return total

    def _at(self, bits: int) -> Interval:
        """An enclosure at this working precision, with no promise of its width."""
        total = None
        for lazy, scale in self._terms.items():
            term = lazy.at(bits) if scale == 1 else lazy.at(bits) * scale
            total = term if total is None else total + term
        if total is None:
            return Interval.of(self._offset, bits)
        return total + self._offset if self._offset else total

    def _settle(self, decide: Callable[[Interval], T | None], exactly: Callable[[Shifted], T], bits: int = 0) -> T:
        """Raise the precision until an enclosure decides. A tie never does, so try equal terms and the rational too."""
        if not self._terms and length(known := Fraction(self._offset)) < MAX_BITS:
            return exactly(Shifted(known, 0))
        first = working = max(FIRST_BITS, bits + 24)
        while True:
            try:
                if (answer := decide(self._at(working))) is not None:
                    return answer
            except TooWide:
                pass
            if working == 2 * first and len((simpler := self._merged())._terms) < len(self._terms):
                return simpler._settle(decide, exactly, bits)
            with suppress(TooLong):
                if working > first and (exact := self._exact()) is not None:
                    return exactly(rational.shifted(exact))
            if working >= max(MAX_BITS, 2 * first):
                raise UndecidedError(
                    f"a tie cannot be ruled out with {working:,} bits, nor proved with exact rationals"
                )
            working = min(2 * working, max(MAX_BITS, 2 * first))

    def _merged(self) -> Real:
        from .sameness import merged

        return _linear(self._offset, merged(self._terms)) if len(self._terms) > 1 else self

    def _tight(self, bits: int) -> Interval:
        def exactly(exact: Shifted) -> Interval:
            ten = Interval.of(10, bits + 8 + exact.decades.bit_length())
            return Interval.of(exact.mantissa, bits + 8) * ten**exact.decades

        return self._settle(lambda interval: interval if interval.accuracy() >= bits else None, exactly, bits)

    def _whole(self, step: Callable[[Fraction], int]) -> int:
        def if_huge(_: Interval) -> int:
            if (exact := self.fraction) is None:
                raise LimitError(f"a whole part is limited to {MAX_BITS:,} bits, unless it is exact; use digits()")
            return step(exact)

        return self._step(step, if_huge)

    def _step(
        self,
        step: Callable[[Fraction], T],
        if_huge: Callable[[Interval], T | None],
        bits: int = 0,
        exactly: Callable[[Shifted], T] | None = None,
    ) -> T:
        """A rounding to so many bits, to a double or to a whole number. The offset is added exactly.

        Where the rest is too large to be written out, `if_huge` is given an enclosure of the whole.
        """
        reach = length(Fraction(self._offset))
        # No step lies this near the offset but on it, so only the sign of a smaller rest matters.
        negligible = -1100 - bits - 3 * reach

        def decide(rest: Interval) -> T | None:
            if rest.magnitude() > MAX_BITS - 64 + reach:
                return if_huge(rest + self._offset) if rest.accuracy() else None
            low, high = (step(self._offset + end) for end in rest.with_ends_above(negligible).ends())
            return high if low == high else None

        def with_offset(rest: Shifted) -> T:
            return exactly(rest + self._offset) if exactly else step(rational.plain(rest + self._offset))

        return _linear(0, self._terms)._settle(decide, with_offset, bits)

    def __add__(self, other: Operand) -> Real:
        other, terms = real(other), dict(self._terms)
        for lazy, scale in other._terms.items():
            if total := terms.pop(lazy, 0) + scale:
                terms[lazy] = total
        return _linear(self._offset + other._offset, terms)

    def __mul__(self, other: Operand) -> Real:
        other = real(other)
        if other._terms:
            return _arithmetic(operator.mul, self, other) if self._terms else other * self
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
        return _arithmetic(operator.truediv, self, other)

    def __pow__(self, power: int) -> Real:
        power = operator.index(power)
        if not self._terms and (length(base := Fraction(self._offset)) - 1) * abs(power) <= 4 * FIRST_BITS:
            return Real(base**power)
        exact = _exact_of(lambda base: rational.power(base, power), (self,), Real._exact)
        if abs(power) > 16 and all(lazy.depth < 4 for lazy in self._terms):  # a high power loses this many bits
            return enclosed(lambda bits: self._at(bits + power.bit_length()) ** power, exact)
        return _linear(0, {Lazy(lambda bits: self._at(bits) ** power, exact, list(self._terms)): 1})

    __radd__, __rmul__ = __add__, __mul__

    def __pos__(self) -> Real:
        return self

    def __neg__(self) -> Real:
        return _linear(-self._offset, {lazy: -scale for lazy, scale in self._terms.items()})

    def __sub__(self, other: Operand) -> Real:
        return self + -real(other)

    def __rsub__(self, other: Operand) -> Real:
        return -self + other

    def __rtruediv__(self, other: Operand) -> Real:
        return real(other) / self

    def __abs__(self) -> Real:
        return _arithmetic(abs, self) if self._terms else Real(abs(Fraction(self._offset)))

    def __eq__(self, other: object) -> bool:
        try:
            number = other if isinstance(other, Real) else parse.number(other)
        except InputError:
            return NotImplemented
        return (self - number).sign() == 0

    def __hash__(self) -> int:
        """That of the nearest double, which equal numbers share."""
        try:
            return hash(float(self))
        except OverflowError:
            return 0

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


def _linear(offset: Rational, terms: dict[Lazy, Rational]) -> Real:
    made = object.__new__(Real)
    made._offset, made._terms = offset, terms
    return made


def _overflows(_: Interval) -> float:
    raise OverflowError("the Real is too large for a float")


def _exact_of(
    exactly: Callable[..., Exact | None], operands: tuple[Real, ...], value_of: Callable[[Real], Exact | None]
) -> FindExact:
    def exact() -> Exact | None:
        values = []
        for operand in operands:
            if (value := value_of(operand)) is None or length(rational.shifted(value).mantissa) > 4 * AFFORDABLE_BITS:
                return None
            values.append(value)
        return exactly(*values)

    return exact


def _fraction(value: Real) -> Fraction | None:
    return value.fraction


def enclosed(enclose: Enclose, exact: FindExact | None = None) -> Real:
    """The number that `enclose(bits)` encloses, ever more tightly; `exact()` may give its rational value."""
    return _linear(0, {Lazy(enclose, exact): 1})


def quotient(top: int, bottom: int) -> Real:
    """A rational of some hundreds of digits. It is reduced only for a tie, and its digits need no enclosure."""
    lazy = Lazy(lambda bits: Interval.ratio(top, bottom, bits), lambda: Fraction(top, bottom))
    lazy.quotient = top, bottom
    return _linear(0, {lazy: 1})


def combine(enclose: Callable[..., Interval], exactly: Callable[..., Fraction | None] | None, *operands: Real) -> Real:
    """A function of some numbers, given by its action on intervals and, where it has one, on rationals."""
    return _combined(enclose, _exact_of(exactly, operands, _fraction) if exactly else None, operands)


def _arithmetic(operation: Callable[..., Any], *operands: Real) -> Real:
    return _combined(operation, _exact_of(operation, operands, Real._exact), operands)


def _combined(operation: Callable[..., Interval], exact: FindExact | None, operands: tuple[Real, ...]) -> Real:
    terms = [lazy for operand in operands for lazy in operand._terms]
    return _linear(0, {Lazy(lambda bits: operation(*[each._at(bits) for each in operands]), exact, terms): 1})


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
    return enclosed(between_ends._at, _exact_of(lambda exact: function(exact)._exact(), (x,), _fraction))


def sharper(x: Real, spare_bits: int) -> Real:
    """The same number, computed with bits to spare for a cancellation that is foreseen."""
    return enclosed(lambda bits: x._at(bits + spare_bits), x._exact)


def at(value: Operand, bits: int) -> Interval:
    """An enclosure at this working precision, for code that loops over intervals."""
    return real(value)._at(bits)


def tight(value: Operand, bits: int) -> Interval:
    """An enclosure with so many correct bits."""
    return real(value)._tight(bits)


def known_rational(value: Real) -> Fraction | None:
    """The value, if it is held as a plain rational. This computes nothing."""
    return None if value._terms else Fraction(value._offset)
