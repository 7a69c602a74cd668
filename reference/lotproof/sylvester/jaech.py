"""Jaech's iteration from Stephens' plan to whole numbers, as Sylvester summarises it."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..exact import parse
from ..exact.errors import LimitError
from ..exact.parse import MAX_SIZE, Number
from ..exact.real import Real
from ..plans.problem import ALPHA, BETA, Problem, two_points
from ..plans.single import SinglePlan
from .stephens import THIRD, TWO_THIRDS, level, spread, stephens

MAX_STEPS = 2000
CONTROLS = {"consumer": "b", "producer": "a", "b": "b", "a": "a", "beta": "b", "alpha": "a"}


@dataclass(frozen=True)
class JaechPlan:
    """`trace` is n1, n2, ...; `outcome` is "fixed point", "flip-flop", "wide cycle" or "out of range"."""

    n: int | None
    c: int
    outcome: str
    trace: tuple[int, ...]

    @property
    def plan(self) -> SinglePlan | None:
        return SinglePlan(self.n, self.c) if self.n else None


def jaech_plan(
    p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA, control: str = "consumer"
) -> JaechPlan:
    """Stephens' c rounded up, and the n at which equation 13 settles. The plan need not be feasible.

    `control` is the risk that is held close to its limit: "producer" (choice "a") or "consumer" ("b").
    When two sizes alternate the larger is taken, and the `outcome` is "flip-flop", or "wide cycle" if they
    are not neighbours. When the iteration leaves the range of g, it is "out of range" and n is None. It is
    limited to 2,000 steps.

    >>> jaech_plan(p1=0.01, p2=0.3, alpha=0.05, beta=0.01).outcome
    'wide cycle'
    >>> jaech_plan(p1=0.1, p2=0.2)
    JaechPlan(n=109, c=16, outcome='fixed point', trace=(110, 109, 109))
    """
    return jaech(two_points(p1, p2, alpha, beta), CONTROLS[parse.choice(control, "control", CONTROLS)])


def jaech(problem: Problem, choice: str = "b", c: int | None = None) -> JaechPlan:
    """The iteration for Stephens' c, or for a given one."""
    m, first = stephens(problem)
    c = math.ceil(first * m - TWO_THIRDS) if c is None else c
    p, accepted = (problem.good.p, 1 - problem.alpha) if choice == "a" else (problem.bad.p, problem.beta)
    k = spread(p, accepted)
    s: Real | None = first
    trace: list[int] = []
    while s is not None:
        if (size := next_size(c, s)) > MAX_SIZE or len(trace) == MAX_STEPS:
            raise LimitError(f"Jaech's iteration is past the limit of n = {MAX_SIZE:,}, or of {MAX_STEPS:,} steps")
        trace.append(n := math.ceil(size))
        # The step is monotone in n, so no cycle is longer than 2.
        if n in trace[-3:-1]:
            apart = abs(n - trace[-2])
            outcome = ("fixed point", "flip-flop", "wide cycle")[min(apart, 2)]
            return JaechPlan(max(trace[-2:]), c, outcome, tuple(trace))
        s = level(p, k, n + THIRD)
    return JaechPlan(None, c, "out of range", tuple(trace))


def next_size(c: int, s: Real | Fraction) -> Real | Fraction:
    """Steps 1, 4 and 7, before rounding up. Step 1 is printed with a product in place of the quotient."""
    return (c + TWO_THIRDS) / s - THIRD
