"""CSP-1 unit by unit: the sequences of Murphy's Appendix D, as coefficients of their generating functions."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..exact import parse
from ..exact.errors import LimitError
from ..exact.jointly import Convert, jointly
from ..exact.parse import Number
from ..exact.powerseries import PowerSeries
from ..exact.real import Real, length
from .critical import sampling_fraction
from .runs import Runs, clearing_number

MAX_R, MAX_WORK = 5000, 10**6

Series = Any  # a PowerSeries, or a sympy expression in x


def unfinished(x: Series, i: int, p: Any, k: Any) -> Series:
    """T(x), A4, where k = q^i."""
    return (1 - x**i * k) / (1 - x + x ** (i + 1) * (p * k))


def without_criterion(x: Series, i: int, f: Any, p: Any, k: Any) -> tuple[Series, Series]:
    """R(x) by D11, and Q(x) by D5 with its geometric sum closed. With f = 1 they count units inspected."""
    first = x**i * k * (1 - x * (1 - p))
    r = first / (1 - x + x ** (i + 1) * (p * k))
    q = x * first / (1 - x) / (1 - x * (1 - f * p) + x ** (i + 1) * ((1 - f) * p * k))
    return r, q


def with_criterion(x: Series, n: int, f: Any, p: Any, t_n: Any, t_star: Series) -> tuple[Series, Series, Series]:
    """R^C(x), Q^C(x) and C(x): D16, D20 and D26. With f = 1 they count units inspected: D28 to D30."""
    restarts = 1 - x**n * t_n
    r_star = restarts - (1 - x) * t_star  # D18
    q = x * r_star / (1 - x) / (restarts + x * t_star * (f * p))
    return r_star / restarts, q, x**n * t_n * (1 + q * (f * p)) / restarts


@dataclass(frozen=True)
class AtUnit:
    starts_sampling: Real
    sampling: Real
    inspected: Real
    clears: Real
    action: Real


def csp1_sequences(
    i: Number, f: Number, p: Number, r: Number, n: Number | None = None, units: str = "produced"
) -> AtUnit:
    """The chances at unit r = 1, 2, ... of a CSP-1 that starts by screening: Murphy's Appendix D.

    `starts_sampling` (P) and `sampling` (Q): the unit opens, or lies in, a sampling period. `inspected` (F): it
    is inspected. `clears` (R): screening ends with it for the first time. `action` (C): it brings a special
    action, under the critical length `n`, if one is given. `units` counts those "produced" or those "inspected".
    r goes up to 5,000, and r times n up to 1e6.

    >>> unit = csp1_sequences(i=2, f="1/2", p="1/2", r=3, n=3)
    >>> unit.sampling.fraction, unit.clears.fraction, unit.action.fraction
    (Fraction(1, 4), Fraction(1, 8), Fraction(5, 8))
    """
    i, f, p, r = clearing_number(i), sampling_fraction(f), parse.probability(p, "p"), parse.count(r, "r", 1, MAX_R)
    critical = r + 1 if n is None else parse.count(n, "n", 1)
    if critical <= r and critical * r > MAX_WORK:
        raise LimitError(f"r times n is past the limit of {MAX_WORK:,}")
    if parse.choice(units, "units", ("produced", "inspected")) == "inspected":
        f = Fraction(1)

    runs = Runs(min(i, r + 1), Real(p))
    restarts_sampling, sampling, action = jointly(
        lambda convert: _coefficients(runs, f, r, critical, convert),
        how_many=3,
        spare_bits=32 + 2 * r // i,  # the quotients cancel
        affordable=r * (length(p) + length(f)) <= 1 << 14,
    )
    starts = _clears(runs, r - 1, critical) + restarts_sampling
    inspected = 1 - (1 - f) * sampling  # D8 and D23
    return AtUnit(starts, sampling, inspected, _clears(runs, r, critical), action)


def _clears(runs: Runs, r: int, n: int) -> Real:
    """R_r: so many whole sequences fail, and the next one clears. The series would lose a tiny one to cancellation."""
    failed = max(r - 1, 0) // n
    last = runs.first_run_at(r - failed * n)
    return runs.none_in(n) ** failed * last if failed else last


def _coefficients(runs: Runs, f: Fraction, r: int, n: int, convert: Convert) -> tuple[Any, ...]:
    """The chance that unit r opens a sampling period other than the first; Q_r; and C_r.

    The first is a sum over the unit j that ended the period before, since D4's difference cancels when f p is tiny.
    """
    i, p, k, x = runs.i, convert(runs.p), convert(runs.k), PowerSeries({1: 1}, r)
    if n > r:  # the criterion has not yet had a chance to act
        (clears, sampling), action = without_criterion(x, i, f, p, k), x * 0
    else:
        t_star = unfinished(x, i, p, k).below(n)
        clears, sampling, action = with_criterion(x, n, f, p, convert(runs.none_in(n)), t_star)
    again = sum(sampling[j] * clears[r - 1 - j] for j in range(i + 1, r - i))
    return again * p * f, sampling[r], action[r]
