"""Cases for acceptance control charts, and for the curves of a plan."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid
from .plans import INVALID, POINTS, PROBLEM, USUAL
from .sylvester import draw_usual_points, two_point_problems

PLANS = ((13, 0), (20, 1), (50, 2), (132, 3), (315, 10))
MODELS = ("binomial", "poisson", "hypergeometric")


def _charts() -> Iterator[Choice]:
    for points in POINTS[:6]:
        yield everyday(*points, *USUAL, "binomial", "truncate", "exact")
        for method in ("normal", "arcsine"):
            yield from (
                everyday(*points, *USUAL, method, way, "exact") for way in ("plus-half", "truncate", "minus-half")
            )
    # Here the two kinds of normal point round c differently.
    yield from (hard("tie", "0.02", "0.1", *USUAL, "arcsine", "plus-half", points) for points in ("exact", "paper"))
    yield hard("large-n", "0.005", "0.0075", *USUAL, "normal", "truncate", "paper")
    yield from (invalid(*problem, "normal", "truncate", "exact") for problem in INVALID)


def _approximations() -> Iterator[Choice]:
    for method in ("normal", "arcsine"):
        yield from (everyday(*plan, p, method) for plan in (*PLANS[1:4], (175, 5)) for p in ("0.015", "0.0525"))
        yield from (hard("edge", 20, c, "0.25", method) for c in (0, 20))
        yield from (hard("lost-tail", 500, 2, "0.25", method), hard("large-n", 10**10, 10**7, "0.001", method))
        yield from (invalid(*case, method) for case in ((20, 21, "0.1"), (20, 1, "0"), (0, 0, "0.1")))
    yield from (hard("tie", 20, 2, "0.125", "normal"), hard("tie", 3, 0, "0.1", "arcsine"))


def _shewhart() -> Iterator[Choice]:
    yield from (everyday(n, p, 3) for n in (50, 175, 1000) for p in ("0.015", "0.0525", "0.25"))
    yield from (everyday(175, "0.015", sigmas) for sigmas in ("1.645", 2))
    yield from (hard("tie", n, p, 3) for n, p in ((100, "0.5"), (100, "0.1"), (81, "0.1"), (16, "0.5")))
    yield from (
        hard("edge", 20, 0, 3),
        hard("edge", 20, 1, 3),
        hard("edge", 1, "0.5", 3),
        hard("edge", 1, "0.5", "0.5"),
    )
    yield from (hard("lost-tail", 1000, "0.25", 12), hard("large-n", 10**8, "0.001", 3))
    yield from (invalid(*case) for case in ((0, "0.1", 3), (20, "1.5", 3), (20, "0.1", 0), (20, "0.1", -3)))
    yield from (
        hard("defects", *case, 3, "poisson") for case in ((50, "0.42"), ("9.5", "1.75"), (1, "12.5"), (200, "0.01"))
    )
    yield from (hard("defects tie", 1, 16, 3, "poisson"), hard("defects edge", "2.5", 0, 3, "poisson"))
    yield from (invalid(*case, 3, "poisson") for case in ((0, "0.1"), (20, "-0.1")))


def _levels() -> Iterator[Choice]:
    for model in MODELS[:2]:
        yield from (everyday(*plan, accepted, model) for plan in PLANS for accepted in ("0.95", "0.5", "0.1"))
        yield from (hard("lost-tail", 132, 3, accepted, model) for accepted in ("1e-12", 1 - Fraction(1, 2**40)))
        yield hard("large-n", 10**6, 1000, "0.5", model)
        yield hard("edge", 50, 2, 1, model)
    yield from (hard("tie", *case, "binomial") for case in ((1, 0, "0.875"), (11, 5, "0.5"), (2, 0, "0.7225")))
    yield extreme("lost-tail", 1000, 5, "1e-400", "binomial")
    yield from (invalid(*case, "binomial") for case in ((10, 1, "1.5"), (10, 10, "0.5"), (0, 0, "0.5")))


def _at_a_level() -> Iterator[Choice]:
    for model in MODELS:
        yield from (everyday(*plan, p, 1000, model) for plan in PLANS for p in ("0.005", "0.02", "0.125"))
        yield from (hard("edge", 20, 1, p, lot, model) for p, lot in (("0", 100), ("1", 100), ("0.25", 20)))
        yield hard("lost-tail", 500, 2, "0.25", 10**4, model)
        yield hard("large-n", 42399, 53, "0.001", 10**9, model)
    yield hard("c-past-support", 10, 12, "0.5", 100, "binomial")
    yield from (
        invalid(*case, "binomial") for case in ((200, 1, "0.1", 100), (20, 1, "1.5", 100), (20, -1, "0.1", 100))
    )


def _limits() -> Iterator[Choice]:
    for model in MODELS:
        yield from (everyday(*plan, lot, model) for plan in PLANS for lot in (400, 1000))
        yield from (hard("edge", n, c, 64, model) for n, c in ((1, 0), (7, 0), (8, 0), (3, 3), (3, 9)))
    yield from (hard("large-n", 42399, 53, 10**7, model) for model in MODELS[:2])
    yield from (invalid(*case, "binomial") for case in ((200, 1, 100), (20, -1, 100)))


def _draw_plan(random: Random) -> tuple[int, int]:
    return random.randint(10, 200), random.randint(0, 6)


def _draw_chart(random: Random) -> tuple[Any, ...]:
    return *draw_usual_points(random), random.choice(["binomial", "normal", "arcsine"]), "plus-half", "exact"


FAMILIES = (
    Family("normal_plan arcsine_plan", PROBLEM, two_point_problems, draw_usual_points),
    Family("chart_design", "p1 p2 alpha beta method rounding quantiles", _charts, _draw_chart),
    Family(
        "approximate_oc",
        "n c p method",
        _approximations,
        lambda r: (*_draw_plan(r), decimal(r, 1, 99, 3), r.choice(["normal", "arcsine"])),
    ),
    Family("shewhart_limits", "n p sigmas model", _shewhart, lambda r: (r.randint(10, 500), decimal(r, 1, 300, 3), 3)),
    Family(
        "quality_level",
        "n c probability model",
        _levels,
        lambda r: (*_draw_plan(r), decimal(r, 1, 99, 2), r.choice(MODELS[:2])),
    ),
    Family(
        "aoq ati",
        "n c p lot_size model",
        _at_a_level,
        lambda r: (*_draw_plan(r), decimal(r, 1, 99, 3), 1000, r.choice(MODELS)),
    ),
    Family("aoql", "n c lot_size model", _limits, lambda r: (*_draw_plan(r), r.randint(201, 600), r.choice(MODELS))),
)
