"""Cases for the plan of least inspection."""

from collections.abc import Iterator
from itertools import product

from .family import Choice, Family, decimal, everyday, hard, invalid


def _least_inspection() -> Iterator[Choice]:
    for lot, average in product((100, 500, 2000), ("0.005", "0.015625")):
        yield from (everyday(lot, average, "0.05", "0.1"), everyday(lot, average, None, None, "0.02"))
    yield from (everyday(5000, "0.003", "0.01", "0.1"), everyday(5000, "0.003", None, None, "0.01"))
    yield from (hard("count-not-whole", lot, "0.01", "0.07", "0.1") for lot in (100, 130))
    yield from (hard("edge", 60, average, "0.1", "0.1") for average in "01")
    yield from (hard("tie", 10, "0.01", "0.1", "0.1"), hard("tie", 5, "0.01", None, None, "0.2"))
    yield from (invalid(100, "0.01"), invalid(100, "0.01", "0.05", "0.1", "0.02"), invalid(100, "0.01", 0, "0.1"))


FAMILIES = (
    Family(
        "least_inspection_plan",
        "lot_size process_average ltpd beta aoql",
        _least_inspection,
        lambda r: (r.randint(50, 2000), decimal(r, 1, 20, 3), decimal(r, 4, 10, 2), "0.1"),
    ),
)
