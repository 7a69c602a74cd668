"""Decimal rounding, to nearest with ties to even, of exact rationals and of intervals."""

from __future__ import annotations

from fractions import Fraction

from .interval import Interval

Rounded = tuple[int, int]  # mantissa and power of ten

_LOG10_OF_2 = Fraction(30102999566398119521373889472449, 10**32)


def round_fraction(value: Fraction, digits: int) -> Rounded:
    """`value` to so many significant digits."""
    if not value:
        return 0, 0
    binary = value.numerator.bit_length() - value.denominator.bit_length()
    exponent = int((binary - 1) * _LOG10_OF_2 // 1) - digits  # never too high
    scaled = value / Fraction(10) ** exponent
    while abs(mantissa := round(scaled)) >= 10**digits:
        scaled, exponent = scaled / 10, exponent + 1
    return mantissa, exponent


def round_interval(interval: Interval, digits: int) -> Rounded | None:
    """The rounding that every number of `interval` shares, if there is one."""
    if interval.sign() == 0:
        return 0, 0
    if not interval.accuracy():
        return None
    # Bring the interval near 1 first: 1e-300000000 is too long as a fraction.
    exponent = int(interval.magnitude() * _LOG10_OF_2)
    near_one = interval / Interval.of(10, interval.bits) ** exponent
    low, high = (round_fraction(end, digits) for end in near_one.ends())
    return (low[0], low[1] + exponent) if low == high else None


def significant_text(rounded: Rounded) -> str:
    """Every digit, trailing zeros too; with an exponent when small, or when zeros would have to be added."""
    mantissa, exponent = rounded
    digits = str(abs(mantissa))
    leading = exponent + len(digits) - 1
    if exponent <= 0 and leading >= -5:
        return fixed_text(mantissa, -exponent)
    return f"{'-' * (mantissa < 0)}{digits[0]}{'.' * (len(digits) > 1)}{digits[1:]}e{leading}"


def fixed_text(units: int, places: int) -> str:
    """The number `units` 10^-places."""
    digits = str(abs(units)).rjust(places + 1, "0")
    return "-" * (units < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)
