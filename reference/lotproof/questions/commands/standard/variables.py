"""A plan of MIL-STD-414, with its exact risks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from lotproof.exact.errors import InputError
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.plans.plan import SamplingPlan
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.standard.lot import NO_LOT_OR_AQL, CodeLetterQuestion
from lotproof.questions.commands.standard.mil414_wording import NOT_Z19, plan_in_words, plan_remarks
from lotproof.questions.context import Context
from lotproof.questions.curves import acceptance_plot, chosen_levels
from lotproof.questions.option_kinds import TypedNumber
from lotproof.questions.wording import percent
from lotproof.standards.plan import SELDOM
from lotproof.variables.mil414 import MIL_STD_414, VariablesStandardPlan, mil414_plan
from lotproof.writing.tables import Table


@dataclass(frozen=True, kw_only=True)
class VariablesLookupResult:
    """The risks are for one limit. There is a key such as accepted_at_0.02 for each level that was asked for."""

    aql_percent: str
    lot_size: int | None
    severity: str
    letter_asked: str
    letter_used: str
    n: int
    inspects_all: bool
    k: str
    max_percent_defective: str
    rule: str
    producer_risk: Real
    rejected_level: Real  # at which 10% of lots are still accepted
    accepted_at: Mapping[str, Real]
    producer_risk_form_2: Real
    rejected_level_form_2: Real
    accepted_at_form_2: Mapping[str, Real]


@dataclass(frozen=True, kw_only=True)
class VariablesLookupQuestion(CodeLetterQuestion):
    description = "a plan of MIL-STD-414"

    aql_percent: Fraction | None
    severity: str
    p: tuple[TypedNumber, ...]
    plot: str | None
    digits: int

    def answer(self, context: Context) -> Answer:
        if self.aql_percent is None or not self.has_lot:
            raise InputError(NO_LOT_OR_AQL)
        level = self.level or "IV"
        plan = mil414_plan(self.aql_percent, self.lot_size, level, self.letter, self.severity)
        levels = list(dict.fromkeys(chosen_levels(self.p, context)))
        result = VariablesLookupResult(
            aql_percent=plan.aql,
            lot_size=plan.lot_size,
            severity=plan.severity,
            letter_asked=plan.letter_asked,
            letter_used=plan.letter_used,
            n=plan.n,
            inspects_all=plan.inspects_all,
            k=plan.printed_k,
            max_percent_defective=plan.printed_m,
            rule=plan.rule(),
            producer_risk=1 - plan.probability_of_acceptance(plan.aql_level),
            rejected_level=plan.quality_at(SELDOM),
            accepted_at=_accepted_at(plan, levels, suffix=""),
            producer_risk_form_2=1 - plan.form_2.probability_of_acceptance(plan.aql_level),
            rejected_level_form_2=plan.form_2.quality_at(SELDOM),
            accepted_at_form_2=_accepted_at(plan.form_2, levels, suffix="_form_2"),
        )
        form_1 = f"form 1, k = {plan.printed_k}"
        form_2 = f"form 2, M = {plan.printed_m}%"
        risks = {
            form_1: [result.producer_risk, result.rejected_level, *result.accepted_at.values()],
            form_2: [result.producer_risk_form_2, result.rejected_level_form_2, *result.accepted_at_form_2.values()],
        }
        table = Table(
            [
                "one limit",
                "rejected at the AQL",
                "10% still accepted at",
                *(f"accepted at {percent(p)}" for p in levels),
            ],
            [[form, *(percent(value, self.digits) for value in values)] for form, values in risks.items()],
        )
        curves = {f"n = {plan.n}, {form_1}": plan, f"n = {plan.n}, {form_2}": plan.form_2}
        return Answer(
            headline=f"{plan_in_words(plan, None if self.letter else level)}: {plan.rule()}",
            details=[table, *plan_remarks(plan, level)],
            footnotes=[
                "s is the sample's standard deviation.",
                "Form 2 accepts if the estimated percent defective is at most M.",
                "With two limits, add the two estimates and use M; do not use k on each side.",
                f"The plan assumes normally distributed measurements. {NOT_Z19}",
                f"To judge a sample, add its limits to: {self._estimate_command(plan)}",
            ],
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=[acceptance_plot(curves, [])] if self.plot else [],
        )

    def _estimate_command(self, plan: VariablesStandardPlan) -> str:
        values = {
            "--lot-size": self.lot_size,
            "--level": self.level and MIL_STD_414.inspection_level(self.level),
            "--letter": self.letter,
            "--aql": f"{plan.aql}%",
            "--severity": None if plan.severity == "normal" else plan.severity,
        }
        options = " ".join(f"{flag} {value}" for flag, value in values.items() if value is not None)
        return f"lotproof estimate FILE {options}"


def _accepted_at(plan: SamplingPlan, levels: Sequence[Fraction], suffix: str) -> dict[str, Real]:
    return {f"accepted_at_{shown(p)}{suffix}": plan.probability_of_acceptance(p) for p in levels}
