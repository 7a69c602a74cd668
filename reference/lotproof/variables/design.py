"""The least variables plan, with a k that is short enough to write down."""

from dataclasses import dataclass
from fractions import Fraction

from ..exact.errors import InputError
from ..exact.real import Real
from ..plans.problem import Problem
from .kmethod import is_known, least_plan, max_percent_defective
from .plan import VariablesPlan


@dataclass(frozen=True)
class Designed:
    """`plan` is None where the range of k is a single point, which no decimal reaches."""

    sigma: str
    n: int
    k_min: Real
    k_max: Real
    plan: VariablesPlan | None
    max_percent_defective: Real | None


def designed(problem: Problem, sigma: str) -> Designed:
    if problem.good.model != "binomial":
        raise InputError("a variables plan takes the lot to be normal, and has no --model or --lot-size")
    least = least_plan(problem, known := is_known(sigma))
    k = _short_constant(least.k_min, least.k_max)
    plan = None if k is None else VariablesPlan(least.n, k, sigma)
    most = max_percent_defective(plan.k, plan.n, sigma) if plan and plan.n > (1 if known else 2) else None
    return Designed("known" if known else "unknown", least.n, least.k_min, least.k_max, plan, most)


def _short_constant(k_min: Real, k_max: Real) -> Fraction | None:
    """The shortest decimal that serves, so that rounding k does not break the plan."""
    middle = (k_min + k_max) / 2
    for places in range(2, 40):
        if k_min <= (k := Fraction(middle.decimals(places))) <= k_max:
            return k
    return None
