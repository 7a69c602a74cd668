"""Whether a sample passes a variables plan with sigma unknown, by either form of MIL-STD-414."""

from dataclasses import dataclass
from fractions import Fraction

from ..exact.parse import Number
from ..exact.real import Real
from ..exact.remembered import cached_property
from .estimate import index, margins
from .percent import Index
from .sample import Sample


@dataclass(frozen=True)
class Working:
    """The quality index at each limit that is given. It is negative where the mean lies beyond that limit."""

    n: int
    indices: dict[str, Index]

    @cached_property
    def estimates(self) -> dict[str, Real]:
        """The percent beyond each limit."""
        return {side: each.percent(self.n) for side, each in self.indices.items()}

    @property
    def total(self) -> Real:
        return sum(self.estimates.values(), Real(0))

    def passes_m(self, most: Fraction) -> bool:
        """Form 2: the estimates add up to at most M."""
        return self.total <= most

    def passes_k(self, k: Fraction) -> bool:
        """Form 1: Q >= k. Two limits must also keep their estimates together within the M of that k."""
        if any(each.margin * abs(each.margin) < k * abs(k) * each.variance for each in self.indices.values()):
            return False
        return sum(map(bool, self.estimates.values())) < 2 or self.total <= self.m_of(k)

    def m_of(self, k: Fraction) -> Real:
        return Index(k).percent(self.n)


def working(sample: Sample, lower: Number | None, upper: Number | None, places: int | None = None) -> Working:
    """With `places`, each Q is rounded, as for the printed Table B-5."""
    inside = margins(sample.mean, lower, upper)
    return Working(sample.n, {side: index(margin, sample.variance, places) for side, margin in inside.items()})
