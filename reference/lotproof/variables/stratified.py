"""A stratified sample from a lot of discrete items, for the goals of Weed's paper on that subject.

His text breaks off before it gives a method, and this one is not his.
"""

import hashlib
import itertools
from collections.abc import Callable
from dataclasses import dataclass

from ..distributions.hypergeometric import within_lot
from ..exact import parse
from ..exact.parse import Number

MAX_PICKS, MAX_SEED = 10**6, 10**30


@dataclass(frozen=True)
class Picks:
    items: tuple[int, ...]


def stratified_sample(n: Number, lot_size: Number, seed: Number) -> Picks:
    """n distinct items of 1..lot_size, one from each of n equal strata. Each item's chance is exactly n/lot_size.

    n goes up to 1e6. The seed is a whole number from 0 to 1e30, and gives the same picks in every release: the
    draws come from SHA-256, so that the other party to a contract can repeat them in any language.

    >>> stratified_sample(n=4, lot_size=10, seed=1)
    Picks(items=(3, 4, 7, 8))
    """
    lot = parse.count(lot_size, "lot_size", 1)
    size = within_lot(parse.count(n, "n", 1, MAX_PICKS), "n", lot)
    draw, items = _draws(parse.count(seed, "seed", most=MAX_SEED)), [-1]
    for stratum in range(size):
        items.append(pick(size, lot, stratum, items[-1], draw))
    return Picks(tuple(item + 1 for item in items[1:]))


def _draws(seed: int) -> Callable[[int], int]:
    """Uniform draws below a bound, from the digests of "seed:0", "seed:1", ... in turn."""
    digests = (int(hashlib.sha256(f"{seed}:{k}".encode()).hexdigest(), 16) for k in itertools.count())

    def draw(bound: int) -> int:
        return next(digest % bound for digest in digests if digest < 2**256 - 2**256 % bound)

    return draw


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
