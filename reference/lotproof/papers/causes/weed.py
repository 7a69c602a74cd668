"""The cause of the disagreement in Weed and Strawderman's Table 1."""

import statistics
from fractions import Fraction

from ..printed import ERRATUM, AuditedCell
from ..weed import TABLE_1
from .explanation import Explanation

GRAND_MEAN = Fraction("103.0")  # printed under Table 1


def _the_example_uses_it(cell: AuditedCell) -> bool:
    return round(statistics.mean(Fraction(row["mean"]) for row in TABLE_1.printed()), 1) == GRAND_MEAN


EXPLANATIONS = (
    Explanation(
        "weed-1 sample=7 mean",
        ERRATUM,
        "the example uses it, so it may be the tests that are misprinted",
        _the_example_uses_it,
    ),
)
