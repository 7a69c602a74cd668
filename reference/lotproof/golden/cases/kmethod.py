"""Cases for variables plans by the k-method."""

from collections.abc import Iterator
from random import Random
from typing import Any

from .family import Choice, Family, decimal, draw_chance, everyday, extreme, hard, invalid
from .plans import INVALID, POINTS, USUAL
from .sylvester import draw_usual_points

SIGMAS = ("unknown", "known")


def _variables() -> Iterator[Choice]:
    for sigma in SIGMAS:
        for n, k in ((3, "1.12"), (7, "1.5"), (20, "1.75"), (55, "1.95"), (200, "2.25")):
            yield from (everyday(n, k, p, sigma) for p in ("0.001", "0.01", "0.03125", "0.1"))
        for case in ((50, 2, "0.9"), (50, 2, "0.5"), (100, 3, "0.25"), (20, "1.5", "0.999"), (200, "2.25", "0.6")):
            yield hard("lost-tail", *case, sigma)
        yield from (hard("sign", 10, "-0.5", p, sigma) for p in ("0.1", "0.5", "0.75", "0.9999"))
        yield from (hard("edge", *case, sigma) for case in ((2, 1, "0.1"), (5, 0, "0.3"), (5, 1, 0), (5, 1, 1)))
        yield from (hard("large-n", 5000, "2.3", "0.01", sigma), extreme("lost-tail", 500, "2.5", "0.9", sigma))
        yield from (invalid(*case, sigma) for case in ((0, 1, "0.1"), (10, 1, "1.5")))


def _designs() -> Iterator[Choice]:
    yield from (everyday(*points, *USUAL, "known") for points in POINTS)
    yield from (everyday(*points, *USUAL, "unknown") for points in (POINTS[0], *POINTS[4:6], POINTS[8]))
    yield from (hard("sign", "0.6", "0.9", *USUAL, sigma) for sigma in SIGMAS)
    yield from (hard("edge", "0.001", "0.95", *USUAL, sigma) for sigma in SIGMAS)
    yield from (hard("tie", "0.05", "0.5", "0.05", "0.05", "known"), hard("large-n", "0.01", "0.0101", *USUAL, "known"))
    yield from (invalid(*problem, "unknown") for problem in INVALID)


def _constants() -> Iterator[Choice]:
    for sigma in SIGMAS:
        yield from (everyday(k, n, sigma) for n in (5, 7, 30) for k in ("0.5", "1.33", "1.75"))
        yield from (hard("sign", "-0.5", 5, sigma), hard("lost-tail", 9, 200, sigma), invalid(1, 1, sigma))


def _percents() -> Iterator[Choice]:
    for sigma in SIGMAS:
        yield from (everyday(percent, n, sigma) for n in (5, 7, 30) for percent in ("0.5", "3.32", "8.32"))
        yield from (hard("sign", 75, 5, sigma), hard("lost-tail", "1e-12", 200, sigma), invalid(101, 5, sigma))


def _variables_levels() -> Iterator[Choice]:
    for sigma in SIGMAS:
        for n, k in ((7, "1.5"), (20, "1.75"), (55, "1.95")):
            yield from (everyday(n, k, probability, sigma) for probability in ("0.95", "0.1"))
        yield from (hard("sign", 10, "-0.5", "0.5", sigma), hard("tie", 10, 0, "0.5", sigma))
        yield from (hard("lost-tail", 30, 2, "1e-12", sigma), hard("large-n", 3000, "2.5", "0.1", sigma))
        yield from (extreme("lost-tail", 30, 9, "0." + "9" * 20, sigma), invalid(10, 1, "1.5", sigma))


def _draw_variables(random: Random) -> tuple[Any, ...]:
    return random.randint(3, 80), decimal(random, 100, 250, 2), decimal(random, 1, 99, 3), random.choice(SIGMAS)


FAMILIES = (
    Family("variables_oc", "n k p sigma", _variables, _draw_variables),
    Family("variables_plan", "p1 p2 alpha beta sigma", _designs, lambda r: (*draw_usual_points(r), r.choice(SIGMAS))),
    Family(
        "max_percent_defective",
        "k n sigma",
        _constants,
        lambda r: (decimal(r, 1, 200, 2), r.randint(3, 80), r.choice(SIGMAS)),
    ),
    Family(
        "acceptability_constant",
        "percent n sigma",
        _percents,
        lambda r: (decimal(r, 1, 300, 1), r.randint(3, 80), r.choice(SIGMAS)),
    ),
    Family(
        "variables_quality_level",
        "n k probability sigma",
        _variables_levels,
        lambda r: (r.randint(3, 80), decimal(r, 100, 250, 2), draw_chance(r), r.choice(SIGMAS)),
    ),
)
