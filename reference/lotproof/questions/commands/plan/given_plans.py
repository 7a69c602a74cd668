"""Plans that the user brings, each judged against two points, one point or none."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from typing import NamedTuple

from lotproof.design.demonstration import demonstration_plan
from lotproof.design.minimum import minimum
from lotproof.exact.errors import InputError
from lotproof.exact.real import Real
from lotproof.plans.plan import SamplingPlan
from lotproof.plans.sides import consumer_side, producer_side
from lotproof.questions.answer import Answer, Data, Outcome, table_of
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import Performance, TwoPointQuestion
from lotproof.questions.context import Context
from lotproof.questions.curves import NORMAL_LOTS, acceptance_plot
from lotproof.questions.lots import infinite_lot_note
from lotproof.questions.options import Option
from lotproof.questions.proof_offer import ProofOffer, offer_proofs_of_risks
from lotproof.questions.records import as_record, optional
from lotproof.questions.wording import percent
from lotproof.reading.values.plans import typed_plan
from lotproof.writing.plots.curves import Mark, consumer_mark, design_marks, producer_mark
from lotproof.writing.tables import Table


@dataclass(frozen=True)
class PlanAtTwoPoints:
    performance: Performance
    single_n: int  # the minimum single plan
    single_c: int
    plan: str


@dataclass(frozen=True, kw_only=True)
class PlanAtOnePoint:
    feasible: bool
    producer_risk: Real | None = optional()
    consumer_risk: Real | None = optional()
    plan: str
    single_n: int | None = optional()  # the least sample for the consumer's point
    single_c: int | None = optional()


@dataclass(frozen=True)
class PlanLevels:
    """The levels at which a plan has the allowed risks."""

    plan: str
    accepted_level: Real
    rejected_level: Real


class Judgement(NamedTuple):
    plan: SamplingPlan
    result: PlanAtTwoPoints | PlanAtOnePoint | PlanLevels
    outcome: Outcome
    finding: str  # completes "This plan ..."
    tables: Sequence[Table] = ()
    advice: Sequence[str] = ()  # what does not depend on the plan
    proofs: Sequence[ProofOffer] = ()


@dataclass(frozen=True, kw_only=True)
class GivenPlansQuestion(TwoPointQuestion):
    description = "judging a given plan"
    needs_levels = False

    plans: tuple[dict[str, str], ...]
    sizes: str | None  # these three are one more plan
    accept: str | None
    reject: str | None

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        has_acceptable_level = bool(given & {Options.p1, Options.defectives1})
        has_rejectable_level = bool(given & {Options.p2, Options.defectives2, Options.reliability})
        if Options.file in given or has_acceptable_level == has_rejectable_level:
            return {}
        if has_acceptable_level:
            return dict.fromkeys((Options.beta, Options.confidence), "without a rejectable level")
        return {Options.alpha: "without an acceptable level"}

    def answer(self, context: Context) -> Answer:
        plans = self._plans()
        if all(plan.is_by_variables for plan in plans):
            context.not_used(Options.model, reason=NORMAL_LOTS)
        questions = [self._in_the_model_of(plan) for plan in plans]
        judgements = [question._judge(plan) for question, plan in zip(questions, plans, strict=True)]
        answer = self._answer_for_one(judgements[0]) if len(plans) == 1 else self._answer_for_several(judgements)

        footnotes = []
        for plan in plans:
            footnotes += infinite_lot_note("normal" if plan.is_by_variables else plan.model, plan.lot_size)
        if self.has_acceptable_level and self.has_rejectable_level:
            footnotes += questions[0].rounding_footnotes()
        plots = [acceptance_plot({str(plan): plan for plan in plans}, questions[0]._marks())] if self.plot else []
        return replace(answer, footnotes=list(dict.fromkeys(footnotes)), plots=plots, inputs_shown="all")

    def _plans(self) -> list[SamplingPlan]:
        stages = {"sizes": self.sizes, "accept": self.accept, "reject": self.reject}
        stage_parts = {name: text for name, text in stages.items() if text is not None}
        all_parts = [*self.plans, stage_parts] if stage_parts else self.plans
        model = self.lot_model if self.model or self.lot_size else None
        return [typed_plan(parts, model, self.lot_size) for parts in all_parts]

    def _in_the_model_of(self, plan: SamplingPlan) -> "GivenPlansQuestion":
        if plan.model == "poisson" and not self.model and not self.lot_size:  # an AQL above 10 counts defects
            return replace(self, model="poisson")
        if plan.model != self.lot_model and (self.model or self.has_acceptable_level or self.has_rejectable_level):
            raise InputError(
                f"the plan {plan} has a model of its own; leave out {Options.model} and {Options.lot_size}"
            )
        return self

    def _marks(self) -> list[Mark]:
        if self.has_acceptable_level and self.has_rejectable_level:
            return design_marks(self.problem)
        if self.has_acceptable_level:
            return [producer_mark(self.acceptable_level, self.alpha)]
        if self.has_rejectable_level:
            return [consumer_mark(self.rejectable_level, self.allowed_beta)]
        return []

    def _judge(self, plan: SamplingPlan) -> Judgement:
        if self.has_acceptable_level and self.has_rejectable_level:
            return self._judge_at_two_points(plan)
        if self.has_acceptable_level or self.has_rejectable_level:
            return self._judge_at_one_point(plan)
        return self._find_levels(plan)

    def _judge_at_two_points(self, plan: SamplingPlan) -> Judgement:
        performance = self.performance(plan)
        best = minimum(self.problem)
        return Judgement(
            plan,
            PlanAtTwoPoints(performance, best.n, best.c, str(plan)),
            Outcome.of_check(performance.feasible),
            f"{_meets(performance.feasible)} both risks, in {_model_in_words(plan)}",
            tables=[self.performance_table(performance)],
            advice=[f"The minimum single plan is n = {best.n}, c = {best.c}."],
            proofs=offer_proofs_of_risks(plan, self.problem.good.p, self.problem.bad.p),
        )

    def _judge_at_one_point(self, plan: SamplingPlan) -> Judgement:
        advice = []
        if self.has_acceptable_level:
            party = "producer"
            side = producer_side(plan, self.acceptable_level, self.alpha)
            result = PlanAtOnePoint(feasible=side.is_met, producer_risk=side.risk, plan=str(plan))
        else:
            party = "consumer"
            side = consumer_side(plan, self.rejectable_level, self.allowed_beta)
            least = demonstration_plan(side.p, 1 - side.allowed, model=self.lot_model, lot_size=self.lot_size)
            result = PlanAtOnePoint(
                feasible=side.is_met, consumer_risk=side.risk, plan=str(plan), single_n=least.n, single_c=least.c
            )
            advice.append(f"The least sample for this one point is n = {least.n}, c = {least.c}.")
        finding = (
            f"{_meets(side.is_met)} the {party}'s risk: at {percent(side.p)} it is {percent(side.risk, self.digits)}, "
            f"and {percent(side.allowed)} is allowed, in {_model_in_words(plan)}"
        )
        proofs = offer_proofs_of_risks(plan, side.p)
        return Judgement(plan, result, Outcome.of_check(side.is_met), finding, advice=advice, proofs=proofs)

    def _find_levels(self, plan: SamplingPlan) -> Judgement:
        result = PlanLevels(str(plan), plan.quality_at(1 - self.alpha), plan.quality_at(self.allowed_beta))
        often = percent(1 - self.alpha)
        seldom = percent(self.allowed_beta)
        good = percent(result.accepted_level, self.digits)
        bad = percent(result.rejected_level, self.digits)
        if plan.model == "hypergeometric":  # its curve falls in steps
            finding = f"accepts at most {often} of lots from p = {good}, and at most {seldom} from p = {bad}"
        else:
            finding = f"accepts {often} of lots at p = {good}, and {seldom} at p = {bad}"
        advice = [f"To have it judged, add {Options.p1} and {Options.p2}."]
        return Judgement(plan, result, Outcome.NONE, f"{finding}, in {_model_in_words(plan)}", advice=advice)

    def _answer_for_one(self, judgement: Judgement) -> Answer:
        return Answer(
            headline=f"This plan {judgement.finding}.",
            outcome=judgement.outcome,
            details=[*judgement.tables, f"{judgement.plan}: {judgement.plan.rule()}", *judgement.advice],
            data=Data.of_result(judgement.result, self.digits),
            proofs=judgement.proofs,
        )

    def _answer_for_several(self, judgements: Sequence[Judgement]) -> Answer:
        failing = [each for each in judgements if each.outcome is Outcome.FAIL]
        # A program that reads the keys of one plan gets those of a plan that fails, if any does.
        leading = failing[0] if failing else judgements[-1]
        if failing:
            names = "; ".join(str(each.plan) for each in failing)
            headline = f"{len(failing)} of {len(judgements)} plans {'fails' if len(failing) == 1 else 'fail'}: {names}."
        elif leading.outcome is Outcome.PASS:
            headline = f"All {len(judgements)} plans pass."
        else:
            headline = f"The quality levels that each of the {len(judgements)} plans accepts and rejects."
        details: list[Table | str] = []
        for each in judgements:
            details += [f"The plan ({each.plan}) {each.finding}.", *each.tables]
        details += dict.fromkeys(sentence for each in judgements for sentence in each.advice)
        results = [each.result for each in judgements]
        table = table_of(results, self.digits)
        rows = [as_record(result, self.digits) for result in results]
        return Answer(
            headline=headline,
            outcome=leading.outcome,
            details=details,
            data=Data({**as_record(leading.result, self.digits), "rows": rows}, table, results),
            proofs=leading.proofs,
        )


def _meets(is_met: bool) -> str:
    return "meets" if is_met else "does NOT meet"


def _model_in_words(plan: SamplingPlan) -> str:
    return "normal lots" if plan.is_by_variables else f"the {plan.model} model"
