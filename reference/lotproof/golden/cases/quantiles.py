"""Cases for the quantiles of a count."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb

from .family import Choice, Family, decimal, draw_chance, everyday, extreme, hard, invalid

USUAL = ("0.025", "0.1", "0.6", "0.95", "0.99")
FAR = ("1e-12", "1e-100", "0.999999999999")
NO_PROBABILITY = ("-0.1", "1.5", "nan")
HAIR = Fraction(1, 10**12)


def _binomial_quantiles() -> Iterator[Choice]:
    for n, p in ((10, "0.3"), (52, "0.05"), (132, "0.01"), (200, "0.5"), (1250, "0.0065"), (315, "0.9")):
        yield from (everyday(probability, n, p) for probability in USUAL)
    for n, p, c in (
        (2, "0.1", 0),
        (2, "0.1", 1),
        (3, "0.2", 1),
        (5, "0.3", 2),
        (6, "0.5", 3),
        (4, "0.7", 1),
        (10, "0.1", 3),
    ):
        below = sum(comb(n, k) * Fraction(p) ** k * (1 - Fraction(p)) ** (n - k) for k in range(c + 1))
        yield from (hard("tie", below + miss, n, p) for miss in (0, HAIR))
    yield from (hard("tie", "0.5", n, "0.5") for n in (1, 7, 101, 10**5 + 1))
    yield from (hard("lost-tail", probability, 1000, "0.3") for probability in FAR)
    yield from (hard("large-n", probability, 10**7, "0.01") for probability in ("0.05", "0.999"))
    yield from (hard("edge", probability, 10, p) for probability in "01" for p in ("0", "0.3", "1"))
    yield from (extreme("large-n", "0.95", n, "0.3") for n in (2**31, 10**12))
    yield from (extreme("tie large-n", "0.5", 10**10 + 1, "0.5"), extreme("lost-tail", "1e-400", 5000, "0.5"))
    yield extreme("lost-tail", "0." + "9" * 30, 1000, "0.01")
    yield from (*(invalid(probability, 10, "0.5") for probability in NO_PROBABILITY), invalid("0.5", 10, "1.5"))


def _poisson_quantiles() -> Iterator[Choice]:
    for mean in ("0.1", "1.32", "5", "17.5", "100"):
        yield from (everyday(probability, mean) for probability in USUAL)
    yield from (hard("tie", probability, 1) for probability in ("0.367879441171442", "0.367879441171443"))
    yield from (hard("lost-tail", probability, 700) for probability in FAR)
    yield from (hard("edge", *case) for case in ((0, 3), (0, 0), (1, 0), ("0.5", "1e-20")))
    yield from (hard("large-n", probability, 10**6) for probability in ("0.05", "0.5"))
    yield from (extreme("large-n", "0.95", 2**31), extreme("lost-tail", "1e-400", 2000))
    yield extreme("lost-tail", "0." + "9" * 30, 5)
    yield from (*(invalid(probability, 3) for probability in (*NO_PROBABILITY, "1")), invalid("0.5", -1))


def _hypergeometric_quantiles() -> Iterator[Choice]:
    for lot in ((7, 20, 5), (58, 130, 7), (80, 1000, 50), (200, 10000, 2500)):
        yield from (everyday(probability, *lot) for probability in USUAL)
    for probability, *tied in (
        ("0.9", 2, 5, 2),
        ("0.3", 2, 5, 2),
        ("0.5", 5, 20, 10),
        ("0.1", 9, 10, 1),
        ("0.95", 3, 6, 3),
    ):
        yield from (hard("tie", Fraction(str(probability)) + miss, *tied) for miss in (0, HAIR))
    yield from (hard("lost-tail", probability, 500, 1000, 500) for probability in FAR)
    yield from (hard("edge", probability, 15, 20, 8) for probability in "01")
    yield from (hard("large-n", "0.95", 10**5, 10**6, 3 * 10**5), extreme("large-n", "0.05", 10**8, 10**12, 10**10))
    yield extreme("lost-tail", "1e-400", 2000, 4000, 2000)
    yield from (*(invalid(probability, 2, 5, 2) for probability in NO_PROBABILITY), invalid("0.5", 11, 10, 3))


FAMILIES = (
    Family(
        "binomial_quantile",
        "probability n p",
        _binomial_quantiles,
        lambda r: (draw_chance(r), r.randint(1, 500), draw_chance(r)),
    ),
    Family(
        "poisson_quantile", "probability mean", _poisson_quantiles, lambda r: (draw_chance(r), decimal(r, 1, 9999, 2))
    ),
    Family(
        "hypergeometric_quantile",
        "probability n lot_size defectives",
        _hypergeometric_quantiles,
        lambda r: (draw_chance(r), r.randint(1, 200), 1000, r.randint(1, 500)),
    ),
)
