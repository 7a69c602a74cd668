"""Cases for the optimal double plan."""

from collections.abc import Iterator

from .family import Choice, Family, everyday, hard, invalid
from .plans import INVALID, USUAL, WIDE, draw_wide_points


def _double() -> Iterator[Choice]:
    for model in (("binomial",), ("poisson",), ("hypergeometric", 200)):
        yield from (everyday(*points, *USUAL, *model) for points in (*WIDE, ("0.01", "0.05")))
        yield hard("edge", 0, "0.125", *USUAL, *model)
    yield from (everyday("0.01", p2, *USUAL, "binomial") for p2 in ("0.03", "0.02"))
    yield from (hard("edge", p1, p2, *USUAL, "binomial") for p1, p2 in (("0.5", 1), ("0.04", "0.95"), ("0.001", "0.1")))
    yield from (hard("depleted-lot", "0.1", "0.3", *USUAL, "hypergeometric", lot) for lot in (10, 20, 30))
    yield from (hard("tie", "0.25", "0.75", risk, risk, "binomial") for risk in ("0.15625", "0.103515625"))
    yield from (invalid(*problem, "binomial") for problem in INVALID)


FAMILIES = (Family("optimal_double_plan", "p1 p2 alpha beta model lot_size", _double, draw_wide_points),)
