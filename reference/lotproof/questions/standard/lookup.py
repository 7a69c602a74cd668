"""A plan of MIL-STD-105E in words, and what its tables never say."""

from collections.abc import Iterator
from typing import Any

from ...exact.real import Real
from ...plans.sides import producer_side
from ...standards import terms
from ...standards.plan import SELDOM, StandardPlan, mil105e_plan
from .. import Answer, Asker, InputError, one_result, percent, sentences
from ..proof.offer import proof_of
from ..words import of_an_endless_lot
from .lot import LotAndAql

_OF_THE_PLAN = (
    "lot_size severity letter_asked letter_used sampling_used sizes accept reject inspects_all unresolved model"
)


class Lookup(LotAndAql):
    severity: str = "normal"
    reduced: bool = False
    digits: int = 4
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        given = self._arguments(asker) | {"severity": self.severity}
        plan = mil105e_plan(**given)
        if self.reduced:
            raise InputError("--reduced is for a FILE of lots; for the reduced plan itself, give --severity reduced")
        risk, seldom = producer_side(plan, plan.aql_level, SELDOM).risk, plan.seldom_accepted()
        record: dict[str, Any] = {"aql_percent": plan.aql} | {
            name: getattr(plan, name) for name in _OF_THE_PLAN.split()
        }
        record |= {"producer_risk": risk.digits(self.digits), "rejected_level": seldom and seldom.digits(self.digits)}
        title = f"{self._heading(plan)}, {plan.severity} inspection: {plan.rule()}"
        usual = {"level": "II", "severity": "normal", "sampling": "single"}
        asked = {name: value for name, value in given.items() if value != usual.get(name)} | {"aql_percent": plan.aql}
        offer = proof_of("mil105e_plan", asked, "these risks")
        words = sentences(*_risks(plan, risk, seldom, self.digits), offer, title=title)
        return one_result(record | {"rule": plan.rule()}, words, list(self._remarks(plan)))

    def _remarks(self, plan: StandardPlan) -> Iterator[str]:
        lot = plan.lot_size
        if lot and (own := terms.chosen_letter(lot, self.level or "II", None)) != plan.letter_asked:
            yield f"The letter {plan.letter_asked} is used as given; at level II this lot has the letter {own}."
        if plan.letter_used != plan.letter_asked:
            yield f"An arrow leads from {plan.letter_asked} to {plan.letter_used}, and the sample size goes with it."
        if plan.sampling_used != self.sampling:
            yield f"The standard has no {self.sampling} plan here, so the {plan.sampling_used} plan stands in."
        if plan.inspects_all:
            yield f"The table's sample of {plan.sizes[0]} reaches the lot, so every unit is inspected."
        elif lot and sum(plan.sizes) > lot:
            samples = f"{len(plan.sizes)} samples of {plan.sizes[0]}"
            yield f"The table's {samples} exceed the lot, so the rule ends with the lot."
        if plan.unresolved:
            yield "This cell is UNRESOLVED among the sources; check it against your copy of the standard."


def _risks(plan: StandardPlan, risk: Real, seldom: Real | None, digits: int) -> Iterator[str]:
    yield f"At the AQL, {percent(risk, digits)} of lots are rejected (the producer's risk; {plan.model} model)."
    if seldom is None:
        yield "Even a lot that is wholly defective is accepted."
    elif plan.model == "poisson":
        yield f"At {(100 * seldom).digits(digits)} defects per hundred units, 10% of lots are still accepted."
    elif plan.model == "hypergeometric":
        yield f"Only from {percent(seldom, digits)} defective are at most 10% of lots accepted."
    else:
        yield f"At {percent(seldom, digits)} defective, 10% of lots are still accepted."
    yield from of_an_endless_lot(plan.model, plan.lot_size)
    yield "These are for this plan alone; --scheme shows what the switching rules add."
