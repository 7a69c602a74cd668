"""The least variables plan for two risks, with a k that is short enough to write down."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..distributions.normal import normal_quantile, upper_quantile_guess
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number
from ..exact.real import Real, tight
from ..exact.remembered import cached_property
from ..exact.search import least_steered
from ..plans.problem import ALPHA, BETA, MAX_PLAN, Problem, two_points
from .kmethod import LEAST_TAIL, MAX_K, MAX_UNKNOWN, accepted, constant, is_known
from .plan import VariablesPlan

TRIES = 10  # at one k that settles a size, before both ends of its range are solved for


@dataclass(frozen=True)
class VariablesRange:
    n: int
    k_min: Real = field(compare=False)
    k_max: Real = field(compare=False)
    sigma: str = field(compare=False, repr=False)

    @cached_property
    def plan(self) -> VariablesPlan | None:
        """With the shortest decimal k that serves. None where the range is one point, which no decimal reaches."""
        middle = (self.k_min + self.k_max) / 2
        decimals = (Fraction(middle.decimals(places)) for places in range(2, 40))
        return next((VariablesPlan(self.n, k, self.sigma) for k in decimals if self.k_min <= k <= self.k_max), None)


def variables_plan(
    p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA, sigma: str = "unknown"
) -> VariablesRange:
    """The least n at which some k meets both risks. Every k from `k_min` (beta is just met) to `k_max` (alpha is) does.

    It needs 0 < p1 < p2 < 1. With sigma unknown, n goes from 2 to 100,000, and no level or risk is below 1e-30.

    >>> plan = variables_plan(p1=0.01, p2=0.05)
    >>> plan.n, plan.k_min.digits(6), plan.k_max.digits(6)
    (55, '1.94807', '1.95219')
    """
    return least_plan(two_points(p1, p2, alpha, beta), is_known(sigma))


def least_plan(problem: Problem, known: bool) -> VariablesRange:
    """The t test is the most powerful invariant test, so a size that serves is followed by sizes that serve."""
    if problem.good.model != "binomial":
        raise InputError("a variables plan takes the lot to be normal, and has no --model or --lot-size")
    sigma = "known" if known else "unknown"
    middle = 0.0  # the best guess at k, carried from one size to the next

    def plan(n: int) -> VariablesRange:
        k_min = constant(n, problem.bad.p, problem.beta, known)
        return VariablesRange(n, k_min, constant(n, problem.good.p, 1 - problem.alpha, known), sigma)

    def probe(n: int) -> tuple[bool, float]:
        nonlocal middle
        if settled := _settled(problem, n, middle):
            serves, middle, room = settled
            return serves, room
        found = plan(n)
        return found.k_max >= found.k_min, math.nan

    n: int | None = _size_if_known(problem)
    if not known and n is not None:
        if min(problem.good.p, 1 - problem.bad.p, problem.alpha, problem.beta) < LEAST_TAIL:
            raise LimitError("with sigma unknown, p1, 1 - p2, alpha and beta are limited to 1e-30 and above")
        middle = tight(_real_constant(problem), 16).guess()
        guess = math.ceil(tight(_real_size(problem), 16).guess() * (1 + middle**2 / 2))
        n = least_steered(probe, guess, 2, MAX_UNKNOWN)
    if n is None:
        raise LimitError(f"the plan needs more than the limit of n = {MAX_PLAN if known else MAX_UNKNOWN:,}")
    return plan(n)


def _settled(problem: Problem, n: int, k: float) -> tuple[bool, float, float] | None:
    """Whether the size n serves, a k near one that shows it, and the room to spare; None if no such k is found.

    One risk rises with k and the other falls, so if some k misses both then every k misses one.
    """
    slope, last = 2 * math.sqrt(n / (1 + k * k / 2)), None
    for _ in range(TRIES):
        good, bad = (accepted(n, Fraction(k), level.p, known=False) for level in (problem.good, problem.bad))
        (first, above), (second, below) = _room(1 - good, problem.alpha, n), _room(bad, problem.beta, n)
        if last and last[0] != k and (secant := (last[1] - above + below) / (k - last[0])) > 0:
            slope = secant
        last, k = (k, above - below), min(max(k + (above - below) / slope, -MAX_K), MAX_K)
        if first and first == second:
            return first == 1, k, above + below
    return None


def _room(risk: Real, allowed: Fraction, n: int) -> tuple[int | None, float]:
    """The sign of `allowed` less `risk`, if a few bits prove it; and about how far apart their normal points are."""
    near = tight(risk, n.bit_length() + 16)
    point = upper_quantile_guess(Fraction(min(max(near.guess(), 1e-300), 1 - 1e-15)))
    return (allowed - near).sign(), point - upper_quantile_guess(allowed)


def _points(problem: Problem) -> list[Real]:
    """The upper normal points of p1, p2, alpha and beta."""
    return [-normal_quantile(tail) for tail in (*problem.inner_levels(), problem.alpha, problem.beta)]


def _real_size(problem: Problem) -> Real:
    z1, z2, za, zb = _points(problem)
    return ((za + zb) / (z1 - z2)) ** 2


def _size_if_known(problem: Problem) -> int | None:
    size = _real_size(problem)
    return math.ceil(size) if size <= MAX_PLAN else None


def _real_constant(problem: Problem) -> Real:
    """The k at which both risks are met exactly, when sigma is known and n is real."""
    z1, z2, za, zb = _points(problem)
    return (za * z2 + zb * z1) / (za + zb)
