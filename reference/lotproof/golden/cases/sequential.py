"""Cases for Wald's sequential plans."""

from collections.abc import Iterator
from itertools import product

from .family import Choice, Family, decimal, everyday, hard, invalid
from .plans import INVALID, USUAL, WIDE, draw_wide_points

WALD = (("0.01", "0.05"), ("0.03125", "0.125"), ("0.2", "0.4"))


def _lines() -> Iterator[Choice]:
    yield from (everyday(*points, *risks) for points in (*WALD, *WIDE) for risks in (USUAL, ("0.01", "0.01")))
    yield hard("tie", "0.25", "0.75", "0.1", "0.1")
    yield from (hard("lost-tail", *points, *USUAL) for points in (("1e-12", "5e-12"), ("0.01", "0.0100000001")))
    yield from (invalid(*problem) for problem in (*INVALID, (0, "0.05", *USUAL), ("0.5", 1, *USUAL)))


def _sequential() -> Iterator[Choice]:
    for points, truncate in product(WALD, (None, 60)):
        yield from (everyday(p, *points, *USUAL, truncate) for p in (*points, "0.0625"))
    for truncate in (None, 20):
        yield from (hard("edge", p, "0.01", "0.05", *USUAL, truncate) for p in "01")
        yield hard("lost-tail", "0.75", "0.01", "0.05", *USUAL, truncate)
        yield from (hard("tie", p, "0.25", "0.75", "0.1", "0.1", truncate) for p in ("0.25", "0.5"))
    yield hard("edge", "0.25", "0.2", "0.4", *USUAL, 1)
    yield from (invalid("1.5", "0.01", "0.05", *USUAL), invalid("0.02", "0.01", "0.05", *USUAL, 0))


FAMILIES = (
    Family("sequential_plan", "p1 p2 alpha beta", _lines, draw_wide_points),
    Family(
        "sequential_oc",
        "p p1 p2 alpha beta truncate",
        _sequential,
        lambda r: (decimal(r, 1, 50, 2), *draw_wide_points(r)),
    ),
)
