"""Cases for skip-lot sampling."""

from collections.abc import Iterator
from itertools import product

from .family import Choice, Family, decimal, everyday, hard, invalid
from .plans import draw_plan


def _skip_lot() -> Iterator[Choice]:
    plans, schemes = ((20, 1), (80, 2)), (("0.25", 4), ("0.5", 10))
    yield from (everyday(*plan, *scheme, p) for plan, scheme, p in product(plans, schemes, ("0.01", "0.05", "0.125")))
    yield from (everyday(20, 1, "0.25", 4, "0.05", "poisson"), hard("lost-tail", 200, 1, "0.25", 4, "0.5"))
    yield from (hard("edge", 20, 1, f, 4, p) for f, p in (("0.25", 0), ("0.25", 1), (1, "0.05")))
    yield from (invalid(20, 1, 0, 4, "0.05"), invalid(20, 1, "0.25", 0, "0.05"))


FAMILIES = (
    Family(
        "skip_lot_oc",
        "n c f i p model",
        _skip_lot,
        lambda r: (*draw_plan(r), decimal(r, 1, 9, 1), r.randint(1, 12), decimal(r, 1, 99, 3)),
    ),
)
