"""The causes of the disagreements in Murphy's table and prose."""

from fractions import Fraction

from ...continuous.approximation import critical_length_approximations
from ...continuous.critical import clearing_chance, critical_length
from ...continuous.csp1 import critical_length_cost
from ...exact.elementary import log, root
from ...exact.real import Real
from ..printed import ERRATUM, NOT_REPRODUCIBLE, AuditedCell
from .explanation import Evidence, Explanation, reproduced_by

MAX_FRACTION, ALPHA = Fraction(1, 2), Fraction(1, 10)
HALF_A_UNIT = Fraction(5, 10**6)  # of the fifth decimal


def _uspensky_length(i: int, f: str, xi: Real) -> Real:
    """The n at which B1 equals alpha, for a xi that need not be the root."""
    q = root(clearing_chance(Fraction(f), MAX_FRACTION), i)
    return log((1 - q * xi) / ((1 - q) * (i + 1 - i * xi) * ALPHA)) / log(xi) - 1


def within_five_decimals_of_xi(i: int, f: str) -> Evidence:
    def within(cell: AuditedCell) -> bool:
        xi = critical_length_approximations(i, f).xi
        low, high = sorted(_uspensky_length(i, f, xi + error) for error in (-HALF_A_UNIT, HALF_A_UNIT))
        return low < Fraction(cell.printed.rstrip("+-")) < high

    return within


EXPLANATIONS = (
    *(
        Explanation(
            f"murphy-1 i={i} f={f} uspensky",
            NOT_REPRODUCIBLE,
            "xi was iterated to an unstated precision, and one that is right to five decimals can give it",
            within_five_decimals_of_xi(i, f),
        )
        for i, frequencies in ((100, "0.25 0.30"), (300, "0.05 0.10 0.15 0.25 0.30 0.35"))
        for f in frequencies.split()
    ),
    Explanation(
        "murphy-1 i=300 f=0.35 exact",
        ERRATUM,
        "a near tie: T_660 is below 0.1, but rounds to it at five decimals",
        reproduced_by(lambda: critical_length(300, "0.35", MAX_FRACTION, ALPHA - HALF_A_UNIT).n),
    ),
    Explanation(
        "murphy-prose quantity=actions per 10000 produced i=100 f=0.45 value",
        ERRATUM,
        "it is the value at i = 5; exchanging the two i does not give the 0.4",
        reproduced_by(lambda: 10_000 * critical_length_cost(5, "0.45").actions_per_produced),
    ),
)
