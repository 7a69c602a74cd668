"""A plan of MIL-STD-105E, with the risks that its tables do not state."""

from dataclasses import dataclass

from lotproof.exact.errors import InputError
from lotproof.exact.real import Real
from lotproof.plans.sides import producer_side
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.standard.lot import OneAqlQuestion, aql_in_words
from lotproof.questions.commands.standard.options import StandardOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.lots import infinite_lot_note
from lotproof.questions.proof_offer import ProofOffer, offer_proof
from lotproof.questions.wording import percent
from lotproof.standards import terms
from lotproof.standards.plan import SELDOM, StandardPlan


@dataclass(frozen=True, kw_only=True)
class LookupResult:
    aql_percent: str
    lot_size: int | None
    severity: str
    letter_asked: str
    letter_used: str
    sampling_used: str
    sizes: tuple[int, ...]
    accept: tuple[int, ...]
    reject: tuple[int, ...]
    inspects_all: bool
    unresolved: bool
    model: str
    producer_risk: Real
    rejected_level: Real | None  # at which 10% of lots are still accepted
    rule: str


@dataclass(frozen=True, kw_only=True)
class LookupQuestion(OneAqlQuestion):
    description = "looking up one plan"

    severity: str
    reduced: bool
    digits: int

    def answer(self, context: Context) -> Answer:
        plan = self.plan(self.severity)
        if self.reduced:
            raise InputError(
                f"{Options.reduced} is for a FILE of lots; for the reduced plan itself, give {Options.severity} reduced"
            )
        if plan.unresolved:
            context.caution("the sources disagree on this cell of the tables; check it in your copy of the standard")
        result = LookupResult(
            aql_percent=plan.aql,
            lot_size=plan.lot_size,
            severity=plan.severity,
            letter_asked=plan.letter_asked,
            letter_used=plan.letter_used,
            sampling_used=plan.sampling_used,
            sizes=plan.sizes,
            accept=plan.accept,
            reject=plan.reject,
            inspects_all=plan.inspects_all,
            unresolved=plan.unresolved,
            model=plan.model,
            producer_risk=producer_side(plan, plan.aql_level, SELDOM).risk,
            rejected_level=plan.seldom_accepted(),
            rule=plan.rule(),
        )
        heading = f"{self.lot_in_words(plan.letter_asked)}, {aql_in_words(plan.aql)}, {plan.severity} inspection"
        return Answer(
            headline=f"{heading}: {plan.rule()}",
            details=[*self._remarks(plan), *self._risks(result)],
            footnotes=[
                *infinite_lot_note(plan.model, plan.lot_size),
                f"The risks are for this plan alone; {Options.scheme} shows what the switching rules add.",
            ],
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            proofs=[self._proof(plan)],
        )

    def _remarks(self, plan: StandardPlan) -> list[str]:
        """Where the plan is not simply the one in the lot's row of the table."""
        remarks = []
        if plan.lot_size:
            own_letter = terms.chosen_letter(plan.lot_size, self.level or "II", None)
            if own_letter != plan.letter_asked:
                remarks.append(
                    f"The letter {plan.letter_asked} is used as given; at level II this lot has {own_letter}."
                )
        if plan.letter_used != plan.letter_asked:
            remarks.append(
                f"An arrow leads from {plan.letter_asked} to {plan.letter_used}, and the sample size goes with it."
            )
        if plan.sampling_used != self.sampling:
            remarks.append(f"The standard has no {self.sampling} plan here, so the {plan.sampling_used} plan is used.")
        if plan.inspects_all:
            remarks.append(f"The table's sample of {plan.sizes[0]} is at least the lot, so every unit is inspected.")
        elif plan.lot_size and sum(plan.sizes) > plan.lot_size:
            samples = f"{len(plan.sizes)} samples of {plan.sizes[0]}"
            remarks.append(f"The table's {samples} exceed the lot, so sampling ends when the lot is used up.")
        return remarks

    def _risks(self, result: LookupResult) -> list[str]:
        risk = percent(result.producer_risk, self.digits)
        producer = f"At the AQL, {risk} of lots are rejected (the producer's risk; {result.model} model)."
        level = result.rejected_level
        if level is None:
            consumer = "Even a lot that is wholly defective is accepted."
        elif result.model == "poisson":
            rate = (100 * level).digits(self.digits)
            consumer = f"At {rate} defects per hundred units, 10% of lots are still accepted."
        elif result.model == "hypergeometric":
            consumer = f"Only from {percent(level, self.digits)} defective are at most 10% of lots accepted."
        else:
            consumer = f"At {percent(level, self.digits)} defective, 10% of lots are still accepted."
        return [producer, consumer]

    def _proof(self, plan: StandardPlan) -> ProofOffer:
        arguments = {
            "aql_percent": plan.aql,
            "lot_size": self.lot_size,
            "level": None if self.level is None else terms.inspection_level(self.level),
            "letter": self.letter,
            "sampling": None if self.sampling == "single" else self.sampling,
            "model": self.model,
            "severity": None if self.severity == "normal" else self.severity,
        }
        return offer_proof("mil105e_plan", arguments, "these risks")
