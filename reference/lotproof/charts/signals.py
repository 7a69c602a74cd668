"""Subgroups held against a chart, each by the limit for its own size."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..exact.remembered import cached_property
from ..plans.problem import Problem
from .design import number_at
from .shewhart import ShewhartLimits, shewhart_limits


@dataclass(frozen=True)
class Subgroup:
    label: str
    n: int
    count: int


@dataclass(frozen=True)
class Chart:
    """`numbers` has, for each size, the greatest count that gives no signal. `n` is the size that was designed."""

    n: int
    numbers: dict[int, int]
    subgroups: Sequence[Subgroup]

    def signals(self) -> list[Subgroup]:
        return [each for each in self.subgroups if each.count > self.numbers[each.n]]

    @cached_property
    def level(self) -> Fraction:
        """The share of all units that are nonconforming."""
        return Fraction(sum(each.count for each in self.subgroups), sum(each.n for each in self.subgroups))

    @cached_property
    def shewhart(self) -> dict[int, ShewhartLimits]:
        """The 3-sigma limits about that level, for each size that occurs."""
        return {n: shewhart_limits(n, self.level) for n in sorted({each.n for each in self.subgroups})}

    def out_of_control(self) -> list[Subgroup]:
        return [each for each in self.subgroups if each.count not in self.shewhart[each.n].within]

    def unprotected(self, problem: Problem) -> list[Subgroup]:
        """The subgroups at whose size a risk is not met."""
        short = {n for n, c in self.numbers.items() if not problem.is_feasible(n, c)}
        return [each for each in self.subgroups if each.n in short]


def chart_of(
    subgroups: Sequence[Subgroup], n: int, c: int, problem: Problem | None, method: str, rounding: str, quantiles: str
) -> Chart:
    """With no problem, every subgroup has the size n."""
    others = {each.n for each in subgroups} - {n}
    numbers = {size: number_at(problem, size, method, rounding, quantiles) for size in others} if problem else {}
    return Chart(n, {n: c, **numbers}, subgroups)
