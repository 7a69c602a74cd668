"""Numbers as they were typed: 0.1, "10%", "1/10", "1e-1" and "100000ppm" are all one tenth."""

import numbers
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from .errors import InputError, LimitError

Number = int | float | str | Fraction | Decimal
T = TypeVar("T")

MAX_SIZE = 10**12
MAX_EXPONENT = 400_000
MAX_LENGTH = 4_000

UNITS = ("%", "‰", "ppm")

_WRITTEN_UNITS = {None: 1, "%": 100, "ppm": 10**6}
_UNITS = {**_WRITTEN_UNITS, "‰": 1000}
_THOUSANDS = re.compile(r"\s*[+-]?[1-9]\d{0,2}(,\d{3})+\s*", re.ASCII)
_NUMBER = re.compile(
    r"(?:(?P<top>[+-]?\d+)\s*/\s*(?P<bottom>\d+)"
    r"|(?P<digits>[+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e(?P<exponent>[+-]?\d+))?)"
    r"\s*(?P<unit>%|‰|ppm)?",
    re.ASCII,
)


def quoted(value: object) -> str:
    """A user's value, short and harmless enough for a message."""
    text = shown(Fraction(value)) if isinstance(value, int | Fraction) and not isinstance(value, bool) else str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def number(value: object, name: str = "the value") -> Fraction:
    """The exact value of an input. A float means its shortest decimal.

    >>> number(0.1) == number("10%") == number("1/10") == number("100000ppm")
    True
    """
    if type(value) is str:
        return _from_short_text(value, name) if len(value) < 8 else _from_text(value, name)
    if isinstance(value, Fraction):
        return value
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return Fraction(int(value))
    if hasattr(value, "_mpf_"):  # its text would depend on mpmath's global precision
        return _from_binary(value._mpf_, name)
    if isinstance(value, str | Decimal | numbers.Real):
        return _from_text(str(value), name)
    if hasattr(value, "fraction"):  # a Real
        if isinstance(known := value.fraction, Fraction):
            return known
        raise InputError(f"{name} is a Real that is not known to be rational; pass its digits, as in x.digits(50)")
    raise InputError(f"{name} must be a number or its text, not {quoted(value)}")


def _from_binary(parts: tuple[int, int, int, int], name: str) -> Fraction:
    negative, mantissa, exponent, length = parts
    if length < 0:
        raise InputError(f"{name} must be a finite number")
    if abs(exponent) > 3 * MAX_EXPONENT:
        raise LimitError(f"{name} has an exponent past the limit")
    return int(-mantissa if negative else mantissa) * Fraction(2) ** int(exponent)


def _from_text(text: str, name: str) -> Fraction:
    if len(text) > MAX_LENGTH:
        raise LimitError(f"{name} has more than {MAX_LENGTH} characters")
    parts = _NUMBER.fullmatch(text.strip().lower().replace("\N{MINUS SIGN}", "-"))
    if not parts:
        hint = " (write a decimal point, and no thousands separator)" if "," in text else ""
        raise InputError(f"{name} must be a finite number, not {quoted(text)}{hint}")
    if parts["top"]:
        if not int(parts["bottom"]):
            raise InputError(f"{name} divides by zero: {quoted(text)}")
        return Fraction(int(parts["top"]), int(parts["bottom"]) * _UNITS[parts["unit"]])
    exponent = int(parts["exponent"] or 0)
    if abs(exponent) > MAX_EXPONENT:
        raise LimitError(f"{name} = {quoted(text)} has an exponent past the limit of {MAX_EXPONENT}")
    whole, _, decimals = parts["digits"].partition(".")
    shift = exponent - len(decimals)
    return Fraction(int(whole + decimals) * 10 ** max(shift, 0), _UNITS[parts["unit"]] * 10 ** max(-shift, 0))


_from_short_text = lru_cache(1024)(_from_text)  # a long file repeats its levels


def shown(value: Fraction) -> str:
    """Text that `number` reads back as `value`: a decimal where one exists.

    A value too long to be typed is only described, so what goes into a file comes from `stored`.
    """
    top, bottom = value.numerator, value.denominator
    return _typed(value) or f"about {'-' * (top < 0)}2^{top.bit_length() - bottom.bit_length()}"


def stored(value: Fraction, name: str) -> str:
    """Text that `number` reads back as `value`, or a LimitError where there is none."""
    if (text := _typed(value)) is None:
        raise LimitError(f"{name} cannot be stored exactly in {MAX_LENGTH} characters; give it with fewer digits")
    return text


def _typed(value: Fraction) -> str | None:
    """The first spelling within the limits. A unit, or a dropped 0, is used only to fit the last few characters."""
    for unit, scale in _WRITTEN_UNITS.items():
        for text in _spellings(value * scale if unit else value):
            text += unit or ""
            if len(text) <= MAX_LENGTH and abs(int(text.rstrip("%pm").partition("e")[2] or 0)) <= MAX_EXPONENT:
                return text
    return None


def _spellings(value: Fraction) -> Iterator[str]:
    top, bottom = value.numerator, value.denominator
    most_bits = MAX_LENGTH * 10 // 3  # a few more than MAX_LENGTH digits hold
    twos = (bottom & -bottom).bit_length() - 1
    fives = round((bottom >> twos).bit_length() / 2.321928094887362 - 0.25)
    if bottom >> twos == 5**fives:
        places = max(twos, fives)
        digits = top * 5 ** (places - fives) << places - twos
        if digits.bit_length() < most_bits:
            decimal = str(Decimal(f"{digits}e-{places}")).lower()
            yield from (decimal, decimal.removeprefix("0"), f"{digits}e-{places}")
    if top.bit_length() + bottom.bit_length() < most_bits:
        yield f"{top}/{bottom}"


def integer(value: object, name: str) -> int:
    """A whole number of either sign. Here a comma can only mark thousands.

    >>> integer("1,200", "the lot size")
    1200
    """
    if type(value) is int:
        return value
    if type(value) is str and value.isascii() and value.isdigit() and len(value) <= MAX_LENGTH:
        return int(value)
    exact = number(_ungrouped(value), name)
    if exact.denominator != 1:
        raise InputError(f"{name} must be a whole number, not {quoted(value)}")
    return exact.numerator


def _ungrouped(value: object) -> object:
    return value.replace(",", "") if isinstance(value, str) and _THOUSANDS.fullmatch(value) else value


def count(value: object, name: str, least: int = 0, most: int = MAX_SIZE) -> int:
    """A whole number from `least` up to the limit `most`."""
    whole = integer(value, name)
    return whole if least <= whole <= most else int(bounded(_ungrouped(value), name, least, most))


def probability(value: object, name: str, ends: str = "[]") -> Fraction:
    """A number from 0 to 1; `ends` shows which ends are allowed, as in "(]"."""
    exact = number(value, name)
    if 0 < exact.numerator < exact.denominator or (exact == 0 and ends[0] == "[") or (exact == 1 and ends[1] == "]"):
        return exact
    bare_percent = 1 <= exact < 100 and "%" not in str(value if isinstance(value, str) else "")
    hint = f"; for a percentage write {shown(exact)}%" if bare_percent else ""
    if bare_percent and isinstance(value, Fraction):  # it is not known whether it was typed with a % sign
        hint = f" ({shown(100 * exact)}%); if {shown(exact)} percent is meant, write {shown(exact)}%"
    raise InputError(f"{name} must lie in {ends[0]}0, 1{ends[1]}, not {quoted(value)}{hint}")


def bounded(value: object, name: str, least: int | None = None, limit: int = MAX_SIZE) -> Fraction:
    """A number that is not below `least`, and not past `limit` in size."""
    exact = number(value, name)
    if least is not None and exact < least:
        raise InputError(f"{name} must be at least {least}, not {quoted(value)}")
    if abs(exact) > limit:
        raise LimitError(f"{name} = {quoted(value)} is past the limit of {limit:,}")
    return exact


def has_unit(value: object) -> bool:
    return isinstance(value, str) and value.strip().lower().endswith(UNITS)


def percentage(value: object, name: str) -> Fraction:
    """A number of percent, from 0 to 100. Here 5 and "5%" are the same."""
    if not 0 <= (exact := number(value, name) * (100 if has_unit(value) else 1)) <= 100:
        raise InputError(f"{name} must lie from 0 to 100, not {quoted(value)}")
    return exact


def measurement(value: object, name: str, least: int | None = None) -> Fraction:
    """A measured value, in any unit that keeps its size from 1e-100 to 1e100."""
    exact = number(value, name)
    if exact and not Fraction(1, 10**100) <= abs(exact) <= 10**100:
        raise LimitError(f"{name} = {quoted(value)} is past the limits of 1e-100 and 1e100 in size")
    return bounded(exact, name, least, 10**100)


def positive(value: object, name: str) -> Fraction:
    """A measured value above 0, such as a time."""
    if (exact := measurement(value, name)) <= 0:
        raise InputError(f"{name} must be above 0, not {quoted(value)}")
    return exact


def choice(value: object, name: str, options: Iterable[str]) -> str:
    """One of a few words, in any letter case."""
    word = value.strip().lower() if isinstance(value, str) else None
    if word is None or word not in options:
        raise InputError(f"{name} must be one of {', '.join(options)}, not {quoted(value)}")
    return word


def flag(value: object, name: str) -> bool:
    """Yes or no, in words or as a bool."""
    if (word := str(value).strip().lower()) not in ("yes", "no", "true", "false"):
        raise InputError(f"{name} must be yes or no, not {quoted(value)}")
    return word in ("yes", "true")


def listed(value: Iterable[T], name: str) -> Sequence[T]:
    """A list that is not empty."""
    if isinstance(value, str | bytes | dict) or not isinstance(value, Iterable):
        raise InputError(f"{name} must be a list, not {quoted(value)}")
    if not (items := list(value)):
        raise InputError(f"{name} must not be empty")
    return items
