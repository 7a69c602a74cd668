"""A plan of MIL-STD-414 in words, with its true risks."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...exact.parse import shown
from ...plans.plan import SamplingPlan
from ...standards.plan import SELDOM
from ...variables.mil414 import MIL_STD_414, VariablesStandardPlan, mil414_plan
from .. import Answer, Asker, InputError, Number, Question, Record, Table, one_result, percent
from ..levels import chosen_levels
from ..plan.figure import acceptance_plot

NOT_Z19 = "This is not ANSI Z1.9 or ISO 3951, whose tables differ."
_OF_THE_PLAN = "lot_size", "severity", "letter_asked", "letter_used", "n", "inspects_all"


class ByVariables(Question):
    aql_percent: Number | None = None
    lot_size: Number | None = None
    level: str | None = None
    letter: str | None = None
    severity: str = "normal"
    p: Sequence[Number] = ()
    plot: bool = False
    digits: int = 4
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        if self.aql_percent is None or (self.lot_size is None and self.letter is None):
            raise InputError("give the lot and the AQL, as in --variables --lot-size 1200 --aql 1.0")
        asker.unused("level" * bool(self.letter), "where --letter takes its place")
        level = self.level or "IV"
        plan = mil414_plan(self.aql_percent, self.lot_size, level, self.letter, self.severity)
        forms = {f"form 1, k = {plan.printed_k}": plan, f"form 2, M = {plan.printed_m}%": plan.form_2}
        levels = chosen_levels(self.p, asker)
        risks = [self._risks(form, plan.aql_level, levels) for form in forms.values()]
        record: Record = {"aql_percent": plan.aql} | {name: getattr(plan, name) for name in _OF_THE_PLAN}
        record |= {"k": plan.printed_k, "max_percent_defective": plan.printed_m, "rule": plan.rule(), **risks[0]}
        record |= {f"{name}_form_2": value for name, value in risks[1].items()}
        headings = {"producer_risk": "rejected at the AQL", "rejected_level": "10% still accepted at"}
        headings |= {f"accepted_at_{shown(p)}": f"accepted at {percent(p)}" for p in levels}
        rows = [(name, *each.values()) for name, each in zip(forms, risks, strict=True)]
        title = f"{heading(plan, None if self.letter else level)}: {plan.rule()}"
        words = Table(["one limit", *headings], rows, title, list(self._notes(plan)), headings, headings)
        figure = (
            acceptance_plot({f"n = {plan.n}, {name}": each for name, each in forms.items()}, []) if self.plot else None
        )
        return one_result(record, words, list(remarks(plan, level)), figure=figure)

    def _risks(self, form: SamplingPlan, aql: Fraction, levels: Sequence[Fraction]) -> Record:
        found = {"producer_risk": 1 - form.probability_of_acceptance(aql)}
        found["rejected_level"] = form.quality_at(SELDOM)
        found |= {f"accepted_at_{shown(p)}": form.probability_of_acceptance(p) for p in levels}
        return {name: value.digits(self.digits) for name, value in found.items()}

    def _notes(self, plan: VariablesStandardPlan) -> Iterator[str]:
        yield "s is the sample's standard deviation. Form 2 accepts when the estimated percent defective is at most M."
        yield "With two limits, add the two estimates and use M; never k on each side. These risks are for one limit."
        yield f"All of this rests on a normal lot. {NOT_Z19}"
        given = {"lot-size": self.lot_size, "level": self.level, "letter": self.letter, "aql": f"{plan.aql}%"}
        given["severity"] = None if plan.severity == "normal" else plan.severity
        options = " ".join(f"--{name} {value}" for name, value in given.items() if value is not None)
        yield f"To judge a sample, add its limits to: lotproof estimate FILE {options}"


def heading(plan: VariablesStandardPlan, level: str | None) -> str:
    """The question, as it was read."""
    lot = f"lot of {plan.lot_size}, " if plan.lot_size else ""
    named = f"level {MIL_STD_414.inspection_level(level)}, " if level else ""
    return f"MIL-STD-414, {lot}{named}letter {plan.letter_asked}, AQL {plan.aql}%, {plan.severity} inspection"


def remarks(plan: VariablesStandardPlan, level: str) -> Iterator[str]:
    if plan.lot_size and (own := MIL_STD_414.chosen_letter(plan.lot_size, level, None)) != plan.letter_asked:
        yield f"The letter {plan.letter_asked} is used as given; at level IV this lot has the letter {own}."
    if plan.letter_used != plan.letter_asked:
        yield f"An arrow leads from {plan.letter_asked} to {plan.letter_used}, and the sample size goes with it."
    if plan.inspects_all:
        yield f"The table's sample of {plan.n} reaches the lot, so the standard has every unit inspected."
