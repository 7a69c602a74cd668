"""Numbers that come from a long loop: run on intervals for their digits, and on rationals for a tie."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from .interval import Interval
from .lazy import Memo
from .real import Real, at, enclosed
from .remembered import cached_property

Convert = Callable[[Real], Any]


class _NotRational(Exception):
    pass


class _Loop:
    """Runs a loop once for all its results."""

    def __init__(self, loop: Callable[[Convert], Sequence[Any]], spare_bits: int, affordable: bool) -> None:
        self._loop, self._spare_bits, self._affordable = loop, spare_bits, affordable
        self._last = Memo((0, list[Interval]()))

    def interval(self, k: int, bits: int) -> Interval:
        if (last := self._last.value)[0] < bits:
            values = self._loop(lambda x: at(x, bits + self._spare_bits))
            last = self._last.value = bits, [Interval.of(0, bits) + value for value in values]
        return last[1][k]

    def rational(self, k: int) -> Fraction | None:
        return self._rationals[k] if self._rationals else None

    @cached_property
    def _rationals(self) -> list[Fraction] | None:
        try:
            return list(map(Fraction, self._loop(_rational))) if self._affordable else None
        except _NotRational:
            return None


def jointly(loop: Callable[[Convert], Sequence[Any]], how_many: int, spare_bits: int, affordable: bool) -> list[Real]:
    """The results of `loop`, which converts each input with the function that it is given."""
    shared = _Loop(loop, spare_bits, affordable)
    return [enclosed(partial(shared.interval, k), partial(shared.rational, k)) for k in range(how_many)]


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
