"""What MIL-STD-105E does in the long run, when its switching rules are followed."""

from dataclasses import dataclass
from typing import Any

from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from ..plans.notebook import Tabulated
from .plan import mil105e_plan
from .tables import SEVERITIES


@dataclass(frozen=True)
class Scheme(Tabulated):
    value: Real
    asn: Real
    on_normal: Real
    on_tightened: Real
    on_reduced: Real


def mil105e_scheme(
    aql_percent: Number,
    p: Number,
    lot_size: Number | None = None,
    level: str = "II",
    letter: str | None = None,
    reduced: str | bool = "no",
    model: str | None = None,
    sampling: str = "single",
) -> Scheme:
    """The long-run share of lots that MIL-STD-105E accepts at the constant level p, and its average sample.

    Inspection switches between the normal and the tightened plan of `mil105e_plan`, and with `reduced` = yes the
    reduced plan too. It never stops, the limit numbers of Table VIII are not applied, and each spell of normal
    inspection starts with a clean history. The AQL is in percent; p is a level like any other, so write "1%".
    `on_normal`, `on_tightened` and `on_reduced` are the shares of the lots at each severity.

    >>> scheme = mil105e_scheme(aql_percent=1.0, p="2%", letter="K", reduced="yes")
    >>> scheme.value.digits(10), scheme.asn.digits(10)
    ('0.5879984124', '124.1363177')
    """
    plans = [mil105e_plan(aql_percent, lot_size, level, letter, severity, sampling, model) for severity in SEVERITIES]
    accepted = [plan.probability_of_acceptance(p) for plan in plans]
    leaves = plans[2].above_accept_number(p) if parse.flag(reduced, "reduced") else None
    shares = _shares(accepted[0], accepted[1], leaves)
    samples = [plan.average_sample(p) for plan in plans]
    return Scheme(_mean(accepted, shares), _mean(samples, shares), *shares)


def _shares(normal: Real, tightened: Real, leaves: Real | None) -> list[Real]:
    """A severity that is never reached has no share, even if it could never be left."""
    if not normal and not tightened:
        return [Real(0), Real(1), Real(0)]
    tightened = Real(1) if normal == 1 else tightened
    weights = without_reduced(normal, tightened) if leaves is None else with_reduced(normal, tightened, leaves)
    if not (total := sum(weights)):
        raise InputError("there is no one long run: chance decides between staying on tightened and on reduced")
    return [weight / total for weight in weights]


def without_reduced(normal: Any, tightened: Any) -> list[Any]:
    """The time spent at each severity, up to a factor, from the chance that each plan accepts."""
    return [
        (2 - normal**4) * tightened**5,
        (1 - normal) ** 2 * _run(normal, 4) * _run(tightened, 5),
        0 * normal,
    ]


def with_reduced(normal: Any, tightened: Any, leaves: Any) -> list[Any]:
    """The same, where a lot ends reduced inspection with the chance `leaves`."""
    on_normal, on_tightened, _ = without_reduced(normal, tightened)
    return [on_normal * _run(normal, 10) * leaves, on_tightened * _run(normal, 10) * leaves, on_normal * normal**10]


def _run(chance: Any, length: int) -> Any:
    """1 + chance + ... + chance^(length - 1), which unlike its closed form loses nothing near 1."""
    return sum(chance**k for k in range(length))


def _mean(values: list[Real], shares: list[Real]) -> Real:
    """Taken from the value with the greatest share, so that equal values give an exact mean."""
    base = values[max(range(len(shares)), key=lambda k: float(shares[k]))]
    return base + sum((value - base) * share for value, share in zip(values, shares, strict=True))
