"""A short way to the commonest judgement: a plain decimal that is right. Everything else is left to `judge`.

It finds the same digits as `judge` does, from one enclosure of the true value, and gives up wherever they are in doubt.
"""

import math
import re

from ..exact.real import Real, at
from .judge import RIGHT, Judgement

_DECIMAL = re.compile(r"(\d)\.(\d{1,25})(?:e-(\d\d?))?", re.ASCII | re.IGNORECASE)
_BITS = 112
_SLACK = 1e-9  # far above the error of a logarithm in doubles


def plainly_right(true: Real, answer: str, min_digits: int) -> Judgement | None:
    if not (parts := _DECIMAL.fullmatch(answer)) or not (given := int(parts[1] + parts[2])):
        return None
    places = len(parts[2]) + int(parts[3] or 0)
    bits = _BITS + 4 * places
    low, high = at(true, _BITS).in_units(bits)
    # From here on, all is in units of 2^-bits 10^-places.
    scale = 10**places
    low, high, given, unit = low * scale, high * scale, given << bits, scale << bits
    if low <= 0 or high > 10 * unit:
        return None
    kept = max(15, min_digits, len(str(given >> bits))) + 5  # `judge` rounds the true value to so many digits
    exponent = math.floor(math.log10(low / unit))
    first = unit // 10**-exponent if exponent <= 0 else 0
    blur = first // 10 ** (kept - 1) // 2 + 2
    if not first + blur < low <= high < 10 * first - blur - 10:
        return None
    least, most = max(low - given, given - high) - blur, max(high - given, given - low) + blur
    if least <= 0:
        return None
    digits = math.floor(1 - math.log10(2 * most / first) - _SLACK)
    if digits < min_digits or digits != math.floor(1 - math.log10(2 * least / first) + _SLACK):
        return None
    return Judgement(RIGHT, digits, exponent=exponent)
