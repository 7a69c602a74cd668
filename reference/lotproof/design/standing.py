"""How a single plan stands beside the minimum one."""

from dataclasses import dataclass

from ..exact.errors import LimitError
from ..plans.plan import Risks
from ..plans.problem import Problem
from ..plans.single import SinglePlan
from .window import SizeRange, size_range


@dataclass(frozen=True)
class Standing:
    """`sizes` are those that would serve with this plan's c."""

    plan: SinglePlan
    risks: Risks
    minimal: bool
    sizes: SizeRange


def standing(problem: Problem, n: int, c: int, least_n: int) -> Standing:
    plan = SinglePlan(n, c, problem.good.model, problem.good.lot_size or None)
    risks = plan.judge(*problem.points())
    minimal = risks.feasible and n == least_n
    try:
        sizes = size_range(problem, c)
    except LimitError:  # the plan stands, though its range runs past the limit on sizes
        sizes = SizeRange(n if minimal else None, None)
    return Standing(plan, risks, minimal, sizes)
