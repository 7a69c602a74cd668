"""A CSP-1 plan with its critical length, from what the user asks of it."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from ..exact.remembered import cached_property
from ..plans import levels
from . import actions, critical, csp1
from .approximation import critical_length_cost_estimate
from .line import EARLY, RESTART, RESUME
from .runs import Runs, clearing_number

RULES = {
    RESTART: csp1.csp1_with_restart,
    EARLY: actions.csp1_with_early_action,
    RESUME: actions.csp1_with_resumed_sampling,
}


@dataclass(frozen=True)
class Design:
    i: int
    f: Fraction
    n: int | None = None
    found: critical.CriticalLength | None = None
    remark: str = ""  # why there is no critical length, where the default one was asked for
    rule: str = RESTART
    criterion: dict[str, Any] = field(default_factory=dict)  # what was asked, beyond the defaults

    @property
    def plain(self) -> Design:
        """The same plan with no critical length."""
        return Design(self.i, self.f)

    @cached_property
    def top(self) -> Fraction:
        """A round level by which nearly everything is inspected."""
        return levels.top([lambda p: 1 - self.plain.quantities(p)["inspected"]], 0, Fraction(1, self.i))

    def quantities(self, p: Fraction) -> dict[str, Real]:
        if self.n is None:
            return {
                "inspected": csp1.csp1_fraction_inspected(self.i, self.f, p),
                "aoq": csp1.csp1_aoq(self.i, self.f, p),
            }
        cost = RULES[self.rule](self.i, self.f, p, self.n)
        return {
            "inspected": cost.fraction_inspected,
            "aoq": p * (1 - cost.fraction_inspected),
            "actions": 10_000 * cost.actions_per_produced,
        }

    def inspected_at_limit(self) -> tuple[Real, Real] | None:
        """F^C*, exactly and by the approximation after D35, where equation 10 applies."""
        asked = dict(self.criterion)
        if not self.found or self.rule != RESTART or asked.pop("variant", "plain") != "plain":
            return None
        exact = csp1.with_restart(Runs(self.i, self.found.p_star, self.found.k), self.f, self.found.n)
        return exact.fraction_inspected, critical_length_cost_estimate(self.i, self.f, **asked).fraction_inspected


def designed(f: Number, i: int | None, aoql: Number | None, n: int | str | None, **criterion: Any) -> Design:
    """The plan with the clearing number i, or with the least i for an AOQL.

    `n` is the critical length, or "none"; without it, one is designed from the `criterion`, which has the arguments
    of `critical_length`. Where the default criterion cannot apply, there is no critical length, and a remark says why.
    """
    if i is not None and aoql is None:
        clearing = clearing_number(i)
    elif i is None and aoql is not None:
        clearing = csp1.csp1_clearing_number(f, aoql).i
    else:
        raise InputError("give either the clearing number --i, or --aoql")
    plain = Design(clearing, critical.sampling_fraction(f))
    asked = {name: value for name, value in criterion.items() if value is not None}
    if n is not None:
        if asked:
            raise InputError("give --critical-length, or what it is designed from, not both")
        return plain if n == "none" else Design(plain.i, plain.f, parse.count(n, "the critical length", plain.i))
    try:
        found = critical.critical_length(plain.i, f, **asked)
    except InputError as error:
        if asked:
            raise
        return Design(plain.i, plain.f, remark=f"there is no critical length: {error}")
    return Design(plain.i, plain.f, found.n, found, criterion=asked)
