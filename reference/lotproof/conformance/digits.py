"""Another program's numbers, and how many of their digits are correct."""

import re
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, InvalidOperation
from functools import lru_cache

from ..exact.decimals import FAR, parted
from ..exact.parse import MAX_LENGTH

# Decimals hold 1e-300000000 in a few bytes, where a fraction could not.
WIDE = Context(prec=2 * MAX_LENGTH, Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])
LEAST_NORMAL_DOUBLE = Decimal("2.2250738585072014e-308")

_RATIO = re.compile(r"([+-]?\d+)/(0*[1-9]\d*)", re.ASCII)
_NUMERAL = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,18})?)\s*(%|‰|ppm)?", re.ASCII)


def as_decimal(value: object) -> Decimal | None:
    """A finite number with the digits that were shown, or None for NaN, infinity and anything else.

    One that lies past 1e+/-FAR is brought in to there.
    """
    if type(value) is str:
        return _from_text(value)
    return _from_text(str(value)) if isinstance(value, str | int) and not isinstance(value, bool) else None


@lru_cache(maxsize=16)  # the judge looks at an answer several times
def _from_text(text: str) -> Decimal | None:
    if len(text) > MAX_LENGTH:
        return None
    if text.isascii() and text.replace(".", "", 1).isdigit():
        return Decimal(text)
    text = text.strip().lower()
    if "/" in text and (ratio := _RATIO.fullmatch(text)):
        return Context(prec=1000).divide(Decimal(ratio[1]), Decimal(ratio[2]))
    found = _NUMERAL.fullmatch(text)
    try:
        return parted(found[1])[0].scaleb({None: 0, "%": -2, "‰": -3, "ppm": -6}[found[2]], WIDE) if found else None
    except InvalidOperation:
        return None


def on_one_scale(answer: object, true: str) -> tuple[Decimal | None, Decimal, int]:
    """The two as decimals, and the power of ten that the truth lacks. An answer as far out lacks the same."""
    given, (exact, lacking) = as_decimal(answer), parted(true)
    if given and abs(given.adjusted()) > FAR - 10 and (found := _NUMERAL.fullmatch(str(answer).strip().lower())):
        given = given.scaleb(max(min(parted(found[1])[1] - lacking, MAX_LENGTH), -MAX_LENGTH), WIDE)
    return given, exact, lacking


def error(answer: Decimal, true: Decimal) -> Decimal:
    return WIDE.subtract(answer, true).copy_abs()


def correct_digits(answer: Decimal | None, true: Decimal, most: int) -> int:
    """The greatest k, up to `most`, such that the error is at most half a unit of the true k-th digit.

    So a value that is correctly rounded to k digits has at least k. Where the truth is 0, only 0 has any.
    """
    if answer is None or (answer and not true):
        return 0
    if answer == true:
        return most
    gap = error(answer, true)
    twice = WIDE.add(gap, gap)
    power = twice.adjusted()
    power += twice.scaleb(-power, WIDE) != 1  # the least with twice <= 10^power
    return min(max(true.adjusted() + 1 - power, 0), most)


def shown_digits(answer: Decimal) -> int:
    return len(answer.as_tuple().digits)


def last_place(answer: Decimal) -> int:
    """The power of ten of the last digit shown."""
    return int(answer.as_tuple().exponent)
