"""The text of a stored number: to a spreadsheet's 15 digits, with every digit, and as its format shows it."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from lotproof.reading.formats.workbooks import dates
from lotproof.reading.formats.workbooks.number_format import Section, section_for

GENERAL = "General"

# Text; or a number's text, whether its unit is a mere label, its stored digits and its format.
Value = str | tuple[str, bool, str, str]

_WIDE = Context(prec=1000, rounding=ROUND_HALF_UP)


def number(digits: str, number_format: str, from_1904: bool = False) -> Value:
    """A number as a cell holds it. The digits past the 15th are the noise of binary arithmetic."""
    if number_format == GENERAL and digits.isdigit():
        return digits
    value = float(digits)
    if not math.isfinite(value):
        return repr(value)
    section = section_for(number_format, value)
    if section.is_date and (date := dates.from_serial(value, from_1904, section.is_duration)):
        return date
    text = _with_unit(_fifteen(digits), section)
    if number_format == GENERAL and text == digits:
        return text
    if text.isdigit() and not section.places.most:
        text = text.zfill(section.places.padded)
    return text, bool(section.literal_unit and not section.percents), digits, number_format


class StoredNumber(NamedTuple):
    digits: str
    number_format: str

    def every_digit(self) -> str:
        value = float(self.digits)
        digits = self.digits if self.digits.lstrip("-").isdigit() else repr(value)
        return _with_unit(digits, section_for(self.number_format, value))

    def as_shown(self) -> str:
        section = section_for(self.number_format, float(self.digits))
        if not section.places.are_fixed:
            return _with_unit(_fifteen(self.digits), section)
        unit, shift = _unit(section)
        value = Decimal(_fifteen(self.digits)).scaleb(shift, _WIDE)
        if section.places.is_scientific:
            return _scientific(value, section) + unit
        return _fixed(value, section, shift - 2 * section.percents + 3 * section.thousands) + unit


def _fifteen(digits: str) -> str:
    """A longer run of plain digits is a label, which no arithmetic gave."""
    return digits if digits.isdigit() else f"{float(digits) + 0.0:.15g}"


def _unit(section: Section) -> tuple[str, int]:
    """The unit of a cell's text, and the power of ten that brings the stored number to it."""
    if section.percents:
        return "%", 2
    return section.literal_unit, -3 * section.thousands if section.literal_unit else 0


def _with_unit(digits: str, section: Section) -> str:
    unit, shift = _unit(section)
    return f"{Decimal(digits).scaleb(shift, _WIDE):f}{unit}" if unit else digits


def _fixed(value: Decimal, section: Section, ones: int = 0) -> str:
    """`ones` is the power of ten that the format shows as 1."""
    for places in range(section.places.most, section.places.least - 1, -1):
        coarser = value.quantize(Decimal(f"1e{ones - places}"), context=_WIDE)
        if places < section.places.most and coarser != value:
            break
        value = coarser
    value = value if value else value.copy_abs()
    return f"{value:e}" if int(value.as_tuple().exponent) > 0 else f"{value:f}"


def _scientific(value: Decimal, section: Section) -> str:
    """With three places before the point, as in ##0.0E+0, the exponent is a multiple of three."""
    step = max(section.places.whole, 1)
    exponent = value.adjusted() // step * step if value else 0
    if abs(Decimal(_fixed(value.scaleb(-exponent, _WIDE), section))) >= 10**step:
        exponent += step
    return f"{_fixed(value.scaleb(-exponent, _WIDE), section)}e{exponent:+03d}"
