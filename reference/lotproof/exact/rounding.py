"""Decimal rounding, to nearest with ties to even, of exact rationals and of intervals."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from .interval import Interval

Rounded = tuple[int, int]  # mantissa and power of ten


def round_fraction(value: Fraction, digits: int) -> Rounded:
    """`value` to so many significant digits."""
    return round_quotient(*value.as_integer_ratio(), digits)


def round_quotient(top: int, bottom: int, digits: int) -> Rounded:
    rounded = _round_between(abs(top), abs(top), bottom, digits) if top else (0, 0)
    assert rounded is not None
    return -rounded[0] if top < 0 else rounded[0], rounded[1]


def round_interval(interval: Interval, digits: int) -> Rounded | None:
    """The rounding that every number of `interval` shares, if there is one."""
    if not (sign := interval.sign()):
        return (0, 0) if sign == 0 else None
    size, exponent = interval if sign > 0 else -interval, 0
    while abs(magnitude := size.magnitude()) > 1000:  # 1e-300000000 is too long as a ratio of integers
        exponent += (decades := _decades(magnitude))
        size = size / Interval.of(10, size.bits) ** decades
    places = max(size.bits + 1 - magnitude, 0)
    rounded = _round_between(*size.in_units(places), 1 << places, digits)
    return rounded and (sign * rounded[0], rounded[1] + exponent)


def _round_between(low: int, high: int, bottom: int, digits: int) -> Rounded | None:
    """The rounding of low/bottom, if high/bottom has it too; 0 <= low <= high."""
    exponent = _decades(low.bit_length() - bottom.bit_length() - 1) - digits + 1  # never too high
    scale, bottom = (_ten_to(-exponent), bottom) if exponent < 0 else (1, bottom * _ten_to(exponent))
    top, ceiling = low * scale, _ten_to(digits)
    while True:
        mantissa, left = divmod(top, bottom)
        if 2 * left + mantissa % 2 > bottom:
            mantissa, left = mantissa + 1, left - bottom
        if mantissa < ceiling:
            shared = low and 2 * (left + (high - low) * scale) + mantissa % 2 <= bottom
            return (mantissa, exponent) if shared else None
        bottom, exponent = bottom * 10, exponent + 1


@lru_cache(64)
def _ten_to(power: int) -> int:
    return int(10**power)


def _decades(bits: int) -> int:
    """The floor of log10(2^bits)."""
    return bits * 30102999566398119521373889472449302676818988146211 // 10**50


def significant_text(rounded: Rounded) -> str:
    """Every digit, trailing zeros too; with an exponent when small, or when zeros would have to be added."""
    mantissa, exponent = rounded
    digits = _text(abs(mantissa))
    leading = exponent + len(digits) - 1
    if exponent <= 0 and leading >= -5:
        return fixed_text(mantissa, -exponent)
    return f"{'-' * (mantissa < 0)}{digits[0]}{'.' * (len(digits) > 1)}{digits[1:]}e{leading}"


def fixed_text(units: int, places: int) -> str:
    """The number `units` 10^-places."""
    digits = _text(abs(units)).rjust(places + 1, "0")
    return "-" * (units < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def _text(whole: int) -> str:
    """The interpreter may refuse `str` from 640 digits on, and that setting is the user's."""
    return str(whole) if whole.bit_length() < 2000 else str(Decimal(int(whole)))
