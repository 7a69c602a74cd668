"""What a design gives."""

from dataclasses import dataclass, field
from typing import TypedDict

from ..exact.real import Real
from .notebook import Tabulated
from .problem import Problem
from .quality import Quality
from .single import SinglePlan


@dataclass(frozen=True)
class SingleDesign(Tabulated):
    """Sample n units, and accept the lot when at most c are defective."""

    n: int
    c: int
    model: str = field(default="binomial", kw_only=True, repr=False, compare=False)
    lot_size: int | None = field(default=None, kw_only=True, repr=False, compare=False)

    @property
    def plan(self) -> SinglePlan:
        """The same as a `SamplingPlan`, for the lots of its design."""
        return SinglePlan(self.n, self.c, self.model, self.lot_size)


@dataclass(frozen=True)
class Plan(SingleDesign):
    producer_risk: Real = field(compare=False)
    consumer_risk: Real = field(compare=False)


class Lots(TypedDict):
    model: str
    lot_size: int | None


def lots_of(quality: Quality) -> Lots:
    return {"model": quality.model, "lot_size": quality.lot_size or None}


def plan_for(problem: Problem, n: int, c: int) -> Plan:
    return Plan(n, c, problem.producer_risk(n, c), problem.consumer_risk(n, c), **lots_of(problem.good))
