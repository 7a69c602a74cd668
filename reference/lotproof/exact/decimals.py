"""Decimals of any size. A 32-bit Python's end at 1e-425000000, and a tail may lie far below that."""

import re
from decimal import Decimal

FAR = 400_000_000


def parted(numeral: str) -> tuple[Decimal, int]:
    """A decimal, and the power of ten that it lacks. That is 0 unless the number lies past 1e+/-FAR.

    >>> parted("1.5e-3"), parted("25e-3010299957")
    ((Decimal('0.0015'), 0), (Decimal('2.5E-400000000'), -2610299956))
    """
    digits, _, exponent = numeral.lower().partition("e")
    if len(exponent) < 9:
        return Decimal(numeral), 0
    size = Decimal(digits).adjusted() + int(exponent)
    lacking = size - max(min(size, FAR), -FAR)
    return Decimal(f"{digits}e{int(exponent) - lacking}"), lacking


def formatted_with(value: Decimal, lacking: int, spec: str) -> str:
    """`format`, with that power put back. Such a number is always written with an exponent."""
    if not lacking:
        return format(value, spec)
    longer = len(str(abs(value.adjusted() + lacking))) - len(str(FAR))
    narrower = re.sub(r"^((?:.?[<>=^])?[-+ ]?z?#?0?)([1-9]\d*)", lambda m: f"{m[1]}{max(int(m[2]) - longer, 1)}", spec)
    exponent = rf"(?<=[eE])[+-]\d{{{len(str(FAR))}}}"
    return re.sub(exponent, lambda m: f"{int(m[0]) + lacking:+d}", format(value, narrower))
