"""Cases for confidence bounds."""

from collections.abc import Iterator
from random import Random
from typing import Any

from .family import Choice, Family, decimal, draw_model, everyday, extreme, hard, invalid


def _bounds() -> Iterator[Choice]:
    for model in (("binomial",), ("poisson",), ("hypergeometric", 1000)):
        for found, n in ((0, 100), (1, 29), (3, 132), (40, 80)):
            yield from (
                everyday(found, n, *how, *model) for how in (("0.95", "upper"), ("0.95", "both"), ("0.9", "lower"))
            )
        yield from (hard("edge", *case, "0.95", "both", *model) for case in ((10, 10), (0, 1), (999, 1000)))
        yield hard("lost-tail", 2, 50, "0.999999999999", "both", *model)
        yield extreme("lost-tail", 2, 50, "0." + "9" * 30, "both", *model)
        yield from (invalid(*case, "upper", *model) for case in ((3, 132, "95"), (-1, 10, "0.95"), (0, 0, "0.95")))
    yield from (hard("tie", 0, 2, "0.75", "upper", "binomial"), hard("tie", 3, 3, "0.973", "lower", "binomial"))
    yield from (hard("tie", *case, "hypergeometric", 10) for case in ((0, 1, "0.9", "upper"), (1, 1, "0.7", "lower")))
    yield hard("tie", 0, 19, "0.95", "upper", "hypergeometric", 20)
    yield from (everyday(14, 5, "0.95", "both", "poisson"), everyday(3, "2.5", "0.95", "upper", "poisson"))
    for name in ("binomial", "poisson"):
        yield from (hard("large-n", found, 10**7, "0.95", "both", name) for found in (1, 5000))
        yield extreme("large-n", 7, 10**12, "0.95", "both", name)
    yield extreme("large-n", 3, 10**6, "0.95", "both", "hypergeometric", 10**12)
    yield from (invalid(11, 10, "0.95", "upper", "binomial"), invalid(1, 11, "0.95", "upper", "hypergeometric", 10))


def _draw_bounds(random: Random) -> tuple[Any, ...]:
    n = random.randint(10, 400)
    return (
        random.randint(0, n // 5),
        n,
        decimal(random, 80, 99, 2),
        random.choice(["upper", "lower", "both"]),
        *draw_model(random),
    )


FAMILIES = (Family("confidence_bounds", "found n confidence sides model lot_size", _bounds, _draw_bounds),)
