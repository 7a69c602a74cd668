"""Decimal rounding, to nearest with ties to even, of exact rationals and of intervals."""

from __future__ import annotations

from fractions import Fraction

from .interval import Interval

Rounded = tuple[int, int]  # mantissa and power of ten


def round_fraction(value: Fraction, digits: int) -> Rounded:
    """`value` to so many significant digits."""
    return _round_ratio(value.numerator, value.denominator, digits)


def _round_ratio(top: int, bottom: int, digits: int) -> Rounded:
    if not top:
        return 0, 0
    exponent = _decades(top.bit_length() - bottom.bit_length() - 1) - digits + 1  # never too high
    top, bottom, ceiling = top * 10 ** max(-exponent, 0), bottom * 10 ** max(exponent, 0), 10**digits
    while True:
        mantissa, left = divmod(top, bottom)
        mantissa += 2 * left > bottom or (2 * left == bottom and mantissa % 2 == 1)
        if abs(mantissa) < ceiling:
            return mantissa, exponent
        bottom, exponent = bottom * 10, exponent + 1


def _decades(bits: int) -> int:
    """The floor of log10(2^bits)."""
    return bits * 30102999566398119521373889472449302676818988146211 // 10**50


def round_interval(interval: Interval, digits: int) -> Rounded | None:
    """The rounding that every number of `interval` shares, if there is one."""
    if not (sign := interval.sign()):
        return (0, 0) if sign == 0 else None
    exponent = 0
    if abs(magnitude := interval.magnitude()) > 1000:  # 1e-300000000 is too long as a ratio of integers
        exponent = _decades(magnitude)
        interval = interval / Interval.of(10, interval.bits) ** exponent
    places = max(interval.bits + 1 - interval.magnitude(), 0)
    low, high = (_round_ratio(end, 1 << places, digits) for end in interval.in_units(places))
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
