"""Dodge and Romig's plan: the least average total inspection that still protects the consumer."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial

from ..exact import parse
from ..exact.elementary import log
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number
from ..exact.real import Real, at
from ..exact.search import least_steered
from ..plans.designed import SingleDesign
from ..plans.problem import BETA
from ..plans.quality import Quality
from ..plans.single import SinglePlan
from .gauge import Gauge
from .saving import LeastSize, most_saving

MAX_LOT = 10**9
# The most defectives a lot at the protected level, where the process average is above this share of that level.
MAX_DEFECTIVES = {Fraction(4, 5): 20_000, Fraction(1): 1000}


@dataclass(frozen=True)
class LeastInspection(SingleDesign):
    ati: Real = field(compare=False)


def least_inspection_plan(
    lot_size: Number,
    process_average: Number,
    ltpd: Number | None = None,
    beta: Number = BETA,
    aoql: Number | None = None,
) -> LeastInspection:
    """The plan with the least average total inspection n + (N - n)(1 - Pa) at the process average.

    Rejected lots are screened, and Pa is binomial. Give one protection. With `ltpd`, a lot of ceil(N ltpd)
    defectives is accepted with a hypergeometric probability of at most beta. With `aoql`, the plan's binomial
    `aoql` is at most that. All plans with c < n are searched; a tie goes to the least c, which has the least n.
    The claim least-inspection-search has the argument that no plan is better.

    >>> plan = least_inspection_plan(lot_size=5000, process_average="0.3%", ltpd="1%")
    >>> plan.n, plan.c, plan.ati.digits(10)
    (887, 5, '1106.538289')
    """
    lot = parse.count(lot_size, "lot_size", 1, MAX_LOT)
    average, risk = parse.probability(process_average, "process_average"), parse.probability(beta, "beta", "()")
    if (ltpd is None) == (aoql is None):
        raise InputError("give one protection for the consumer: ltpd or aoql")
    if ltpd is not None:
        level = parse.probability(ltpd, "ltpd", "(]")
        sizes: list[LeastSize] = [partial(_size_for_ltpd, Gauge(lot_at(level, lot), risk))]
    elif risk != parse.number(BETA):
        raise InputError("beta goes with ltpd; an aoql has no risk")
    else:
        level = parse.probability(aoql, "aoql", "()")
        sizes = [(outgoing := _Outgoing(lot, level)).least_size, outgoing.at_least]
    for share, most in MAX_DEFECTIVES.items():
        if average > share * level and lot * level > most:
            raise LimitError(
                f"with a process average above {100 * share}% of the protected level, a lot at that level is limited "
                f"to {most:,} defectives"
            )
    n, c = most_saving(lot, Quality(average), *sizes)
    return LeastInspection(n, c, SinglePlan(n, c, lot_size=lot).ati(average), lot_size=lot)


def lot_at(ltpd: Fraction, lot: int) -> Quality:
    return Quality(Fraction(math.ceil(ltpd * lot), lot), "hypergeometric", lot)


def _size_for_ltpd(consumer: Gauge, c: int, low: int) -> int | None:
    return consumer.least_n(c, low, consumer.quality.lot_size)


class _Outgoing:
    """The sizes that keep the AOQL within a limit."""

    def __init__(self, lot: int, limit: Fraction) -> None:
        self._lot, self._limit = lot, limit
        self._deviations = 1.5  # by which the last peak's mean count lay below c + 1; it only steers

    def least_size(self, c: int, low: int) -> int | None:
        def worst(n: int) -> Real:
            peak = SinglePlan(n, c, lot_size=self._lot).aoql()
            self._deviations = (c + 1 - n * at(peak.p, 64).guess()) / math.sqrt(c + 1)
            return peak.value

        return self._least(worst, c, low, low)

    def at_least(self, c: int, low: int) -> int | None:
        """A size whose AOQ is above the limit at any one level fails, and that needs no search for the peak."""
        mean = max(c + 1 - self._deviations * math.sqrt(c + 1), (c + 1) / 4)  # near the peak
        size = 1 / (1 / self._lot + float(self._limit) / max(mean - math.sqrt(c + 1) / 2, 0.37))
        return self._least(
            lambda n: SinglePlan(n, c, lot_size=self._lot).aoq(
                min(Fraction(round(1024 * mean), 1024 * n), Fraction(1))
            ),
            c,
            low,
            round(size),
        )

    def _least(self, outgoing: Callable[[int], Real], c: int, low: int, guess: int) -> int | None:
        def probe(n: int) -> tuple[bool, float]:
            value = outgoing(n)
            return value <= self._limit, at(log(self._limit / value), 64).guess() if value else math.nan

        return least_steered(probe, guess, max(low, c + 1), self._lot)
