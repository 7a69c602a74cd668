"""One lot with several classes of defect: a plan for each class, the sample to draw, and with counts, the verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.exact.errors import InputError, concerning
from lotproof.exact.parse import quoted
from lotproof.exact.real import Real
from lotproof.plans.sides import producer_side
from lotproof.questions.answer import Answer, Data, LotVerdict, Outcome, table_of
from lotproof.questions.commands.standard.lot import CodeLetterQuestion
from lotproof.questions.commands.standard.options import StandardOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.lots import infinite_lot_note
from lotproof.questions.readings.comparison import AlternativeReading, ComparedReading, with_other_readings
from lotproof.questions.records import optional
from lotproof.questions.wording import joined
from lotproof.standards import switching, terms
from lotproof.standards.classes import NONE_ALLOWED, ClassPlan, plans_by_class
from lotproof.standards.plan import SELDOM, seldom_accepted

LARGEST_SAMPLE = AlternativeReading(
    "A count may come from its class's own sample, or from the largest sample, under that sample's code letter",
    f"{Options.sample} largest",
    changes={"sample": "largest"},
    option_for_first=f"{Options.sample} own",
    is_minor=True,
)
_HEADINGS = {
    "aql_percent": "AQL",
    "accept": "Ac",
    "reject": "Re",
    "producer_risk": "rejected at the AQL",
    "rejected_level": "10% still accepted at",
}


@dataclass(frozen=True, kw_only=True)
class ClassesQuestion(CodeLetterQuestion):
    """What one lot and a log of lots share, when they have classes of defect."""

    classes: tuple[tuple[str, str], ...]  # each class's name and AQL
    severity: str
    sampling: str
    model: str | None
    sample: str | None

    def plans(self, severities: Mapping[str, str], lot_size: int | None, level: str) -> dict[str, ClassPlan]:
        """The plan of each class, at that class's severity."""
        if self.sampling != "single":
            raise InputError(
                f"classes of defect are judged by single plans; "
                f"look up the {self.sampling} plan of each class by its {Options.aql_percent}"
            )
        letter = terms.chosen_letter(lot_size, level, self.letter)
        return plans_by_class(dict(self.classes), severities, letter, lot_size, self.model, self.sample == "largest")


def class_outcome(name: str, plan: ClassPlan, found: int) -> switching.Outcome:
    with concerning(name):
        return plan.outcome(found)


def rejecting_classes(outcomes: Mapping[str, switching.Outcome]) -> list[str]:
    return [name for name, outcome in outcomes.items() if outcome is switching.Outcome.REJECTED]


def decision_in_words(rejecting: Sequence[str]) -> str:
    return f"reject, for {' and '.join(rejecting)}" if rejecting else "accept"


@dataclass(frozen=True, kw_only=True)
class ClassResult:
    class_: str
    aql_percent: str
    letter: str | None
    n: int
    accept: int
    reject: int
    producer_risk: Real
    rejected_level: Real | None  # at which 10% of lots are still accepted
    found: int | None = optional()
    verdict: str | None = optional()


@dataclass(frozen=True, kw_only=True)
class LotWithClassesQuestion(ClassesQuestion):
    description = "a lot with classes of defect, where each class has its own AQL"

    found: tuple[tuple[str, int], ...]  # each class's name and count
    digits: int

    def answer(self, context: Context) -> Answer:
        if not self.classes or not self.has_lot:
            raise InputError(
                f"give the lot and its classes, such as {Options.lot_size} 1200 {Options.classes} major=1.0,minor=4.0"
            )
        answer, outcomes = self._judge()
        other_sample = replace(self, sample="own" if self.sample == "largest" else "largest")
        other_answer, other_outcomes = other_sample._judge()
        if other_answer.data.json == answer.data.json:
            context.not_used(Options.sample, reason="because it changes no plan here")
        if self.sample:
            return answer
        other_summary = decision_in_words(rejecting_classes(other_outcomes))
        compared = ComparedReading(LARGEST_SAMPLE, other_summary, agrees=other_outcomes == outcomes)
        return with_other_readings(answer, decision_in_words(rejecting_classes(outcomes)), [compared])

    def _judge(self) -> tuple[Answer, dict[str, switching.Outcome]]:
        aqls = dict(self.classes)
        level = self.level or "II"
        plans = self.plans(dict.fromkeys(aqls, self.severity), self.lot_size, level)
        counts = self._counts()
        outcomes = {name: class_outcome(name, plans[name], count) for name, count in counts.items()}
        results = [
            ClassResult(
                class_=name,
                aql_percent=aqls[name],
                letter=plan.letter,
                n=plan.n,
                accept=plan.accept,
                reject=plan.reject,
                producer_risk=producer_side(plan.plan, Fraction(aqls[name]) / 100, SELDOM).risk,
                rejected_level=seldom_accepted(plan.plan),
                found=counts.get(name),
                verdict=outcomes[name].value if counts else None,
            )
            for name, plan in plans.items()
        ]
        table = replace(table_of(results, self.digits), headings=_HEADINGS)

        drawn = max(plan.n for plan in plans.values())
        letter = terms.chosen_letter(self.lot_size, level, self.letter)
        instruction = f"{self.lot_in_words(letter)}, {self.severity} inspection: draw {drawn} units."
        rejecting = rejecting_classes(outcomes)
        if not counts:
            outcome = Outcome.NONE
            headline = instruction
        elif rejecting:
            outcome = Outcome.REJECT
            classes = f"the {'class' if len(rejecting) == 1 else 'classes'} {joined(rejecting)}"
            headline = f"REJECT the lot: the rejection number is reached in {classes}."
        else:
            outcome = Outcome.ACCEPT
            headline = "ACCEPT the lot: no class reaches its rejection number."
        answer = Answer(
            headline=headline,
            outcome=outcome,
            details=[replace(table, title=instruction) if counts else table, *self._remarks(plans, outcomes)],
            footnotes=self._footnotes(plans),
            data=Data.of_table(table, results).with_json(sample=drawn, verdict=outcome.value if counts else None),
            inputs_shown="all",
            lots=[LotVerdict("", outcome)] if counts else [],
        )
        return answer, outcomes

    def _counts(self) -> dict[str, int]:
        """The count of each class, under the name that the class was given. Empty if no count is given."""
        if not self.found:
            return {}
        names = {name.casefold(): name for name, _ in self.classes}
        given = {name.casefold(): count for name, count in self.found}
        for name, _ in self.found:
            if name.casefold() not in names:
                classes = joined(names.values())
                raise InputError(f"{Options.found} has {quoted(name)}, which is not a class; the classes are {classes}")
        for key, name in names.items():
            if key not in given:
                raise InputError(f"{Options.found} has no count for {name}; write {name}=0 if there were none")
        return {name: given[key] for key, name in names.items()}

    def _remarks(self, plans: Mapping[str, ClassPlan], outcomes: Mapping[str, switching.Outcome]) -> list[str]:
        remarks = []
        drawn = max(plan.n for plan in plans.values())
        if smaller := [f"{name} in the first {plan.n}" for name, plan in plans.items() if plan.n < drawn]:
            remarks.append(
                f"The arrows lead to different sample sizes. Keep the order of drawing, and count {joined(smaller)}."
            )
            if self.sample != "largest":
                remarks.append(
                    f"If it is approved, {Options.sample} largest gives every class the letter of the largest sample."
                )
        elif self.sample == "largest":
            remarks.append("Every class uses the letter of the largest sample, which the standard allows if approved.")
        if drawn == self.lot_size:
            remarks.append("The sample is the whole lot, so every unit is inspected.")
        if switching.Outcome.IN_THE_GAP in outcomes.values():
            remarks.append("A count between Ac and Re accepts, and returns its class to normal inspection.")
        return remarks

    def _footnotes(self, plans: Mapping[str, ClassPlan]) -> list[str]:
        models = list(dict.fromkeys(plan.plan.model for plan in plans.values()))
        footnotes = [
            f"The risks are for each class alone, in the {' and the '.join(models)} model. Any class rejects the lot.",
            *infinite_lot_note(models[0], self.lot_size),
        ]
        if NONE_ALLOWED in dict(self.classes).values():
            footnotes.append(
                "0 is not an AQL of the standard. It allows none in the whole sample; the lot may still hold some."
            )
        return footnotes
