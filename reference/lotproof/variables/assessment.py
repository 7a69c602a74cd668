"""A lot's estimate with each of its steps, what to beware of in it, and its verdict against an AQL."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..exact.parse import Number, measurement
from ..exact.real import Real
from .estimate import Lot, estimate, index, margins, six_estimates

ONE_TEST = "one test a sample cannot show the testing error, so only the standard estimate is given"


@dataclass(frozen=True)
class Assessment:
    samples: int
    values: dict[str, Real | None]
    warnings: list[str]

    def meets(self, aql: Fraction) -> dict[str, bool]:
        """By method. Equality meets the AQL."""
        percents = {method: self.values[method] for method in ("standard", "modified")}
        return {method: percent <= 100 * aql for method, percent in percents.items() if percent is not None}


def assessed(
    lot: Lot,
    tests: Sequence[Sequence[Fraction]],
    lower: Number | None,
    upper: Number | None,
    places: int | None,
    freedom: str | None,
) -> Assessment:
    """With `freedom`, the paper's four other estimates are added."""
    return Assessment(
        lot.samples, _values(lot, margins(lot.mean, lower, upper), places, freedom), _warnings(lot, tests)
    )


def outside(values: Sequence[Fraction], lower: Number | None, upper: Number | None) -> int:
    """How many values lie outside the limits. One on a limit is inside."""
    low, high = (None if limit is None else measurement(limit, "a limit") for limit in (lower, upper))
    return sum((low is not None and value < low) or (high is not None and value > high) for value in values)


def _values(lot: Lot, inside: dict[str, Fraction], places: int | None, freedom: str | None) -> dict[str, Real | None]:
    found = estimate(lot, inside, places)
    values = {name: getattr(found, name) for name in ("mean", "sd_means", "sd_testing", "sd_product")}
    for side, margin in inside.items():
        values[f"q_{side}"] = index(margin, lot.between, places).value()
        values[f"q_modified_{side}"] = None if lot.within is None else index(margin, lot.product, places).value()
    values |= {"standard": found.standard, "modified": found.modified, "standard_within": 100 - found.standard}
    values["modified_within"] = None if found.modified is None else 100 - found.modified
    if freedom and lot.within is not None:
        values |= {
            name: value for name, value in vars(six_estimates(lot, inside, freedom)).items() if name not in values
        }
    return values


def _warnings(lot: Lot, tests: Sequence[Sequence[Fraction]]) -> list[str]:
    if lot.within is None:
        return [ONE_TEST]
    found = []
    if len(set(map(len, tests))) > 1:
        found.append(
            "the samples have unequal replicates, so S_n is pooled and 1/n averaged, which goes past the paper"
        )
    if lot.product < 0:
        found.append("the product variance came out negative, so S_p is 0 and the modified estimate is 0 or 100")
    elif 4 * lot.within > lot.product:
        found.append("testing error is above half the product's deviation, where the modified estimate is biased")
    return found
