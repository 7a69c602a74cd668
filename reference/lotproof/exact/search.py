"""The least whole number that passes a monotone test. Doubles choose where to look; the test decides."""

import math
from collections.abc import Callable

Probe = Callable[[int], tuple[bool, float]]


def least_steered(probe: Probe, guess: int, low: int, high: int) -> int | None:
    """The least k from `low` to `high` that passes, or None. Every k above one that passes must pass.

    `probe(k)` gives the verdict, and a double that crosses 0 near the answer. Secant steps on that
    double alternate, when they stall, with doubling steps and halvings, so a bad one only costs time.
    """
    fails, passes = low - 1, high + 1
    k, stride, looks = guess, 1, 0
    previous: tuple[int, float] | None = None
    while passes - fails > 1:
        k = min(max(k, fails + 1), passes - 1)
        passed, gap = probe(k)
        fails, passes = (fails, k) if passed else (k, passes)
        looks += 1
        aim = _secant(previous, k, gap) if looks < 8 or looks % 2 else None
        previous = k, gap
        if aim is not None and fails - 1 <= aim <= passes + 1:
            stride, k = max(stride, abs(aim - k)), aim
        elif low <= fails and passes <= high:
            k = (fails + passes) // 2
        else:
            k, stride = k - stride if passed else k + stride, 2 * stride
    return passes if passes <= high else None


def least(test: Callable[[int], bool], guess: int, low: int, high: int) -> int | None:
    """The same search with nothing to steer by."""
    return least_steered(lambda k: (test(k), math.nan), guess, low, high)


def _secant(previous: tuple[int, float] | None, k: int, gap: float) -> int | None:
    if previous is None or gap == previous[1]:
        return None
    step = gap * (k - previous[0]) / (previous[1] - gap)
    return k + math.ceil(step) if math.isfinite(step) else None
