"""A sample's size, mean and variance, held exactly."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..exact import parse
from ..exact.elementary import sqrt
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from .percent import MAX_SAMPLES


@dataclass(frozen=True)
class Sample:
    n: int
    mean: Fraction
    variance: Fraction  # divided by n - 1

    @property
    def sd(self) -> Real:
        return sqrt(self.variance)


def measured(values: Sequence[Fraction], least: int) -> Sample:
    if len(values) < least:
        raise InputError(f"this needs at least {least} measured pieces, not {len(values)}")
    if len(set(values)) == 1:
        raise InputError(
            f"all {len(values)} values are {parse.shown(values[0])}, so s = 0: "
            "the measurements are too coarse to show the lot's spread"
        )
    return Sample(len(values), statistics.mean(values), statistics.variance(values))


def stated(n: Number, mean: Number, sd: Number, least: int) -> Sample:
    if (deviation := parse.measurement(sd, "the standard deviation")) <= 0:
        raise InputError(f"the standard deviation s must be above 0, not {parse.quoted(sd)}")
    return Sample(parse.count(n, "n", least, MAX_SAMPLES), parse.measurement(mean, "the mean"), deviation**2)
