"""Cases for the distributions: both tails, from the mean to far past a double's range."""

from collections.abc import Iterator
from fractions import Fraction
from math import isqrt
from random import Random

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid


def _around(mean: Fraction, variance: Fraction, most: int, *deviations: int) -> list[int]:
    """Counts so many standard deviations from the mean."""
    step = max(isqrt(int(variance)), 1)
    return sorted({min(max(int(mean) + z * step, 0), most) for z in deviations})


def _binomial() -> Iterator[Choice]:
    def around(n: int, p: str, *deviations: int) -> list[int]:
        return _around(n * Fraction(p), n * Fraction(p) * (1 - Fraction(p)), n - 1, *deviations)

    for n in (2, 13, 32, 52, 125, 315, 1250):
        for p in ("0.001", "0.0065", "0.025", "0.05", "0.125", "0.3", "0.5", "0.9"):
            yield from (everyday(c, n, p) for c in around(n, p, -2, 0, 1, 2))
    for n, p in ((50, "0.01"), (200, "0.05"), (1000, "0.25"), (1000, "0.99"), (5000, "0.0009765625")):
        yield from (hard("lost-tail", c, n, p) for c in around(n, p, -14, -9, 9, 14, 25))
    for n, p in ((10, "1e-20"), (10**6, "1e-17"), (10**9, "1e-18"), (40, "0.999999999999")):
        yield from (hard("lost-tail", c, n, p) for c in (0, 2))
    for n in (10**4, 10**6, 10**8):
        for p in ("0.0001", "0.01", "0.3", "0.5"):
            yield from (hard("large-n", c, n, p) for c in around(n, p, -3, 0, 2))
    for n in (2**31, 10**10, 10**12):
        for p in ("1e-9", "0.01", "0.5"):
            yield from (extreme("large-n", c, n, p) for c in around(n, p, -8, 0, 5))
    yield from (hard("tie", n // 2, n, "0.5") for n in (1, 3, 101, 10**5 + 1, 10**9 + 1))
    yield from (hard("c-past-support", c, 10, "0.25") for c in (-5, -1, 10, 11, 1000))
    yield from (hard("edge", c, n, p) for p in "01" for c, n in ((0, 0), (0, 5), (4, 5), (5, 5)))
    for c, n, p in (
        (0, 2000, "0.5"),
        (1999, 2000, "0.5"),
        (0, 1070, "0.5"),
        (299999, 300000, "0.1"),
        (7, 10**9, "0.3"),
    ):
        yield extreme("lost-tail", c, n, p)
    yield from (extreme("lost-tail", 0, 7, "1e-300000"), extreme("lost-tail", 4, 5, "0." + "9" * 30))
    yield from (invalid(1, n, p) for n, p in ((10, "1.5"), (10, "-0.1"), (-3, "0.5"), ("10.5", "0.5"), (10, "nan")))


def _poisson() -> Iterator[Choice]:
    def around(mean: str, *deviations: int) -> list[int]:
        return _around(Fraction(mean), Fraction(mean), 10**13, *deviations)

    for mean in ("0.05", "0.1", "0.355", "0.5", "1", "1.366", "2.6", "3.89", "5", "6.68", "10", "17.5", "50", "100"):
        yield from (everyday(c, mean) for c in around(mean, -2, -1, 0, 1, 2, 3))
    for mean in ("0.01", "1", "30", "700", "800"):
        yield from (hard("lost-tail", c, mean) for c in around(mean, -20, -9, 12, 20, 40))
    yield from (hard("lost-tail", c, mean) for mean in ("1e-20", "1e-100") for c in (0, 1))
    for mean in ("1000", "12345.678", "1000000", "100000000"):
        yield from (hard("large-n", c, mean) for c in around(mean, -6, -1, 0, 3))
    yield from (extreme("large-n", c, str(2**31)) for c in around(str(2**31), -30, 0, 8))
    yield from (hard("c-past-support", c, "2.5") for c in (-1, -7))
    yield from (hard("edge", c, 0) for c in (0, 3))
    yield from (
        extreme("lost-tail", *case) for case in ((0, 746), (5, 690776), (1000, 1), (0, "1e-300000"), (3, 10**12))
    )
    yield from (invalid(1, mean) for mean in ("-1", "nan"))


def _hypergeometric() -> Iterator[Choice]:
    def around(n: int, lot: int, bad: int, *deviations: int) -> list[int]:
        p = Fraction(bad, lot)
        return _around(n * p, n * p * (1 - p) * (lot - n) / lot, min(n, bad) - 1, *deviations)

    for n, lot in ((5, 20), (19, 20), (13, 50), (58, 130), (50, 200), (80, 1000), (200, 10000)):
        for bad in sorted({1, lot // 20, lot // 10, lot // 4, lot // 2}):
            yield from (everyday(c, n, lot, bad) for c in around(n, lot, bad, -2, 0, 1, 2))
    for case in ((200, 10**4, 300), (500, 1000, 500), (100, 10**6, 1000)):
        yield from (hard("lost-tail", c, *case) for c in around(*case, -20, -9, 9, 14, 25))
    for case in ((1000, 10**6, 10**4), (10**5, 10**6, 3 * 10**5), (300, 10**9, 10**7), (10**6, 10**9, 10**6)):
        yield from (hard("large-n", c, *case) for c in around(*case, -3, 0, 2))
    yield hard("large-n lost-tail", 9, 10, 10**11, 10**5)
    for case in ((10**8, 10**12, 10**10), (10**12 - 5, 10**12, 40)):
        yield from (extreme("large-n", c, *case) for c in around(*case, -8, 0, 5))
    yield from (
        hard("tie", *case) for case in ((2, 5, 20, 10), (50, 101, 1000, 500), (0, 9, 10, 1), (0, 10**8, 10**9, 1))
    )
    yield from (hard("c-past-support", c, 15, 20, 8) for c in (-1, 0, 2, 3, 8, 9, 16))
    yield from (hard("edge", c, n, 10, bad) for c in (0, 3) for n, bad in ((0, 3), (10, 3), (3, 0), (3, 10)))
    yield from (extreme("lost-tail", c, 2000, 4000, 2000) for c in (0, 100, 1999))
    yield from (invalid(1, *case) for case in ((11, 10, 3), (3, 10, 11), (3, 10, -1), (3, 10, "2.5")))


def _normal() -> Iterator[Choice]:
    yield from (everyday(Fraction(k, 4)) for k in range(-16, 17))
    yield from (everyday(sign + x) for x in ("0.01", "1.282", "1.645", "1.96", "2.326", "3.09") for sign in ("", "-"))
    yield from (hard("lost-tail", x) for x in (-5, -6, "-7.1", "-8.25", -10, -15, -20, -27, "-37.5", 6, 9, 40))
    yield from (hard("edge", x) for x in ("1e-10", "-1e-30"))
    yield from (extreme("lost-tail", x) for x in ("-38.25", -39, -100, -1175, -(10**6)))
    yield invalid("nan")


def _quantile() -> Iterator[Choice]:
    for p in map(Fraction, ("0.001", "0.005", "0.01", "0.025", "0.05", "0.1", "0.125", "0.2", "0.25", "0.4", "0.49")):
        yield from (everyday(p), everyday(1 - p))
    yield from (hard("lost-tail", f"1e-{k}") for k in (5, 8, 12, 16, 20, 50, 100, 200, 300))
    yield from (hard("lost-tail", 1 - Fraction(1, base**k)) for base, k in ((2, 20), (2, 50), (10, 6), (10, 12)))
    yield from (hard("tie", p) for p in ("0.5", "0.5000000001", Fraction(1, 2) - Fraction(1, 2**40)))
    yield from (extreme("lost-tail", p) for p in ("1e-320", "1e-1000", "1e-300000", "0." + "9" * 25))
    yield from (invalid(p) for p in ("-0.1", "1.5", "nan"))


def _draw_binomial(random: Random) -> tuple[int, int, Fraction]:
    n, p = random.randint(1, 10 ** random.randint(1, 3)), decimal(random, 1, 500, random.randint(3, 4))
    return _around(n * p, n * p, n, random.randint(-3, 3))[0], n, p


def _draw_poisson(random: Random) -> tuple[int, Fraction]:
    c, n, p = _draw_binomial(random)
    return c, n * p


def _draw_hypergeometric(random: Random) -> tuple[int, ...]:
    c, n, p = _draw_binomial(random)
    lot = n * random.randint(2, 30)
    return c, n, lot, int(lot * p) + 1


FAMILIES = (
    Family("binomial_pmf binomial_cdf binomial_sf", "c n p", _binomial, _draw_binomial),
    Family("poisson_pmf poisson_cdf poisson_sf", "c mean", _poisson, _draw_poisson),
    Family(
        "hypergeometric_pmf hypergeometric_cdf hypergeometric_sf",
        "c n lot_size defectives",
        _hypergeometric,
        _draw_hypergeometric,
    ),
    Family("normal_cdf", "x", _normal, lambda random: (decimal(random, -6000, 6000, 3),)),
    Family("normal_quantile", "p", _quantile, lambda random: (decimal(random, 1, 9999, 4),)),
)
