"""Cases for chain sampling."""

from collections.abc import Iterator
from itertools import product

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid


def _chain() -> Iterator[Choice]:
    yield from (everyday(n, i, p) for n, i, p in product((5, 20), (1, 3), ("0.005", "0.02", "0.125")))
    yield from (everyday(5, 3, "0.02", "poisson"), hard("edge", 5, 0, "0.25"), extreme("lost-tail", 2000, 5, "0.5"))
    yield from (hard("edge", n, 2, p) for n in (1, 5) for p in "01")
    yield from (invalid(0, 1, "0.1"), invalid(5, -1, "0.1"))


FAMILIES = (
    Family("chain_oc", "n i p model", _chain, lambda r: (r.randint(2, 30), r.randint(1, 6), decimal(r, 1, 99, 3))),
)
