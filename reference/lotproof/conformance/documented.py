"""Where a spreadsheet's functions are documented to differ from ours.

The rules are those of Excel's reference for BINOM.DIST, POISSON.DIST and HYPGEOM.DIST: counts are truncated, and a
count that cannot occur gives #NUM!.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..catalogue import CATALOGUE
from ..exact.errors import LotproofError
from ..exact.parse import number
from ..golden.case import Case

_COUNTS = ("c", "n", "lot_size", "defectives")
_FUNCTIONS = {
    *(f"{law}_{part}" for law in ("binomial", "poisson", "hypergeometric") for part in ("pmf", "cdf", "sf")),
    "binomial_quantile",
}


def truncated(case: Case) -> Case | None:
    """The case that a spreadsheet answers in place of one whose counts are not whole, if that one is valid."""
    counts = [name for name in _COUNTS if name in case.arguments and not str(case.arguments[name]).isdigit()]
    if case.function not in _FUNCTIONS or not counts:
        return None
    with suppress(LotproofError):
        exact = {name: number(case.arguments[name]) for name in counts}
        if any(value.denominator > 1 for value in exact.values()):
            arguments = {**case.arguments, **{name: str(math.trunc(value)) for name, value in exact.items()}}
            CATALOGUE[case.function](arguments)
            return Case(case.function, arguments, case.grade)
    return None


def prescribes_an_error(function: str, arguments: Mapping[str, Any]) -> bool:
    """For valid arguments. An upper tail is 1 less the cdf, or the range from c + 1 to n."""
    if function not in _FUNCTIONS or function == "binomial_quantile":
        return False
    given = {name: number(value) for name, value in arguments.items()}
    c = given["c"]
    if function.startswith("poisson"):
        return c < 0 or given["mean"] == 0
    n = given["n"]
    if function.startswith("binomial"):
        return c < 0 or c > n or (c == n and function == "binomial_sf")
    bad = given["defectives"]
    return c < 0 or c < n + bad - given["lot_size"] or c > min(n, bad) or n == 0 or bad == 0
