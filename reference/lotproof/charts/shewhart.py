"""Shewhart's chart for np. It asks whether the level is steady, where an acceptance chart asks whether it is good."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..distributions.binomial import Binomial
from ..exact import parse
from ..exact.elementary import sqrt
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from ..exact.remembered import cached_property

MAX_SIGMAS = 1000


@dataclass(frozen=True)
class ShewhartLimits:
    n: int
    p: Fraction
    centre: Real
    lower: Real
    upper: Real

    @cached_property
    def within(self) -> range:
        """The counts that give no signal."""
        return range(math.ceil(self.lower), math.floor(self.upper) + 1)

    @cached_property
    def false_alarm(self) -> Real:
        count = Binomial(self.n, self.p)
        return count.cdf(self.within.start - 1) + count.sf(self.within.stop - 1) if self.within else Real(1)


def shewhart_limits(n: Number, p: Number, sigmas: Number = 3) -> ShewhartLimits:
    """Shewhart's limits for a count, np -/+ sigmas sqrt(np (1 - p)): the unnumbered formula that opens Amado et al.

    `false_alarm` is the exact binomial chance of a count outside them; a count on a limit is inside. The limits
    are not clipped, so `lower` may be negative.

    >>> limits = shewhart_limits(n=175, p=0.015)
    >>> limits.lower.decimals(2), limits.upper.decimals(2), limits.false_alarm.digits(3)
    ('-2.20', '7.45', '0.00524')
    """
    n, p = parse.count(n, "n", 1), parse.probability(p, "p")
    if not (multiple := parse.bounded(sigmas, "sigmas", least=0, limit=MAX_SIGMAS)):
        raise InputError("sigmas must be above 0")
    reach = multiple * sqrt(n * p * (1 - p))
    return ShewhartLimits(n, p, Real(n * p), n * p - reach, n * p + reach)
