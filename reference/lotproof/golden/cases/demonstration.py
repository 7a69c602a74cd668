"""Cases for plans from one point."""

from collections.abc import Iterator
from random import Random
from typing import Any

from .family import Choice, Family, decimal, draw_model, everyday, extreme, hard, invalid


def _demonstrations() -> Iterator[Choice]:
    for model in (("binomial", None), ("poisson", None), ("hypergeometric", 1000)):
        for p, confidence in (("0.01", "0.95"), ("0.05", "0.95"), ("0.1", "0.9"), ("0.005", "0.99")):
            yield from (everyday(p, confidence, c, None, *model) for c in (0, 1, 3))
        yield from (everyday("0.05", "0.95", None, expected, *model) for expected in ("0.005", "0.01", "0.02"))
        yield from (everyday("0.02", "0.95", c, None, *model, "0.8") for c in (0, 2))
        yield everyday("0.1", "0.9", None, "0.03", *model, "0.75")
        yield hard("edge", 1, "0.95", 2, None, *model)
        yield hard("lost-tail", "0.1", "0.999999999999", 1, None, *model)
        yield extreme("lost-tail", "0.1", "0." + "9" * 30, 0, None, *model)
        yield from (
            invalid(*case, *model)
            for case in ((0, "0.95", 0, None), ("0.01", 95, 0, None), ("0.05", "0.9", None, "0.05"))
        )
    yield from (
        hard("count-not-whole", *case, None, "0.035", "binomial") for case in (("0.05", "0.9"), ("0.06", "0.99"))
    )
    yield from (
        hard("count-not-whole", p, "0.95", 0, None, "hypergeometric", lot) for p, lot in (("0.07", 100), ("0.01", 130))
    )
    for p, confidence in (
        ("0.1", "0.19"),
        ("0.5", "0.875"),
        ("0.9", "0.99"),
        ("0.9", "0.999"),
        ("0.7", "0.91"),
        ("0.8", "0.96"),
    ):
        yield hard("tie", p, confidence, 0, None, "binomial")
    yield from (hard("tie", "0.01", confidence, 0, None, "hypergeometric", 100) for confidence in ("0.95", "0.9"))
    yield hard("tie", "0.05", "0.6", 0, None, "hypergeometric", 20, "0.8")
    yield everyday("1.5", "0.99", 4, None, "poisson")
    yield from (
        hard("large-n", "1e-6", "0.95", 0, None, "binomial"),
        hard("large-n", "0.05", "0.95", None, "0.045", "binomial"),
    )
    yield from (extreme("large-n", "1e-9", "0.95", 2, None, name) for name in ("binomial", "poisson"))
    yield extreme("large-n", "1e-9", "0.95", 0, None, "hypergeometric", 10**11)
    yield invalid("0.01", "0.95", 1, None, "hypergeometric", 100)


def _draw_demonstration(random: Random) -> tuple[Any, ...]:
    p = decimal(random, 10, 200, 3)
    return (
        p,
        decimal(random, 80, 99, 2),
        *random.choice([(random.randint(0, 5), None), (None, p / 4)]),
        *draw_model(random),
    )


FAMILIES = (
    Family(
        "demonstration_plan", "p confidence c expected model lot_size detection", _demonstrations, _draw_demonstration
    ),
)
