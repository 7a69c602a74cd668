"""Cases for the two-point problem."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid

PROBLEM = "p1 p2 alpha beta model lot_size"
USUAL = "0.05", "0.1"
POINTS = (
    ("0.01", "0.05"),
    ("0.015", "0.0525"),
    ("0.02", "0.08"),
    ("0.025", "0.1"),
    ("0.04", "0.2"),
    ("0.1", "0.2"),
    ("0.005", "0.03"),
    ("0.0625", "0.25"),
    ("0.01", "0.1"),
    ("0.001", "0.01"),
)
WIDE = (("0.05", "0.3"), ("0.1", "0.4"), ("0.125", "0.5"), ("0.02", "0.15"))
GAPS = (("0.33", "0.5"), ("0.37", "0.48"), ("0.4", "0.5"), ("0.42", "0.5"), ("0.45", "0.55"))
INVALID = (
    ("0.05", "0.01", *USUAL),
    ("0.05", "0.05", *USUAL),
    ("0.01", "5", *USUAL),
    ("-0.01", "0.05", *USUAL),
    ("0.01", "0.05", "0", "0.1"),
    ("0.01", "0.05", "0.05", "1"),
    ("0.01", "0.05", "0.6", "0.4"),
)


def _ties() -> Iterator[tuple[Any, ...]]:
    """Problems whose limits are exactly the risks of a small plan."""
    for p1, p2 in (
        ("0.01", "0.99"),
        ("0.1", "0.9"),
        ("0.2", "0.7"),
        ("0.25", "0.75"),
        ("0.125", "0.5"),
        ("0.05", "0.6"),
    ):
        q1, q2 = 1 - Fraction(p1), 1 - Fraction(p2)
        for n in (1, 2, 3):
            yield p1, p2, 1 - q1**n, q2**n, "binomial"
        yield p1, p2, 1 - q1**4 - 4 * (1 - q1) * q1**3, q2**4 + 4 * (1 - q2) * q2**3, "binomial"
    yield "0.15", "0.2", "0.01", "0.2", "hypergeometric", 20
    for lot, p2, beta in ((10, "0.1", "0.1"), (100, "0.01", "0.05"), (16, "0.0625", "0.25"), (50, "0.02", "0.1")):
        yield "0", p2, "0.05", beta, "hypergeometric", lot


def small_problems() -> Iterator[Choice]:
    for points in POINTS:
        for risks in (USUAL, ("0.05", "0.05"), ("0.01", "0.1"), ("0.125", "0.0625")):
            yield everyday(*points, *risks, "binomial")
        yield everyday(*points, *USUAL, "poisson")
        if all((2000 * Fraction(p)).denominator == 1 for p in points):
            yield everyday(*points, *USUAL, "hypergeometric", 2000)
    yield from (hard("tie", *problem) for problem in _ties())
    for p1, p2, lot in (
        ("0.01", "0.05", 130),
        ("0.015", "0.0525", 250),
        ("0.025", "0.1", 75),
        ("0.01", "0.07", 100),
        ("0.29", "0.55", 100),
        ("0.57", "0.7", 100),
        ("0.001", "0.002", 50),
    ):
        yield hard("count-not-whole", p1, p2, *USUAL, "hypergeometric", lot)
    yield from (hard("feasibility-gap", *points, *USUAL, "binomial") for points in GAPS)
    yield hard("feasibility-gap", "0.33", "0.48", *USUAL, "poisson")
    for points in (("0", "0.05"), ("0.5", "1"), ("0", "1"), ("0.04", "0.95"), ("0.2", "0.95")):
        yield hard("edge", *points, *USUAL, "binomial")
    yield from (hard("lost-tail", "0.05", "0.4", *risks, "binomial") for risks in (("1e-18", "0.1"), ("0.05", "1e-18")))
    yield from (invalid(*problem, "binomial") for problem in INVALID)


def _all_problems() -> Iterator[Choice]:
    yield from small_problems()
    for points in (
        ("0.001", "0.0015"),
        ("0.0001", "0.0005"),
        ("0.00001", "0.0001"),
        ("0.01", "0.013"),
        ("0.48", "0.52"),
    ):
        yield from (hard("large-n", *points, *USUAL, model) for model in ("binomial", "poisson"))
    yield hard("large-n", "0.001", "0.002", *USUAL, "hypergeometric", 10**6)
    for points in (("0.01", "0.0101"), ("0.4995", "0.5005"), ("1e-9", "1e-8"), ("0.01", "0.01001")):
        yield extreme("large-n", *points, *USUAL, "binomial")


def _ranges() -> Iterator[Choice]:
    for points in POINTS[:6]:
        for model in (("binomial",), ("poisson",), ("hypergeometric", 2000)):
            yield from (everyday(c, *points, *USUAL, *model) for c in (0, 3, 10))
    yield from (hard("feasibility-gap", c, *GAPS[0], *USUAL, "binomial") for c in range(29, 33))
    yield from (hard("tie", c, *problem) for problem in list(_ties())[:12] for c in (0, 1))
    yield from (hard("c-past-support", c, "0.01", "0.05", *USUAL, "hypergeometric", 100) for c in (1, 5))
    yield hard("edge", 2, "0", "0.05", *USUAL, "binomial")
    yield from (hard("large-n", c, "0.01", "0.0101", *USUAL, "binomial") for c in (85662, 85663))
    yield from (invalid(c, *problem, "binomial") for c, problem in ((-1, (*POINTS[0], *USUAL)), (2, INVALID[0])))


def draw_points(random: Random) -> tuple[Fraction, ...]:
    p1 = decimal(random, 5, 100, 3)
    return p1, p1 * decimal(random, 25, 70, 1), decimal(random, 1, 15, 2), decimal(random, 1, 15, 2)


def draw_problem(random: Random) -> tuple[Any, ...]:
    model = random.choice(["binomial", "binomial", "poisson", "hypergeometric"])
    return *draw_points(random), model, random.randint(20, 3000) if model == "hypergeometric" else None


def draw_wide_points(random: Random) -> tuple[Any, ...]:
    p1 = decimal(random, 3, 15, 2)
    return p1, p1 + decimal(random, 20, 35, 2), *USUAL


def draw_plan(random: Random) -> tuple[Any, ...]:
    return random.randint(10, 150), random.randint(0, 5)


FAMILIES = (
    Family("minimum_plan", PROBLEM, _all_problems, draw_problem),
    Family("exhaustive_plan", PROBLEM, small_problems, draw_problem),
    Family("sample_size_range", f"c {PROBLEM}", _ranges, lambda random: (random.randint(0, 12), *draw_problem(random))),
)
