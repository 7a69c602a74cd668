"""The ways of designing a single plan other than the minimum, by name, to be set beside it."""

from collections.abc import Callable
from dataclasses import dataclass

from ..charts.design import whole_plan
from ..design.window import exhaustive
from ..exact.errors import InputError, LotproofError
from ..exact.parse import MAX_SIZE
from ..plans.problem import Problem
from .fibonacci import fibonacci
from .hald import HaldSizes, hald, poisson_solution
from .jaech import jaech
from .listing import listing_start
from .stephens import stephens_real_plan


@dataclass(frozen=True)
class Design:
    n: int
    c: int
    remark: str = ""


def _exhaustive(problem: Problem) -> Design:
    plan = exhaustive(problem)
    return Design(plan.n, plan.c)


def _fibonacci(problem: Problem) -> Design:
    plan = fibonacci(problem)
    return Design(plan.n, plan.c, f"{plan.evaluations} evaluations" + "; missed the minimum" * plan.missed)


def _stephens(problem: Problem) -> Design:
    plan = stephens_real_plan(problem)
    return Design(round(plan.n), round(plan.c), f"rounded from n = {plan.n:.2f}, c = {plan.c:.2f}")


def _jaech(choice: str) -> Callable[[Problem], Design]:
    def design(problem: Problem) -> Design:
        plan = jaech(problem, choice)
        steps = ", ".join(map(str, plan.trace[-6:]))
        if plan.n is None:
            raise InputError(f"Jaech's iteration leaves the range of g at c = {plan.c}, after n = {steps}")
        return Design(plan.n, plan.c, f"{plan.outcome} after n = {steps}")

    return design


METHODS: dict[str, Callable[[Problem], Design]] = {
    "exhaustive": _exhaustive,
    "fibonacci": _fibonacci,
    "stephens": _stephens,
    "jaech": _jaech("b"),
    "jaech-a": _jaech("a"),
    "listing": lambda problem: Design(*listing_start(problem)),
    "normal": lambda problem: Design(*whole_plan(problem, "normal", "truncate", "exact")),
    "arcsine": lambda problem: Design(*whole_plan(problem, "arcsine", "truncate", "exact")),
    "poisson": lambda problem: Design(*poisson_solution(problem)),
}


def design(problem: Problem, method: str) -> Design:
    """The method's plan. An approximation knows only the two levels, whatever the model."""
    if problem.bad.p > 1 and method not in ("exhaustive", "fibonacci", "poisson"):
        raise InputError(f"the {method} method is for fractions defective, and not for a rate above 1")
    found = METHODS[method](problem)
    if not 1 <= found.n <= problem.largest_sample(MAX_SIZE) or found.c < 0:
        raise InputError(f"the {method} method gives n = {found.n}, c = {found.c}, which is no plan for this problem")
    return found


def every_design(problem: Problem) -> dict[str, Design | str]:
    """Each method's plan, or the reason that it has none."""
    found: dict[str, Design | str] = {}
    for method in METHODS:
        try:
            found[method] = design(problem, method)
        except LotproofError as error:
            found[method] = str(error)
    return found


def hald_if_it_applies(problem: Problem) -> HaldSizes | None:
    try:
        return hald(problem)
    except LotproofError:
        return None
