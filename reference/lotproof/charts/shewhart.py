"""Shewhart's chart for counts. It asks if the level is steady, where an acceptance chart asks if it is good."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..distributions.binomial import Binomial
from ..distributions.models import level
from ..distributions.poisson import Poisson
from ..exact import parse
from ..exact.elementary import sqrt
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from ..exact.remembered import cached_property

MODELS = ("binomial", "poisson")
MAX_SIGMAS = 1000


@dataclass(frozen=True)
class ShewhartLimits:
    n: int | Fraction
    p: Fraction
    centre: Real
    lower: Real
    upper: Real
    model: str = "binomial"

    @cached_property
    def within(self) -> range:
        """The counts that give no signal."""
        return range(math.ceil(self.lower), math.floor(self.upper) + 1)

    @cached_property
    def false_alarm(self) -> Real:
        count = Poisson(self.n * self.p) if self.model == "poisson" else Binomial(int(self.n), self.p)
        return count.cdf(self.within.start - 1) + count.sf(self.within.stop - 1) if self.within else Real(1)


def shewhart_limits(n: Number, p: Number, sigmas: Number = 3, model: str = "binomial") -> ShewhartLimits:
    """Shewhart's limits for a count, np -/+ sigmas sqrt(np (1 - p)): the unnumbered formula that opens Amado et al.

    `false_alarm` is the exact chance of a count outside them; a count on a limit is inside. The limits are not
    clipped, so `lower` may be negative. With `model="poisson"` they are those of the c chart, np -/+ sigmas sqrt(np),
    for p defects a unit; n need not be whole, and the limits of the u chart are these over n.

    >>> limits = shewhart_limits(n=175, p=0.015)
    >>> limits.lower.decimals(2), limits.upper.decimals(2), limits.false_alarm.digits(3)
    ('-2.20', '7.45', '0.00524')
    """
    model = parse.choice(model, "model", MODELS)
    n, p = size_of(n, "n", model), level(p, "p", model)
    if not (multiple := parse.bounded(sigmas, "sigmas", least=0, limit=MAX_SIGMAS)):
        raise InputError("sigmas must be above 0")
    mean = parse.bounded(n * p, "the mean count")
    reach = multiple * sqrt(mean if model == "poisson" else mean * (1 - p))
    return ShewhartLimits(n, p, Real(mean), mean - reach, mean + reach, model)


def size_of(n: object, name: str, model: str) -> int | Fraction:
    """Defects may be counted on an area or a length."""
    if model != "poisson":
        return parse.count(n, name, 1)
    if (size := parse.bounded(n, name)) <= 0:
        raise InputError(f"{name} must be above 0, not {parse.quoted(n)}")
    return int(size) if size.denominator == 1 else size
