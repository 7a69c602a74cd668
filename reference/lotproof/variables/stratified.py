"""A stratified sample from a lot of discrete items, for the goals of Weed's paper on that subject.

His text breaks off before it gives a method, and this one is not his.
"""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from ..distributions.hypergeometric import within_lot
from ..exact import parse
from ..exact.parse import Number

MAX_PICKS = 10**6


def stratified_sample(n: Number, lot_size: Number, seed: int) -> list[int]:
    """n distinct items of 1..lot_size, one from each of n equal strata. Each item's chance is exactly n/lot_size.

    >>> stratified_sample(n=4, lot_size=10, seed=1)
    [1, 3, 7, 8]
    """
    lot = parse.count(lot_size, "lot_size", 1)
    size = within_lot(parse.count(n, "n", 1, MAX_PICKS), "n", lot)
    draw, items = Random(parse.integer(seed, "seed")).randrange, [-1]
    for stratum in range(size):
        items.append(pick(size, lot, stratum, items[-1], draw))
    return [item + 1 for item in items[1:]]


def pick(n: int, lot: int, stratum: int, before: int, draw: Callable[[int], int]) -> int:
    """The item of one stratum, given the pick before it. All count from 0, and `draw(k)` is uniform below k.

    Each item is n ticks long, and each stratum `lot` ticks. An item that lies across two strata is never
    taken twice; when the first has passed it over, the second makes up its chance.
    """
    start = stratum * lot
    shared, behind = divmod(start, n)
    ahead = -start % n
    if ahead and before != shared and draw(lot - behind) < ahead:
        return shared
    return (start + ahead + draw(lot - ahead)) // n
