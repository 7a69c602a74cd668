"""A history of lots, replayed through the switching rules."""

from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..exact.errors import InputError
from ..exact.parse import MAX_SIZE, Number, integer
from ..plans.multistage import Stage
from . import terms
from .plan import StandardPlan, mil105e_plan
from .switching import Outcome, Spell, Step, after


class Inspected(NamedTuple):
    plan: StandardPlan
    n: int
    outcome: Outcome
    step: Step


@dataclass
class History:
    """The lots of one product at one AQL, in the order of their first inspections."""

    aql: str
    letter: str | None = None
    sampling: str = "single"
    model: str | None = None
    may_reduce: bool = False
    spell: Spell = field(default_factory=Spell)

    def plan(self, lot_size: Number | None, level: str = "II", severity: str | None = None) -> StandardPlan:
        """The plan in force for the next lot, or that of another severity. Large lots of one letter share one."""
        letter = terms.chosen_letter(lot_size, level, self.letter)
        asked = self.aql, letter, severity or self.spell.severity, self.sampling, self.model
        plan = _plan(*asked, MAX_SIZE if lot_size else None)
        return _plan(*asked, lot_size) if lot_size and integer(lot_size, "lot_size") <= sum(plan.sizes) else plan

    def inspect(self, plan: StandardPlan, found: int, n: int | None = None) -> Inspected:
        """Take in the next lot: `found` in a sample of `n`, over all its stages. A single plan needs no `n`."""
        n, outcome = decided(plan, found, n)
        step = after(self.spell, outcome, self.may_reduce)
        self.spell = step.spell
        return Inspected(plan, n, outcome, step)


@lru_cache(4096)
def _plan(aql: str, letter: str, severity: str, sampling: str, model: str | None, lot: Number | None) -> StandardPlan:
    return mil105e_plan(aql, lot, "II", letter, severity, sampling, model)


@lru_cache(4096)
def stages_by_total(plan: StandardPlan) -> dict[int, Stage]:
    """Each stage, by the units drawn when it ends."""
    return dict(zip(accumulate(stage.size for stage in plan.carried_out), plan.carried_out, strict=True))


def decided(plan: StandardPlan, found: int, n: int | None) -> tuple[int, Outcome]:
    by_total = stages_by_total(plan)
    if n is None and len(by_total) == 1:
        (n,) = by_total
    if n is None or n not in by_total:
        fault = (
            f"the sample of {n} does not fit" if n else "n is missing, and must show at which stage the lot was decided"
        )
        raise InputError(f"{fault}: the {plan.severity} plan in force samples {' or '.join(map(str, by_total))}")
    if found > n and plan.model != "poisson":
        raise InputError(f"a sample of {n} cannot hold {found} defectives; to count defects, use the poisson model")
    stage = by_total[n]
    if found <= stage.accept:
        return n, Outcome.ACCEPTED
    if found >= stage.reject:
        return n, Outcome.REJECTED
    if n < max(by_total):
        raise InputError(f"{found} in {n} decides nothing: the {plan.severity} plan in force takes another sample")
    return n, Outcome.IN_THE_GAP
