"""Cases for double and multiple plans."""

from collections.abc import Iterator
from random import Random
from typing import Any

from .family import Choice, Family, decimal, everyday, hard, invalid

DOUBLE = [50, 100], [1, 3], [4, 4]
SEVEN = [20] * 7, [-1, 0, 1, 2, 3, 4, 6], [3, 3, 4, 5, 6, 6, 7]
STAGED = (DOUBLE, SEVEN, ([32, 32], [0, 1], [2, 2]), ([80, 80], [5, 12], [9, 13]), ([52], [3], [4]))


def _staged() -> Iterator[Choice]:
    for model in (("binomial",), ("poisson",), ("hypergeometric", 4000)):
        yield from (everyday(*plan, p, *model) for plan in STAGED for p in ("0.01", "0.03125", "0.08"))
        yield from (hard("edge", *SEVEN, p, *model) for p in "01")
        yield hard("lost-tail", *DOUBLE, "0.75", *model)
    for plan, p, lot in ((DOUBLE, "0.05", 200), (DOUBLE, "0.02", 150), (SEVEN, "0.025", 160), (SEVEN, "0.05", 140)):
        yield hard("depleted-lot", *plan, p, "hypergeometric", lot)
    yield hard("c-past-support", [2, 2], [-1, 4], [5, 5], "0.5", "binomial")
    yield hard("large-n", [10**5, 10**5], [95, 210], [115, 211], "0.001", "binomial")
    for accept, reject in (([1, 3], [4, 5]), ([4, 3], [4, 4]), ([1], [4, 4])):
        yield invalid([50, 100], accept, reject, "0.05", "binomial")


def _draw_staged(random: Random) -> tuple[Any, ...]:
    first, last = random.randint(-1, 2), random.randint(3, 7)
    sizes, numbers = (
        [random.randint(10, 99) for _ in "12"],
        ([first, last], [random.randint(first + 2, last + 1), last + 1]),
    )
    return (
        sizes,
        *numbers,
        decimal(random, 1, 99, 3),
        *random.choice([("binomial",), ("poisson",), ("hypergeometric", 1000)]),
    )


FAMILIES = (Family("multistage_oc", "sizes accept reject p model lot_size", _staged, _draw_staged),)
