"""Sylvester's algorithm: Fibonacci searches for n and for c. It trusts Theorem 3.1, so it can miss."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ..design.minimum import minimum
from ..distributions.models import BINOMIAL
from ..exact import parse
from ..exact.errors import LotproofError
from ..exact.parse import Number
from ..plans.designed import Plan, plan_for
from ..plans.problem import ALPHA, BETA, Problem, two_points
from .hald import poisson_solution
from .jaech import jaech
from .listing import listing_start

STARTS = ("jaech", "listing", "poisson")


@dataclass(frozen=True)
class Experiment:
    """One tail that was evaluated, in one of the thesis's 18 steps."""

    step: int
    n: int
    c: int
    constraint: str
    satisfied: bool


@dataclass(frozen=True)
class FibonacciPlan(Plan):
    start: tuple[int, int]
    missed: bool
    trace: tuple[Experiment, ...] = field(repr=False)

    @property
    def evaluations(self) -> int:
        return len(self.trace)


def fibonacci_plan(
    p1: Number,
    p2: Number,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
    start: str = "jaech",
) -> FibonacciPlan:
    """The plan that Sylvester's 18 steps find. It is feasible, but `missed` says when it is not the minimum.

    `start` is "jaech" (with exact g), "listing" (the program's own) or "poisson"; where the first two give
    no plan, the Poisson solution serves. `trace` lists each tail that was evaluated, and `evaluations`
    counts them. The scan lacks the loop over c, so it is taken to be like the loop over n.

    >>> plan = fibonacci_plan(p1=0.37, p2=0.48)
    >>> plan.n, plan.c, plan.missed
    (180, 77, True)
    """
    return fibonacci(two_points(p1, p2, alpha, beta, model, lot_size), parse.choice(start, "start", STARTS))


def fibonacci(problem: Problem, start: str = "jaech") -> FibonacciPlan:
    best = minimum(problem)  # only to refuse a plan past the limit, and to report a miss
    search = Search(problem, start)
    n, c = search.run()
    plan = plan_for(problem, n, c)
    return FibonacciPlan(**vars(plan), start=search.start, missed=n != best.n, trace=tuple(search.trace))


def fibonacci_at_least(k: int) -> int:
    number, after = 1, 2
    while number < k:
        number, after = after, number + after
    return number


def fibonacci_search(test: Callable[[int], bool], top: int) -> int:
    """Where a step from failing to passing lies in 1..top, for a Fibonacci number `top` that passes (Fig. 3-8)."""
    lengths = [1, 1]
    while lengths[-1] < top:
        lengths.append(lengths[-1] + lengths[-2])
    low, k = 0, len(lengths) - 1  # the interval is low .. low + lengths[k]
    while k > 2:
        first, second = low + lengths[k - 2], low + lengths[k - 1]
        outcome = test(first), test(second)
        if outcome[0]:  # (True, False) is the outcome that Theorem 3.1 rules out
            k -= 1
        elif outcome[1]:
            low, k = first, k - 3
        else:
            low, k = first, k - 1
    return low + 2 if k == 2 and not test(low + 1) else low + 1


class Search:
    """One run of the 18 steps, with its record."""

    def __init__(self, problem: Problem, start: str) -> None:
        self.problem, self.trace = problem, list[Experiment]()
        self._known: dict[tuple[str, int, int], bool] = {}
        # No sample meets beta once c reaches the defectives of a finite lot.
        self._most_c = problem.bad.defectives - 1 if problem.bad.lot_size else parse.MAX_SIZE
        self.start = self._start(start)

    def run(self) -> tuple[int, int]:
        n, c = self.start[0], min(self.start[1], self._most_c)  # step 1
        n = self._least_n(c, n, (2, 3, 5))
        fails, step = 0, 6
        while not self._test(step, "alpha", n, c):
            fails, c = c, min(fibonacci_at_least(c + 1), self._most_c)  # steps 11 and 18
            n, step = self._least_n(c, self._jaech_size(c, n), (13, 14, 16)), 17
        sizes = {c: n}

        def feasible(k: int, step: int = 8) -> bool:
            if k >= c or 0 < k <= fails:  # known, by Theorem 3.1
                return k >= c
            sizes[k] = self._search_n(step, k, 0, n)
            return self._test(step, "alpha", sizes[k], k)

        least = min(fibonacci_search(feasible, fibonacci_at_least(c)), c)  # steps 7 and 8
        if least == 1 and feasible(0, step=10):  # steps 9 and 10
            least = 0
        return sizes[least], least

    def _start(self, start: str) -> tuple[int, int]:
        try:
            if start == "listing":
                return listing_start(self.problem)
            if start == "jaech" and (plan := jaech(self.problem)).n is not None:
                return plan.n, plan.c
        except LotproofError:
            pass
        return poisson_solution(self.problem)

    def _jaech_size(self, c: int, otherwise: int) -> int:
        """Step 12. The size only starts a search, so where Jaech gives none, any will do."""
        try:
            return jaech(self.problem, c=c).n or otherwise
        except LotproofError:
            return otherwise

    def _least_n(self, c: int, n: int, steps: tuple[int, int, int]) -> int:
        """Steps 2 to 5, or 13 to 16."""
        fails, step = 0, steps[0]
        while not self._meets_beta(step, n, c):
            fails, n, step = n, fibonacci_at_least(n + 1), steps[1]
        return self._search_n(steps[2], c, fails, n)

    def _search_n(self, step: int, c: int, fails: int, passes: int) -> int:
        def test(n: int) -> bool:
            return n >= passes or (n > fails and self._meets_beta(step, n, c))

        return fibonacci_search(test, fibonacci_at_least(passes))

    def _meets_beta(self, step: int, n: int, c: int) -> bool:
        if 0 < self.problem.bad.lot_size <= n:
            return True
        return (n > c or self.problem.bad.model == "poisson") and self._test(step, "beta", n, c)

    def _test(self, step: int, constraint: str, n: int, c: int) -> bool:
        if (constraint, n, c) not in self._known:
            meets = self.problem.meets_alpha if constraint == "alpha" else self.problem.meets_beta
            self._known[constraint, n, c] = satisfied = meets(n, c)
            self.trace.append(Experiment(step, n, c, constraint, satisfied))
        return self._known[constraint, n, c]
