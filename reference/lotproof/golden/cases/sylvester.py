"""Cases for the methods of Sylvester's thesis."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid
from .plans import GAPS, INVALID, POINTS, PROBLEM, USUAL, draw_points, draw_problem


def two_point_problems() -> Iterator[Choice]:
    """For the approximations, which take no model."""
    for risks in (USUAL, ("0.01", "0.05"), ("0.125", "0.125")):
        yield from (everyday(*points, *risks) for points in POINTS)
    yield from (
        hard("large-n", *points, *USUAL) for points in (("0.001", "0.0015"), ("0.01", "0.0101"), ("1e-7", "1e-6"))
    )
    yield from (hard("tie", *problem) for problem in (("0.1", "0.9", "0.05", "0.05"), ("0.5", "0.9", "0.5", "0.01")))
    yield from (hard("edge", *problem) for problem in (("0.2", "0.45", "0.2", "0.6"), ("0.5", "0.75", "0.6", "0.2")))
    yield from (invalid(*problem) for problem in INVALID)


def _jaech() -> Iterator[Choice]:
    for grade, tags, problem in two_point_problems():
        yield from ((grade, tags, (*problem, control)) for control in ("consumer", "producer"))
    for problem in (
        ("0.01", "0.3", "0.05", "0.01"),
        ("0.005", "0.075", "0.1", "0.01"),
        ("0.01", "0.2", "0.05", "0.001"),
    ):
        yield hard("singular", *problem, "consumer")  # a wide cycle, and two that leave the range of g


def _without_gaps() -> Iterator[Choice]:
    """Where there is a gap, the answer depends on how the missing part of the listing is read."""
    for points in POINTS:
        yield from (
            everyday(*points, *USUAL, *model) for model in (("binomial",), ("poisson",), ("hypergeometric", 2000))
        )
    yield from (hard("large-n", *points, *USUAL, "binomial") for points in (("0.001", "0.002"), ("0.01", "0.013")))
    yield from (hard("edge", *points, *USUAL, "binomial") for points in (("0", "0.05"), ("0.5", "1"), ("0.04", "0.95")))
    yield hard("tie", "0.01", "0.99", "0.01", "0.01", "binomial")
    yield hard("singular", "0.005", "0.075", "0.1", "0.01", "binomial")
    yield from (invalid(*problem, "binomial") for problem in INVALID)


def _gaps() -> Iterator[Choice]:
    yield from _without_gaps()
    yield from (
        hard("feasibility-gap", *points, *USUAL, "binomial") for points in (*GAPS, ("0.33", "0.48"), ("0.34", "0.46"))
    )
    yield hard("feasibility-gap", "0.33", "0.48", *USUAL, "poisson")
    yield hard("feasibility-gap", "0.4", "0.5", *USUAL, "hypergeometric", 100)
    yield hard("tie", "0.25", "0.75", "0.5625", "0.31640625", "binomial")


def _hald() -> Iterator[Choice]:
    for model in ("binomial", "poisson"):
        yield from (everyday(*points, *USUAL, model) for points in POINTS)
    yield from (hard("large-n", *points, *USUAL, "binomial") for points in (("0.001", "0.0015"), ("0.0002", "0.002")))
    yield from (invalid(*problem, "binomial") for problem in INVALID)


def _g() -> Iterator[Choice]:
    yield from (everyday(Fraction(k, 40)) for k in range(1, 40))
    yield from (hard("edge", x) for x in ("0", "1", "0.001", "0.999", "1e-9", "1e-300", 1 - Fraction(1, 2**40)))
    yield from (invalid(x) for x in ("-0.1", "1.1"))


def _g_inverse() -> Iterator[Choice]:
    yield from (everyday(Fraction(k, 16)) for k in range(1, 33))
    yield from (hard("edge", y) for y in ("0", "1e-6", "1e-100", "1.0266951", "2.05", "2.0533902179"))
    yield from (invalid(y) for y in ("-0.1", "2.054"))


def _borges() -> Iterator[Choice]:
    for n, p in ((10, "0.25"), (52, "0.05"), (109, "0.1"), (175, "0.015"), (1000, "0.5")):
        yield from (everyday(max(int(n * Fraction(p)) + step, 0), n, p) for step in (-3, -1, 0, 2, 5))
    yield from (hard("tie", 5, 11, "0.5"), hard("lost-tail", 0, 1000, "0.3"), hard("large-n", 10**7, 10**9, "0.01"))
    yield extreme("lost-tail", 3, 10**6, "0.5")
    yield from (invalid(*case) for case in ((1, 10, "1.5"), (-1, 10, "0.5")))


def _draw_borges(random: Random) -> tuple[int, int, Fraction]:
    n, p = random.randint(10, 1000), decimal(random, 1, 50, 2)
    return max(int(n * p) + random.randint(-4, 4), 0), n, p


def draw_usual_points(random: Random) -> tuple[Fraction, ...]:
    return *draw_points(random)[:2], decimal(random, 2, 10, 2), decimal(random, 5, 15, 2)


FAMILIES = (
    Family("fibonacci_plan", PROBLEM, _without_gaps, draw_problem),
    Family("feasibility_gaps", PROBLEM, _gaps, draw_problem),
    Family("stephens_g", "x", _g, lambda random: (decimal(random, 0, 10**4, 4),)),
    Family("stephens_g_inverse", "y", _g_inverse, lambda random: (decimal(random, 1, 20533, 4),)),
    Family("borges_cdf", "c n p", _borges, _draw_borges),
    Family("stephens_plan poisson_plan", PROBLEM, two_point_problems, draw_usual_points),
    Family("jaech_plan", "p1 p2 alpha beta control", _jaech, draw_usual_points),
    Family("hald_sizes", PROBLEM, _hald, draw_usual_points),
)
