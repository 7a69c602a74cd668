"""Numbers that come from a long loop: run on intervals for their digits, and on rationals for a tie."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from .interval import Interval
from .real import Real, at, enclosed

Convert = Callable[[Real], Any]


class _NotRational(Exception):
    pass


def jointly(loop: Callable[[Convert], Sequence[Any]], how_many: int, spare_bits: int, affordable: bool) -> list[Real]:
    """The results of `loop`, which converts each input with the function that it is given."""

    @cache
    def on_intervals(bits: int) -> list[Interval]:
        return [Interval.of(0, bits) + value for value in loop(lambda x: at(x, bits + spare_bits))]

    @cache
    def on_rationals() -> Sequence[Fraction | None]:
        try:
            return list(map(Fraction, loop(_rational))) if affordable else [None] * how_many
        except _NotRational:
            return [None] * how_many

    def result(k: int) -> Real:
        return enclosed(lambda bits: on_intervals(bits)[k], lambda: on_rationals()[k])

    return list(map(result, range(how_many)))


def _rational(x: Real) -> Fraction:
    if (exact := x.fraction) is None:
        raise _NotRational
    return exact


def until_tight(cancelling: Callable[[int], Interval], bits: int, most_lost: int) -> Interval | None:
    """An enclosure with so many correct bits, from a sum that loses an unknown number; None past `most_lost`."""
    lost = 32
    while lost <= most_lost:
        if (found := cancelling(bits + lost)).accuracy() >= bits:
            return found
        lost *= 4 if lost < 2048 else 2
    return None
