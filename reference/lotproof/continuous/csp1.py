"""CSP-1 in the long run: screen until i units in a row are good, then sample a fraction f until one is not."""

from dataclasses import dataclass
from fractions import Fraction

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import log
from ..exact.errors import LimitError
from ..exact.parse import MAX_SIZE, Number
from ..exact.real import Real, at
from ..exact.roots import solve
from ..exact.search import least
from ..plans.worst import Maximum
from .critical import ALPHA, MAX_FRACTION, criterion, least_length, sampling_fraction
from .runs import Runs, clearing_number


@elementwise
def csp1_fraction_inspected(i: Number, f: Number, p: Number) -> Real:
    """The long-run fraction of units inspected, F = f / (f + (1 - f) q^i): Murphy, equation 1.

    >>> csp1_fraction_inspected(i=50, f=0.1, p=0.02).digits(6)
    '0.233780'
    """
    f, k = sampling_fraction(f), Real(1 - parse.probability(p, "p")) ** clearing_number(i)
    if at(f / (f + k), 64).magnitude() < -8:  # the smaller of F and 1 - F is what is held
        return f / (f + (1 - f) * k)
    return 1 - passed(f, k)


def passed(f: Fraction, k: Real) -> Real:
    """1 - F, where k = q^i."""
    return (1 - f) * k / (f + (1 - f) * k)


@elementwise
def csp1_aoq(i: Number, f: Number, p: Number) -> Real:
    """The average outgoing quality p (1 - F), when each defective that is found is replaced.

    >>> csp1_aoq(i=50, f=0.1, p=0.02).digits(6)
    '0.0153244'
    """
    return parse.probability(p, "p") * (1 - csp1_fraction_inspected(i, f, p))


def csp1_aoql(i: Number, f: Number) -> Maximum:
    """The maximum of `csp1_aoq` over p, and the p that reaches it, which is (1 + i AOQL)/(i + 1).

    >>> worst = csp1_aoql(i=50, f=0.1)
    >>> worst.value.digits(6), worst.p.digits(6)
    ('0.0215661', '0.0407510')
    """
    i, f = clearing_number(i), sampling_fraction(f)
    aoql = solve(lambda level: -log(aoql_ratio(i, f, Real(level))), 0, 1, Fraction(1, i + 1)) if f < 1 else Real(0)
    return Maximum(aoql, (1 + i * aoql) / (i + 1))


def aoql_ratio(i: int, f: Fraction, level: Real) -> Real:
    """Above 1 exactly when the AOQL is above `level`. It falls as i or the level grows."""
    return (1 - f) * (i * (1 - level) / (i + 1)) ** (i + 1) / (f * i * level)


@dataclass(frozen=True)
class ClearingNumber:
    i: int


def csp1_clearing_number(f: Number, aoql: Number) -> ClearingNumber:
    """The least clearing number i whose AOQL is at most `aoql`.

    >>> csp1_clearing_number(f=0.1, aoql="1%")
    ClearingNumber(i=110)
    """
    f, level = sampling_fraction(f), parse.probability(aoql, "aoql", "()")
    if (i := least(lambda i: aoql_ratio(i, f, Real(level)) <= 1, int(1 / level), 1, MAX_SIZE)) is None:
        raise LimitError(f"the clearing number is past the limit of {MAX_SIZE:,}")
    return ClearingNumber(i)


@dataclass(frozen=True)
class Restart:
    fraction_inspected: Real
    actions_per_produced: Real
    actions_per_inspected: Real


def csp1_with_restart(i: Number, f: Number, p: Number, n: Number) -> Restart:
    """F^C, C and C^I (Murphy, D24, D27 and D32), when a screening sequence of n units brings a special action.

    Inspection then starts again with a fresh screening sequence. Sampling is Bernoulli.

    >>> found = csp1_with_restart(i=50, f=0.1, p=0.04, n=380)
    >>> found.fraction_inspected.digits(4), found.actions_per_produced.digits(4)
    ('0.4646', '0.0001845')
    """
    runs = Runs(clearing_number(i), Real(parse.probability(p, "p")))
    return with_restart(runs, sampling_fraction(f), parse.count(n, "n", 1))


def with_restart(runs: Runs, f: Fraction, n: int) -> Restart:
    if n < runs.i or runs.p == 1:  # no sequence is ever cleared
        return Restart(Real(1), Real(Fraction(1, n)), Real(Fraction(1, n)))
    return restart_limits(f, runs.p, runs.none_in(n), mean_defectives(runs, n))


def mean_defectives(runs: Runs, n: int) -> Real:
    """p T*(1), the mean number of defectives in a screening sequence that is cut off at n units."""
    if n <= runs.i or runs.p == 1:
        return runs.p * n
    return (1 - runs.none_in(n + runs.i) - runs.k) / runs.k


def restart_limits(f: Fraction, p: Real, unfinished: Real, defectives: Real) -> Restart:
    """D24, D27 and D32, from T_n and p T*(1)."""
    produced, inspected = 1 - unfinished + f * defectives, 1 - unfinished + defectives
    return Restart(f * inspected / produced, f * p * unfinished / produced, p * unfinished / inspected)


@dataclass(frozen=True)
class Cost(Restart):
    beta_star: Real


def critical_length_cost(i: Number, f: Number, max_fraction: Number = MAX_FRACTION, alpha: Number = ALPHA) -> Cost:
    """What the criterion costs at p*: `csp1_with_restart` there with n = n*, and beta* (Murphy, equations 10 and 11).

    The paper takes T_n* to be alpha. Here it is the attained risk, with which those equations are exact.

    >>> cost = critical_length_cost(i=5, f=0.45)
    >>> cost.fraction_inspected.digits(4), (10_000 * cost.actions_per_produced).digits(3)
    ('0.5025', '14.9')
    """
    runs, alpha = criterion(i, f, max_fraction, alpha)
    n = least_length(runs, alpha)
    beta = beta_star(runs.k, runs.none_in(n), runs.none_in(n + runs.i))
    return Cost(**vars(with_restart(runs, sampling_fraction(f), n)), beta_star=beta)


def beta_star(k: Real, unfinished: Real, unfinished_later: Real) -> Real:
    """Equation 11, from T_n and T_(n+i)."""
    return (1 - unfinished) / (1 - unfinished * k - unfinished_later)
