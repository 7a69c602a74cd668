"""Several classes of defect in one lot, each with its own AQL and its own switching. The plans are single ones."""

from collections.abc import Mapping
from typing import NamedTuple

from ..exact.errors import InputError
from ..plans.plan import SamplingPlan
from ..plans.single import SinglePlan
from . import tables, terms
from .history import decided
from .plan import StandardPlan
from .switching import Outcome

NONE_ALLOWED = "0"  # in place of an AQL


class ClassPlan(NamedTuple):
    """A class that allows none has no letter."""

    plan: SamplingPlan
    letter: str | None
    n: int
    accept: int
    reject: int

    def outcome(self, found: int) -> Outcome:
        if isinstance(self.plan, StandardPlan):
            return decided(self.plan, found, None)[1]
        if found > self.n and self.plan.model != "poisson":
            raise InputError(f"a sample of {self.n} cannot hold {found} defectives")
        return Outcome.REJECTED if found else Outcome.ACCEPTED

    def numbers(self) -> str:
        return f"{self.n} ({self.accept}/{self.reject})"


def plans_by_class(
    aqls: Mapping[str, str],
    severities: Mapping[str, str],
    letter: str,
    lot_size: int | None,
    model: str | None,
    shares_a_letter: bool,
) -> dict[str, ClassPlan]:
    """Where arrows lead to different letters, the standard lets the last of them serve for all, if that is approved.

    A class that allows none is looked for in the largest sample.
    """
    plans = {
        name: StandardPlan(aql, letter, severities[name], "single", terms.model_at(aql, model), lot_size)
        for name, aql in aqls.items()
        if aql != NONE_ALLOWED
    }
    last = min(max((plan.letter_used for plan in plans.values()), default=letter), "R")  # row S has only one plan
    if shares_a_letter and last > letter:
        return plans_by_class(aqls, severities, last, lot_size, model, True)
    found = {
        name: ClassPlan(plan, plan.letter_used, plan.carried_out[0].size, plan.accept[0], plan.reject[0])
        for name, plan in plans.items()
    }
    alone = tables.sample_size(next(iter(severities.values())), letter)
    n = max((each.n for each in found.values()), default=min(alone, lot_size or alone))
    none_allowed = ClassPlan(SinglePlan(n, 0, model or "binomial", lot_size), None, n, 0, 1)
    return {name: found.get(name, none_allowed) for name in aqls}
