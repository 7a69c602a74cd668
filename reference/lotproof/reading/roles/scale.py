"""Whether measurements and their limits are on one scale. Floats serve here, since nothing enters a result."""

import itertools
import statistics
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lotproof.exact import parse
from lotproof.reading.values import numerals

LIMITS = ("lower", "upper")
WrittenLimits = Mapping[str, str | None]  # by side

PLAINLY_NEAR = 3  # a factor between values and a limit, within which one that is 100 times off is no rival


class Limits(NamedTuple):
    lower: float | None
    upper: float | None

    def times(self, factor: float) -> "Limits":
        return Limits(*(None if limit is None else limit * factor for limit in self))

    @property
    def given(self) -> list[float]:
        return [limit for limit in self if limit is not None]


def limits_as_numbers(lower: str | None, upper: str | None) -> Limits:
    """With 92% as 0.92."""
    return Limits(*(None if limit is None else float(parse.measurement(limit, "a limit")) for limit in (lower, upper)))


def limits_without_units(lower: str | None, upper: str | None) -> Limits:
    """With 92% as 92."""
    return limits_as_numbers(*(None if limit is None else without_share_unit(limit) for limit in (lower, upper)))


def without_share_unit(numeral: str) -> str:
    for unit in parse.UNITS:
        numeral = numeral.removesuffix(unit)
    return numeral.strip()


class Spread(NamedTuple):
    """The middle of some values and their standard deviation, both estimated so that a few slips do not matter."""

    centre: float
    deviation: float

    @staticmethod
    def of(values: Sequence[float]) -> "Spread":
        centre = statistics.median(values)
        distances = [abs(value - centre) for value in values]
        return Spread(centre, 1.5 * statistics.median(distances) or statistics.fmean(distances))

    def distance_to(self, limits: Limits) -> float:
        """From the centre to the nearer limit, in deviations."""
        distance = min(abs(self.centre - limit) for limit in limits.given)
        return distance / self.deviation if self.deviation else float("inf")


def is_on_scale(spread: Spread, limits: Limits) -> bool:
    """Whether such values could be the ones that these limits are for, in a good lot or a bad one."""
    lower, upper = limits
    if lower is not None and upper is not None:
        margin = max(2 * (upper - lower), 3 * spread.deviation)
        return lower - margin <= spread.centre <= upper + margin
    if not limits.given or not limits.given[0] or spread.distance_to(limits) <= 4:
        return True
    ratio = spread.centre / limits.given[0]
    # Good values may lie well inside their one limit, as traces of an impurity do.
    return 1 / 3 <= ratio <= 5 if upper is None else 1 / 30 <= ratio <= 3


def may_be_on_scale(cells: Sequence[str], lower: str | None, upper: str | None) -> bool:
    """The same for cells and typed limits, in any reading of a percent sign or of a mark before three digits."""
    readings_of_limits = {limits_as_numbers(lower, upper), limits_without_units(lower, upper)}
    for thousands in (False, True):
        values = [value for cell in cells if (value := numerals.rough_value(cell, thousands)) is not None]
        if values and any(is_on_scale(Spread.of(values), limits) for limits in readings_of_limits):
            return True
    return False


def is_close(spread: Spread, limits: Limits) -> bool:
    """Whether the values lie between two limits, or so near to one that a verdict could go either way."""
    lower, upper = limits
    if lower is not None and upper is not None and lower <= spread.centre <= upper:
        return True
    return spread.distance_to(limits) <= 6


def factor_between(spread: Spread, limits: Limits) -> float:
    """How many times larger or smaller than the values the nearer limit is; 1 if they lie between the two."""
    lower, upper = limits
    if lower is not None and upper is not None and lower <= spread.centre <= upper:
        return 1
    size = max(abs(spread.centre), spread.deviation)
    factors = [max(size / abs(limit), abs(limit) / size) for limit in limits.given if limit and size]
    return min(factors, default=1)


def is_of_another_size(value: float, spread: Spread) -> bool:
    """Whether a value is as far from the rest as a slipped point, another unit or a code such as -999 puts it."""
    distance = abs(value - spread.centre)
    return distance > 10 * spread.deviation and distance > abs(spread.centre) / 4


def limits_for(spread: Spread, limits: WrittenLimits) -> dict[str, str | None]:
    """Limits such as 92%, for values with no unit: as 92 if the values lie nearer to that than to 0.92."""
    as_fractions = limits_as_numbers(limits["lower"], limits["upper"])
    as_written = limits_without_units(limits["lower"], limits["upper"])
    if factor_between(spread, as_written) < factor_between(spread, as_fractions):
        return {side: limit and without_share_unit(limit) for side, limit in limits.items()}
    return dict(limits)


def has_gap(ranges: Sequence[tuple[float, float]], gap: float) -> bool:
    """Whether two neighbours among sorted ranges lie apart by more than `gap` times the widest range."""
    widest = max(high - low for low, high in ranges)
    return any(above[0] - below[1] > gap * widest for below, above in itertools.pairwise(ranges))
