"""Life tests. Failures come at a constant rate, so their count in a total time T is Poisson with the mean T/MTBF."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..distributions.bounds import confidence_bounds
from ..distributions.normal import upper_quantile_guess
from ..distributions.poisson import Poisson
from ..exact import parse
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number, shown
from ..exact.real import Real, through
from ..exact.search import least
from ..plans.notebook import Tabulated
from ..plans.problem import ALPHA, BETA, two_risks

MAX_FAILURES = 10**9


@dataclass(frozen=True)
class LifeTest(Tabulated):
    """Every time from `time`, where beta is met exactly, to `longest_time`, where alpha is, meets both risks."""

    time: Real
    c: int
    producer_risk: Real = field(compare=False)
    longest_time: Real = field(compare=False)


def life_test_plan(upper_mtbf: Number, lower_mtbf: Number, alpha: Number = ALPHA, beta: Number = BETA) -> LifeTest:
    """The least total test `time`, and its `c`: the test accepts with at most c failures.

    The failures are Poisson with the mean time/MTBF. The test passes `lower_mtbf` with probability beta, and fails
    `upper_mtbf` with at most alpha; no shorter test does, with any c. Time is summed over the units on test, in the
    unit of the two MTBFs. It is irrational, so round it up for use, but not past `longest_time`.

    >>> test = life_test_plan(upper_mtbf=2000, lower_mtbf=1000, alpha=0.1, beta=0.1)
    >>> test.c, test.time.digits(10), test.producer_risk.digits(3)
    (14, '20128.01187', '0.0868')
    """
    upper, lower = two_mtbfs(upper_mtbf, lower_mtbf)
    alpha, beta = two_risks(alpha, beta)
    ratio = upper / lower

    def serves(c: int) -> bool:
        """If c does, so does c + 1; see the claim life-test-least."""
        if not c and ratio.numerator < 1000:  # the two means are logarithms, which may tie
            return Real(beta) ** ratio.denominator >= Real(1 - alpha) ** ratio.numerator
        return mean_at(c, beta) <= ratio * mean_at(c, 1 - alpha)

    if (c := least(serves, _guess(ratio, alpha, beta), 0, MAX_FAILURES)) is None:
        raise LimitError(f"the test needs more than the limit of {MAX_FAILURES:,} failures")
    time = lower * mean_at(c, beta)
    return LifeTest(time, c, through(lambda mean: Poisson(mean).sf(c), time / upper), upper * mean_at(c, 1 - alpha))


def two_mtbfs(upper_mtbf: Number, lower_mtbf: Number) -> tuple[Fraction, Fraction]:
    upper, lower = parse.positive(upper_mtbf, "upper_mtbf"), parse.positive(lower_mtbf, "lower_mtbf")
    if upper <= lower:
        raise InputError(f"upper_mtbf must be above lower_mtbf, but they are {shown(upper)} and {shown(lower)}")
    return upper, lower


def mean_at(c: int, probability: Fraction) -> Real:
    """The Poisson mean at which at most c failures have that probability."""
    mean = confidence_bounds(c, 1, 1 - probability, "upper", "poisson").upper
    assert mean is not None
    return mean


def _guess(ratio: Fraction, alpha: Fraction, beta: Fraction) -> int:
    """By Wilson and Hilferty's cube root."""
    rise = math.expm1(math.log1p(min(max(ratio - 1, Fraction(1, 10**9)), Fraction(10**9))) / 3)
    spread = upper_quantile_guess(beta) + (1 + rise) * upper_quantile_guess(alpha)
    return math.floor((spread / (3 * rise)) ** 2)


def mtbf_bounds(
    failures: int, time: Fraction, confidence: Fraction, sides: str, stopped_at_a_failure: bool
) -> tuple[Real | None, Real | None]:
    """The lower and upper confidence bounds on the MTBF. One that is not asked for, or does not exist, is None.

    With r failures in time T, a bound is 2T over a quantile of chi-square with 2r degrees of freedom. The lower bound
    has 2r + 2 if the test stopped at a fixed time, and not at its last failure.
    """
    tail = (1 - confidence) / (2 if sides == "both" else 1)
    if stopped_at_a_failure and not failures:
        raise InputError("a test with no failures cannot have stopped at one")
    lower = None
    if sides != "upper":
        failures_before_the_end = failures - 1 if stopped_at_a_failure else failures
        lower = time / mean_at(failures_before_the_end, tail)
    upper = None
    if sides != "lower" and failures > 0:
        upper = time / mean_at(failures - 1, 1 - tail)
    return lower, upper
