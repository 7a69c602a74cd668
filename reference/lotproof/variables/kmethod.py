"""Variables plans with one limit, by the k-method: accept when the mean lies at least k deviations inside it."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..distributions.noncentral import upper_tail
from ..distributions.normal import normal_quantile, phi, upper_quantile_guess
from ..exact import parse
from ..exact.elementary import log, sqrt
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number
from ..exact.real import Real, tight
from ..exact.roots import solve
from ..exact.search import least_steered
from ..plans.problem import ALPHA, BETA, MAX_PLAN, Problem, two_points
from .percent import percent_defective, quality_index, sample_count

SIGMAS = ("unknown", "known")
MAX_UNKNOWN, MAX_K = 10**5, 10**6
LEAST_TAIL = Fraction(1, 10**30)
TRIES = 10  # at one k that settles a size, before both ends of its range are solved for


def is_known(sigma: str) -> bool:
    return parse.choice(sigma, "sigma", SIGMAS) == "known"


def variables_oc(n: Number, k: Number, p: Number, sigma: str = "unknown") -> Real:
    """The probability of (mean - L)/s >= k in a sample of n, from a normal lot with the fraction p below L.

    With z the upper normal point of p, it is Phi(sqrt(n) (z - k)) when sigma is known. Otherwise it is the chance that
    a noncentral t with n - 1 degrees and shift z sqrt(n) exceeds k sqrt(n), and n goes from 2 to 100,000.

    >>> variables_oc(n=50, k=2, p=0.9).digits(10)
    '4.023327705e-56'
    """
    known = is_known(sigma)
    return accepted(checked_size(n, known), parse.bounded(k, "k", limit=MAX_K), parse.probability(p, "p"), known)


def checked_size(n: Number, known: bool) -> int:
    return parse.count(n, "n", 1) if known else parse.count(n, "n", 2, MAX_UNKNOWN)


def accepted(n: int, k: Fraction, p: Fraction, known: bool) -> Real:
    if p in (0, 1) or (n == 1 and not k):
        return Real(1 - p)
    z = -normal_quantile(p)
    return phi(sqrt(n) * (z - k)) if known else upper_tail(n * k * abs(k), n - 1, z * sqrt(n))


@dataclass(frozen=True)
class VariablesRange:
    n: int
    k_min: Real = field(compare=False)
    k_max: Real = field(compare=False)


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

    middle = 0.0  # the best guess at k, carried from one size to the next

    def plan(n: int) -> VariablesRange:
        k_min = constant(n, problem.bad.p, problem.beta, known)
        return VariablesRange(n, k_min, constant(n, problem.good.p, 1 - problem.alpha, known))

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


def constant(n: int, p: Fraction, probability: Fraction, known: bool) -> Real:
    """The k at which the lot is accepted with that probability."""
    z, point = -normal_quantile(p), normal_quantile(probability)
    if_known = z - point / sqrt(n)
    way = if_known.sign()  # the two kinds of plan agree at k = 0, so their k have one sign
    if known or not way:
        return if_known

    def descent(size: Fraction) -> Real:
        chance = accepted(n, way * size, p, known=False)
        return -way * log(chance / probability) if 2 * probability <= 1 else way * log((1 - chance) / (1 - probability))

    guess = tight(z - point * sqrt((1 + if_known**2 / 2) / n), 16).ends()[0]
    return way * solve(descent, 0, None, abs(guess))


def point_at(n: int, k: Fraction, probability: Fraction) -> Real:
    """The upper normal point z of the p at which a plan with sigma unknown accepts with that probability."""

    def chance(z: Fraction) -> Real:
        return upper_tail(n * k * abs(k), n - 1, z * sqrt(n))

    def ascent(size: Fraction) -> Real:
        if 2 * probability <= 1:
            return way * log(chance(way * size) / probability)
        return -way * log((1 - chance(way * size)) / (1 - probability))

    if not (way := (probability - chance(Fraction(0))).sign()):
        return Real(0)
    guess = tight(k + normal_quantile(probability) * sqrt((1 + k * k / 2) / n), 16).ends()[0]
    return way * solve(ascent, 0, None, abs(guess))


def max_percent_defective(k: Number, n: Number, sigma: str = "unknown") -> Real:
    """M, the greatest estimated percent defective that the plan (n, k) accepts: form 2 of MIL-STD-414.

    It is `percent_defective(k, n)`, or 100 Phi(-k sqrt(n/(n - 1))) when sigma is known.

    >>> max_percent_defective(k=1.33, n=7).decimals(2)
    '8.32'
    """
    if not is_known(sigma):
        return percent_defective(parse.number(k, "k"), sample_count(n, "n"))
    return 100 * phi(-parse.bounded(k, "k", limit=MAX_K) * _widening(n))


def acceptability_constant(percent: Number, n: Number, sigma: str = "unknown") -> Real:
    """The k whose `max_percent_defective` is `percent`.

    >>> acceptability_constant(percent=8.32, n=7).decimals(2)
    '1.33'
    """
    if not is_known(sigma):
        return quality_index(percent, sample_count(n, "n"))
    if (share := parse.percentage(percent, "percent") / 100) in (0, 1):
        raise InputError("with sigma known, no k gives a percent of 0 or 100")
    return -normal_quantile(share) / _widening(n)


def _widening(n: Number) -> Real:
    size = parse.count(n, "n", 2)
    return sqrt(Fraction(size, size - 1))
