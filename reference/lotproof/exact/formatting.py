"""Python's format language for a `Real`. The number is rounded correctly first, and Decimal only lays it out."""

from __future__ import annotations

import re
from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from typing import Protocol

from .decimals import formatted_with, parted
from .errors import InputError, LimitError, UndecidedError
from .rational import MAX_DECADES

DIGITS = 20  # where the format names no precision

_ENDING = re.compile(r"(?:\.(\d{1,9}))?([eEfFgGn%]?)\Z")


class Roundable(Protocol):
    """What is asked here of a `Real`."""

    def digits(self, n: int) -> str: ...
    def decimals(self, places: int) -> str: ...
    def sign(self) -> int: ...
    def __mul__(self, other: int) -> Roundable: ...
    def __sub__(self, other: Decimal) -> Roundable: ...


def formatted(value: Roundable, spec: str) -> str:
    ending = _ENDING.search(spec)
    assert ending
    precision, kind = int(ending[1]) if ending[1] else None, ending[2].lower()
    if not spec or (not ending.start() and ending[2] == "g" and precision):
        return value.digits(precision or DIGITS)
    try:
        format(Decimal(0), spec)
    except ValueError:
        raise InputError(f"{spec!r} is no format for a number; write one as for a Decimal, such as '8.3f'") from None
    if kind in ("f", "%"):
        return format(_to_places(value, precision, kind), spec)
    rounded, lacking = parted(value.digits(DIGITS if precision is None else max(precision + (kind == "e"), 1)))
    if not rounded and kind == "e" and precision is not None:
        rounded = Decimal((0, (0,), -precision))
    return formatted_with(rounded, lacking, spec)


def _to_places(value: Roundable, precision: int | None, kind: str) -> Decimal:
    if precision is None:
        rounded = parted(text := value.digits(DIGITS))[0]
        if abs(rounded.adjusted()) > MAX_DECADES:
            raise LimitError(f"{text} is past the limit of {MAX_DECADES:,} places; format it with e or g")
        if rounded.adjusted() + 2 * (kind == "%") < DIGITS:
            return rounded
        precision = 0  # the layout would fill the places up to the units with zeros
    rounded = Decimal(f"{(value * 100).decimals(precision)}e-2" if kind == "%" else value.decimals(precision))
    with suppress(UndecidedError):  # then it is 0, or as good as
        if not rounded and value.sign() < 0:
            return rounded.copy_negate()
    return rounded


def outward(value: Roundable, digits: int, up: bool) -> str:
    """A value rounded up or down to so many digits, for a sentence that must stay true."""
    nearest = parted(value.digits(digits))[0]
    context = Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    if nearest and (side := (value - nearest).sign()) == (1 if up else -1):
        nearest = context.next_plus(nearest) if side > 0 else context.next_minus(nearest)
    nearest = nearest.normalize(context)
    return f"{nearest:f}" if abs(nearest.adjusted()) < 15 else f"{nearest:e}"
