"""The quality levels at which a curve is tabulated or drawn."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from ..exact.real import Real
from ..exact.search import least

# Round numbers from 1e12 down to 1e-14.
_TOPS = [
    first * Fraction(10) ** power for power in range(11, -16, -1) for first in (10, 8, 6, 5, 4, 3, 2, Fraction(3, 2))
]


def _on_lot(p: Fraction, lot: int) -> Fraction:
    return Fraction(math.ceil(p * lot), lot) if lot else p


def top(
    falling: Sequence[Callable[[Fraction], Real]], lot: int, at_least: Fraction | int = 0, is_rate: bool = False
) -> Fraction:
    """A round level above `at_least`, by which each curve has fallen to about 1%. Only a rate goes above 1."""

    def too_low(k: int) -> bool:
        return _TOPS[k] <= at_least or any(curve(_on_lot(_TOPS[k], lot)) > Fraction(1, 97) for curve in falling)

    highest = 0 if is_rate else _TOPS.index(Fraction(1))
    first_too_low = least(too_low, _TOPS.index(Fraction(1, 10)), highest + 1, len(_TOPS) - 1) or len(_TOPS)
    return _TOPS[first_too_low - 1]


def round_steps(highest: Fraction, lot: int) -> list[Fraction]:
    """10 to 25 round levels from 0. In a finite lot, each is a whole number of defectives."""
    steps = (
        first * Fraction(10) ** power for power in range(11, -20, -1) for first in (1, Fraction(1, 2), Fraction(1, 5))
    )
    step = next(step for step in steps if 10 * step <= highest)
    return sorted({_on_lot(k * step, lot) for k in range(highest // step + 1)})


def fine_steps(highest: Fraction, lot: int) -> list[Fraction]:
    return sorted({_on_lot(highest * k / 120, lot) for k in range(121)})
