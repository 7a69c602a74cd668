"""The critical length n* of a screening sequence, and the conditions on it."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..exact import parse
from ..exact.elementary import expm1, log, root
from ..exact.errors import InputError, LimitError
from ..exact.parse import MAX_SIZE, Number, shown
from ..exact.real import Real, known_rational, tight
from ..exact.roots import solve
from ..exact.search import least_steered
from .runs import Runs, clearing_number

MAX_FRACTION, ALPHA = "0.5", "0.10"
VARIANTS = ("plain", "screening", "repair")


@dataclass(frozen=True)
class CriticalLength:
    n: int
    p_star: Real = field(compare=False)
    k: Real = field(compare=False)
    risk: Real = field(compare=False)


def critical_length(
    i: Number, f: Number, max_fraction: Number = MAX_FRACTION, alpha: Number = ALPHA, variant: str = "plain"
) -> CriticalLength:
    """The least n with T_n(p*, i) <= alpha (Murphy, equation 2), where the fraction inspected reaches F* at p*.

    `max_fraction` is F*, `k` is K = (1 - p*)^i, and `risk` is the attained T_n. The variants are those of the
    footnote: "screening" bounds the screening alone, and with "repair" defectives are repaired and inspected
    again. Condition 3, alpha < 1 - K, must hold.

    >>> found = critical_length(i=300, f=0.35)
    >>> found.n, found.risk.digits(7)
    (660, '0.09999686')
    """
    runs, alpha = criterion(i, f, max_fraction, alpha, variant)
    n = least_length(runs, alpha)
    return CriticalLength(n, runs.p, runs.k, runs.none_in(n))


def sampling_fraction(f: Number) -> Fraction:
    return parse.probability(f, "the sampling fraction f", "(]")


def _fractions(f: Number, max_fraction: Number, variant: str = "plain") -> tuple[Fraction, Fraction]:
    f, limit = sampling_fraction(f), parse.probability(max_fraction, "max_fraction", "()")
    if f >= limit and variant != "screening":
        raise InputError(
            f"f = {shown(f)} must be below max_fraction = {shown(limit)}: sampling alone inspects that much"
        )
    return f, limit


def criterion(
    i: Number, f: Number, max_fraction: Number, alpha: Number, variant: str = "plain"
) -> tuple[Runs, Fraction]:
    """The runs at p*, and alpha, which is checked against condition 3."""
    variant = parse.choice(variant, "variant", VARIANTS)
    runs = worst_runs(clearing_number(i), *_fractions(f, max_fraction, variant), variant)
    alpha = parse.probability(alpha, "alpha", "()")
    if alpha >= 1 - runs.k:
        raise InputError(
            f"condition (3) fails: alpha must be below 1 - K = {(1 - runs.k).digits(6)}, or the critical length "
            "is no longer than i; lower f or alpha, or raise max_fraction"
        )
    return runs, alpha


def worst_runs(i: int, f: Fraction, limit: Fraction, variant: str) -> Runs:
    """The runs at p*, by equation 1' or its footnote."""
    if variant == "repair":
        # The footnote's plain iteration can diverge, so the root is bracketed.
        return Runs(
            i, solve(lambda p: f - limit * (1 - p) * (f + (1 - f) * Real(1 - p) ** i), 0, 1, Fraction(1, i + 1))
        )
    k = Real(clearing_chance(f, limit, variant))
    q = root(k, i)
    return Runs(i, -expm1(log(k) / i) if known_rational(q) is None else 1 - q, k)


def clearing_chance(f: Fraction, limit: Fraction, variant: str = "plain") -> Fraction:
    """K, by equation 1'."""
    return f * (1 - limit) / ((1 - f) * limit + (f if variant == "screening" else 0))


def least_length(runs: Runs, alpha: Fraction) -> int:
    def probe(n: int) -> tuple[bool, float]:
        chance = runs.none_in(n)
        return chance <= alpha, tight(chance / alpha, 40).log().guess()

    if runs.p * runs.k * MAX_SIZE + runs.k < 1 - alpha:  # even the expected number of runs is too few
        raise _too_long()
    guess = tight(uspensky_length(runs, alpha), 48).guess()
    if (n := least_steered(probe, math.ceil(min(guess, MAX_SIZE)), runs.i, MAX_SIZE)) is None:
        raise _too_long()
    return n


def _too_long() -> LimitError:
    return LimitError(f"the critical length is past the limit of {MAX_SIZE:,}")


def uspensky_length(runs: Runs, alpha: Fraction) -> Real:
    """The real n at which B1, corrected, equals alpha."""
    return log(runs.amplitude / alpha) / log(1 + runs.root) - 1


@dataclass(frozen=True)
class Conditions:
    condition_3: bool
    condition_3_prime: bool
    alpha_bound: Real


def critical_length_conditions(f: Number, max_fraction: Number = MAX_FRACTION, alpha: Number = ALPHA) -> Conditions:
    """Murphy's condition 3, alpha < (F* - f)/((1 - f) F*), which makes n* > i; and 3', which implies it.

    `alpha_bound` is the right side of condition 3. Condition 3' is F* >= f + 0.70 alpha, with alpha <= 1/2.

    >>> found = critical_length_conditions(f=0.45)
    >>> found.condition_3, found.condition_3_prime, found.alpha_bound.fraction
    (True, False, Fraction(2, 11))
    """
    (f, limit), alpha = _fractions(f, max_fraction), parse.probability(alpha, "alpha", "()")
    bound = 1 - clearing_chance(f, limit)
    return Conditions(alpha < bound, 2 * alpha <= 1 and limit >= f + Fraction(7, 10) * alpha, Real(bound))
