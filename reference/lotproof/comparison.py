"""The best plan of each kind for one problem."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .design.double import optimal_double
from .design.minimum import minimum
from .exact.errors import InputError, LotproofError
from .exact.parse import Number
from .plans.curtailed import CurtailedPlan
from .plans.plan import SamplingPlan
from .plans.problem import Problem
from .plans.sequential import SequentialPlan
from .plans.single import SinglePlan
from .variables.design import least_plan
from .variables.kmethod import is_known


@dataclass(frozen=True)
class Candidate:
    plan: SamplingPlan
    largest_sample: int | None  # None where it has no bound


def single(problem: Problem) -> Candidate:
    best = minimum(problem)
    return Candidate(SinglePlan(best.n, best.c, problem.good.model, problem.good.lot_size or None), best.n)


def curtailed(problem: Problem) -> Candidate:
    best = minimum(problem)
    return Candidate(CurtailedPlan(best.n, best.c, "both", problem.good.model, problem.good.lot_size or None), best.n)


def double(problem: Problem, shown: Callable[[list[int]], Iterable[int]]) -> Candidate:
    best = optimal_double(problem, shown)
    return Candidate(best.plan, sum(best.sizes))


def sequential(problem: Problem, truncate: Number | None) -> Candidate:
    plan = SequentialPlan(*problem.points(), truncate, problem.good.model)
    plan.average_sample(0)  # so that a plan past its limits is refused here
    return Candidate(plan, plan.truncate)


def variables(problem: Problem, sigma: str) -> Candidate:
    found = least_plan(problem, is_known(sigma))
    if found.plan is None:
        raise InputError("only one k serves, and no decimal reaches it")
    return Candidate(found.plan, found.n)


def every_kind(
    problem: Problem, truncate: Number | None, sigma: str, shown: Callable[[list[int]], Iterable[int]] = iter
) -> dict[str, Candidate | str]:
    """Each kind's plan, or the reason that it has none."""
    designs: dict[str, Callable[[], Candidate]] = {
        "curtailed": lambda: curtailed(problem),
        "double": lambda: double(problem, shown),
        "sequential": lambda: sequential(problem, truncate),
        "variables": lambda: variables(problem, sigma),
    }
    found: dict[str, Candidate | str] = {"single": single(problem)}
    for kind, design in designs.items():
        try:
            found[kind] = design()
        except LotproofError as error:
            found[kind] = str(error)
    return found
