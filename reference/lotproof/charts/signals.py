"""Subgroups held against a chart, each by the limit for its own size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..exact.remembered import cached_property
from ..plans.problem import Problem
from .design import HALF, number_at, risks_and_margins
from .shewhart import ShewhartLimits, shewhart_limits

Size = int | Fraction


@dataclass(frozen=True)
class Subgroup:
    label: str
    n: Size
    count: int


@dataclass(frozen=True)
class Chart:
    """`numbers` has, for each size, the greatest count that gives no signal. `n` is the size that was designed.

    A chart with no numbers has Shewhart's limits alone.
    """

    n: Size
    numbers: dict[Size, int]
    subgroups: Sequence[Subgroup]
    model: str = "binomial"

    def is_signal(self, subgroup: Subgroup) -> bool:
        return subgroup.count > self.numbers.get(subgroup.n, subgroup.count)

    def signals(self) -> list[Subgroup]:
        return list(filter(self.is_signal, self.subgroups))

    @cached_property
    def level(self) -> Fraction:
        """The share of all units that are nonconforming, or the defects a unit."""
        return Fraction(sum(each.count for each in self.subgroups), sum(each.n for each in self.subgroups))

    @cached_property
    def shewhart(self) -> dict[Size, ShewhartLimits]:
        """The 3-sigma limits about that level, for each size that occurs."""
        return {
            n: shewhart_limits(n, self.level, model=self.model) for n in sorted({each.n for each in self.subgroups})
        }

    def out_of_control(self) -> list[Subgroup]:
        return [each for each in self.subgroups if each.count not in self.shewhart[each.n].within]

    def unprotected(self, problem: Problem) -> list[Subgroup]:
        """The subgroups at whose size a risk is not met."""
        short = {
            n for n, c in self.numbers.items() if any(margin < 0 for margin in risks_and_margins(problem, n, c)[2:])
        }
        return [each for each in self.subgroups if each.n in short]


def chart_of(
    subgroups: Sequence[Subgroup],
    n: Size,
    c: int,
    model: str,
    problem: Problem | None,
    method: str,
    rounding: str,
    quantiles: str,
) -> Chart:
    """With no problem, another size has the limit c + 1/2 in proportion."""
    numbers = {
        size: number_at(problem, size, method, rounding, quantiles) if problem else math.floor((c + HALF) * size / n)
        for size in {each.n for each in subgroups} - {n}
    }
    return Chart(n, {n: c, **numbers}, subgroups, model)
